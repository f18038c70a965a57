use mutekt_core::prelude::*;

#[derive(Clone, MutableModel)]
enum Page {
    Loading,
    Loaded { title: String },
}

fn main() {}
