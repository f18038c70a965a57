//! mutekt-core

<<<<<<< Updated upstream
mod list;

pub use list::{DuplicateKey, EditError, Keyed, List, ListIter};
=======
pub mod text;
>>>>>>> Stashed changes
