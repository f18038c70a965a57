//! Edits that show before their command has succeeded.
//!
//! A failed edit is taken back by its inverse patch, which skips what others have written since.
//! That alone would leave the first of two failed edits in the second one's "before". So a model
//! lists its open edits, and those that came after a failed one are made again without it.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
};

use super::Command;
use crate::{
    derived::source::Source,
    handles::{Mutable, sealed::Handle},
    lock::lock,
    maybe_send::MaybeSend,
    query::{callback::Callback, shared::Shared},
    reflect::{
        diff::{Comparison, Writer},
        value::{AnyValue, StateValue},
    },
    store::{
        Node, Place,
        deferred::{self, AfterCommit, DeferredCall},
        origin::rolling_back,
    },
};

type Value = Arc<dyn AnyValue>;
type MakeEdit = dyn Fn(&mut dyn AnyValue) + Send + Sync;
type EditValue<'f> = dyn FnMut(&mut dyn AnyValue) + 'f;

impl<I: 'static, T: MaybeSend + 'static, E: Send + Sync + 'static> Command<I, T, E> {
    /// Makes `edit` to `place` as a run starts, and takes it back unless the run succeeds.
    ///
    /// Taking it back writes only the fields and rows that it changed, and only those that still
    /// hold what it wrote. That makes no undo step.
    ///
    /// If an earlier optimistic edit of the place is taken back, `edit` is called again, on the
    /// value without that one. So it should depend on its arguments alone, and allow for a row
    /// that is missing.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// # async fn store_title(_: String) -> Result<(), &'static str> { sleep(std::time::Duration::from_millis(1)).await; Err("Offline") }
    /// let (scope, title) = (Scope::new(), Mutable::from_value(String::from("Draft")));
    /// let rename = scope.command(store_title).optimistic(&title, |title, new| *title = new.clone());
    ///
    /// let job = rename.run("Minutes".into()).unwrap(); // shows "Minutes"
    /// assert!(futures::executor::block_on(job)?.is_err());
    /// assert_eq!(title.get(), "Draft");
    /// # Ok::<(), JobError>(())
    /// ```
    pub fn optimistic<M: StateValue>(
        self,
        place: &Mutable<M>,
        edit: impl FnMut(&mut M, &I) + MaybeSend + 'static,
    ) -> Self
    where
        I: Clone + MaybeSend,
    {
        let (place, edit) = (place.clone(), Arc::new(Callback::new(edit)));
        let begin = move |input: &I| {
            let (edit, input) = (edit.clone(), Callback::new(input.clone()));
            let make = move |value: &mut M| edit.with(|edit| input.with(|it| edit(value, it)));
            PendingEdit::begin(&place, make)
        };
        lock(&self.0.options).edits.push(Arc::new(begin));
        self
    }
}

/// One model's edits, from the oldest that is pending. Its turn is taken before the model's.
struct OpenEdits(Mutable<Vec<Entry>>);

#[derive(Clone)]
struct Entry {
    edit: Shared<Edit>,
    before: Value,
    after: Value,
    is_pending: bool,
}

/// Nobody watches the list.
impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.edit == other.edit
    }
}

struct Edit {
    place: Arc<Place>,
    make: Box<MakeEdit>,
    update_place: Box<dyn Fn(&mut EditValue<'_>) + Send + Sync>,
}

/// Dropping it takes the edit back.
pub(super) struct PendingEdit(Arc<Listed>);

struct Listed {
    open: Arc<OpenEdits>,
    edit: Shared<Edit>,
}

impl PendingEdit {
    /// `None` if the place is gone.
    fn begin<M: StateValue>(
        handle: &Mutable<M>,
        make: impl Fn(&mut M) + Send + Sync + 'static,
    ) -> Option<Self> {
        let Source::Place(place) = Handle::source(handle) else {
            unreachable!("a `Mutable` is made only of a place")
        };
        let written = handle.clone();
        let edit = Shared::new(Edit {
            place: place.clone(),
            make: Box::new(move |value| make(value.cast_mut())),
            update_place: Box::new(move |edit| written.update(|value| edit(value))),
        });
        let open = (place.store).companion(|| OpenEdits(Mutable::from_value(Vec::new())));
        let begun = open.0.try_update(|entries| {
            let made = handle.update_returning(|value| {
                let before = value.duplicate();
                (edit.make)(value);
                (before, value.duplicate())
            });
            made.map(|(before, after)| {
                entries.push(Entry {
                    edit: edit.clone(),
                    before,
                    after,
                    is_pending: true,
                });
            })
        });
        begun.ok().map(|()| Self(Arc::new(Listed { open, edit })))
    }

