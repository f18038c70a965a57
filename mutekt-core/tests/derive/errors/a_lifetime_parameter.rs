use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Label<'a> {
    text: &'a str,
}

fn main() {}
