//! Handles to the fields of an enum's current variant.

use std::{any::TypeId, marker::PhantomData, sync::Arc};

use super::{
    Mutable, Readable, StateFlow, composite,
    field::{Kind, MutableKind, StateFlowKind},
    model::MutableModel,
    sealed::Handle,
};
use crate::{
    derived::{Derived, source::Source},
    reflect::{
        layout::Layout,
        shape::{Inside, Shape},
        value::{AnyValue, StateValue},
    },
    store::Step,
};

/// An enum with `#[derive(MutableModel)]`. It cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a derived enum",
    note = "only an enum with `#[derive(MutableModel)]` has variants to match"
)]
pub trait ModelEnum: MutableModel {
    /// The enum that the derive wrote: the same variants, each field wrapped by `K`.
    type Variant<K: Kind>;

    #[doc(hidden)]
    fn __variant_index(&self) -> usize;

    #[doc(hidden)]
    fn __variant<K: HandleKind>(&self, fields: &VariantHandles<'_, K>) -> Self::Variant<K>;
}

impl<E: ModelEnum> Mutable<E> {
    /// The current variant, with a handle to each of its fields.
    ///
    /// During another variant, those handles keep their last value and ignore writes. They are live
    /// again when their variant returns.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// #[derive(Clone, Debug, PartialEq, MutableModel)]
    /// enum Payment { Cash, Invoice { reference: String, days: u8 } }
    ///
    /// let payment = Payment::Invoice { reference: "A7".into(), days: 14 }.mutable();
    /// match payment.variant() {
    ///     PaymentVariant::Cash => {}
    ///     PaymentVariant::Invoice { days, .. } => days.set(30),
    /// }
    /// assert_eq!(payment.get(), Payment::Invoice { reference: "A7".into(), days: 30 });
    /// ```
    pub fn variant(&self) -> E::Variant<MutableKind> {
        current(self).1
    }

    /// The variant's name as it is declared. The flow changes with the variant only.
    pub fn variant_name(&self) -> StateFlow<&'static str> {
        name_flow(Handle::source(self), Layout::of::<E>(), by_variant::<E>())
    }
}

impl<E: ModelEnum> StateFlow<E> {
    /// The read-only form of [`Mutable::variant`].
    pub fn variant(&self) -> E::Variant<StateFlowKind> {
        current(self).1
    }

    /// The same as [`Mutable::variant_name`].
    pub fn variant_name(&self) -> StateFlow<&'static str> {
        name_flow(Handle::source(self), Layout::of::<E>(), by_variant::<E>())
    }
}

/// A [`Mutable`] or [`StateFlow`] of a derived enum, for an adapter to show. The trait is sealed.
pub trait VariantSource: Readable {
    /// The variant with its handles, which can write if this one can.
    type Variant: 'static;

    /// The same as [`Mutable::variant_name`].
    fn name_flow(this: &Self) -> StateFlow<&'static str>;

    /// The current variant and its name, both of one commit.
    fn current(this: &Self) -> (&'static str, Self::Variant);
}

macro_rules! handle_kinds {
    ($($handle:ident $kind:ident $make:ident,)*) => {$(
        impl HandleKind for $kind {
            fn handle<T: StateValue>(source: FieldSource) -> $handle<T> {
                $handle::$make(source.0)
            }
        }

        impl<E: ModelEnum> VariantSource for $handle<E>
        where
            E::Variant<$kind>: 'static,
        {
            type Variant = E::Variant<$kind>;

            fn name_flow(this: &Self) -> StateFlow<&'static str> {
                this.variant_name()
            }

            fn current(this: &Self) -> (&'static str, Self::Variant) {
                current(this)
            }
        }
    )*};
}

handle_kinds! {
    Mutable MutableKind of_source,
    StateFlow StateFlowKind from_source,
}

/// A kind whose fields are handles.
pub trait HandleKind: Kind {
    #[doc(hidden)]
    fn handle<T: StateValue>(source: FieldSource) -> Self::Of<T>;
}

/// Only this module makes one, so that nothing turns a flow into a `Mutable`.
pub struct FieldSource(Source);

/// Makes the handles to the fields of one value's variant.
pub struct VariantHandles<'a, K> {
    whole: &'a Source,
    layout: &'static Layout,
    seen: &'a dyn AnyValue,
    kind: PhantomData<K>,
}

impl<'a, K: HandleKind> VariantHandles<'a, K> {
    /// `seen` is a value that `whole` has had.
    pub(crate) fn new<E: ModelEnum>(whole: &'a impl Readable<Value = E>, seen: &'a E) -> Self {
        Self {
            whole: Handle::source(whole),
            layout: Layout::of::<E>(),
            seen,
            kind: PhantomData,
        }
    }

    /// The field at `index` among those of all the variants.
    pub fn field<T: StateValue>(&self, index: usize) -> K::Of<T> {
        let step = composite::step(self.whole, self.layout, index);
        let seen = (self.layout.get)(self.seen, index);
        K::handle(FieldSource(self.whole.part_seen(step, seen)))
    }
}

fn current<E: ModelEnum, K: HandleKind>(
    handle: &impl Readable<Value = E>,
) -> (&'static str, E::Variant<K>) {
    let seen = handle.snapshot();
    let name = Layout::of::<E>().variants()[E::__variant_index(&seen)].name;
    (
        name,
        E::__variant(&seen, &VariantHandles::new(handle, &seen)),
    )
}

fn by_variant<E: ModelEnum>() -> &'static Shape {
    &const {
        Shape::new(
            |_, a, b| a.cast::<E>().__variant_index() == b.cast::<E>().__variant_index(),
            Inside::Nothing,
        )
    }
}

/// Derived from a second place for the enum, which a write to a variant's field does not pass through.
fn name_flow(
    whole: &Source,
    layout: &'static Layout,
    by_variant: &'static Shape,
) -> StateFlow<&'static str> {
    let variant = whole.part(Step::itself(by_variant));
    let derive = || {
        Derived::compute(
            &[&variant],
            TypeId::of::<&str>(),
            Box::new(|inputs| {
                Arc::new(layout.variants()[layout.variant_of(inputs[0].view.get())].name)
            }),
        )
    };
    StateFlow::from_source(Source::Derived(match &variant {
        Source::Place(place) => place.memoized(derive),
        Source::Derived(_) => derive(),
    }))
}
