use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Note {
    #[mutekt(eq = PartialEq::eq)]
    #[mutekt(eq = PartialEq::ne)]
    id: u64,
}

fn main() {}
