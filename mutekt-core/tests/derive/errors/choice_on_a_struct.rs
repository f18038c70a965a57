use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, FormValue)]
struct Proxy {
    host: String,
}

fn main() {}
