use std::fmt;
use std::pin::Pin;

use super::Credentials;

/// An answer that takes time. In the browser it need not be `Send`, so it may await a `fetch`.
#[cfg(not(target_arch = "wasm32"))]
pub type Reply<T> = Pin<Box<dyn Future<Output = Result<T, AccountError>> + Send>>;
#[cfg(target_arch = "wasm32")]
pub type Reply<T> = Pin<Box<dyn Future<Output = Result<T, AccountError>>>>;

/// Whoever keeps the accounts. Implement this for your own server.
pub trait Accounts: Send + Sync + 'static {
    /// Asked once at the start, so that the screen can say early why nobody can log in.
    fn check_available(&self) -> Reply<()>;

    /// Creates an account, and gives its user's name.
    fn create(&self, credentials: Credentials) -> Reply<String>;

    /// Gives the user's name as it was first written.
    fn log_in(&self, credentials: Credentials) -> Reply<String>;
}

#[derive(Clone, Debug, PartialEq)]
pub enum AccountError {
    NameTaken,
    /// One error for both, which tells a stranger less.
    WrongNameOrPassword,
    Unavailable(String),
}

impl fmt::Display for AccountError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NameTaken => f.write_str("That username is taken"),
            Self::WrongNameOrPassword => f.write_str("Wrong username or password"),
            Self::Unavailable(cause) => write!(f, "Accounts are unavailable. {cause}"),
        }
    }
}

impl std::error::Error for AccountError {}
