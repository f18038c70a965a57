//! One row of a map or a set: the draft of its key, and its fields.

use std::any::TypeId;
use std::sync::{Arc, Weak};

use super::table::Table;
use super::{Entries, EntryControl};
use crate::adapter::{ParseProblem, on_change};
use crate::form::controls::{Control, FormField, field::About};
use crate::form::flow_cache::FieldRef;
use crate::handles::{Mutable, Readable, StateFlow, Writable, sealed::Handle};
use crate::reflect::{shape::Shape, value::AnyValue};
use crate::store::{LengthOf, Lens, Step, StepKind};
use crate::subscribe::Subscription;
use crate::text::Message;
use crate::typing::board::Board;

pub(super) struct Row<M: Entries> {
    /// First, so that nothing that goes with the row is heard.
    _watches: [Subscription; 3],
    pub field: FormField,
    key_field: FormField,
    draft: Mutable<M::Key>,
    pub state: State<M>,
    value_field: Mutable<Option<FormField>>,
    /// The draft is a model of its own, so its bad text reaches the forms only through `problem`.
    board: Arc<Board>,
    problem: ParseProblem,
    discards_seen: u64,
    /// The edit of the key that is open, and the key that the entry had when that began.
    edit: Option<Weak<dyn Send + Sync>>,
    key_before_edit: Option<M::Key>,
    pub is_repeated: bool,
}

pub(super) enum State<M: Entries> {
    /// In the model, under this key.
    Stored(M::Key),
    /// Added, and waiting with this value for a key of its own.
    New(M::Value),
}

impl<M: Entries> Row<M> {
    pub fn new(table: &Table<M>, key: M::Key, state: State<M>) -> Self {
        let (about, number) = (table.about.of_item(), table.next_row_number());
        let draft = Mutable::of_draft(key, about.is_secret);
        let key_place = marker(&table.place, 2 * number);
        let mut key_about = match table.value_editor {
            Some(_) => named(&about, "key", Message::MapKey),
            None => about.clone(),
        };
        (key_about.limits, key_about.is_multiline) = (None, false);
        let key_field = FormField::standing_for(
            FieldRef::of(&key_place),
            (draft.clone(), table.key_editor),
            key_about,
        );

        let value_field = Mutable::from_value(None);
        let field = match table.value_editor {
            None => key_field.clone(),
            Some(_) => {
                let (key, value) = (key_field.clone(), value_field.as_state_flow());
                let place = FieldRef::of(&marker(&table.place, 2 * number + 1));
                FormField::standing_for(place, Control::Entry(EntryControl { key, value }), about)
            }
        };
        let (board, problem) = (Board::of(&draft), ParseProblem::new(&key_place));
        let row = Self {
            _watches: [
                on_change(&draft, table.settler()),
                on_change(&board.bad_text, table.settler()),
                on_change(&problem.discards(), table.settler()),
            ],
            field,
            key_field,
            draft,
            state,
            value_field,
            board,
            problem,
            discards_seen: 0,
            edit: None,
            key_before_edit: None,
            is_repeated: false,
        };
        row.describe_value(table);
        row
    }

    pub fn stored_key(&self) -> Option<&M::Key> {
        match &self.state {
            State::Stored(key) => Some(key),
            State::New(_) => None,
        }
    }

    /// Whether a form's reset, or `discard_typing`, has cleared the key's error since the last call.
    pub fn was_discarded(&mut self) -> bool {
        let discards = self.problem.discards().get();
        std::mem::replace(&mut self.discards_seen, discards) != discards
    }

    /// Shows the key that the model has. False if the model has no such row.
    pub fn revert(&self) -> bool {
        self.draft.discard_typing();
        let stored = self.stored_key().cloned();
        stored.map(|key| self.draft.set(key)).is_some()
    }

    /// Gives the entry the key that was typed. If another has that, it takes back its key from before
    /// the edit, since a prefix of the repeated one is not what the user meant. Says whether it moved.
    pub fn store(&mut self, table: &Table<M>) -> bool {
        let edit = self.board.latest_edit();
        if !matches!((&edit, &self.edit), (Some(now), Some(known)) if now.ptr_eq(known)) {
            (self.edit, self.key_before_edit) = (edit, self.stored_key().cloned());
        }
        let typed = self.draft.get();
        self.stored_key() != Some(&typed)
            && (self.move_to(Some(typed), table)
                || self.move_to(self.key_before_edit.clone(), table))
    }

    /// With no key, it leaves the map to wait for one. False if it is there already, or the key is taken.
    fn move_to(&mut self, key: Option<M::Key>, table: &Table<M>) -> bool {
        let is_taken = |map: &M| key.as_ref().is_some_and(|key| map.has(key));
        if self.stored_key() == key.as_ref() || table.place.with(is_taken) {
            return false;
        }
        // The value's boxes are about to be those of another place.
        let value = self
            .stored_key()
            .and_then(|key| M::value_place(&table.place, key));
        value.inspect(Writable::discard_typing);

        let moved = table.place.try_update(|map| {
            let value = match &self.state {
                _ if is_taken(map) => None,
                State::Stored(old) => map.take_out(old),
                State::New(value) => Some(value.clone()),
            };
            let state_with = |value| match &key {
                Some(key) => {
                    map.put(key.clone(), value);
                    State::Stored(key.clone())
                }
                None => State::New(value),
            };
            value.map(state_with).ok_or(())
        });
        let Ok(state) = moved else { return false };
        self.state = state;
        self.describe_value(table);
        true
    }

    /// Tells the forms of a key that does not parse, or that another row has.
    pub fn report(&mut self, table: &Table<M>) {
        let is_repeated = self.draft.with(|wanted| {
            self.stored_key() != Some(wanted) && table.place.with(|map| map.has(wanted))
        });
        if is_repeated && !self.is_repeated {
            // The box itself sees nothing wrong, so the user must not have to leave it to learn why.
            self.key_field.touch();
        }
        self.is_repeated = is_repeated;

        let bad_text = self
            .board
            .bad_text
            .with(|all| Some(all.first()?.message.clone()));
        let locale = table.about.locale().get();
        let repeated = is_repeated.then(|| locale.word(Message::Repeated).into_owned());
        self.problem.set(bad_text.or(repeated));
    }

    fn describe_value(&self, table: &Table<M>) {
        let describe = || {
            let place = M::value_place(&table.place, self.stored_key()?)?;
            let about = named(&table.about.of_item(), "value", Message::MapValue);
            Some(FormField::new(place, table.value_editor?, about))
        };
        self.value_field.set(describe());
    }
}

fn named(about: &About, name: &'static str, label: Message) -> About {
    let mut about = about.clone();
    (about.name, about.label) = (name, about.locale().get().word(label).into_owned());
    about
}

/// A place inside the map that holds nothing. It gives a row an identity and an error of its own.
fn marker(map: &impl Readable, number: usize) -> StateFlow<()> {
    StateFlow::from_source(Handle::source(map).part(Step {
        kind: StepKind::Lens {
            lens: Box::new(Marker(number)),
            is_optional: false,
            is_opaque: false,
        },
        shape: &Shape::OPAQUE,
    }))
}

struct Marker(usize);

impl Lens for Marker {
    fn identity(&self) -> Option<(TypeId, usize)> {
        // From the top, so that its path does not hash like that of a value with a small key.
        Some((TypeId::of::<Self>(), usize::MAX - self.0))
    }

    fn get<'a>(&self, _: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        Some(&())
    }

    fn get_mut<'a>(&self, _: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        None
    }

    fn length_of_whole(&self) -> Option<LengthOf> {
        None
    }
}
