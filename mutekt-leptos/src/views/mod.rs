//! Views of places that come and go. Each hands its children their own handles.

mod if_some;
mod keyed;
mod match_variant;
mod reorder;
mod rows;
mod sources;
mod virtual_rows;

pub use if_some::{IfSome, IfSomeProps};
pub(crate) use keyed::{Key, KeyedViews, MountedRows, keyed_views};
pub use match_variant::{MatchVariant, MatchVariantProps};
pub use rows::{Rows, RowsProps};
pub use sources::{OptionHandle, RowsHandle};
pub use virtual_rows::{VirtualRows, VirtualRowsProps};
