use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, FormValue)]
enum Proxy {
    Direct,
    Manual(String),
}

fn main() {}
