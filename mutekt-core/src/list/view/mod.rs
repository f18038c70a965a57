//! [`ListView`], a filtered and sorted list that follows another's edits.
//!
//! It is an ordinary derived value whose function remembers the list that it last saw, and asks the
//! list what differs. What it remembers is immutable, so a read that panics or that races another
//! leaves nothing half done.

mod exact_sum;
mod merge_sort;
mod rules;
mod shown;
mod sort_order;
mod sum;

use std::{any::TypeId, cmp::Ordering, fmt, sync::Arc};

use rules::{ByComparison, ByKey, Rules};
use shown::Shown;
pub use sort_order::SortOrder;
pub use sum::Summable;
use sum::Summed;

use super::{Keyed, List};
use crate::{
    derived::{Derived, source::Source},
    handles::{
        FlowParts, Mutable, Readable, StateFlow,
        collection::order_of,
        row_order::RowOrder,
        row_source::RowSource,
        sealed::{Handle, HasParts},
    },
    reflect::structured::Structured,
    store::{deferred, sync::Mutex},
};

/// The rows of a [`List`] that pass some filters, in an order of their own. Made by
/// [`live_view`](Mutable::live_view).
///
/// It is a derived value: computed when read, and from one commit. After an edit of k rows it calls
/// your functions for those rows, and compares O(k log n) times. So make it once, and keep it.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Part { #[mutekt(key)] id: u32, name: &'static str, stock: u32 }
///
/// let parts = [(1, "bolt", 40), (2, "nut", 9), (3, "boot", 2)];
/// let parts = List::try_from(parts.map(|(id, name, stock)| Part { id, name, stock }))?;
/// let (parts, query) = (parts.mutable(), Mutable::from_value("bo"));
///
/// let found = (parts.live_view())
///     .filter_with(&query, |part, query| part.name.contains(query))
///     .sort_by_key(|part| part.stock);
/// let stock = found.sum(|part| part.stock);
/// assert_eq!((found.rows().keys().get(), stock.get()), (vec![3, 1], 42));
///
/// parts.row(&3).unwrap().stock.set(60);
/// assert_eq!((found.rows().keys().get(), stock.get()), (vec![1, 3], 100));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// `H` is the list's handle. An adapter hands out that handle's rows, so they can be written if it
/// is a [`Mutable`].
///
/// Your functions must depend on their arguments alone. If one panics, so does the read, and the
/// next read tries again. An order that is not total, as of floats with a NaN among them, shows
/// each row once in some order, and the right one as soon as it is total again.
#[must_use = "a view computes nothing until it is read"]
pub struct ListView<T, H = Mutable<List<T>>> {
    list: H,
    rules: Rules<T>,
    rows: StateFlow<List<T>>,
}

impl<T: Keyed> Mutable<List<T>> {
    /// A view of every row, to [filter](ListView::filter), [sort](ListView::sort_by_key) or
    /// [sum](ListView::sum).
    pub fn live_view(&self) -> ListView<T> {
        ListView::of(self)
    }
}

impl<T: Keyed> StateFlow<List<T>> {
    /// The read-only form of [`Mutable::live_view`].
    pub fn live_view(&self) -> ListView<T, Self> {
        ListView::of(self)
    }
}

impl<T: Keyed, H: Readable<Value = List<T>>> ListView<T, H> {
    fn of(list: &H) -> Self {
        Self {
            list: list.clone(),
            rules: Rules::new(Handle::source(list)),
            rows: list.to_state_flow(),
        }
    }

    /// Keeps the rows that pass `keep`, and every other filter.
    pub fn filter(mut self, keep: impl Fn(&T) -> bool + Send + Sync + 'static) -> Self {
        self.rules.filters.push(Arc::new(move |row, _| keep(row)));
        self.with_new_rules()
    }

    /// Like [`filter`](Self::filter), by a value that changes. Each change of it reads every row.
    pub fn filter_with<Q: Readable>(
        mut self,
        query: &Q,
        keep: impl Fn(&T, &Q::Value) -> bool + Send + Sync + 'static,
    ) -> Self {
        let input = self.rules.add_input(Handle::source(query));
        (self.rules.filters).push(Arc::new(move |row, inputs| keep(row, inputs[input].cast())));
        self.with_new_rules()
    }

