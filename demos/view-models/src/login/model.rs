use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct Credentials {
    pub username: String,
    #[mutekt(secret)]
    pub password: String,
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

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct LoginState {
    pub mode: Mode,
    pub is_loading: bool,
    pub user: Option<String>,
    pub error: Option<String>,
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

pub(super) fn is_complete(input: &Credentials, sign_up: &SignUp, mode: Mode) -> bool {
    let fields: &[&str] = match mode {
        Mode::LogIn => &[input.username.trim(), &input.password],
        Mode::SignUp => &[
            sign_up.username.trim(),
            &sign_up.password,
            &sign_up.confirmation,
        ],
    };
    !fields.contains(&"")
}

/// The text of the live panel.
pub(super) fn describe(input: &Credentials, sign_up: &SignUp, state: &LoginState) -> String {
    let (username, password) = match state.mode {
        Mode::LogIn => (&input.username, &input.password),
        Mode::SignUp => (&sign_up.username, &sign_up.password),
    };
    let password = "•".repeat(password.chars().count());
    let LoginState {
        mode,
        is_loading,
        user,
        error,
    } = state;
    format!(
        "username: {username:?}\npassword: {password:?}\nmode: {mode:?}\n\
         is_loading: {is_loading}\nuser: {user:?}\nerror: {error:?}"
    )
}
