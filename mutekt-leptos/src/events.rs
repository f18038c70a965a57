//! One-off events.

use std::sync::Arc;

use leptos::prelude::{ArenaItem, Owner, untrack};
use mutekt_core::{Inbox, MaybeSend, Readable};

mod sealed {
    pub trait Sealed {}
    impl<T> Sealed for mutekt_core::Inbox<T> {}
}

/// Handles an [`Inbox`]'s events in a component. This trait is sealed.
pub trait InboxExt<T>: sealed::Sealed {
    /// Calls `handle` with each event, in order, for as long as the current reactive owner lives.
    ///
    /// Events that were waiting are handled at once, and later ones as they are sent, on the
    /// sender's thread. What is sent after the owner has gone stays in the queue. The handler can
    /// use the owner's context, and tracks no signal that it reads.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// # Owner::new().with(|| {
    /// let toasts = Events::new(8);
    /// let shown = RwSignal::new(None);
    /// toasts.receiver().on_event(move |toast| shown.set(Some(toast)));
    ///
    /// toasts.send("Saved").unwrap();
    /// assert_eq!(shown.get_untracked(), Some("Saved"));
    /// # });
    /// ```
    fn on_event(&self, handle: impl FnMut(T) + MaybeSend + 'static);
}

impl<T: Send + 'static> InboxExt<T> for Inbox<T> {
    fn on_event(&self, handle: impl FnMut(T) + MaybeSend + 'static) {
        #[cfg(target_arch = "wasm32")]
        let handle = send_wrapper::SendWrapper::new(handle);
        let mut handle = handle;

        let inbox = self.clone();
        let owner = Owner::current().map(|owner| owner.downgrade());
        let alive = Arc::new(());
        let token = Arc::downgrade(&alive);
        // Stored first, since an event that is already waiting may close the screen.
        ArenaItem::new(alive);

        let is_alive = token.clone();
        let subscription = self.arrivals().observe(move |_| {
            while is_alive.strong_count() > 0
                && let Some(event) = inbox.try_recv()
            {
                let owner = owner.as_ref().and_then(|owner| owner.upgrade());
                run_under(owner, || untrack(|| handle(event)));
            }
        });
        if token.strong_count() > 0 {
            ArenaItem::new(subscription);
        }
    }
}

fn run_under(owner: Option<Owner>, run: impl FnOnce()) {
    /// `Owner::with` gives the thread its owner back only without a panic, and its arena never.
    /// On a server, those may be another request's.
    struct Restore(Option<Owner>);

    impl Drop for Restore {
        fn drop(&mut self) {
            if let Some(owner) = &self.0 {
                owner.set();
            }
        }
    }

    let _restore = Restore(Owner::current());
    match owner {
        Some(owner) => owner.with(run),
        None => run(),
    }
}