    pub fn keep(self) {
        let Listed { open, edit } = &*self.0;
        open.0.update(|entries| {
            let ours = entries.iter_mut().filter(|entry| entry.edit == *edit);
            ours.for_each(|entry| entry.is_pending = false);
        });
    }
}

impl Drop for PendingEdit {
    fn drop(&mut self) {
        if deferred::holds_a_turn() {
            // That turn may be the model's own, which comes after the list's.
            deferred::queue(AfterCommit::Run(self.0.clone()));
        } else {
            self.0.clone().run();
        }
    }
}

/// Takes the edit back, unless it was kept. A panic goes no further, so that its run still ends.
impl DeferredCall for Listed {
    fn run(self: Arc<Self>) {
        let take_back = |entries: &mut Vec<Entry>| {
            let is_failed = |entry: &Entry| entry.edit == self.edit && entry.is_pending;
            if let Some(at) = entries.iter().position(is_failed) {
                let mut correction = Correction::undoing(entries.remove(at));
                for later in &mut entries[at..] {
                    correction.carry_past(later);
                }
                (correction.of.update_place)(&mut |value| correction.write(value));
            }
            let settled = entries.iter().take_while(|it| !it.is_pending).count();
            entries.drain(..settled);
        };
        deferred::survive_once("taking back an optimistic edit", || {
            rolling_back(|| self.open.0.update(take_back));
        });
    }
}

/// What a place holds with the failed edit, and what it would hold without it.
struct Correction {
    of: Shared<Edit>,
    from: Value,
    to: Value,
}

impl Correction {
    fn undoing(failed: Entry) -> Self {
        Self {
            of: failed.edit,
            from: failed.after,
            to: failed.before,
        }
    }

    fn write(&self, value: &mut dyn AnyValue) {
        write_where_expected(&self.of.place.node, &*self.from, &*self.to, value);
    }

    /// Corrects what `later` started from, and takes in the difference that this makes to it.
    fn carry_past(&mut self, later: &mut Entry) {
        let (ours, theirs) = (self.of.place.clone(), later.edit.place.clone());
        let (ours, theirs) = (&*ours.node, &*theirs.node);
        let from = later.after.clone();
        if theirs.contains(ours) {
            later.make_again(|before| {
                part_mut(theirs, ours, before)
                    .into_iter()
                    .for_each(|it| self.write(it));
            });
            let (of, to) = (later.edit.clone(), later.after.clone());
            *self = Self { of, from, to };
        } else if ours.contains(theirs) {
            let parts = [&self.from, &self.to].map(|it| theirs.get_from(ours.depth, &**it));
            if let [Some(from), Some(to)] = parts {
                later.make_again(|before| write_where_expected(theirs, from, to, before));
            }
            for (whole, part) in [(&mut self.from, &from), (&mut self.to, &later.after)] {
                *whole = edited(whole, |whole| {
                    part_mut(ours, theirs, whole)
                        .into_iter()
                        .for_each(|it| it.copy_from(&**part));
                });
            }
        }
    }
}

impl Entry {
    fn make_again(&mut self, mut correct: impl FnMut(&mut dyn AnyValue)) {
        let before = edited(&self.before, &mut correct);
        if self.edit.place.node.shape().same(&*before, &*self.before) {
            return;
        }
        let made = catch_unwind(AssertUnwindSafe(|| edited(&before, &self.edit.make)));
        self.after = made.unwrap_or_else(|_| edited(&self.after, correct));
        self.before = before;
    }
}

fn edited(value: &Value, edit: impl FnOnce(&mut dyn AnyValue)) -> Value {
    let mut copy = (**value).duplicate();
    edit(Arc::get_mut(&mut copy).expect("a fresh copy is not shared"));
    copy
}

fn part_mut<'a>(
    outer: &Node,
    inner: &Node,
    value: &'a mut dyn AnyValue,
) -> Option<&'a mut dyn AnyValue> {
    let path = Vec::from_iter(inner.ancestry().take_while(|it| it.depth > outer.depth));
    (path.iter().rev()).try_fold(value, |value, node| node.step.get_mut(value))
}

fn write_where_expected(
    place: &Node,
    from: &dyn AnyValue,
    to: &dyn AnyValue,
    value: &mut dyn AnyValue,
) {
    if let Some(mut change) = Comparison::EVERYTHING.between(place.shape(), from, to) {
        let mut writer = Writer::where_expected(Comparison::EVERYTHING);
        writer.write(place.shape(), &mut change, value);
        deferred::release((writer, change));
    }
}
