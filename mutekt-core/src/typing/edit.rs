//! One edit, from its first keystroke: its text, and what it has written.

use std::sync::Arc;

use super::{
    board::EditedField,
    open_edit::{Held, OpenEdit},
    rollback::{Rollback, Seen, own_writes},
    target::{Target, Value},
    unanswered::Unanswered,
};
use crate::{
    derived::{id_map::IdMap, input::id_of, source::Source},
    reflect::value::AnyValue,
    subscribe::Subscription,
    text::ParseError,
};

pub(super) struct Edit {
    /// The text that stands for what was last written, or else for the value before the edit.
    pub written: String,
    /// The text in the box, where that is another.
    pub unwritten: Option<(String, Unwritten)>,
    /// The value to go back to. The first write moves it from `seen`.
    pub before: Option<Value>,
    pub seen: Seen,
    pub unanswered: Unanswered,
    pub is_left: bool,
    pub open: Arc<OpenEdit>,
    _watches: Vec<Subscription>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unwritten {
    Composing,
    Held,
    Bad,
}

impl Edit {
    pub fn begin(
        target: &(dyn Target + 'static),
        on_ended: Option<Arc<dyn Fn() + Send + Sync>>,
    ) -> Box<Self> {
        let on_ended = move |_| on_ended.iter().for_each(|notify| notify());
        let open = OpenEdit::new(target.source(), Box::new(on_ended));
        let watches = watch_record(&open, target.source());
        let seen = Seen::now(target, &open);
        Box::new(Self {
            written: target.display(&seen.value),
            unwritten: None,
            before: None,
            seen,
            unanswered: Unanswered::default(),
            is_left: false,
            open,
            _watches: watches,
        })
    }

    pub fn goes_on(&mut self, target: &(dyn Target + 'static)) -> bool {
        if self.open.is_ended() {
            return false;
        }
        let is_changed = !target.holds(&self.seen.value);
        if target.answers_later() && (!self.is_left || self.unanswered.latest().is_some()) {
            let writes = own_writes(target).wrapping_sub(self.seen.writes);
            if is_changed || writes > 0 {
                self.seen = Seen::now(target, &self.open);
                if self
                    .unanswered
                    .hear(target, &self.seen.value, writes as usize)
                {
                    self.open.update_rollback(self.seen.clone());
                }
            }
        } else if is_changed {
            return false;
        }
        !self.is_left || self.unwritten.is_some() || self.unanswered.latest().is_some()
    }

    pub fn write(&mut self, target: &(dyn Target + 'static), text: &str, value: Value) {
        text.clone_into(&mut self.written);
        let expected = self.unanswered.latest().unwrap_or(&self.seen.value);
        if !target.is_identical(&**expected, &*value) {
            self.before.get_or_insert_with(|| self.seen.value.clone());
            // The bad text before this is mended, and must not be given up from elsewhere meanwhile.
            self.open.replace_rollback(None);
            self.open.replace_held(None);
            target.set(&value);
            if target.answers_later() {
                self.unanswered.send(value);
                return self.accept();
            }
            self.seen = Seen::now(target, &self.open);
        }
        if target.is_plain_text() && !target.answers_later() {
            // Plain text has one spelling, so a setter's correction shows at once.
            self.written = target.display(&self.seen.value);
        }
        self.accept();
    }

    pub fn hold(&mut self, target: &Arc<dyn Target>, text: &str, value: Value) {
        self.open.replace_held(Some(Held {
            target: target.clone(),
            expected: self.seen.value.clone(),
            value,
        }));
        self.open.replace_rollback(None);
        self.open.set_message(None);
        self.unwritten = Some((text.to_owned(), Unwritten::Held));
    }

    pub fn accept(&mut self) {
        if self.unwritten.take().is_some() {
            self.open.replace_held(None);
            self.open.replace_rollback(None);
            self.open.set_message(None);
        }
    }

    pub fn refuse(&mut self, target: &Arc<dyn Target>, text: &str, why: &ParseError) {
        self.unwritten = Some((text.to_owned(), Unwritten::Bad));
        self.open.replace_held(None);
        self.open
            .replace_rollback(self.before.clone().map(|before| Rollback {
                target: target.clone(),
                before,
                seen: self.seen.clone(),
            }));
        self.open.set_message(Some(why.to_string()));
    }
}

/// Ends the edit as soon as its place may stand for another record: when it goes, when the length
/// of a `Vec` that holds it by position changes, and when a derived binding turns to another place.
fn watch_record(edit: &Arc<OpenEdit>, source: &Source) -> Vec<Subscription> {
    type Test = Box<dyn FnMut(&dyn AnyValue) -> bool + Send>;
    let watch = |source: Source, mut is_other: Test| {
        let edit = Arc::downgrade(edit);
        let end_if_other = move |value: &dyn AnyValue| {
            if let Some(edit) = edit.upgrade().filter(|_| is_other(value)) {
                edit.end();
            }
        };
        Subscription::for_view(source, Box::new(end_if_other))
    };
    let mut watches = Vec::new();
    // Each field for itself, since a derived value does not change when its input goes.
    for field in edit.fields.iter().filter(|field| field.place.node.can_go) {
        let watched = source.clone();
        watches.push(watch(
            Source::Place(field.place.clone()),
            Box::new(move |_| !watched.is_present()),
        ));
    }
    if source.can_switch() {
        let (edit, watched) = (Arc::downgrade(edit), source.clone());
        let end_if_turned = move || {
            if let Some(edit) = edit.upgrade().filter(|edit| has_turned(edit, &watched)) {
                edit.end();
            }
        };
        watches.push(Subscription::on_stale(
            source.clone(),
            Arc::new(end_if_turned),
        ));
    }
    for (list, length_of) in edit
        .fields
        .iter()
        .flat_map(|field| field.place.lists_around())
    {
        let mut first = None;
        let is_resized = move |list: &dyn AnyValue| {
            let length = length_of(list);
            *first.get_or_insert(length) != length
        };
        watches.push(watch(Source::Place(Arc::new(list)), Box::new(is_resized)));
    }
    watches
}

/// Whether the source has left one place for another. The edit's own write may well make it read
/// more places, or fewer.
fn has_turned(edit: &OpenEdit, source: &Source) -> bool {
    // Only a read shows which flow a `flat_map` follows now.
    source.is_present();
    let places = source.known_places();
    let now: IdMap<()> = places.iter().map(|place| (id_of(place), ())).collect();
    let is_still_read = |field: &&EditedField| now.get(id_of(&field.place)).is_some();
    let kept = edit.fields.iter().filter(is_still_read).count();
    kept < edit.fields.len() && kept < places.len()
}
