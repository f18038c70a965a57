use mutekt_core::prelude::*;

fn same_number(a: &u8, b: &u8) -> bool {
    a == b
}

#[derive(Clone, PartialEq, MutableModel)]
struct Note {
    #[mutekt(eq = same_number)]
    initial: char,
}

fn main() {}
