//! What the user has done that lets errors show.

use std::collections::HashMap;
use std::mem;
use std::sync::{Arc, Mutex};

use super::flow_cache::FieldRef;
use super::problem::{Detail, Problem, ProblemKind};
use crate::handles::{Mutable, PlaceId, Readable};
use crate::lock::lock;
use crate::subscribe::Subscription;

/// The marks are not themselves a flow's value, which each touch would have to copy.
pub(super) struct Touches {
    /// Nothing is called or dropped under this lock.
    marks: Mutex<Marks>,
    /// Changes after the marks have. A flow that reads them takes this as an input.
    pub changes: Mutable<u64>,
}

/// Places are known by address, which the ids in `touched` keep from being reused.
#[derive(Default)]
struct Marks {
    /// A place that can go is watched, so that its touch does not come back with a row's key.
    touched: HashMap<usize, (PlaceId, Option<Subscription>)>,
    /// How many touched places each place is, or contains.
    touched_within: HashMap<usize, usize>,
    is_submitted: bool,
}

impl Marks {
    fn is_inside_a_touch(&self, place: &PlaceId) -> bool {
        place.ancestry().any(|it| self.touched.contains_key(&it))
    }
}

impl Touches {
    pub fn new() -> Arc<Self> {
        Arc::new(Self {
            marks: Mutex::default(),
            changes: Mutable::from_value(0),
        })
    }

    pub fn touch(self: &Arc<Self>, field: FieldRef) {
        let address = field.id.address();
        if !field.presence.get() {
            return;
        }
        let mut marks = lock(&self.marks);
        if marks.touched.contains_key(&address) {
            return;
        }
        marks.touched.insert(address, (field.id.clone(), None));
        for around in field.id.ancestry() {
            *marks.touched_within.entry(around).or_default() += 1;
        }
        drop(marks);

        if field.id.can_go() {
            let touches = Arc::downgrade(self);
            let mut watch = Some(field.presence.observe(move |&is_present| {
                if !is_present && let Some(touches) = touches.upgrade() {
                    touches.forget(address);
                }
            }));
            if let Some((_, kept)) = lock(&self.marks).touched.get_mut(&address) {
                mem::swap(kept, &mut watch);
            }
        }
        self.announce();
    }

    pub fn note_submit(&self) {
        if !mem::replace(&mut lock(&self.marks).is_submitted, true) {
            self.announce();
        }
    }

    pub fn clear(&self) {
        let _dropped_unlocked = mem::take(&mut *lock(&self.marks));
        self.announce();
    }

    pub fn is_touched(&self, place: &PlaceId) -> bool {
        let marks = lock(&self.marks);
        marks.touched_within.contains_key(&place.address()) || marks.is_inside_a_touch(place)
    }

    /// Gives the place and the message of each problem that shows, in order.
    pub fn each_shown(&self, problems: &[Problem], visit: &mut dyn FnMut(&PlaceId, &str)) {
        for problem in problems.iter().filter(|problem| self.shows(problem)) {
            match &problem.detail {
                Detail::Message(message) => visit(&problem.place, message),
                Detail::InRows(rows) => {
                    let among = self.fewer_candidates(&problem.place, rows.len());
                    rows.each_in_order(among, &mut |row| self.each_shown(row, visit));
                }
            }
        }
    }

    fn shows(&self, problem: &Problem) -> bool {
        match problem.kind {
            ProblemKind::Broken => {
                let is_submitted = lock(&self.marks).is_submitted;
                // The rows of a derived list are places of their own, and not inside it.
                is_submitted
                    || matches!(problem.detail, Detail::InRows(_))
                    || self.is_touched(&problem.place)
            }
            ProblemKind::Unanswered => false,
            ProblemKind::Refused | ProblemKind::Failed => true,
        }
    }

    /// The places among which are the rows of `list` that can show an error, if they are few.
    fn fewer_candidates(&self, list: &PlaceId, faulty_rows: usize) -> Option<Vec<usize>> {
        let marks = lock(&self.marks);
        let shows_all = marks.is_submitted || marks.is_inside_a_touch(list);
        let is_fewer = !shows_all && marks.touched_within.len() < faulty_rows;
        is_fewer.then(|| marks.touched_within.keys().copied().collect())
    }

    fn forget(&self, address: usize) {
        let mut marks = lock(&self.marks);
        let Some((place, _watch)) = marks.touched.remove(&address) else {
            return;
        };
        for around in place.ancestry() {
            match marks.touched_within.get_mut(&around) {
                Some(count) if *count > 1 => *count -= 1,
                _ => _ = marks.touched_within.remove(&around),
            }
        }
        drop(marks);
        self.announce();
    }

    fn announce(&self) {
        self.changes.update(|count| *count += 1);
    }
}
