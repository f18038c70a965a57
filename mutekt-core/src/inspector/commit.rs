//! A recorded commit, in words.

use std::{fmt, panic::Location, sync::Arc, time::Duration};

use super::{
    path::{Path, Segment, locate},
    recorder::Record,
    value::{Makeup, Type, Value},
};
use crate::reflect::{
    diff::{Change, Comparison},
    items::ItemsKind,
    secrets::MASK,
    value::AnyValue,
};

/// A sequence with no keys in which more items differ is shown as one place.
const MOST_ITEMS: usize = 100;

/// One commit of one model. Cheap to clone, and equal only to its own clones.
#[derive(Clone)]
pub struct Commit {
    pub(super) number: u64,
    pub(super) record: Arc<Record>,
}

impl Commit {
    /// Its place among the recorded commits of all the inspector's models. The first is 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// How long after the inspector it was made.
    pub fn time(&self) -> Duration {
        self.record.time
    }

    /// The line that wrote, or that bound the widget which did. See [`CallSite`](crate::adapter::CallSite).
    pub fn caller(&self) -> Option<&'static Location<'static>> {
        self.record.caller
    }

    /// The places that it changed. There is at least one.
    pub fn changes(&self) -> &[ChangedPlace] {
        let record = &self.record;
        record.places.get_or_init(|| {
            let mut places = Places(Vec::new());
            for (node, change) in &record.edits {
                let (path, ty) = locate(&record.name, record.root_depth, node);
                places.add(path, ty, change);
            }
            places.0
        })
    }
}

impl PartialEq for Commit {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.record, &other.record)
    }
}

/// Its number, time and line, as `#12 · 3.214 s · login/mod.rs:31`.
impl fmt::Display for Commit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{} · {:.3} s", self.number, self.time().as_secs_f64())?;
        let Some(caller) = self.caller() else {
            return Ok(());
        };
        let folder = caller.file().rmatch_indices(['/', '\\']).nth(1);
        let file = &caller.file()[folder.map_or(0, |(at, _)| at + 1)..];
        write!(f, " · {file}:{}", caller.line())
    }
}

impl fmt::Debug for Commit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Commit")
            .field("number", &self.number)
            .field("caller", &self.caller())
            .field("changes", &self.changes())
            .finish()
    }
}

/// One place that a commit changed. A value is at most 120 characters, and a secret is a mask.
///
/// If it has a value on neither side, it is a list whose order changed.
#[derive(Clone)]
pub struct ChangedPlace {
    pub(super) place: Path,
    path: String,
    before: Option<String>,
    after: Option<String>,
}

impl ChangedPlace {
    /// The model's name, and then a path as a [patch](crate::patch::Patch::paths) has it.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The value before. `None` for a row that was added.
    pub fn before(&self) -> Option<&str> {
        self.before.as_deref()
    }

    /// The value after. `None` for a row that was removed.
    pub fn after(&self) -> Option<&str> {
        self.after.as_deref()
    }

    /// Whether its path holds `filter`, in either case.
    pub fn matches(&self, filter: &str) -> bool {
        self.path.to_lowercase().contains(&filter.to_lowercase())
    }
}

/// Its path and what became of it, as `cart.count: 1 → 2`.
impl fmt::Display for ChangedPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.before(), self.after()) {
            (Some(before), Some(after)) => write!(f, "{}: {before} → {after}", self.path),
            (None, Some(row)) => write!(f, "{}: added {row}", self.path),
            (Some(row), None) => write!(f, "{}: removed {row}", self.path),
            (None, None) => write!(f, "{}: reordered", self.path),
        }
    }
}

impl fmt::Debug for ChangedPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChangedPlace")
            .field("path", &self.path)
            .field("before", &self.before)
            .field("after", &self.after)
            .finish()
    }
}

struct Places(Vec<ChangedPlace>);

impl Places {
    fn push(&mut self, place: Path, before: Option<String>, after: Option<String>) {
        self.0.push(ChangedPlace {
            path: place.to_string(),
            place,
            before,
            after,
        });
    }

    fn add(&mut self, path: Path, ty: Type, change: &Change) {
        match (change, ty.shape.parts()) {
            _ if ty.is_secret => self.push(path, Some(MASK.into()), Some(MASK.into())),
            (Change::Whole { before, after }, _) => {
                let (before, after) = (ty.with(&**before), ty.with(&**after));
                if !self.add_items(&path, before, after) {
                    self.push(path, Some(before.text()), Some(after.text()));
                }
            }
            (Change::Parts { changed, .. }, Some(parts)) => {
                for (index, change) in changed {
                    let name = (parts.layout.fields)()[*index].name;
                    self.add(path.join_field(name), ty.field(parts, *index), change);
                }
            }
            (Change::InOption(change), _) => self.add(path, ty.item(), change),
            (Change::Keyed(rows), _) => {
                let row_path = |key: &_| path.join(Segment::Key(Clone::clone(key)));
                let text = |row| Some(ty.item().with(row).text());
                for (key, change) in rows.edited() {
                    self.add(row_path(key), ty.item(), change);
                }
                let [removed, added] = rows.own_rows();
                removed.for_each(|(key, row)| self.push(row_path(key), text(row), None));
                added.for_each(|(key, row)| self.push(row_path(key), None, text(row)));
                if rows.is_reordering() {
                    self.push(path, None, None);
                }
            }
            (Change::Parts { .. } | Change::Unkeyed(_), _) => {
                unreachable!("a record leaves nothing out, and follows its shape")
            }
        }
    }

    /// Names the items in which two sequences with no keys differ, and says whether it has.
    fn add_items(&mut self, path: &Path, before: Value, after: Value) -> bool {
        let (before, after) = (before.unwrapped(), after.unwrapped());
        let (Makeup::Rows(items, ty), Makeup::Rows(..)) = (before.ty.makeup(), after.ty.makeup())
        else {
            return false;
        };
        if !matches!(items.kind, ItemsKind::Sequence(_) | ItemsKind::Array(_)) {
            return false;
        }
        let (old, new) = (items.values(before.value), items.values(after.value));
        let is_alike = |(a, b): &(&&dyn AnyValue, &&dyn AnyValue)| {
            Comparison::EVERYTHING.are_alike(ty.shape, **a, **b)
        };
        let (at, known) = (|it| path.join(Segment::Position(it)), self.0.len());

        if old.len() == new.len() {
            let edited = (0..old.len()).filter(|&it| !is_alike(&(&old[it], &new[it])));
            let edited = Vec::from_iter(edited.take(MOST_ITEMS + 1));
            for &it in edited.iter().filter(|_| edited.len() <= MOST_ITEMS) {
                if let Some(change) = Comparison::EVERYTHING.between(ty.shape, old[it], new[it]) {
                    self.add(at(it), ty, &change);
                }
            }
        } else {
            let start = old.iter().zip(&new).take_while(is_alike).count();
            let ends = old[start..].iter().rev().zip(new[start..].iter().rev());
            let kept = ends.take_while(is_alike).count();
            let (removed, added) = (start..old.len() - kept, start..new.len() - kept);
            if removed.len() + added.len() <= MOST_ITEMS {
                removed.for_each(|it| self.push(at(it), Some(ty.with(old[it]).text()), None));
                added.for_each(|it| self.push(at(it), None, Some(ty.with(new[it]).text())));
            }
        }
        self.0.len() > known
    }
}
