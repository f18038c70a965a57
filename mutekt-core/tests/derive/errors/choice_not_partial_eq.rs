use mutekt_core::prelude::*;

#[derive(Clone, FormValue)]
enum Proxy {
    Direct,
}

fn main() {}
