use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Settings {
    #[mutekt(label = Name)]
    name: String,
}

fn main() {}
