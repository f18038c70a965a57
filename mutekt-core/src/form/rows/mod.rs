//! A rule over the rows of a collection, which runs again only for the rows that changed.

mod changes;
mod faulty;

use std::collections::HashMap;
use std::mem;
use std::sync::{Arc, Mutex};

use super::problem::{Detail, Problem, ProblemKind};
use crate::handles::{Collection, PlaceId, Readable, sealed::Handle};
use crate::list::trie::Trie;
use crate::lock::lock;
use crate::reflect::shape::Shape;
use changes::{Change, SeenRows};
use faulty::{FaultyRow, FaultyRows, positions_in};

pub(super) enum Verdict {
    Fine,
    Faulty(PlaceId, Vec<Problem>),
    /// Another thread has removed the row meanwhile. The problems still count.
    RowIsGone(Vec<Problem>),
}

/// Gets a key and its row, or `None` once that is removed.
type Judge<'f, C> =
    dyn FnMut(&<C as Collection>::Key, Option<&<C as Collection>::Item>) -> Verdict + 'f;

pub(super) struct RowChecks<C: Collection> {
    place: PlaceId,
    row_shape: &'static Shape,
    /// Taken out while the user's rule runs. A run that finds none, after a panic or beside another
    /// thread's, judges every row.
    last_run: Mutex<Option<LastRun<C>>>,
}

struct LastRun<C: Collection> {
    seen: SeenRows<C>,
    faulty: Arc<FaultyRows<C::Key>>,
    addresses: HashMap<C::Key, u64>,
    /// To be judged again, even if they look the same.
    doubted: Vec<C::Key>,
}

impl<C: Collection> RowChecks<C> {
    pub fn new(rows: &impl Readable<Value = C>) -> Self {
        Self {
            place: rows.place_id(),
            row_shape: C::ROW_SHAPE.unwrap_or(Handle::source(rows).shape().of_items()),
            last_run: Mutex::default(),
        }
    }

    /// The problems of `rows`. A `judge` that reads the model and not its argument says through
    /// `was_overtaken` whether it may have read a later commit.
    pub fn run(
        &self,
        rows: &C,
        judge: &mut Judge<'_, C>,
        was_overtaken: impl FnOnce() -> bool,
    ) -> Vec<Problem> {
        let last_run = lock(&self.last_run).take();
        let mut run = last_run.unwrap_or_else(|| LastRun::none(rows));
        let (mut verdicts, mut problems) = (Vec::new(), Vec::new());
        for key in mem::take(&mut run.doubted) {
            verdicts.push((key.clone(), judge(&key, C::row_of(rows, &key))));
        }
        let mut follow = |key: &C::Key, change: Change<'_, C::Item>| match change {
            Change::Edited(row) => verdicts.push((key.clone(), judge(key, Some(row)))),
            Change::Removed => verdicts.push((key.clone(), judge(key, None))),
            Change::Repeated(row) => match judge(key, Some(row)) {
                Verdict::Faulty(_, found) | Verdict::RowIsGone(found) => problems.extend(found),
                Verdict::Fine => {}
            },
        };
        if run.seen.update(rows, self.row_shape, &mut follow) {
            run.faulty = Arc::new(FaultyRows {
                by_address: run.faulty.by_address.clone(),
                positions: positions_in(rows),
            });
        }

        let was_overtaken = was_overtaken();
        for (key, verdict) in verdicts {
            if was_overtaken || matches!(verdict, Verdict::RowIsGone(_)) {
                run.doubted.push(key.clone());
            }
            problems.extend(run.record(key, verdict));
        }
        if !run.addresses.is_empty() {
            let in_rows = Problem {
                place: self.place.clone(),
                kind: ProblemKind::Broken,
                detail: Detail::InRows(run.faulty.clone()),
            };
            problems.insert(0, in_rows);
        }
        let _dropped_unlocked = lock(&self.last_run).replace(run);
        problems
    }
}

impl<C: Collection> LastRun<C> {
    fn none(rows: &C) -> Self {
        Self {
            seen: SeenRows::none(),
            faulty: Arc::new(FaultyRows {
                by_address: Trie::new(),
                positions: positions_in(rows),
            }),
            addresses: HashMap::new(),
            doubted: Vec::new(),
        }
    }

    /// Returns the problems that have no row to be kept with. The same verdict again leaves `faulty`
    /// as it is, so that nobody is woken.
    fn record(&mut self, key: C::Key, verdict: Verdict) -> Vec<Problem> {
        let known = self.addresses.get(&key).copied();
        let old = known.and_then(|address| self.faulty.by_address.get(address));
        if let (Some(old), Verdict::Faulty(place, problems)) = (old, &verdict)
            && (&old.place, &old.problems) == (place, problems)
        {
            return Vec::new();
        }
        if let Some(address) = self.addresses.remove(&key) {
            Arc::make_mut(&mut self.faulty).by_address.remove(address);
        }
        match verdict {
            Verdict::Fine => Vec::new(),
            Verdict::RowIsGone(problems) => problems,
            Verdict::Faulty(place, problems) => {
                let address = place.address() as u64;
                self.addresses.insert(key.clone(), address);
                let row = Arc::new(FaultyRow {
                    key,
                    place,
                    problems,
                });
                Arc::make_mut(&mut self.faulty)
                    .by_address
                    .insert(address, row);
                Vec::new()
            }
        }
    }
}
