//! Whose line a commit is put down to, where the write itself is made by an adapter.

#[cfg(feature = "inspector")]
use std::cell::Cell;
use std::{marker::PhantomData, panic::Location};

#[cfg(feature = "inspector")]
thread_local!(static ENTERED: Cell<Option<&'static Location<'static>>> = const { Cell::new(None) });

/// A line of the user's, such as the one that bound a widget, for the inspector to name as the writer.
///
/// An adapter takes one where the user calls it, and enters that around its writes. Without the
/// feature `inspector` it has no size and does nothing.
///
/// ```
/// use mutekt_core::{adapter::CallSite, prelude::*};
///
/// #[track_caller]
/// fn on_click(flag: Mutable<bool>) -> impl Fn() {
///     let site = CallSite::here();
///     move || {
///         let _site = site.enter();
///         flag.update(|flag| *flag = !*flag);
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CallSite {
    #[cfg(feature = "inspector")]
    pub(crate) location: &'static Location<'static>,
}

impl CallSite {
    /// The site that this thread has entered, or else the caller's line.
    #[inline]
    #[cfg_attr(feature = "inspector", track_caller)]
    pub fn here() -> Self {
        Self {
            #[cfg(feature = "inspector")]
            location: ENTERED.get().unwrap_or(Location::caller()),
        }
    }

    /// Puts this thread's commits down to this line, until the guard is dropped.
    ///
    /// A site that is already entered stays, since it is nearer to the user. What observers write
    /// meanwhile keeps its own line.
    #[inline]
    pub fn enter(self) -> EnteredCallSite {
        EnteredCallSite {
            #[cfg(feature = "inspector")]
            outer: ENTERED.replace(ENTERED.get().or(Some(self.location))),
            on_this_thread: PhantomData,
        }
    }
}

impl From<&'static Location<'static>> for CallSite {
    #[inline]
    #[cfg_attr(not(feature = "inspector"), allow(unused_variables))]
    fn from(location: &'static Location<'static>) -> Self {
        Self {
            #[cfg(feature = "inspector")]
            location,
        }
    }
}

/// The guard of [`CallSite::enter`].
#[derive(Debug)]
#[must_use = "the site is left when this is dropped"]
pub struct EnteredCallSite {
    #[cfg(feature = "inspector")]
    outer: Option<&'static Location<'static>>,
    on_this_thread: PhantomData<*const ()>,
}

impl Drop for EnteredCallSite {
    #[inline]
    fn drop(&mut self) {
        #[cfg(feature = "inspector")]
        ENTERED.set(self.outer);
    }
}

/// Leaves the entered site, until the guard is dropped.
#[cfg(feature = "inspector")]
pub(super) fn suspend() -> EnteredCallSite {
    EnteredCallSite {
        outer: ENTERED.take(),
        on_this_thread: PhantomData,
    }
}
