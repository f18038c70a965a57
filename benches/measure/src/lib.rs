//! Measures two sides in one run, and prints how they compare.

#![deny(missing_docs)]

mod compare;
mod row;

pub use compare::{Comparison, Unit, interleave, race, seconds};
pub use row::{Target, row};
