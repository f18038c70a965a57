//! mutekt-core

mod list;

pub use list::{DuplicateKey, EditError, Keyed, List, ListIter};
pub mod text;
