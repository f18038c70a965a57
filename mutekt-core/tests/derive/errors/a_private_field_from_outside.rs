use mutekt_core::prelude::*;

mod auth {
    #[derive(Clone, Default, PartialEq, mutekt_core::MutableModel)]
    pub struct Session {
        token: String,
    }
}

fn main() {
    auth::MutableSession::default().token.get();
}
