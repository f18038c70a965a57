//! Create an account, log in, log out.

mod accounts;
mod model;
mod stored_accounts;

use mutekt_core::prelude::*;

pub use accounts::{AccountError, Accounts, Reply};
pub use model::*;
pub use stored_accounts::StoredAccounts;

/// The screen may write `input` and `sign_up`, and can only read the rest.
pub struct LoginViewModel {
    pub input: MutableCredentials,
    pub sign_up: MutableSignUp,
    pub form: Form<SignUp>,
    state: MutableLoginState,
    can_submit: StateFlow<bool>,
    live_state: StateFlow<String>,
    accounts: Box<dyn Accounts>,
    scope: Scope,
}

impl LoginViewModel {
    pub fn new(accounts: impl Accounts) -> Self {
        let (input, sign_up) = (MutableCredentials::default(), MutableSignUp::default());
        let (state, scope) = (MutableLoginState::default(), Scope::new());

        let (available, error) = (accounts.check_available(), state.error.clone());
        scope.launch(async move {
            if let Err(cause) = available.await {
                error.set(Some(cause.to_string()));
            }
        });
        Self {
            form: sign_up_form(&sign_up),
            can_submit: combine((&input, &sign_up, &state), |(input, sign_up, state)| {
                !state.is_loading && state.user.is_none() && is_complete(input, sign_up, state.mode)
            }),
            live_state: combine((&input, &sign_up, &state), |(a, b, c)| describe(a, b, c)),
            accounts: Box::new(accounts),
            input,
            sign_up,
            state,
            scope,
        }
    }

    pub fn state(&self) -> StateFlow<LoginState> {
        self.state.as_state_flow()
    }

    /// False while a field is empty or a request is running.
    pub fn can_submit(&self) -> StateFlow<bool> {
        self.can_submit.clone()
    }

    /// The inputs and the state as text, with the password masked.
    pub fn live_state(&self) -> StateFlow<String> {
        self.live_state.clone()
    }

    /// Switches between logging in and creating an account. The name comes along.
    pub fn set_mode(&self, mode: Mode) {
        let state = self.state.get();
        if state.mode == mode || state.is_loading {
            return;
        }
        self.keep_only_name(match state.mode {
            Mode::LogIn => self.input.username.get(),
            Mode::SignUp => self.sign_up.username.get(),
        });
        self.state.update(|s| (s.mode, s.error) = (mode, None));
    }

    /// Logs in, or creates the account and logs in, as the mode says.
    pub fn submit(&self) {
        let state = self.state.get();
        if state.is_loading || state.user.is_some() {
            return;
        }
        let Some(credentials) = self.credentials(state.mode) else {
            return;
        };
        self.state
            .update(|s| (s.is_loading, s.error) = (true, None));
        self.keep_only_name(credentials.username.clone());

        let reply = match state.mode {
            Mode::LogIn => self.accounts.log_in(credentials),
            Mode::SignUp => self.accounts.create(credentials),
        };
        let state = self.state.clone();
        self.scope.launch(async move {
            let result = reply.await;
            state.update(|s| {
                s.is_loading = false;
                match result {
                    Ok(user) => (s.user, s.mode) = (Some(user), Mode::LogIn),
                    Err(error) => s.error = Some(error.to_string()),
                }
            });
        });
    }

    pub fn log_out(&self) {
        self.state.user.set(None);
    }

    fn credentials(&self, mode: Mode) -> Option<Credentials> {
        let (username, password) = match mode {
            Mode::LogIn if !self.can_submit.get() => return None,
            Mode::LogIn => (self.input.username.get(), self.input.password.get()),
            Mode::SignUp => {
                let valid = self.form.submit()?;
                (valid.username.clone(), valid.password.clone())
            }
        };
        let username = username.trim().to_owned();
        Some(Credentials { username, password })
    }

    fn keep_only_name(&self, username: String) {
        self.form.mark_clean_as(SignUp {
            username: username.clone(),
            ..SignUp::default()
        });
        self.form.reset();
        let password = String::new();
        self.input.set(Credentials { username, password });
    }
}
