use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Settings {
    #[mutekt(range = 0..=5)]
    name: String,
}

fn main() {}
