use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Sample {
    #[mutekt(key)]
    time: f64,
}

fn main() {}
