//! A handle that a run keeps, with what the plain struct says that it should report.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use mutekt_core::{StateStream, Transitions, prelude::*};

use super::{
    place::{Place, Refusal},
    text,
    world::{Dice, Part, World},
};
use crate::{heard::Heard, polling::Polled};

#[derive(Clone, Copy, Debug)]
pub enum Write {
    Set,
    Update,
    TryUpdate,
    ThroughBinding,
    CompareAndSet,
    Rejected,
    Panicking,
}

impl Write {
    pub const ALL: [Self; 7] = [
        Self::Set,
        Self::Update,
        Self::TryUpdate,
        Self::ThroughBinding,
        Self::CompareAndSet,
        Self::Rejected,
        Self::Panicking,
    ];
}

pub trait Held {
    fn subscribe(&mut self, plain: &World);
    fn write(&mut self, how: Write, dice: Dice, plain: &mut World);
    /// Reads the handle and polls its stream. Only some steps do, so that both fall behind.
    fn read(&mut self, plain: &World);
    /// After every step: those whose value changed were told, and nobody else.
    fn check(&mut self, plain: &World);
}

pub struct HeldPlace<T: Part> {
    place: Place<T>,
    /// `None` while the place is gone.
    current: Option<String>,
    /// The values since the last read or write through the handle. Any may be its last value.
    recent: Vec<String>,
    subscribers: Option<Subscribers<T>>,
}

struct Subscribers<T: Part> {
    observer: Heard<T>,
    derived: Heard<String>,
    presence: Heard<bool>,
    transitions: Polled<Transitions<T>>,
    stream: Polled<StateStream<T>>,
    last_heard: String,
    last_streamed: String,
    stream_is_parked: bool,
}

impl<T: Part> HeldPlace<T> {
    pub fn new(place: Place<T>, plain: &World) -> Self {
        let current = place.text_in(plain);
        Self {
            recent: current.iter().cloned().collect(),
            current,
            place,
            subscribers: None,
        }
    }
}

impl<T: Part> Held for HeldPlace<T> {
    fn subscribe(&mut self, plain: &World) {
        let (handle, now) = (&self.place.handle, self.place.text_in(plain).unwrap());
        let mut subscribers = Subscribers {
            observer: Heard::changes_of(handle),
            derived: Heard::changes_of(&handle.map(text)),
            presence: Heard::changes_of(&handle.presence()),
            transitions: Polled::new(handle.transitions(2)),
            stream: Polled::new(handle.stream()),
            last_heard: now.clone(),
            last_streamed: now.clone(),
            stream_is_parked: true,
        };
        assert_eq!(subscribers.streamed(), [&*now]);
        assert_eq!(subscribers.transitions(), [now]);
        self.subscribers = Some(subscribers);
    }

    fn write(&mut self, how: Write, dice: Dice, plain: &mut World) {
        let (handle, path) = (&self.place.handle, &self.place.path);
        let mut change = |value: &mut T| value.change(&mut { dice });
        let old = self.place.value_in(plain);
        let mut new = old.clone().unwrap_or_else(|| handle.get());
        change(&mut new);
        let expected = match how {
            Write::Rejected | Write::Panicking if old.is_some() => Err(Refusal::Rejected),
            _ => self.place.edit_in(plain, &mut change),
        };
        let try_update = |outcome: fn() -> Result<(), ()>| {
            let result = handle.try_update(|value| {
                change(value);
                outcome()
            });
            result.map_err(|error| match error {
                WriteError::Gone => Refusal::Gone,
                WriteError::KeyChanged => Refusal::KeyChanged,
                _ => Refusal::Rejected,
            })
        };
        match how {
            Write::Set => handle.set(new),
            Write::Update => handle.update(change),
            Write::ThroughBinding => handle.to_binding().set(new),
            Write::TryUpdate => assert_eq!(try_update(|| Ok(())), expected, "{path}"),
            Write::Rejected => assert_eq!(try_update(|| Err(())), expected, "{path}"),
            Write::Panicking => {
                let panicking = AssertUnwindSafe(|| try_update(|| resume_unwind(Box::new(()))));
                assert_eq!(
                    catch_unwind(panicking).unwrap_or(Err(Refusal::Rejected)),
                    expected,
                    "{path}"
                );
            }
            Write::CompareAndSet => {
                let old = old.unwrap_or_else(|| new.clone());
                assert_eq!(
                    handle.compare_and_set(&old, new),
                    expected.is_ok(),
                    "{path}"
                );
            }
        }
        if expected.is_ok() {
            self.recent.clear();
        }
    }

    fn read(&mut self, plain: &World) {
        let (handle, path) = (&self.place.handle, &self.place.path);
        let (value, expected) = (text(&handle.get()), self.place.text_in(plain));
        assert_eq!(handle.is_present(), expected.is_some(), "{path}");
        match &expected {
            Some(expected) => assert_eq!(&value, expected, "{path}"),
            None => assert!(
                self.recent.contains(&value),
                "{path}: {value} is none of {:?}",
                self.recent
            ),
        }
        assert_eq!(text(&*handle.as_state_flow().snapshot()), value, "{path}");
        if let Some(subscribers) = &mut self.subscribers {
            let news = (subscribers.last_streamed != value).then(|| value.clone());
            assert_eq!(subscribers.streamed(), news.as_slice(), "{path}");
            subscribers.last_streamed = value.clone();
            subscribers.stream_is_parked = true;
        }
        self.recent = vec![value];
    }

    fn check(&mut self, plain: &World) {
        let now = self.place.text_in(plain);
        let before = std::mem::replace(&mut self.current, now.clone());
        if let Some(subscribers) = &mut self.subscribers {
            subscribers.check(&before, &now, &self.place.path);
            // An observer reads through the handle.
            self.recent = vec![subscribers.last_heard.clone()];
        }
        self.recent.extend(now);
    }
}

impl<T: Part> Subscribers<T> {
    fn streamed(&mut self) -> Vec<String> {
        self.stream
            .drain()
            .iter()
            .map(|value| text(&**value))
            .collect()
    }

    fn transitions(&mut self) -> Vec<String> {
        self.transitions
            .drain()
            .into_iter()
            .map(|value| text(&*value.unwrap()))
            .collect()
    }

    fn check(&mut self, before: &Option<String>, now: &Option<String>, path: &str) {
        let changed = now.clone().filter(|_| before != now);
        let observed = Vec::from_iter(self.observer.take().iter().map(text));
        assert_eq!(observed, changed.as_slice(), "{path}: observer");

        // A place that returns with the value it left with has nothing new for a derived value.
        let news = changed.clone().filter(|value| *value != self.last_heard);
        assert_eq!(self.derived.take(), news.as_slice(), "{path}: map");
        let transitions = self.transitions();
        assert!(
            transitions == news.as_slice() || transitions == changed.as_slice(),
            "{path}: {transitions:?}"
        );

        let presence = (before.is_some() != now.is_some()).then_some(now.is_some());
        assert_eq!(
            self.presence.take(),
            presence.as_slice(),
            "{path}: presence"
        );

        let wakes = self.stream.take_wakes();
        assert!(
            wakes == 0 || before != now,
            "{path}: the stream was woken for nothing"
        );
        assert!(
            wakes > 0 || news.is_none() || !self.stream_is_parked,
            "{path}: the stream slept on"
        );
        self.stream_is_parked &= wakes == 0;
        self.last_heard = changed.unwrap_or_else(|| self.last_heard.clone());
    }
}
