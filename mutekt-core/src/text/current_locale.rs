//! Which locale applies: the thread's, the request's, or else the process's.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::mem;
use std::sync::{Mutex, OnceLock};

use super::Locale;
use crate::lock::lock;

static DEFAULT: Mutex<Locale> = Mutex::new(Locale::new());
static FINDER: OnceLock<fn() -> Option<Locale>> = OnceLock::new();

thread_local! {
    static ENTERED: RefCell<Option<Locale>> = const { RefCell::new(None) };
}

/// Keeps a locale current on this thread. Made by [`Locale::enter`].
#[derive(Debug)]
#[must_use = "the locale is left when this is dropped"]
pub struct LocaleGuard {
    outer: Option<Locale>,
    stays_on_its_thread: PhantomData<*const ()>,
}

impl Locale {
    /// The one that this thread has [entered](Self::enter), or else the one that is
    /// [found](Self::find_with), or else the [default](Self::set_default).
    pub fn current() -> Self {
        Self::chosen().unwrap_or_else(|| lock(&DEFAULT).clone())
    }

    /// Makes this the locale of the whole process. Call it before the first screen is made.
    pub fn set_default(self) {
        let _dropped_unlocked = mem::replace(&mut *lock(&DEFAULT), self);
    }

    /// Makes this the locale of this thread until the guard drops, as a test needs.
    ///
    /// A [`Form`](crate::Form) that is made meanwhile keeps it. Do not hold the guard across an `.await`.
    pub fn enter(&self) -> LocaleGuard {
        LocaleGuard {
            outer: swap_entered(Some(self.clone())),
            stays_on_its_thread: PhantomData,
        }
    }

    /// For a server's adapter: `find` gives the locale of the request that is being served.
    ///
    /// A process has one such function, so this returns false if it was called before.
    pub fn find_with(find: fn() -> Option<Self>) -> bool {
        FINDER.set(find).is_ok()
    }

    fn chosen() -> Option<Self> {
        entered().or_else(|| FINDER.get()?())
    }
}

impl Drop for LocaleGuard {
    fn drop(&mut self) {
        swap_entered(self.outer.take());
    }
}

/// The locale of something that speaks later, on any thread, and perhaps amid another request.
#[derive(Clone)]
pub(crate) struct KeptLocale(Option<Locale>);

impl KeptLocale {
    pub fn now() -> Self {
        Self(Locale::chosen())
    }

    pub fn get(&self) -> Locale {
        let chosen = self.0.clone().or_else(entered);
        chosen.unwrap_or_else(|| lock(&DEFAULT).clone())
    }
}

// A control may be dropped, and so read its text, while its thread's locals are being destroyed.
pub(super) fn entered() -> Option<Locale> {
    ENTERED.try_with(|it| it.borrow().clone()).ok()?
}

fn swap_entered(locale: Option<Locale>) -> Option<Locale> {
    ENTERED.try_with(|it| it.replace(locale)).ok()?
}
