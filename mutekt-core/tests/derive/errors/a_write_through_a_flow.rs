use mutekt_core::prelude::*;

#[derive(Clone, Default, PartialEq, MutableModel)]
struct Login {
    is_loading: bool,
}

fn main() {
    let state = MutableLogin::default().as_state_flow();
    state.is_loading.set(true);
}
