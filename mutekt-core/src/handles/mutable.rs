use std::{fmt, marker::PhantomData, mem, ops::Deref, panic::Location, sync::Arc};

use super::{
    Readable, StateFlow,
    field::{Field, FieldBuilder, MutableKind},
    handle_parts::{FlowParts, LazyParts},
    model::MutableModel,
    sealed::HasParts,
};
use crate::{
    derived::source::Source,
    reflect::{
        layout::Layout,
        shape::Shape,
        structured::Structured,
        value::{AnyValue, StateValue},
    },
    store::{Place, Step, WriteError, deferred},
};

/// A handle that reads and writes one place: a whole model, a field or a row.
///
/// It is cheap to clone, and any thread may use it. Where `T` is a model, each field is a `Mutable`
/// too. For reading and subscribing, see [`Readable`].
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Cart { items: u32, total: u64 }
///
/// let cart = MutableCart::default();
/// cart.items.set(1);
/// cart.update(|cart| {
///     cart.items += 1;
///     cart.total += 250;
/// });
/// assert_eq!((cart.items.get(), cart.total.get()), (2, 250));
/// ```
///
/// The model's streams end when its last `Mutable` is dropped, those of fields and rows included.
pub struct Mutable<T> {
    writer: Writer,
    value_type: PhantomData<fn() -> T>,
}

/// Counts as one of its model's writers, unless it is in the struct of fields of one.
struct Writer(LazyParts);

impl Writer {
    #[inline]
    fn new(parts: Arc<FlowParts>) -> Self {
        let writer = Self(LazyParts::ready(parts));
        writer.place().store.add_writer();
        writer
    }

    fn of_place(place: Arc<Place>) -> Self {
        Self::new(FlowParts::new(Source::Place(place)))
    }

    #[inline]
    fn place(&self) -> &Arc<Place> {
        match &self.0.get().source {
            Source::Place(place) => place,
            Source::Derived(_) => unreachable!("a `Mutable` is made only of a place"),
        }
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        if !self.0.is_in_struct_of_fields() {
            self.place().store.remove_writer();
        }
    }
}

impl<T: StateValue> Mutable<T> {
    /// Makes a new model.
    pub fn new(model: T) -> Self
    where
        T: MutableModel,
    {
        Self::root(Arc::new(model), <T as Structured>::SHAPE)
    }

    /// Makes a new model of any value, such as a lone `String`. `==` decides whether it changed.
    pub fn from_value(value: T) -> Self {
        Self::root(Arc::new(value), &Shape::OPAQUE)
    }

    /// A model of its own for a value that is not yet stored where it belongs.
    pub(crate) fn of_draft(value: T, is_secret: bool) -> Self {
        let draft = Self::from_value(value);
        match is_secret {
            true => draft.part(Step::itself(&Shape::SECRET_DRAFT)),
            false => draft,
        }
    }

    /// Stores `value`, and notifies whoever watches something that it changed.
    ///
    /// It does nothing if the place is gone, or if it would change a row's key, which is logged.
    ///
    /// # Panics
    ///
    /// If called inside an [`update`](Self::update) of the same model.
    #[inline]
    #[track_caller]
    pub fn set(&self, value: T) {
        warn_if_key_changed(self.writer.place().set(value));
    }

    /// Changes the value in one commit. No other write comes between the read and the write.
    ///
    /// `edit` runs once, on a clone of this place's value, or of the row that holds it. So update
    /// the smallest place that covers the change, or [several together](crate::update_together).
    /// Meanwhile readers see the last commit, and other writers wait. If `edit` panics, nothing is
    /// committed.
    ///
    /// It does nothing if the place is gone, or if it would change a row's key, which is logged.
    ///
    /// # Panics
    ///
    /// If called inside an `update` of the same model.
    #[inline]
    #[track_caller]
    pub fn update(&self, edit: impl FnOnce(&mut T)) {
        warn_if_key_changed(self.update_returning(edit));
    }

    /// Like [`update`](Self::update), but it returns what `edit` returns.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let queue = Mutable::from_value(vec!["first", "second"]);
    /// assert_eq!(queue.update_returning(|queue| queue.pop()), Ok(Some("second")));
    /// ```
    ///
    /// # Errors
    ///
    /// If the place is gone, or `edit` changed a row's key. Nothing is committed then.
    ///
    /// # Panics
    ///
    /// If called inside an `update` of the same model.
    #[inline]
    #[track_caller]
    pub fn update_returning<R>(&self, edit: impl FnOnce(&mut T) -> R) -> Result<R, WriteError> {
        self.try_update(|value| Ok(edit(value)))
    }

