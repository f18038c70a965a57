use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Settings {
    #[mutekt(range(min = 0))]
    count: u8,
}

fn main() {}
