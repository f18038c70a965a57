//! The derive, grouped by hazard. Every model here must compile without a warning.

#![cfg(not(target_arch = "wasm32"))]
#![deny(missing_docs, warnings)]

#[path = "../support/heard.rs"]
mod heard;

mod attributes;
mod enums;
mod equality;
mod generics;
mod names;
mod shapes;
mod spelled;
pub mod visibility;

/// After a change to a message, run with `TRYBUILD=overwrite` and read the difference.
#[test]
fn each_mistake_gets_one_error_that_says_the_fix() {
    trybuild::TestCases::new().compile_fail("tests/derive/errors/*.rs");
}
