use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel, FormValue)]
enum Size {
    Small,
    Large,
}

fn main() {}
