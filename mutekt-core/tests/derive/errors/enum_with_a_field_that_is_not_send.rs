use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
enum Page {
    Loading,
    Loaded(Box<(u8, std::rc::Rc<str>)>),
}

fn main() {}
