//! Create an account, log in, log out.

mod accounts;
mod model;
mod stored_accounts;

use std::{array, sync::Arc};

use mutekt_core::{prelude::*, query::Command};

pub use accounts::{AccountError, Accounts, Reply};
pub use model::*;
pub use stored_accounts::StoredAccounts;

/// The screen may write `input` and the form's model, and run the commands.
pub struct LoginViewModel {
    pub input: MutableCredentials,
    pub form: Form<SignUp>,
    pub log_in: Command<Credentials, String, AccountError>,
    pub create: Command<(), String, AccountError>,
    /// Any failure that the form does not show on a field.
    pub error: StateFlow<Option<String>>,
    state: MutableLoginState,
    _scope: Scope,
}

impl LoginViewModel {
    pub fn new(accounts: impl Accounts) -> Self {
        let (scope, state) = (Scope::new(), MutableLoginState::default());
        let (form, password) = (sign_up_form(&state.sign_up), state.input.password.clone());
        let [checking, logging_in, creating] = array::repeat(Arc::new(accounts));
        let entered = state.clone();
        let enter = move |user: &String| entered.set(LoginState::logged_in(user));

        let check = move |()| checking.check_available();
        let available = scope.query(&Mutable::from_value(()), check).start();
        let log_in = scope
            .command(move |input: Credentials| logging_in.log_in(input.trimmed()))
            .enabled_when(&state.input.map(Credentials::is_complete))
            .on_success(enter.clone())
            .on_error(move |_| password.set(String::new()))
            .refreshes(&available);
        let create = move |valid: Snapshot<SignUp>| creating.create(valid.credentials());
        let create = scope
            .form_command(&form, create, show_taken_name)
            .on_success(enter)
            .refreshes(&available);

        let errors = (&log_in.error(), &create.error(), &available.error());
        Self {
            error: combine(errors, |(log_in, create, available)| {
                let error = log_in.as_ref().or(create.as_ref()).or(available.as_ref())?;
                (**error != AccountError::NameTaken).then(|| error.to_string())
            }),
            input: state.input.clone(),
            form,
            log_in,
            create,
            state,
            _scope: scope,
        }
    }

    pub fn state(&self) -> StateFlow<LoginState> {
        self.state.as_state_flow()
    }

    /// Records the state from now on, for a panel to show.
    #[cfg(feature = "inspector")]
    pub fn inspector(&self) -> mutekt_core::inspector::Inspector {
        let inspector = mutekt_core::inspector::Inspector::new();
        inspector.add("login", &self.state);
        inspector
    }

    /// Switches between logging in and creating an account. The name comes along.
    pub fn set_mode(&self, mode: Mode) {
        if !self.log_in.is_running().get() && !self.create.is_running().get() {
            let switched = LoginState::named(mode, self.state.get().username());
            self.form.reset();
            self.log_in.clear_error();
            self.create.clear_error();
            self.state.set(switched);
        }
    }

    pub fn log_out(&self) {
        self.state.user.set(None);
    }
}
