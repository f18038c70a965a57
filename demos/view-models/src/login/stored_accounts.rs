use std::fmt::Display;

use argon2::Argon2;
use argon2::password_hash::{Error as HashError, PasswordHasher, PasswordVerifier};
use mutekt_core::persist::Persisted;
use mutekt_core::prelude::*;
use mutekt_core::run_blocking;
use serde::{Deserialize, Serialize};

use super::{AccountError, Accounts, Credentials, Reply};
use crate::Storage;

#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Register {
    accounts: List<Account>,
}

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
struct Account {
    /// The name in lower case, so that "Ada" and "ada" are one user.
    #[mutekt(key)]
    id: String,
    name: String,
    /// A salted argon2id hash, in PHC form.
    hash: String,
}

/// Accounts on this device. Each request reads the store anew, so it sees those of other windows.
#[derive(Clone)]
pub struct StoredAccounts {
    storage: Storage,
}

impl StoredAccounts {
    pub fn new(storage: &Storage) -> Self {
        let storage = storage.clone();
        Self { storage }
    }

    fn open(&self) -> Result<Persisted<Register>, AccountError> {
        Persisted::open(self.storage.store("accounts"), Register::default).map_err(unavailable)
    }

    fn create_now(&self, credentials: Credentials) -> Result<String, AccountError> {
        let name = credentials.username;
        let account = Account {
            id: name.to_lowercase(),
            name: name.clone(),
            hash: hash(&credentials.password)?,
        };
        let saved = self.open()?;
        let accounts = &saved.state().accounts;
        accounts.push(account).or(Err(AccountError::NameTaken))?;
        if let Err(error) = saved.flush() {
            // Dropping `saved` tries once more, and must not create what we reported as failed.
            accounts.remove(&name.to_lowercase());
            return Err(unavailable(error));
        }
        Ok(name)
    }

    fn log_in_now(&self, credentials: Credentials) -> Result<String, AccountError> {
        let accounts = self.open()?.state().accounts.get();
        let Some(account) = accounts.get(&credentials.username.to_lowercase()) else {
            // An unknown name takes as long as a wrong password.
            hash(&credentials.password)?;
            return Err(AccountError::WrongNameOrPassword);
        };
        match Argon2::default().verify_password(credentials.password.as_bytes(), &*account.hash) {
            Ok(()) => Ok(account.name.clone()),
            Err(HashError::PasswordInvalid) => Err(AccountError::WrongNameOrPassword),
            Err(error) => Err(unavailable(format!("The saved hash is damaged: {error}"))),
        }
    }
}

impl Accounts for StoredAccounts {
    fn check_available(&self) -> Reply<()> {
        let this = self.clone();
        Box::pin(run_blocking(move || this.open().map(drop)))
    }

    fn create(&self, credentials: Credentials) -> Reply<String> {
        let this = self.clone();
        Box::pin(run_blocking(move || this.create_now(credentials)))
    }

    fn log_in(&self, credentials: Credentials) -> Reply<String> {
        let this = self.clone();
        Box::pin(run_blocking(move || this.log_in_now(credentials)))
    }
}

fn hash(password: &str) -> Result<String, AccountError> {
    let hash = Argon2::default().hash_password(password.as_bytes());
    Ok(hash.map_err(unavailable)?.to_string())
}

fn unavailable(cause: impl Display) -> AccountError {
    AccountError::Unavailable(cause.to_string())
}
