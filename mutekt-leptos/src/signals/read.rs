//! One-way signals.

use std::fmt::Display;

use leptos::prelude::{ArcTrigger, ArenaItem, Notify, Signal, Track};
use mutekt_core::model::{Field, FieldBuilder, Kind};
use mutekt_core::{MutableModel, Readable, StateFlow, StateValue, Subscription, adapter};

/// Reads any handle as a Leptos [`Signal`].
///
/// Such a signal holds no copy of the value. It always gives the latest commit, and may be read
/// while another thread writes. Its subscription ends with the current reactive owner.
pub trait SignalExt: Readable {
    /// A signal of this place's value. It goes straight into `view!`, as a child or an attribute.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// # Owner::new().with(|| {
    /// let unread = Mutable::from_value(3);
    /// let signal = unread.as_state_flow().signal();
    /// unread.set(4);
    /// assert_eq!(view! { <b>{signal}</b> }.to_html(), "<b>4</b>");
    /// # });
    /// ```
    #[doc(alias = "collectAsState")]
    #[track_caller]
    fn signal(&self) -> Signal<Self::Value> {
        // Not a `Mutable`, which would keep the model's streams from ending.
        let flow = self.to_state_flow();
        let changes = changes(&flow);
        Signal::derive(move || {
            changes.track();
            flow.get()
        })
    }

    /// One [`signal`](Self::signal) for each field of a model, in a struct that is `Copy`.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Upload { is_running: bool, percent: u8 }
    ///
    /// # Owner::new().with(|| {
    /// let upload = MutableUpload::default().as_state_flow().signals();
    /// let button = view! { <button disabled=upload.is_running>{upload.percent}</button> };
    /// assert_eq!(button.to_html(), "<button>0</button>");
    /// # });
    /// ```
    fn signals(&self) -> <Self::Value as MutableModel>::Fields<SignalKind>
    where
        Self::Value: MutableModel,
    {
        Self::Value::build_fields(&mut Signals(self.to_state_flow()))
    }

    /// A signal of the value's `Display` text, for types that Leptos cannot render, such as an enum.
    #[track_caller]
    fn text_signal(&self) -> Signal<String>
    where
        Self::Value: Display,
    {
        self.map(ToString::to_string).signal()
    }
}

impl<R: Readable> SignalExt for R {}

/// Wraps each field of a model in a [`Signal`]: `LoginStateFields<SignalKind>`.
#[derive(Clone, Copy, Debug)]
pub enum SignalKind {}

impl Kind for SignalKind {
    type Of<T: StateValue> = Signal<T>;
}

struct Signals<M: StateValue>(StateFlow<M>);

impl<M: MutableModel> FieldBuilder<M> for Signals<M> {
    type Kind = SignalKind;

    fn field<T: StateValue>(&mut self, field: Field<M, T>) -> Signal<T> {
        field.of_flow(&self.0).signal()
    }
}

/// A trigger that fires after each change of the place, until the current owner is cleaned up.
pub(crate) fn changes(handle: &impl Readable) -> ArcTrigger {
    let trigger = ArcTrigger::new();
    let notifier = trigger.clone();
    // In the arena and not in `on_cleanup`, so that with no owner it lasts as long as a signal does.
    ArenaItem::new(after_each_change(handle, move || notifier.notify()));
    trigger
}

/// For a view that reads the value for itself, also just after this. It may be called at once.
pub(crate) fn after_each_change(
    handle: &impl Readable,
    changed: impl Fn() + Send + 'static,
) -> Subscription {
    if adapter::is_derived(handle) {
        // An observer is not told of a result that came and went, though the view may show it.
        adapter::on_change(handle, changed)
    } else {
        handle.observe(move |_| changed())
    }
}