    /// Sorts by a value taken from each row, which is kept until the row changes.
    ///
    /// Ties keep the order that they had: that of the sort before this one, or else the list's.
    pub fn sort_by_key<K: Ord + Send + Sync + 'static>(
        mut self,
        key: impl Fn(&T) -> K + Send + Sync + 'static,
    ) -> Self {
        self.rules.sorts.push(Arc::new(ByKey(key)));
        self.with_new_rules()
    }

    /// Sorts by a comparison. Ties keep the order that they had.
    pub fn sort_by(mut self, compare: impl Fn(&T, &T) -> Ordering + Send + Sync + 'static) -> Self {
        let sort = ByComparison::new(move |a, b, _| compare(a, b));
        self.rules.sorts.push(Arc::new(sort));
        self.with_new_rules()
    }

    /// Like [`sort_by`](Self::sort_by), by a value that changes, such as the chosen column. Each
    /// change of it reads every row.
    pub fn sort_by_with<O: Readable>(
        mut self,
        order: &O,
        compare: impl Fn(&T, &T, &O::Value) -> Ordering + Send + Sync + 'static,
    ) -> Self {
        let input = self.rules.add_input(Handle::source(order));
        let sort = ByComparison::new(move |a, b, inputs| compare(a, b, inputs[input].cast()));
        self.rules.sorts.push(Arc::new(sort));
        self.with_new_rules()
    }

    /// The rows in the view's order. They are the list's own, and not clones.
    pub fn rows(&self) -> StateFlow<List<T>> {
        self.rows.clone()
    }

    /// The number of rows.
    pub fn len(&self) -> StateFlow<usize> {
        self.rows.len_flow()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> StateFlow<bool> {
        self.rows.map(List::is_empty)
    }

    /// The sum of a number from each row. Keep the flow: its first read goes through every row.
    ///
    /// Floats are added exactly and rounded at the end, so the sum does not depend on the order of
    /// the rows or on past edits. A NaN or an infinity counts only while its row is in the view.
    ///
    /// # Panics
    ///
    /// A read panics while a sum that is not of floats does not fit its type.
    pub fn sum<N: Summable>(
        &self,
        number: impl Fn(&T) -> N + Send + Sync + 'static,
    ) -> StateFlow<N> {
        let last = Last::default();
        StateFlow::from_source(Source::Derived(Derived::compute(
            &[Handle::source(&self.rows)],
            TypeId::of::<N>(),
            Box::new(move |inputs| {
                let rows = inputs[0].view.get().cast();
                Arc::new(last.advance(|last| Summed::of(rows, last, &number)).value())
            }),
        )))
    }

    fn with_new_rules(self) -> Self {
        let (rules, last) = (self.rules.clone(), Last::default());
        let rows = Derived::compute_with_shape(
            &Vec::from_iter(&self.rules.inputs),
            <List<T> as Structured>::SHAPE,
            Box::new(move |inputs| {
                let shown = last.advance(|last| Shown::of(&rules, inputs, last));
                Arc::new(shown.rows.clone())
            }),
        );
        Self {
            rows: StateFlow::from_source(Source::Derived(rows)),
            ..self
        }
    }
}

/// What a function last worked out. Any earlier result will do to start from, so threads may race.
struct Last<S>(Mutex<Option<Arc<S>>>);

impl<S> Default for Last<S> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<S: 'static> Last<S> {
    fn advance(&self, next: impl FnOnce(Option<&S>) -> S) -> Arc<S> {
        let last = self.0.lock().clone();
        let next = Arc::new(next(last.as_deref()));
        let replaced = self.0.lock().replace(next.clone());
        deferred::release((last, replaced));
        next
    }
}

impl<T, H> HasParts for ListView<T, H> {
    fn flow_parts(this: &Self) -> &Arc<FlowParts> {
        HasParts::flow_parts(&this.rows)
    }
}

impl<T: Keyed, H: Readable<Value = List<T>>> Readable for ListView<T, H> {
    type Value = List<T>;
}

impl<T: Keyed, H: RowSource<Value = List<T>, Key = T::Key>> RowSource for ListView<T, H> {
    type Key = T::Key;
    type Row = H::Row;

    const MAY_HIDE_ROWS: bool = true;

    fn row_order(this: &Self) -> StateFlow<RowOrder<T::Key>> {
        order_of::<List<T>>(Handle::source(this))
    }

    fn row_of(this: &Self, key: &T::Key) -> Option<H::Row> {
        H::row_of(&this.list, key)
    }
}

impl<T, H: Clone> Clone for ListView<T, H> {
    fn clone(&self) -> Self {
        Self {
            list: self.list.clone(),
            rules: self.rules.clone(),
            rows: self.rows.clone(),
        }
    }
}

/// Shows the current rows, with secrets masked.
impl<T: Keyed + fmt::Debug, H> fmt::Debug for ListView<T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows.snapshot();
        f.debug_tuple("ListView").field(&rows).finish()
    }
}
