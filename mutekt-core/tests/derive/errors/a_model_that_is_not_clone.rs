use mutekt_core::prelude::*;

#[derive(PartialEq, MutableModel)]
struct Note {
    title: String,
}

fn main() {}
