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

        // A spare may take long to make, so it is made before subscribers have to wait.
        let mut spare = Unfinished(None);
        if needs_spare(changes, &base.root) {
            store.prepare_spare(&mut spare, changes, store.state.lock());
        }

        let tree = store.tree.lock();
        let mut notices = SmallQueue::new();
        Walk::new(base, &mut notices).find_concerned(&tree, changes);
        #[cfg(feature = "inspector")]
        let notes = tree.taps.prepare(changes, base);
        self.base = None;

        let mut state = store.publish(changes, &mut spare);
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
        #[cfg(feature = "inspector")]
        notes.deliver();
        if let Some(version) = &committed {
            while let Some((listener, event)) = notices.pop() {
                listener.notify(event, version);
            }
        }
        self.turn.committed = committed;
        Ok(())
    }
}

/// A snapshot may yet be taken before the swap, so `false` is no promise.
#[inline]
fn needs_spare(changes: &[Change], base: &Arc<Root>) -> bool {
    // The store holds one reference, and the write another.
    let is_shared = Arc::strong_count(base) > 2;
    (is_shared || runs_user_code(changes)) && !is_whole_model(changes)
}

#[inline]
fn runs_user_code(changes: &[Change]) -> bool {
    changes.iter().any(|change| change.node.runs_user_code)
}

#[inline]
fn is_whole_model(changes: &[Change]) -> bool {
    matches!(changes, [only] if only.node.depth == 0)
}

impl Store {
    /// Returns the state lock, under which the changes became visible.
    #[inline]
    fn publish(&self, changes: &mut [Change], spare: &mut Unfinished) -> MutexGuard<'_, State> {
        if spare.0.is_none() {
            let mut state = self.state.lock();
            if !runs_user_code(changes)
                && let Some(model) = Root::model_mut(&mut state.versions.current)
            {
                put_all(changes, model);
                return state;
            }
            if is_whole_model(changes) {
                let model = changes[0].draft.share().expect("a draft has a value");
                state.versions.replace(model);
                return state;
            }
            self.prepare_spare(spare, changes, state);
        }
        self.publish_spare(changes, spare)
    }

    /// Makes a spare equal to the current version but for `changes`. The turn keeps that as it is.
    #[inline(never)]
    fn prepare_spare(
        &self,
        unfinished: &mut Unfinished,
        changes: &[Change],
        mut state: MutexGuard<'_, State>,
    ) {
        unfinished.0 = state.versions.take_spare(|_| true);
        let current = state.versions.current.clone();
        drop(state);

        let spare = unfinished.0.get_or_insert_with(|| Spare::copy_of(&current));
        let is_changed = |node: &_| changes.iter().any(|it| Arc::ptr_eq(it.node, node));
        spare.refresh(current.model(), &is_changed, &mut deferred::drop_later);
    }

    /// Readers go on until the spare is written.
    #[inline(never)]
    fn publish_spare(
        &self,
        changes: &mut [Change],
        unfinished: &mut Unfinished,
    ) -> MutexGuard<'_, State> {
        const PREPARED: &str = "a spare was prepared";
        put_all(changes, unfinished.0.as_mut().expect(PREPARED).model_mut());
        let mut state = self.state.lock();
        (state.versions).switch_to(unfinished.0.take().expect(PREPARED));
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
    #[inline]
    fn drop(&mut self) {
        if let Some(spare) = self.0.take() {
            deferred::discard(spare);
        }
    }
}
