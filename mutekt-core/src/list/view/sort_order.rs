use std::cmp::Ordering;

/// Which column a table is sorted by, and which way. Keep it in a model, give its handle to
/// [`sort_by_with`](crate::ListView::sort_by_with), and let the headers write it.
///
/// ```
/// use std::cmp::Ordering;
///
/// use mutekt_core::SortOrder;
///
/// let mut order = SortOrder::ascending("name");
/// order.choose("name");
/// assert_eq!(order.apply(1.cmp(&2)), Ordering::Greater);
/// order.choose("price");
/// assert_eq!(order, SortOrder::ascending("price"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "persist", derive(serde::Serialize, serde::Deserialize))]
pub struct SortOrder<C> {
    /// The column, such as a variant of your own enum.
    pub column: C,
    /// Whether the greatest comes first.
    pub is_descending: bool,
}

impl<C: PartialEq> SortOrder<C> {
    /// The least first.
    pub const fn ascending(column: C) -> Self {
        Self {
            column,
            is_descending: false,
        }
    }

    /// What a click on a header does: sorts by that column, or turns round if it is the current one.
    pub fn choose(&mut self, column: C) {
        self.is_descending = self.column == column && !self.is_descending;
        self.column = column;
    }

    /// Turns an ascending comparison round if the order is descending.
    pub fn apply(&self, ascending: Ordering) -> Ordering {
        match self.is_descending {
            true => ascending.reverse(),
            false => ascending,
        }
    }
}
