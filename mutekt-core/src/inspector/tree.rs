//! What one panel shows of the state: which rows are open, which is selected, and at what time.

use std::{
    fmt,
    ops::Range,
    sync::{Arc, Weak},
};

use super::{
    Commit, Inspector, TreeRow,
    layout::Layout,
    model::Model,
    path::{Path, Segment},
    restore::restore,
    value::Value,
};
use crate::{
    form::{Control, FormField},
    reflect::value::AnyValue,
    store::{Place, call_site::CallSite},
};

/// Of a flood, only the last commits are marked.
const MOST_MARKED_COMMITS: usize = 32;
/// A generated control shows all that a value holds, so a larger one is edited part by part.
const MOST_EDITED_PLACES: usize = 50;

/// An inspector's models as a tree of text, now or as they were after one commit.
///
/// ```
/// use mutekt_core::{inspector::{Inspector, StateTree}, prelude::*};
///
/// let (inspector, volume) = (Inspector::new(), Mutable::from_value(0));
/// inspector.add("volume", &volume);
/// volume.set(3);
/// volume.set(9);
///
/// let mut tree = StateTree::new(&inspector);
/// assert!(tree.travel_to(&inspector.commits("")[0]));
/// assert_eq!((&*tree.rows(0..10)[0].value, volume.get()), ("3", 9));
///
/// tree.restore_all();
/// assert_eq!(volume.get(), 3);
/// ```
pub struct StateTree {
    inspector: Inspector,
    toggled: Vec<Path>,
    selected: Option<Path>,
    editor: Option<FormField>,
    past: Option<Past>,
    marked: Vec<Commit>,
    /// The number of the last commit that was marked, or that came before the tree.
    marked_up_to: u64,
    /// The look at the timeline and the range that `rows` are of. `None` if they are out of date.
    laid_out: Option<(u64, Range<usize>)>,
    rows: Vec<TreeRow>,
    row_count: usize,
}

struct Past {
    commit: Commit,
    /// Weak, since a model is recorded for as long as it lives.
    values: Vec<(Weak<Model>, Arc<dyn AnyValue>)>,
}

impl Past {
    fn values(&self) -> impl Iterator<Item = (Arc<Model>, &dyn AnyValue)> {
        (self.values.iter()).filter_map(|(model, value)| Some((model.upgrade()?, &**value)))
    }
}

impl StateTree {
    /// A tree of the present, with each model open.
    pub fn new(inspector: &Inspector) -> Self {
        Self {
            inspector: inspector.clone(),
            toggled: Vec::new(),
            selected: None,
            editor: None,
            past: None,
            marked: Vec::new(),
            marked_up_to: inspector.log.last(),
            laid_out: None,
            rows: Vec::new(),
            row_count: 0,
        }
    }

    /// The inspector that it shows.
    pub fn inspector(&self) -> &Inspector {
        &self.inspector
    }

    /// Those of the rows at these positions that exist. No other is put into words.
    pub fn rows(&mut self, positions: Range<usize>) -> &[TreeRow] {
        let wanted = Some((self.inspector.log.look(), positions.clone()));
        if self.laid_out != wanted {
            self.laid_out = wanted;
            self.mark_latest();
            self.follow_selected();
            self.lay_out(positions);
        }
        &self.rows
    }

    /// How many rows the whole tree had at the last call of [`rows`](Self::rows).
    pub fn row_count(&self) -> usize {
        self.row_count
    }

    /// Opens or closes a row. One with a key stays so when it moves.
    pub fn toggle(&mut self, row: &TreeRow) {
        match self.toggled.iter().position(|path| *path == row.place) {
            Some(index) => drop(self.toggled.swap_remove(index)),
            None => self.toggled.push(row.place.clone()),
        }
        self.laid_out = None;
    }

    /// Selects the row to edit or to restore, or none. A place that goes is selected no more.
    pub fn select(&mut self, row: Option<&TreeRow>) {
        (self.selected, self.editor) = (row.map(|row| row.place.clone()), None);
        self.follow_selected();
        self.laid_out = None;
    }

    /// The path of the selected row.
    pub fn selected_path(&self) -> Option<String> {
        self.selected.as_ref().map(Path::to_string)
    }

    /// The generated control of the selected row.
    ///
    /// There is none in the past, in a model that cannot be written, for a value that can hold a
    /// secret, for one that holds more than 50 places, or for a type that a form has none for.
    pub fn editor(&self) -> Option<&FormField> {
        self.editor.as_ref()
    }

    /// Shows every model as it was just after `commit`, however the app goes on. It writes nothing.
    ///
    /// False if the timeline no longer has that commit.
    pub fn travel_to(&mut self, commit: &Commit) -> bool {
        let mut models = self.inspector.models();
        models.retain(|model| model.added_after < commit.number);
        // The versions come first, so that the records reach at least as far.
        let versions = Vec::from_iter(models.iter().map(|model| model.version()));
        let Some(records) = self.inspector.log.records_after(commit) else {
            return false;
        };
        let values = models.into_iter().zip(versions).map(|(model, version)| {
            let value = model.without(&version, &records);
            (Arc::downgrade(&model), value)
        });
        self.set_past(Some(Past {
            commit: commit.clone(),
            values: values.collect(),
        }));
        true
    }

