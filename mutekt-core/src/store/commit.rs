//! Makes a draft the model's value, and marks whom that concerns.

use std::sync::Arc;

use super::{Node, State, Store, trace, turn::Turn, walk::walk};
use crate::{
    reflect::value::AnyValue,
    store::{WriteError, deferred, sync::MutexGuard},
};

impl Store {
    /// All that can fail or panic, the user's `==` and `Clone` included, comes before the swap.
    #[track_caller]
    pub(super) fn commit(
        &self,
        target: &Arc<Node>,
        draft: Arc<dyn AnyValue>,
        mut turn: Turn,
    ) -> Result<(), WriteError> {
        let base = self.version();
        let old = match target.get(&*base.root) {
            Some(old) if target.step.keeps_key(&*draft) => old,
            found => {
                deferred::drop_later(draft);
                return Err(found.map_or(WriteError::Gone, |_| WriteError::KeyChanged));
            }
        };
        let report = trace::Report::new(target, old, &*draft, &base);

        let mut tree = self.tree.lock();
        let notices = walk(&mut tree, target, old, &*draft, &base);
        drop(base);

        let mut state = self.publish(target, draft);
        turn.pass_on(&mut state);
        let version = (!notices.is_empty()).then(|| self.version_in(&mut state));
        drop(state);

        report.send_later();
        if let Some(version) = version {
            for (listener, event) in notices {
                listener.notify(event, &version);
            }
        }
        drop(tree);
        drop(turn);
        Ok(())
    }

    fn publish(&self, target: &Arc<Node>, draft: Arc<dyn AnyValue>) -> MutexGuard<'_, State> {
        let mut state = self.state.lock();
        let Some(parent) = &target.parent else {
            state.storage.replace_root(draft);
            return state;
        };

        let is_inert = draft.is_inert();
        let root = loop {
            if let Some(root) = state.storage.writable(target) {
                break root;
            }
            // Readers go on while we copy. The turn keeps the version current.
            let current = state.storage.current().clone();
            drop(state);
            let copy = current.duplicate();
            drop(current);
            state = self.state.lock();
            state.storage.add_spare(copy);
        };
        let parent = parent
            .get_mut(root)
            .expect("the turn keeps the place present");
        if let Some(replaced) = target.step.replace(parent, draft) {
            deferred::drop_later(replaced);
        }
        state.storage.wrote(target, is_inert);
        state
    }
}
