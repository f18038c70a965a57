use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Point(f32, f32);

fn main() {}
