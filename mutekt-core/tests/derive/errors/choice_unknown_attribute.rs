use mutekt_core::prelude::*;

#[derive(Clone, PartialEq, FormValue)]
enum Proxy {
    #[mutekt(secret)]
    Direct,
}

fn main() {}
