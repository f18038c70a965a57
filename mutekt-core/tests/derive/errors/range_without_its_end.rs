use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Settings {
    #[mutekt(range = 0..5)]
    count: u8,
}

fn main() {}
