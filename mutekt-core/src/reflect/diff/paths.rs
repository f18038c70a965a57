//! Names the places of a change, as `notes[7].title`.

use super::{Change, change::KeyedChange};
use crate::reflect::{
    items::ItemsKind,
    keys::Label,
    shape::{Inside, Shape},
};

impl Change {
    /// The place of the change itself is `""`.
    pub fn paths(&self, shape: &Shape) -> Vec<String> {
        let mut paths = Vec::new();
        self.add_paths(shape, String::new(), &mut paths);
        paths
    }

    pub fn add_paths(&self, shape: &Shape, path: String, paths: &mut Vec<String>) {
        match (self, shape.parts()) {
            // The keys inside a secret are part of it.
            _ if shape.blank.is_some() => paths.push(path),
            (Self::Parts { changed, .. }, Some(parts)) => {
                for (index, change) in changed {
                    let path = with_field(&path, (parts.layout.fields)()[*index].name);
                    change.add_paths(parts.shape(*index), path, paths);
                }
            }
            (Self::InOption(change), _) => change.add_paths(shape.of_items(), path, paths),
            (Self::Keyed(rows), _) => rows.add_paths(shape, path, paths),
            _ => paths.push(path),
        }
    }
}

impl KeyedChange {
    fn add_paths(&self, shape: &Shape, path: String, paths: &mut Vec<String>) {
        let edited = self.edited.iter().map(|(key, change)| (key, Some(change)));
        let whole = self.leaving.own_rows().chain(self.arriving.own_rows());
        let rows = edited.chain(whole.map(|(key, _)| (key, None)));
        let mut rows = Vec::from_iter(rows.map(|(key, change)| (key.get().label(), change)));
        // A hash map's own order differs from run to run.
        if matches!(shape.inside, Inside::Items(items, _) if matches!(items.kind, ItemsKind::Map(_)))
        {
            rows.sort_by(|(a, _), (b, _)| a.cmp(b));
        }
        for (label, change) in rows {
            match change {
                Some(change) => change.add_paths(shape.of_items(), with_key(&path, &label), paths),
                None => paths.push(with_key(&path, &label)),
            }
        }
        if self.is_reordering() {
            paths.push(path);
        }
    }
}

/// What a pointer holds has no name, and adds nothing.
pub(crate) fn with_field(path: &str, name: &str) -> String {
    let dot = if path.is_empty() || name.is_empty() {
        ""
    } else {
        "."
    };
    format!("{path}{dot}{name}")
}

pub(super) fn with_key(path: &str, key: &Label) -> String {
    format!("{path}[{}]", key.text)
}
