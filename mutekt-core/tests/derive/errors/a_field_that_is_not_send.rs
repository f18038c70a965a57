use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Document {
    name: String,
    text: std::rc::Rc<str>,
}

fn main() {}
