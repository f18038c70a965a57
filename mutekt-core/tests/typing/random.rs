//! A box on a list of records, under random keys and random interference, beside a plain reference.

use mutekt_core::{
    adapter::{Typing, WriteTiming},
    prelude::*,
    text,
};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed},
};

use crate::typing;

const RECORDS: usize = 3;

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Record {
    #[mutekt(key)]
    id: usize,
    amount: u8,
}

#[derive(Clone, Debug)]
enum Action {
    Key(char),
    Backspace,
    Compose(char),
    Leave,
    Escape,
    Disable,
    Undo,
    Render,
    Discard,
    Select(usize),
    Write(usize, u8),
    /// Removes a record, and adds another under its key.
    Replace(usize, u8),
    Reverse,
}

fn action() -> impl Strategy<Value = Action> {
    let key = || prop::sample::select(vec!['0', '1', '3', '9', 'x']);
    let record = || 0..RECORDS;
    let amount = || prop::sample::select(vec![1, 3, 30, 200]);
    use Action::*;
    prop_oneof![
        8 => key().prop_map(Key),
        6 => Just(Backspace),
        1 => key().prop_map(Compose),
        6 => prop::sample::select(vec![Leave, Escape, Disable, Undo, Render, Discard, Reverse]),
        1 => record().prop_map(Select),
        1 => (record(), amount()).prop_map(|(id, amount)| Write(id, amount)),
        1 => (record(), amount()).prop_map(|(id, amount)| Replace(id, amount)),
    ]
}

struct Screen {
    records: Mutable<Vec<Record>>,
    selected: usize,
    timing: WriteTiming,
    typing: Typing,
}

impl Screen {
    fn amount(&self, id: usize) -> Mutable<u8> {
        self.records.row(&id).unwrap().amount.clone()
    }

    fn amounts(&self) -> [u8; RECORDS] {
        std::array::from_fn(|id| self.amount(id).get())
    }

    fn text(&self) -> String {
        let of_model = || self.amount(self.selected).get().to_string();
        self.typing.text().map_or_else(of_model, str::to_owned)
    }

    fn new_box(&self) -> Typing {
        let mut typing = typing(&self.amount(self.selected));
        typing.set_timing(self.timing);
        typing
    }

    fn act(&mut self, action: &Action) {
        let mut text = self.text();
        match *action {
            Action::Key(key) => self.typing.input(&format!("{text}{key}")),
            Action::Compose(key) => self.typing.compose(&format!("{text}{key}")),
            Action::Backspace if text.pop().is_some() => self.typing.input(&text),
            Action::Backspace => {}
            Action::Leave => self.typing.leave(),
            Action::Escape => self.typing.escape(),
            Action::Disable => self.typing.put_out_of_reach(),
            Action::Undo => self.typing.undo_unwritten_text(),
            Action::Render => {
                let mut rendered = self.new_box();
                rendered.continue_from(&mut self.typing);
                self.typing = rendered;
            }
            Action::Discard => self.records.discard_typing(),
            Action::Select(id) => {
                self.selected = id;
                self.typing = self.new_box();
            }
            Action::Write(id, amount) => self.amount(id).set(amount),
            Action::Replace(id, amount) => {
                self.records.update(|all| all.retain(|it| it.id != id));
                self.records.update(|all| all.push(Record { id, amount }));
            }
            Action::Reverse => self.records.update(|all| all.reverse()),
        }
        self.typing.follow_model();
    }
}

fn check(timing: WriteTiming, actions: &[(Action, bool)]) {
    let records = Mutable::from_value(Vec::from_iter(
        (0..RECORDS).map(|id| Record { id, amount: 7 }),
    ));
    let form = Form::new(&records);
    let mut screen = Screen {
        typing: typing(&Mutable::from_value(0_u8)),
        records,
        selected: 0,
        timing,
    };
    screen.typing = screen.new_box();
    // The value from before the open edit, while nobody else has written the field.
    let mut before_edit = None;

    for (action, submits) in actions {
        let (mut expected, edited, text) = (screen.amounts(), screen.selected, screen.text());
        let was_bad = screen.typing.problem().is_some();
        if screen.typing.text().is_none() {
            before_edit = Some(expected[edited]);
        }
        screen.act(action);
        let amounts = screen.amounts();

        match *action {
            Action::Write(id, amount) | Action::Replace(id, amount) => {
                expected[id] = amount;
                before_edit.take_if(|_| id == edited);
            }
            Action::Render | Action::Reverse => assert_eq!(screen.text(), text),
            Action::Escape if was_bad && before_edit.is_some() => {
                expected[edited] = before_edit.unwrap();
            }
            Action::Disable | Action::Select(_) if before_edit.is_some() => {
                expected[edited] = text::parse(&text).unwrap_or(before_edit.unwrap());
            }
            _ => expected[edited] = amounts[edited],
        }
        assert_eq!(amounts, expected, "after {action:?} on {text:?}");

        if !submits {
            continue;
        }
        let seen = text::parse::<u8>(&screen.text());
        let submitted = form.submit().map(|all| {
            let record = all.iter().find(|record| record.id == screen.selected);
            record.unwrap().amount
        });
        screen.typing.follow_model();
        // A click on Submit first ends a composition.
        if !screen.typing.is_composing() {
            assert_eq!(submitted, seen.ok(), "after {action:?} on {text:?}");
        }
        if matches!(action, Action::Leave | Action::Escape | Action::Disable) {
            assert!(!screen.typing.is_composing());
        }
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_form_submits_what_the_box_shows_and_no_edit_reaches_another_record(
        timing in prop::sample::select(vec![
            WriteTiming::EachChange,
            WriteTiming::WhileComposing,
            WriteTiming::OnLeaving,
        ]),
        actions in vec((action(), any::<bool>()), 1..40),
    ) {
        check(timing, &actions);
    }
}