    /// Like [`update`](Self::update), but `edit` can refuse or return a result.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let balance = Mutable::from_value(30_u32);
    /// let withdrawn = balance.try_update(|balance| {
    ///     *balance = balance.checked_sub(50).ok_or("not enough money")?;
    ///     Ok(*balance)
    /// });
    /// assert_eq!(withdrawn, Err(WriteError::Rejected("not enough money")));
    /// assert_eq!(balance.get(), 30);
    /// ```
    ///
    /// # Errors
    ///
    /// If the place is gone, `edit` changed a row's key, or `edit` returned an error. Nothing is
    /// committed then.
    ///
    /// # Panics
    ///
    /// If called inside an `update` of the same model.
    #[inline]
    #[track_caller]
    pub fn try_update<R, E>(
        &self,
        edit: impl FnOnce(&mut T) -> Result<R, E>,
    ) -> Result<R, WriteError<E>> {
        self.writer.place().try_update(edit)
    }

    /// Stores `new` if the value equals `expected`, and says whether it did.
    ///
    /// The equality is the one that decides who is notified, so a float field's NaN matches itself.
    ///
    /// # Panics
    ///
    /// If called inside an `update` of the same model.
    #[track_caller]
    pub fn compare_and_set(&self, expected: &T, mut new: T) -> bool {
        let shape = self.writer.place().node.shape();
        let outcome = self.try_update(|value| {
            shape
                .same(value, expected)
                .then(|| mem::swap(value, &mut new))
                .ok_or(())
        });
        deferred::release(new);
        outcome.is_ok()
    }

    /// A handle to the same place that can only read.
    pub fn as_state_flow(&self) -> StateFlow<T> {
        StateFlow::from_parts(self.writer.0.get().clone())
    }
}

impl<T> Mutable<T> {
    fn from_writer(writer: Writer) -> Self {
        Self {
            writer,
            value_type: PhantomData,
        }
    }

    fn root(value: Arc<dyn AnyValue>, shape: &'static Shape) -> Self {
        Self::from_writer(Writer::of_place(Place::root(value, shape)))
    }

    /// It takes no `self`, so that it never shadows a method of the user's.
    pub(super) fn place(this: &Self) -> &Place {
        this.writer.place()
    }

    pub(super) fn part<U>(&self, step: Step) -> Mutable<U> {
        Mutable::from_writer(Writer::of_place(self.writer.place().child(step)))
    }

    /// For a source that is a place.
    pub(crate) fn of_source(source: Source) -> Self {
        Self::from_writer(Writer::new(FlowParts::new(source)))
    }

    pub(super) fn optional_part<U>(&self, step: Step) -> Option<Mutable<U>> {
        Some(self.part(step)).filter(|part| part.writer.place().is_present())
    }
}

impl<T: Structured> Mutable<T> {
    /// Like [`new`](Self::new), also for a container of models.
    pub(crate) fn of_structured(value: T) -> Self {
        Self::root(Arc::new(value), T::SHAPE)
    }
}

impl<M: MutableModel> Mutable<M> {
    pub(crate) fn field_at<T>(&self, index: usize) -> Mutable<T> {
        self.part(Step::field(Layout::of::<M>(), index))
    }
}

#[inline]
#[track_caller]
fn warn_if_key_changed(outcome: Result<(), WriteError>) {
    if let Err(error @ WriteError::KeyChanged) = outcome {
        warn(error, Location::caller());
    }
}

#[cold]
fn warn(error: WriteError, caller: &Location) {
    log::warn!("{error} (at {caller})");
}

impl<T> HasParts for Mutable<T> {
    #[inline]
    fn flow_parts(this: &Self) -> &Arc<FlowParts> {
        this.writer.0.get()
    }
}

impl<T: StateValue> Readable for Mutable<T> {
    type Value = T;
}

impl<M: MutableModel> Deref for Mutable<M>
where
    M::Fields<MutableKind>: Send + Sync + 'static,
{
    type Target = M::Fields<MutableKind>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        let parts = self.writer.0.get();
        parts
            .fields
            .get_or_build(|| M::build_fields(&mut FieldsOf(parts)))
    }
}

struct FieldsOf<'a>(&'a FlowParts);

impl<M: MutableModel> FieldBuilder<M> for FieldsOf<'_> {
    type Kind = MutableKind;

    fn field<T: StateValue>(&mut self, field: Field<M, T>) -> Mutable<T> {
        let parts = LazyParts::field(self.0, Layout::of::<M>(), field.index());
        Mutable::from_writer(Writer(parts))
    }
}

impl<T> Clone for Mutable<T> {
    fn clone(&self) -> Self {
        Self::from_writer(Writer::new(self.writer.0.get().clone()))
    }
}

impl<M: MutableModel + Default> Default for Mutable<M> {
    fn default() -> Self {
        Self::new(M::default())
    }
}

impl<M: MutableModel> From<M> for Mutable<M> {
    fn from(model: M) -> Self {
        Self::new(model)
    }
}

/// Shows the current value, with secrets masked.
impl<T: StateValue + fmt::Debug> fmt::Debug for Mutable<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Mutable").field(&self.snapshot()).finish()
    }
}
