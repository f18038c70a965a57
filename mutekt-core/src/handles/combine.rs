use std::{any::TypeId, sync::Arc};

use super::{Readable, StateFlow, sealed::Handle};
use crate::{
    derived::{Derived, source::Source},
    reflect::value::StateValue,
};

/// A value computed from two to eight handles, of one model or of several.
///
/// It is computed when read, and only if an input has changed. Inputs from one model always come
/// from one commit.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Order { price: u32, quantity: u32 }
///
/// let order = MutableOrder::default();
/// let total = combine((&order.price, &order.quantity), |(price, quantity)| price * quantity);
///
/// order.set(Order { price: 20, quantity: 3 });
/// assert_eq!(total.get(), 60);
/// ```
#[must_use = "a derived value computes nothing until it is read"]
pub fn combine<H: Combinable, U: StateValue>(
    handles: H,
    compute: impl Fn(H::Values<'_>) -> U + Send + Sync + 'static,
) -> StateFlow<U> {
    H::combine(handles, compute)
}

/// A tuple of two to eight references to handles, for [`combine`]. The trait is sealed.
pub trait Combinable: Sealed {
    /// A reference to each handle's value.
    type Values<'a>;

    #[doc(hidden)]
    fn combine<U: StateValue>(
        this: Self,
        compute: impl Fn(Self::Values<'_>) -> U + Send + Sync + 'static,
    ) -> StateFlow<U>;
}

pub trait Sealed {}

macro_rules! combinable {
    ($($handle:ident $index:tt)*) => {
        impl<$($handle: Readable),*> Sealed for ($(&$handle,)*) {}

        impl<$($handle: Readable),*> Combinable for ($(&$handle,)*) {
            type Values<'a> = ($(&'a $handle::Value,)*);

            fn combine<U: StateValue>(
                this: Self,
                compute: impl Fn(Self::Values<'_>) -> U + Send + Sync + 'static,
            ) -> StateFlow<U> {
                StateFlow::from_source(Source::Derived(Derived::compute(
                    &[$(Handle::source(this.$index)),*],
                    TypeId::of::<U>(),
                    Box::new(move |inputs| {
                        Arc::new(compute(($(inputs[$index].view.get().cast(),)*)))
                    }),
                )))
            }
        }
    };
}

combinable!(A 0 B 1);
combinable!(A 0 B 1 C 2);
combinable!(A 0 B 1 C 2 D 3);
combinable!(A 0 B 1 C 2 D 3 E 4);
combinable!(A 0 B 1 C 2 D 3 E 4 F 5);
combinable!(A 0 B 1 C 2 D 3 E 4 F 5 G 6);
combinable!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
