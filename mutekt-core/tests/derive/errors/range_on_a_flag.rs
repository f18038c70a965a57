use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Settings {
    #[mutekt(range = 0..=5)]
    is_on: bool,
}

fn main() {}
