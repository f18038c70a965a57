use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
enum Page {
    Loading,
    Loaded { title: String },
}

fn main() {}
