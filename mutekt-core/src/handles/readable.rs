use std::{any::TypeId, hash::Hash, sync::Arc};

use super::{
    Binding, PlaceId, StateFlow,
    sealed::{Handle, HasParts},
};
use crate::{
    derived::{Derived, source::Source},
    reflect::value::StateValue,
    store::Snapshot,
    subscribe::{StateStream, Subscription, Transitions, WaitFor},
};

/// Reading and subscribing, on [`Mutable`](crate::Mutable), [`StateFlow`] and [`Binding`].
///
/// No method waits for a writer's closure, and none holds a lock while your code runs. Once a place
/// is gone, they all see the last value that it had. The trait is sealed.
pub trait Readable: HasParts + Clone + Send + Sync + 'static {
    /// The type of the value.
    type Value: StateValue;

    /// A clone of the current value.
    #[inline]
    fn get(&self) -> Self::Value {
        self.with(Clone::clone)
    }

    /// Reads the current value without cloning it. `read` may write the model.
    fn with<R>(&self, read: impl FnOnce(&Self::Value) -> R) -> R {
        match Self::source(self) {
            Source::Place(place) if !place.node.can_go => {
                let root = place.store.current();
                read(place.node.get_present(root.model()).cast())
            }
            _ => read(&self.snapshot()),
        }
    }

    /// The current value, which later writes leave as it is. Nothing is cloned.
    #[inline(always)]
    fn snapshot(&self) -> Snapshot<Self::Value> {
        Snapshot::new(Self::source(self).view())
    }

    /// False while the place is gone: its row was removed, or its option is `None`.
    /// A derived value is present while everything that it reads is.
    fn is_present(&self) -> bool {
        Self::source(self).is_present()
    }

    /// [`is_present`](Self::is_present) as a flow.
    fn presence(&self) -> StateFlow<bool> {
        StateFlow::from_source(Derived::presence(Self::source(self)))
    }

    /// Calls `observer` with the current value, and then after each change.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let volume = Mutable::from_value(5);
    /// let (sender, heard) = std::sync::mpsc::channel();
    /// let subscription = volume.observe(move |volume| sender.send(*volume).unwrap());
    ///
    /// volume.set(6);
    /// volume.set(6);
    /// drop(subscription);
    /// volume.set(7);
    /// assert_eq!(Vec::from_iter(heard), [5, 6]);
    /// ```
    ///
    /// It runs on a writer's thread, never concurrently with itself, and may read and write any
    /// model. What it writes is delivered after it returns. It may skip a value that was already
    /// replaced, and always ends on the latest. If it panics, that is logged and it stays subscribed.
    ///
    /// Observers that keep writing to each other are stopped after 1,000,000 rounds, and logged.
    ///
    /// It is not called when its place goes, and is called when the place returns. Inside an
    /// `update`, the first call comes after that `update`.
    #[track_caller]
    fn observe(&self, mut observer: impl FnMut(&Self::Value) + Send + 'static) -> Subscription {
        Subscription::new(
            Self::source(self).clone(),
            Box::new(move |value| observer(value.cast())),
        )
    }

    /// Yields the current value, and then the latest whenever it differs from the last one yielded.
    ///
    /// A slow reader skips values. When the model's last `Mutable` is dropped, it yields the final
    /// value if that is new, and ends. To compare, it keeps a clone of the last value yielded.
    fn stream(&self) -> StateStream<Self::Value> {
        StateStream::new(Self::source(self).clone())
    }

    /// Yields the value at this call, and then every change in commit order.
    ///
    /// It holds `capacity` values, and at least one. Past that it drops the oldest and yields
    /// [`Lagged`](crate::Lagged) with their number, so writers never wait for it. It ends as
    /// [`stream`](Self::stream) does.
    ///
    /// A derived value is computed after each commit, by the writer. If that is put off, as inside
    /// another model's `update`, a [`flat_map`](Self::flat_map) or a [`computed`](crate::computed)
    /// may join a new input at a later value, and past 1,024 waiting commits each older one counts
    /// as a missed change.
    fn transitions(&self, capacity: usize) -> Transitions<Self::Value> {
        Transitions::new(Self::source(self).clone(), capacity)
    }

    /// Waits until the value passes `test`. Like a stream, it can miss a value that is soon replaced.
    ///
    /// # Errors
    ///
    /// [`Gone`](crate::WaitError::Gone) if the place is gone, and
    /// [`Closed`](crate::WaitError::Closed) if the value is final and fails the test.
    fn wait_for(
        &self,
        test: impl FnMut(&Self::Value) -> bool + Send + 'static,
    ) -> WaitFor<Self::Value> {
        WaitFor::new(Self::source(self).clone(), Box::new(test))
    }

    /// A value computed from this one. It is computed when read, and only if this one has changed.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let name = Mutable::from_value(String::new());
    /// let is_blank = name.map(|name| name.trim().is_empty());
    ///
    /// name.set("Ada".into());
    /// assert!(!is_blank.get());
    /// ```
    ///
    /// `compute` should depend on its argument alone. For several inputs, see
    /// [`combine`](crate::combine).
    #[must_use = "a derived value computes nothing until it is read"]
    fn map<U: StateValue>(
        &self,
        compute: impl Fn(&Self::Value) -> U + Send + Sync + 'static,
    ) -> StateFlow<U> {
        StateFlow::from_source(Source::Derived(Derived::compute(
            &[Self::source(self)],
            TypeId::of::<U>(),
            Box::new(move |inputs| Arc::new(compute(inputs[0].view.get().cast()))),
        )))
    }

    /// Follows the flow that `choose` gives for the latest value.
    #[must_use = "a derived value computes nothing until it is read"]
    fn flat_map<U: StateValue>(
        &self,
        choose: impl Fn(&Self::Value) -> StateFlow<U> + Send + Sync + 'static,
    ) -> StateFlow<U> {
        StateFlow::from_source(Derived::follow(
            Self::source(self),
            TypeId::of::<U>(),
            Box::new(move |value| Handle::source(&choose(value.cast())).clone()),
        ))
    }

    /// Whether the value equals `value`, such as whether a row is the chosen one.
    ///
    /// However many of these a place has, a change of it costs only the two that it concerns. Those
    /// of a derived value are each a [`map`](Self::map).
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let chosen = Mutable::from_value(None);
    /// let is_chosen = chosen.is_set_to(Some(7));
    ///
    /// chosen.set(Some(7));
    /// assert!(is_chosen.get());
    /// ```
    #[doc(alias = "Selector")]
    #[must_use]
    fn is_set_to(&self, value: Self::Value) -> StateFlow<bool>
    where
        Self::Value: Eq + Hash,
    {
        super::selection::is_set_to(self, value)
    }

    /// A two-way binding that reads from here and hands each write to `set`, which may change or
    /// refuse it. See [`Binding`].
    fn with_setter(
        &self,
        set: impl Fn(Self::Value) + Send + Sync + 'static,
    ) -> Binding<Self::Value> {
        Binding::new(self.to_state_flow(), Arc::new(set))
    }

    /// The live observers and streams of the whole model, those of its derived values included.
    /// For a value derived from several models, the largest of their counts.
    fn subscriber_count(&self) -> usize {
        let places = Self::source(self).known_places();
        places
            .iter()
            .map(|place| place.store.subscriber_count())
            .max()
            .unwrap_or(0)
    }

    /// A read-only handle to the same place, for code that takes any handle.
    fn to_state_flow(&self) -> StateFlow<Self::Value> {
        StateFlow::from_parts(Self::flow_parts(self).clone())
    }

    /// The identity of the place. A [`Binding`] has that of the handle that it reads from.
    fn place_id(&self) -> PlaceId {
        PlaceId::new(Self::source(self).clone())
    }
}
