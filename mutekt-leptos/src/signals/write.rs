//! Two-way signals.

use std::any::{Any, TypeId};

use leptos::prelude::RwSignal;
use mutekt_core::adapter::CallSite;
use mutekt_core::model::{Field, FieldBuilder, Kind};
use mutekt_core::{Mutable, MutableModel, Readable, StateValue, Writable};

use super::mirror::Mirror;

/// Links a [`Mutable`] or a [`Binding`](mutekt_core::Binding) to a Leptos [`RwSignal`].
pub trait RwSignalExt: Writable {
    /// A true `RwSignal` that mirrors this place, for `bind:value` and for component libraries.
    ///
    /// Both directions are synchronous, and a write to the signal is one `set`. If a setter or an
    /// observer corrects or refuses the value, the signal takes the model's and notifies. The link
    /// ends with the current reactive owner.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// # Owner::new().with(|| {
    /// let name = Mutable::from_value(String::new());
    /// let signal = name.rw_signal();
    ///
    /// signal.set("Ada".to_owned());
    /// assert_eq!(name.get(), "Ada");
    /// name.set("Grace".to_owned());
    /// assert_eq!(signal.get_untracked(), "Grace");
    /// # });
    /// ```
    ///
    /// An untracked write notifies nobody, so it does not reach the model. If the model is written
    /// while the signal is borrowed, as inside `signal.with(..)`, the signal catches up just after
    /// the borrow ends: in a microtask in the browser, and natively from another thread.
    ///
    /// # Panics
    ///
    /// Leptos reads an `RwSignal` with a try-lock, so a read can panic when it races a write from
    /// another thread, and a write to the model is one. Where other threads write, read through
    /// [`signal`](crate::SignalExt::signal), which has no such limit.
    #[doc(alias = "collectAsMutableState")]
    #[track_caller]
    fn rw_signal(&self) -> RwSignal<Self::Value> {
        Mirror::start(self.clone()).into()
    }

    /// One [`rw_signal`](Self::rw_signal) for each field of a model, in a struct that is `Copy`.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Credentials { username: String, remember: bool }
    ///
    /// #[component]
    /// fn Login(credentials: MutableCredentials) -> impl IntoView {
    ///     let input = credentials.rw_signals();
    ///     view! {
    ///         <input bind:value=input.username/>
    ///         <input type="checkbox" bind:checked=input.remember/>
    ///     }
    /// }
    /// ```
    ///
    /// On a `Binding`, a write to one field hands the setter the whole model with that field changed.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn rw_signals(&self) -> <Self::Value as MutableModel>::Fields<RwSignalKind>
    where
        Self::Value: MutableModel,
    {
        let _site = CallSite::here().enter();
        Self::Value::build_fields(&mut RwSignals(self))
    }
}

impl<W: Writable> RwSignalExt for W {}

/// Wraps each field of a model in an [`RwSignal`]: `CredentialsFields<RwSignalKind>`.
#[derive(Clone, Copy, Debug)]
pub enum RwSignalKind {}

impl Kind for RwSignalKind {
    type Of<T: StateValue> = RwSignal<T>;
}

struct RwSignals<'a, W>(&'a W);

impl<W: Writable<Value = M>, M: MutableModel> FieldBuilder<M> for RwSignals<'_, W> {
    type Kind = RwSignalKind;

    fn field<T: StateValue>(&mut self, field: Field<M, T>) -> RwSignal<T> {
        // Asked in a way that compiles to a constant, so that a page gets only one of the two paths.
        if TypeId::of::<W>() == TypeId::of::<Mutable<M>>() {
            let model = as_mutable(self.0).expect("the types are equal");
            return field.of_mutable(model).rw_signal();
        }
        let whole = self.0.clone();
        let flow = field.of_flow(&whole.to_state_flow());
        let binding = flow.with_setter(move |value| {
            let mut model = whole.get();
            *field.get_mut(&mut model) = value;
            whole.set(model);
        });
        binding.rw_signal()
    }
}

/// `None` for a `Binding`.
pub(super) fn as_mutable<W: Writable>(handle: &W) -> Option<&Mutable<W::Value>> {
    (handle as &dyn Any).downcast_ref()
}
