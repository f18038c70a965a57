//! Makes drafts the model's value, and tells the listeners whom that concerns.
//!
//! Every write of every kind ends here.

use std::sync::Arc;

use super::{
    State, Store, WriteError, deferred, draft::Change, small_queue::SmallQueue, spare::Spare,
    sync::MutexGuard, trace, versions::Root, walk::Walk, write::Write,
};
use crate::reflect::value::AnyValue;

impl Write<'_> {
    /// Commits changes to places that do not overlap, and that need no enclosing draft.
    ///
    /// All that can fail or panic, the user's `==` and `Clone` included, comes before any reader can
    /// see a change. The listeners' own work is done when the `Write` is dropped.
    #[track_caller]
    pub(super) fn commit(&mut self, changes: &mut [Change]) -> Result<(), WriteError> {
        let (store, base) = (self.turn.store, self.base());
        let mut is_inert = true;
        for Change { node, draft } in &*changes {
            if node.can_go && node.get(base.root.model()).is_none() {
                return Err(WriteError::Gone);
            }
            let new = draft.value();
            if !node.step.keeps_key(new) {
                return Err(WriteError::KeyChanged);
            }
            is_inert &= new.is_inert();
        }
        let report = trace::Report::new(changes, base);

        let tree = store.tree.lock();
        let mut notices = SmallQueue::new();
        Walk::new(base, &mut notices).find_concerned(&tree, changes);
        self.base = None;

        let mut state = store.publish(changes);
        state.versions.commit += 1;
        for change in &*changes {
            state.versions.wrote(change.node, is_inert);
        }
        self.turn.pass_on(&mut state);
        let committed = (!notices.is_empty()).then(|| store.version_in(&state));
        drop(state);

        if !is_inert {
            let replaced = changes.iter_mut().filter_map(|change| change.draft.share());
            replaced.for_each(deferred::drop_later);
        }
        report.send_later();
        if let Some(version) = &committed {
            while let Some((listener, event)) = notices.pop() {
                listener.notify(event, version);
            }
        }
        self.turn.committed = committed;
        Ok(())
    }
}

impl Store {
    /// Returns the state lock, under which the changes became visible.
    #[inline]
    fn publish(&self, changes: &mut [Change]) -> MutexGuard<'_, State> {
        let mut state = self.state.lock();
        if changes.iter().all(|change| !change.node.runs_user_code)
            && let Some(model) = Root::model_mut(&mut state.versions.current)
        {
            put_all(changes, model);
            state
        } else if let [Change { node, draft }] = changes
            && node.depth == 0
        {
            let model = draft.share().expect("a draft has a value");
            state.versions.replace(model);
            state
        } else {
            self.publish_by_spare(changes, state)
        }
    }

    /// Readers go on meanwhile. The turn keeps the current version as it is.
    #[inline(never)]
    fn publish_by_spare<'a>(
        &'a self,
        changes: &mut [Change],
        mut state: MutexGuard<'a, State>,
    ) -> MutexGuard<'a, State> {
        let mut unfinished = Unfinished(state.versions.take_spare(|_| true));
        let current = state.versions.current.clone();
        drop(state);

        let spare = unfinished.0.get_or_insert_with(|| Spare::copy_of(&current));
        let is_changed = |node: &_| changes.iter().any(|it| Arc::ptr_eq(it.node, node));
        spare.refresh(current.model(), &is_changed, &mut deferred::drop_later);
        put_all(changes, spare.model_mut());
        drop(current);

        let mut state = self.state.lock();
        if let Some(spare) = unfinished.0.take() {
            state.versions.switch_to(spare);
        }
        state
    }
}

#[inline]
fn put_all(changes: &mut [Change], model: &mut dyn AnyValue) {
    for Change { node, draft } in changes {
        node.put(0, model, *draft);
    }
}

/// A spare that a panic leaves half written is thrown away, once the turn is over.
struct Unfinished(Option<Spare>);

impl Drop for Unfinished {
    fn drop(&mut self) {
        if let Some(spare) = self.0.take() {
            deferred::discard(spare);
        }
    }
}
