//! Lays values out as the rows of a tree, and puts into words only those in sight.

use std::{fmt, ops::Range};

use super::{path::Path, value::Value};

/// One row of a [`StateTree`](super::StateTree): a model, a field or a row of a collection.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct TreeRow {
    /// The name of the model or the field, or a key or a position in brackets.
    pub name: String,
    /// The model's name, and the way from there. Rows whose keys cannot be shown share one.
    pub path: String,
    /// At most 120 characters. A secret is a mask, and a value with no `Debug` is its type's name.
    pub value: String,
    /// How many rows it is inside.
    pub depth: usize,
    /// Whether its own rows are shown. `None` if it has none.
    pub is_open: Option<bool>,
    /// Whether the latest commits, or the commit that the tree shows, changed it or a part of it.
    pub is_changed: bool,
    /// Whether it is the selected one.
    pub is_selected: bool,
    pub(super) place: Path,
}

impl fmt::Debug for TreeRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TreeRow")
            .field("path", &self.path)
            .field("value", &self.value)
            .finish_non_exhaustive()
    }
}

pub(super) struct Layout<'a> {
    /// The models that are closed, and the other places that are open.
    pub toggled: &'a [Path],
    pub changed: &'a [&'a Path],
    pub selected: Option<&'a Path>,
    pub wanted: Range<usize>,
    /// The rows so far, whether wanted or not.
    pub count: usize,
    pub rows: Vec<TreeRow>,
}

impl Layout<'_> {
    pub fn add(&mut self, path: Path, value: Value) {
        let is_open = path.segments.is_empty() != self.toggled.contains(&path);
        if self.wanted.contains(&self.count) {
            self.describe(path.clone(), value, is_open);
        }
        self.count += 1;
        if is_open {
            self.add_children(&path, value);
        }
    }

    /// The closed children between two open ones are one row each, and so are counted unseen.
    fn add_children(&mut self, path: &Path, value: Value) {
        let children = value.children();
        let open = self.toggled.iter().filter_map(|it| match it.beyond(path)? {
            [child] => children.position_of(child),
            _ => None,
        });
        let mut stops = Vec::from_iter(open.chain([children.len()]));
        stops.sort_unstable();

        let mut next = 0;
        for stop in stops {
            let (first, end) = (self.count, self.count + stop - next);
            for row in first.max(self.wanted.start)..end.min(self.wanted.end) {
                if let Some((segment, child)) = children.get(next + row - first) {
                    self.describe(path.join(segment), child, false);
                }
            }
            (self.count, next) = (end, stop + 1);
            if let Some((segment, child)) = children.get(stop) {
                self.add(path.join(segment), child);
            }
        }
    }

    fn describe(&mut self, place: Path, value: Value, is_open: bool) {
        let is_open = (value.count_children() > 0).then_some(is_open);
        self.rows.push(TreeRow {
            name: (place.segments.last()).map_or_else(|| place.to_string(), ToString::to_string),
            path: place.to_string(),
            value: match is_open {
                Some(true) => value.heading(),
                _ => value.text(),
            },
            depth: place.segments.len(),
            is_open,
            is_changed: self.changed.iter().any(|it| it.beyond(&place).is_some()),
            is_selected: self.selected == Some(&place),
            place,
        });
    }
}
