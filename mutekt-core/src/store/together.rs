//! One commit over several places.

use std::{ops::Range, ptr, sync::Arc};

use super::{
    Node, Place, WriteError,
    draft::{Change, Draft, HeapDraft},
    write::Write,
};
use crate::reflect::value::AnyValue;

/// # Panics
///
/// If the places are of two models, or overlap.
#[track_caller]
pub fn begin_together<'a>(places: &[&'a Place]) -> Write<'a> {
    let store = &places[0].store;
    assert!(
        places.iter().all(|place| Arc::ptr_eq(&place.store, store)),
        "`update_together` was given places of two models: one commit changes one model, so keep \
         what must change together in one"
    );
    let write = store.begin_write();
    let model = write.base().root.model();
    for (index, place) in places.iter().enumerate() {
        if (places[..index].iter()).any(|other| overlap(&place.node, &other.node, model)) {
            overlap_panic();
        }
    }
    write
}

fn overlap(a: &Node, b: &Node, model: &dyn AnyValue) -> bool {
    // A projection has no known path, but its part has an address.
    let share_memory = || match (a.get(model).map(memory_of), b.get(model).map(memory_of)) {
        (Some(a), Some(b)) => a.start.max(b.start) < a.end.min(b.end),
        _ => false,
    };
    a.contains(b) || b.contains(a) || ((is_projected(a) || is_projected(b)) && share_memory())
}

fn is_projected(node: &Node) -> bool {
    node.ancestry().any(|node| node.step.is_opaque())
}

fn memory_of(value: &dyn AnyValue) -> Range<usize> {
    let start = ptr::from_ref(value).addr();
    start..start + size_of_val(value)
}

#[cold]
#[track_caller]
fn overlap_panic() -> ! {
    panic!(
        "`update_together` was given places that overlap: pass the outer place alone, and change \
         the inner one through it"
    )
}

impl Write<'_> {
    /// Commits changes to places that passed [`begin_together`].
    #[track_caller]
    pub fn commit_together(&mut self, changes: &mut [Change]) -> Result<(), WriteError> {
        changes.iter().for_each(|change| change.node.count_write());
        let mut enclosing = self.enclosing_drafts(changes)?;
        if enclosing.is_empty() {
            return self.commit(changes);
        }
        let has_projections = changes.iter().any(|change| is_projected(change.node));
        let (mut outermost, mut expected) = (Vec::new(), Vec::new());
        for Change { node, draft } in changes {
            let Some(whole) = enclosing.iter_mut().find(|it| it.node.contains(node)) else {
                let draft = &mut **draft;
                outermost.push(Change { node, draft });
                continue;
            };
            if has_projections {
                expected.push(HeapDraft::holding(node, draft.value()));
            }
            whole.edit(node, &mut |old| {
                old.swap_with(draft.value_mut());
                true
            })?;
        }
        for whole in &enclosing {
            let mut inside = expected.iter().filter(|it| whole.node.contains(it.node));
            if inside.any(|part| was_overwritten(part, whole)) {
                overlap_panic();
            }
        }
        outermost.extend(enclosing.iter_mut().map(HeapDraft::as_change));
        self.commit(&mut outermost)
    }

    /// One for each row or projected value that holds a change, and lies inside no other.
    fn enclosing_drafts<'c>(
        &self,
        changes: &[Change<'c>],
    ) -> Result<Vec<HeapDraft<'c>>, WriteError> {
        let mut nodes = Vec::from_iter(changes.iter().filter_map(|it| it.node.enclosing()));
        nodes.sort_by_key(|node| node.depth);
        let mut drafts = Vec::<HeapDraft>::new();
        for node in nodes {
            if !drafts.iter().any(|draft| draft.node.contains(node)) {
                drafts.push(HeapDraft::new(node, self.base().root.model())?);
            }
        }
        Ok(drafts)
    }
}

/// Two projections can overlap through a pointer. Then one write has undone part of the other.
fn was_overwritten(part: &HeapDraft, whole: &HeapDraft) -> bool {
    let (shape, written) = (part.node.shape(), part.value());
    let found = part.node.get_from(whole.node.depth, whole.value());
    found.is_none_or(|found| !shape.same(found, written) && shape.same(written, written))
}