    /// Shows the live values again.
    pub fn return_to_present(&mut self) {
        self.set_past(None);
    }

    /// The commit after which the state is shown. `None` in the present.
    pub fn shown_commit(&self) -> Option<&Commit> {
        self.past.as_ref().map(|past| &past.commit)
    }

    /// Writes the past that is shown back to each model that can be written, and returns to the
    /// present. Says whether that changed anything.
    ///
    /// Each model that differs gets one ordinary commit. That ends a pause, so that it can be
    /// [taken back](Inspector::take_back). Secrets stay as they are now.
    #[track_caller]
    pub fn restore_all(&mut self) -> bool {
        self.restore(None, CallSite::here())
    }

    /// As [`restore_all`](Self::restore_all), for the selected place alone.
    ///
    /// One that is gone comes back with all of the row, option or variant that held it.
    #[track_caller]
    pub fn restore_selected(&mut self) -> bool {
        let site = CallSite::here();
        self.can_restore_selected() && self.restore(self.selected.clone(), site)
    }

    /// Whether the past is shown, and the selected place is no secret and can be written.
    pub fn can_restore_selected(&self) -> bool {
        let can_write = |model: &Model, value: Value| model.is_writable() && !value.ty.is_secret;
        self.past.is_some() && self.with_selected(can_write) == Some(true)
    }

    fn restore(&mut self, only: Option<Path>, site: CallSite) -> bool {
        let (_site, mut has_changed) = (site.enter(), false);
        let segments = only.as_ref().map_or(&[][..], |path| &path.segments);
        for (model, past) in self.past.iter().flat_map(Past::values) {
            if only.as_ref().is_none_or(|path| path.model == model.name) {
                let past = model.ty.with(past);
                has_changed |= model.write(&mut |now| restore(past, segments, now));
            }
        }
        self.return_to_present();
        has_changed
    }

    fn set_past(&mut self, past: Option<Past>) {
        (self.past, self.laid_out) = (past, None);
        self.follow_selected();
    }

    /// Marks stay until later commits come, so that an idle panel needs no timer.
    fn mark_latest(&mut self) {
        let latest = (self.inspector.log).latest(MOST_MARKED_COMMITS, self.marked_up_to);
        if let Some(last) = latest.last() {
            self.marked_up_to = last.number;
            self.marked = latest;
        }
    }

    fn each_model(&self, visit: &mut dyn FnMut(&Model, Value)) {
        if let Some(past) = &self.past {
            return (past.values()).for_each(|(it, value)| visit(&it, it.ty.with(value)));
        }
        for model in self.inspector.models() {
            let view = model.place.current_view();
            visit(&model, model.ty.with(view.get()));
        }
    }

    fn with_selected<R>(&self, read: impl Fn(&Model, Value) -> R) -> Option<R> {
        let (path, mut result) = (self.selected.as_ref()?, None);
        self.each_model(&mut |model, value| {
            if model.name == path.model {
                result = value.at(&path.segments).map(|value| read(model, value));
            }
        });
        result
    }

    /// Keeps the editor while it is still that of the selected place, so that typing goes on.
    fn follow_selected(&mut self) {
        let editor = self.with_selected(|model, value| {
            let may_edit = self.past.is_none()
                && !value.ty.can_hold_secret()
                && value.fits(&mut { MOST_EDITED_PLACES });
            let is_current = |editor: &&FormField| {
                let is_in_model =
                    |it: &Place| Arc::ptr_eq(&it.store, &model.place.store) && it.is_present();
                editor.place_id().place().is_some_and(is_in_model)
            };
            let path = self.selected.as_ref().filter(|_| may_edit)?;
            (self.editor.as_ref().filter(is_current).cloned()).or_else(|| editor_of(model, path))
        });
        if editor.is_none() {
            self.selected = None;
        }
        self.editor = editor.flatten();
    }

    fn lay_out(&mut self, wanted: Range<usize>) {
        let marked = self
            .shown_commit()
            .map_or(&self.marked[..], std::slice::from_ref);
        let changed = marked.iter().flat_map(Commit::changes);
        let mut layout = Layout {
            toggled: &self.toggled,
            changed: &Vec::from_iter(changed.map(|change| &change.place)),
            selected: self.selected.as_ref(),
            wanted,
            count: 0,
            rows: Vec::new(),
        };
        self.each_model(&mut |model, value| layout.add(Path::root(&model.name), value));
        (self.row_count, self.rows) = (layout.count, layout.rows);
    }
}

fn editor_of(model: &Model, path: &Path) -> Option<FormField> {
    let mut segments = path.segments.iter();
    let found = segments.try_fold(model.describe()?, |whole, segment| match segment {
        Segment::Field(name) => whole.field_named(name),
        Segment::Position(position) => whole.find_row(position, true),
        Segment::Key(key) => whole.find_row(key.get().value, false),
    });
    found
        .filter(|it| !matches!(it.control(), Control::Custom))?
        .on_its_own()
}

impl fmt::Debug for StateTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StateTree")
            .field("commit", &self.shown_commit().map(Commit::number))
            .field("selected", &self.selected_path())
            .finish_non_exhaustive()
    }
}
