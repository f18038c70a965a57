//! 7GUIs 5: create, update and delete in a filtered list.

use mutekt_core::{ListView, prelude::*};

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct Name {
    pub given: String,
    pub surname: String,
}

#[derive(Clone, PartialEq, MutableModel)]
pub struct Entry {
    #[mutekt(key)]
    pub id: u64,
    pub name: Name,
}

impl Entry {
    pub fn label(&self) -> String {
        format!("{}, {}", self.name.surname, self.name.given)
    }
}

pub struct Register {
    pub prefix: Mutable<String>,
    pub draft: MutableName,
    pub shown: ListView<Entry>,
    /// `None` also while the filter hides the chosen entry.
    pub selected: StateFlow<Option<u64>>,
    entries: Mutable<List<Entry>>,
    chosen: Mutable<Option<u64>>,
}

impl Default for Register {
    fn default() -> Self {
        let (entries, prefix) = (List::new().mutable(), Mutable::from_value(String::new()));
        let shown = entries
            .live_view()
            .filter_with(&prefix, |entry: &Entry, prefix| {
                entry
                    .name
                    .surname
                    .to_lowercase()
                    .starts_with(&prefix.to_lowercase())
            });
        let chosen = Mutable::from_value(None::<u64>);
        Self {
            selected: combine((&shown, &chosen), |(shown, id)| {
                id.filter(|id| shown.contains_key(id))
            }),
            draft: MutableName::default(),
            prefix,
            shown,
            entries,
            chosen,
        }
    }
}

impl Register {
    pub fn select(&self, entry: &MutableEntry) {
        self.chosen.set(Some(entry.id.get()));
        self.draft.set(entry.name.get());
    }

    pub fn create(&self) {
        let name = self.draft.get();
        _ = self.entries.try_update(|entries| {
            let id = entries.last().map_or(0, |last| last.id + 1);
            entries.push(Entry { id, name })
        });
    }

    pub fn update(&self) {
        if let Some(entry) = self.selected.get().and_then(|id| self.entries.row(&id)) {
            entry.name.set(self.draft.get());
        }
    }

    pub fn delete(&self) {
        if let Some(id) = self.selected.get() {
            self.entries.remove(&id);
            self.chosen.set(None);
        }
    }
}
