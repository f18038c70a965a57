use mutekt_core::prelude::*;

use super::AccountError;

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct Credentials {
    pub username: String,
    #[mutekt(secret)]
    pub password: String,
}

impl Credentials {
    pub(super) fn is_complete(&self) -> bool {
        !self.username.trim().is_empty() && !self.password.is_empty()
    }

    pub(super) fn trimmed(self) -> Self {
        let username = self.username.trim().to_owned();
        Self { username, ..self }
    }
}

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct SignUp {
    pub username: String,
    /// At least 8 characters.
    #[mutekt(secret)]
    pub password: String,
    #[mutekt(secret, label = "Repeat password")]
    pub confirmation: String,
}

impl SignUp {
    pub(super) fn credentials(&self) -> Credentials {
        let (username, password) = (self.username.clone(), self.password.clone());
        Credentials { username, password }.trimmed()
    }
}

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct LoginState {
    pub mode: Mode,
    pub input: Credentials,
    pub sign_up: SignUp,
    pub user: Option<String>,
}

impl LoginState {
    /// With no password in any box.
    pub(super) fn named(mode: Mode, username: &str) -> Self {
        let mut state = Self {
            mode,
            ..Self::default()
        };
        state.input.username = username.to_owned();
        state.sign_up.username = username.to_owned();
        state
    }

    pub(super) fn logged_in(name: &str) -> Self {
        let (user, blank) = (Some(name.to_owned()), Self::named(Mode::LogIn, name));
        Self { user, ..blank }
    }

    pub(super) fn username(&self) -> &str {
        match self.mode {
            Mode::LogIn => &self.input.username,
            Mode::SignUp => &self.sign_up.username,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub enum Mode {
    #[default]
    LogIn,
    SignUp,
}

impl Mode {
    pub fn title(self) -> &'static str {
        match self {
            Self::LogIn => "Log in",
            Self::SignUp => "Create account",
        }
    }

    /// The text of the link that switches to this mode.
    pub fn invitation(self) -> &'static str {
        match self {
            Self::LogIn => "I already have an account",
            Self::SignUp => "Create an account",
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::LogIn => Self::SignUp,
            Self::SignUp => Self::LogIn,
        }
    }
}

pub(super) fn sign_up_form(sign_up: &MutableSignUp) -> Form<SignUp> {
    let form = Form::new(sign_up);
    form.check(&sign_up.username, |name| {
        match name.trim().chars().count() {
            0 => Err("Enter a username".into()),
            1..=64 => Ok(()),
            _ => Err("Use at most 64 characters".into()),
        }
    });
    form.check(&sign_up.password, |word| match word.chars().count() {
        0..8 => Err("Use at least 8 characters".into()),
        _ => Ok(()),
    });
    form.check_across(&sign_up.confirmation, |all| {
        let is_repeated = all.confirmation == all.password;
        is_repeated
            .then_some(())
            .ok_or("The passwords differ".into())
    });
    form
}

pub(super) fn show_taken_name(form: &Form<SignUp>, error: &AccountError) {
    if *error == AccountError::NameTaken {
        form.set_error(&form.model().username, error.to_string());
    }
}
