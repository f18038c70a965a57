//! Rule 6: none of the user's code runs under the lock that readers need.

use std::{
    cell::RefCell,
    collections::HashMap,
    hash::{Hash, Hasher},
    sync::mpsc,
    thread,
    time::Duration,
};

use mutekt_core::prelude::*;

thread_local!(static ON_CALL: RefCell<Option<Box<dyn Fn()>>> = const { RefCell::new(None) });

fn called() {
    ON_CALL.with_borrow(|hook| hook.as_ref().map(|hook| hook()));
}

/// Reports each call of its `Clone`, `==`, `Hash` and `Drop`.
#[derive(Eq)]
struct Spy(u8);

impl Clone for Spy {
    fn clone(&self) -> Self {
        called();
        Self(self.0)
    }
}

impl PartialEq for Spy {
    fn eq(&self, other: &Self) -> bool {
        called();
        self.0 == other.0
    }
}

impl Hash for Spy {
    fn hash<H: Hasher>(&self, state: &mut H) {
        called();
        self.0.hash(state);
    }
}

impl Drop for Spy {
    fn drop(&mut self) {
        called();
    }
}

#[derive(Clone, PartialEq, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: Spy,
    value: Spy,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Inner {
    number: u8,
}

#[derive(Clone, PartialEq, MutableModel)]
struct Sheet {
    left: Spy,
    right: Spy,
    listed: List<Row>,
    plain: Vec<Row>,
    hashed: HashMap<Spy, Spy>,
    inner: Inner,
    gone: Option<Inner>,
}

/// At each call of the user's code in `write`, another thread must be able to read in every way.
fn readers_pass_during(write: fn(&MutableSheet, u8)) {
    let row = || Row {
        id: Spy(0),
        value: Spy(0),
    };
    let model = Mutable::new(Sheet {
        left: Spy(0),
        right: Spy(0),
        listed: vec![row()].try_into().ok().unwrap(),
        plain: vec![row()],
        hashed: HashMap::from([(Spy(0), Spy(0))]),
        inner: Inner::default(),
        gone: Some(Inner::default()),
    });
    let gone = model.gone.some().unwrap();
    model.gone.set(None);
    let doubled = model.left.map(|left| left.0 * 2);
    let _observer = model.observe(|_| {});

    let (flow, (passed, passes)) = (model.as_state_flow(), mpsc::channel());
    ON_CALL.set(Some(Box::new(move || {
        let (flow, gone, doubled) = (flow.clone(), gone.clone(), doubled.clone());
        let (done, is_done) = mpsc::channel();
        thread::spawn(move || {
            // The first time, this makes the handles of the fields too.
            let read = (flow.inner.number.get(), gone.number.get(), doubled.get());
            done.send((read, flow.with(|sheet| sheet.left.0))).unwrap();
        });
        // The limit only turns a deadlock into a failure.
        let has_passed = is_done.recv_timeout(Duration::from_secs(60)).is_ok();
        assert!(
            has_passed || thread::panicking(),
            "a reader was kept waiting"
        );
        passed.send(()).unwrap();
    })));

    write(&model, 1);
    for round in 2..5 {
        let _held = model.snapshot();
        write(&model, round);
    }
    ON_CALL.take();
    assert!(passes.try_iter().count() > 0);
}

#[test]
fn readers_pass_while_a_write_to_a_field_runs_the_users_code() {
    readers_pass_during(|model, n| [&model.left, &model.right][usize::from(n % 2)].set(Spy(n)));
    readers_pass_during(|model, n| model.update(|model| model.right.0 = n));
}

#[test]
fn readers_pass_while_a_write_to_a_row_runs_the_users_code() {
    readers_pass_during(|model, n| model.listed.row(&Spy(0)).unwrap().value.set(Spy(n)));
    readers_pass_during(|model, n| model.plain.row(&Spy(0)).unwrap().value.set(Spy(n)));
    readers_pass_during(|model, n| model.hashed.row(&Spy(0)).unwrap().set(Spy(n)));
}

#[test]
fn a_screen_may_take_a_row_and_subscribe_while_a_write_clones_the_model() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Large {
        rest: Spy,
        count: u8,
        rows: HashMap<u8, u8>,
    }

    let model = Mutable::new(Large {
        rest: Spy(0),
        count: 0,
        rows: HashMap::from([(0, 0)]),
    });
    let (flow, (heard, hears)) = (model.as_state_flow(), mpsc::channel());
    let (subscribed, subscriptions) = mpsc::channel();
    ON_CALL.set(Some(Box::new(move || {
        let (flow, heard) = (flow.clone(), heard.clone());
        let (done, is_done) = mpsc::channel();
        thread::spawn(move || {
            drop(flow.rows.row(&0).unwrap());
            _ = done.send(flow.count.observe(move |count| _ = heard.send(*count)));
        });
        // The limit only turns a deadlock into a failure.
        _ = subscribed.send(is_done.recv_timeout(Duration::from_secs(60)));
    })));
    model.with(|_| model.count.set(1));
    ON_CALL.take();
    assert!(subscriptions.try_recv().unwrap().is_ok());
    assert_eq!(Vec::from_iter(hears.try_iter()), [0, 1]);
}
