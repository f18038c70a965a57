use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
#[mutekt(rename = "Memo")]
struct Note {
    id: u64,
}

fn main() {}
