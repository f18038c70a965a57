//! One panel's tree, and when the panel looks at it again.

use std::time::Duration;

use leptos::prelude::*;
use mutekt_core::inspector::{Inspector, StateTree};

use crate::SignalExt;

/// However fast the models are written, the page changes no more often.
const PERIOD: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
pub(super) struct Session {
    tree: StoredValue<StateTree>,
    inspector: StoredValue<Inspector>,
    /// Fires when the inspector has more to show, and after each thing that the user does.
    stale: Trigger,
}

impl Session {
    pub(super) fn start(inspector: &Inspector) -> Self {
        let (revision, stale) = (inspector.revision().signal(), Trigger::new());
        // The revision changes once for each look, so these timers do not pile up.
        Effect::new(move || {
            revision.track();
            set_timeout(move || stale.notify(), PERIOD);
        });
        Self {
            tree: StoredValue::new(StateTree::new(inspector)),
            inspector: StoredValue::new(inspector.clone()),
            stale,
        }
    }

    pub(super) fn inspector(self) -> Inspector {
        self.inspector.get_value()
    }

    pub(super) fn track(self) {
        self.stale.track();
    }

    /// Subscribes the caller to whatever may change the answer.
    pub(super) fn read<R: Default>(self, read: impl FnOnce(&mut StateTree) -> R) -> R {
        self.track();
        (self.tree.try_update_value(|tree| untrack(|| read(tree)))).unwrap_or_default()
    }

    pub(super) fn act<R>(self, action: impl FnOnce(&mut StateTree) -> R) {
        self.tree.try_update_value(action);
        self.stale.notify();
    }
}
