//! The app around the box, in no toolkit's terms.

use mutekt_core::prelude::*;

/// What the box is bound to.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    /// A `u8` that holds 7.
    Byte,
    /// The same, behind a setter that applies `max(18)`.
    Adult,
    /// An `i32` that holds 5.
    Signed,
    /// A ratio of 0.5, shown in percent.
    Percent,
    /// A `String` that holds `Ada`.
    Name,
    /// The same, behind a setter that upper-cases and refuses digits.
    Strict,
    /// The same, behind a setter that commits on the command `answer`.
    Late,
}

#[derive(Clone)]
pub enum Bound {
    Byte(Binding<u8>),
    Signed(Binding<i32>),
    Float(Binding<f64>),
    Text(Binding<String>),
}

#[derive(Clone, PartialEq, MutableModel)]
pub struct Record {
    #[mutekt(key)]
    id: usize,
    byte: u8,
    signed: i32,
    ratio: f64,
    name: String,
}

/// How the box is shown.
#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct Stage {
    /// Each renders the box again, and in egui puts one more label above it.
    pub renders: usize,
    pub record: usize,
    pub is_hidden: bool,
    pub is_disabled: bool,
    pub is_read_only: bool,
}

#[derive(Clone)]
pub struct Rig {
    pub stage: MutableStage,
    pub history: History<Vec<Record>>,
    /// One for each record.
    pub bound: [Bound; 2],
    field: Field,
    form: Form<Vec<Record>>,
    unanswered: Mutable<Vec<String>>,
}

impl Rig {
    pub fn new(field: Field) -> Self {
        let record = |id| Record {
            id,
            byte: 7,
            signed: 5,
            ratio: 0.5,
            name: "Ada".into(),
        };
        let records = Mutable::from_value(vec![record(0), record(1)]);
        let unanswered = Mutable::from_value(Vec::new());
        Self {
            stage: MutableStage::default(),
            history: History::new(&records, 100),
            bound: [0, 1].map(|id| bind(field, records.row(&id).unwrap(), unanswered.clone())),
            field,
            form: Form::new(&records),
            unanswered,
        }
    }

    /// Only `model`, `other` and `submit` have an answer.
    pub fn run(&self, command: &str) -> String {
        let (records, stage) = (self.form.model(), &self.stage);
        let first = records.row(&0).unwrap();
        match command.split_once(' ').unwrap_or((command, "")) {
            ("model", _) => return self.value_in(&records.get()[0]),
            ("other", _) => return self.value_in(&records.get()[1]),
            ("submit", _) => {
                let valid = self.form.submit();
                return valid.map_or("refused".into(), |all| self.value_in(&all[0]));
            }
            ("render", _) => stage.renders.update(|renders| *renders += 1),
            ("switch", _) => stage.record.update(|record| *record = 1 - *record),
            ("hide", _) => stage.is_hidden.update(|is_hidden| *is_hidden ^= true),
            ("disable", _) => stage.is_disabled.set(true),
            ("lock", _) => stage.is_read_only.set(true),
            ("byte", value) => first.byte.set(value.parse().unwrap()),
            ("name", value) => first.name.set(value.into()),
            ("answer", count) => {
                let take = |all: &mut Vec<_>| {
                    Ok::<_, ()>(Vec::from_iter(all.drain(..count.parse::<usize>().unwrap())))
                };
                let names = self.unanswered.try_update(take).unwrap();
                names.into_iter().for_each(|name| first.name.set(name));
            }
            ("discard", _) => records.discard_typing(),
            ("reset", _) => self.form.reset(),
            _ => panic!("there is no command `{command}`"),
        }
        String::new()
    }

    fn value_in(&self, record: &Record) -> String {
        match self.field {
            Field::Byte | Field::Adult => record.byte.to_string(),
            Field::Signed => record.signed.to_string(),
            Field::Percent => record.ratio.to_string(),
            Field::Name | Field::Strict | Field::Late => record.name.clone(),
        }
    }
}

fn bind(field: Field, record: MutableRecord, unanswered: Mutable<Vec<String>>) -> Bound {
    let (byte, ratio, name) = (
        record.byte.clone(),
        record.ratio.clone(),
        record.name.clone(),
    );
    match field {
        Field::Byte => Bound::Byte(byte.into()),
        Field::Adult => Bound::Byte(record.byte.with_setter(move |age| byte.set(age.max(18)))),
        Field::Signed => Bound::Signed(record.signed.to_binding()),
        Field::Percent => {
            let percent = record.ratio.map(|ratio| ratio * 100.0);
            Bound::Float(percent.with_setter(move |percent| ratio.set(percent / 100.0)))
        }
        Field::Name => Bound::Text(name.into()),
        Field::Strict => Bound::Text(record.name.with_setter(move |text| {
            if !text.contains(|letter: char| letter.is_ascii_digit()) {
                name.set(text.to_uppercase());
            }
        })),
        Field::Late => {
            let send = move |text| unanswered.update(|all| all.push(text));
            Bound::Text(name.with_setter(send).answers_later())
        }
    }
}
