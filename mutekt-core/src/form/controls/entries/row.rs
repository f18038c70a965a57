//! One row of a map or a set: the draft of its key, and its fields.

use std::any::TypeId;
use std::sync::Arc;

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

    /// Gives the entry the key that was typed, unless another has it. Says whether it did.
    pub fn store(&mut self, table: &Table<M>) -> bool {
        let wanted = self.draft.get();
        if self.stored_key() == Some(&wanted) || table.place.with(|map| map.has(&wanted)) {
            return false;
        }
        // The value's boxes are about to be those of another place.
        let value = self
            .stored_key()
            .and_then(|key| M::value_place(&table.place, key));
        value.inspect(Writable::discard_typing);

        let moved = table.place.try_update(|map| {
            let value = match &self.state {
                _ if map.has(&wanted) => None,
                State::Stored(key) => map.take_out(key),
                State::New(value) => Some(value.clone()),
            };
            value.map(|value| map.put(wanted.clone(), value)).ok_or(())
        });
        if moved.is_ok() {
            self.state = State::Stored(wanted);
            self.describe_value(table);
        }
        moved.is_ok()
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
        let repeated = || {
            table
                .about
                .locale()
                .get()
                .word(Message::Repeated)
                .into_owned()
        };
        self.problem
            .set(bad_text.or_else(|| is_repeated.then(repeated)));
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
