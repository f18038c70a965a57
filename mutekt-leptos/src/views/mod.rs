//! Views of places that come and go. Each hands its children their own handles.

mod edited_row;
mod if_some;
mod keyed;
mod match_variant;
mod reorder;
mod rows;
mod rows_props;
mod scroller;
mod shown_order;
mod sources;
mod virtual_rows;

pub use if_some::{IfSome, IfSomeProps};
pub(crate) use keyed::{Key, KeyedViews, MountedRows, keyed_views};
pub use match_variant::{MatchVariant, MatchVariantProps};
pub use rows::Rows;
pub use rows_props::{RowsProps, VirtualRowsProps};
pub use shown_order::row_position;
pub use sources::{OptionHandle, RowsHandle};
pub use virtual_rows::VirtualRows;
