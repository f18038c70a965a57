//! Rules 2 to 5: what a write stores, and whom it tells.

use mutekt_core::prelude::*;

use crate::{
    heard::Heard,
    models::{MutableSample, Sample, panic_of},
};

#[test]
fn an_update_of_several_fields_is_one_notification() {
    let model = MutableSample::default();
    let whole = Heard::changes_of(&model);
    model.update(|model| (model.a, model.b) = (1, 2));
    assert_eq!(
        whole.take(),
        [Sample {
            a: 1,
            b: 2,
            ..Sample::default()
        }]
    );
}

#[test]
fn setting_the_whole_model_wakes_only_the_changed_field_and_the_model() {
    let model = MutableSample::default();
    let (a, b, whole) = (
        Heard::changes_of(&model.a),
        Heard::changes_of(&model.b),
        Heard::changes_of(&model),
    );
    model.set(Sample {
        a: 1,
        ..model.get()
    });
    assert_eq!((a.take(), b.calls(), whole.calls()), (vec![1], 0, 1));
}

#[test]
fn writing_a_field_wakes_it_and_the_model_and_no_sibling() {
    let model = MutableSample::default();
    let (a, b, whole) = (
        Heard::changes_of(&model.a),
        Heard::changes_of(&model.b),
        Heard::changes_of(&model),
    );
    model.b.set(1);
    model.b.update(|b| *b += 1);
    assert_eq!((a.calls(), b.take(), whole.calls()), (0, vec![1, 2], 2));
}

#[test]
fn writing_an_equal_value_is_silent() {
    let model = MutableSample::default();
    let (a, whole) = (Heard::changes_of(&model.a), Heard::changes_of(&model));
    model.a.set(model.a.get());
    model.set(model.get());
    model.update(|_| {});
    assert_eq!((a.calls(), whole.calls()), (0, 0));
}

#[test]
fn floats_are_compared_by_their_bits() {
    let model = MutableSample::default();
    let (ratio, whole) = (Heard::changes_of(&model.ratio), Heard::changes_of(&model));
    model.ratio.set(f64::NAN);
    model.ratio.set(f64::NAN);
    model.update(|_| {});
    assert_eq!((ratio.calls(), whole.calls()), (1, 1));
    assert!(model.ratio.compare_and_set(&f64::NAN, 0.0));
    model.ratio.set(-0.0);
    assert_eq!((ratio.calls(), whole.calls()), (2, 2));
}

#[derive(Clone, Copy, Debug, Default)]
struct ById {
    id: u8,
    payload: u32,
}

impl PartialEq for ById {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

#[test]
fn an_equal_value_is_still_stored_while_snapshots_come_and_go() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Holder {
        item: ById,
        other: u32,
    }

    let model = MutableHolder::default();
    let item = Heard::changes_of(&model.item);
    for payload in 1..10 {
        let held = model.snapshot();
        model.item.set(ById { id: 0, payload });
        assert_eq!(held.item.payload, payload - 1);
        drop(held);
        let _held = model.snapshot();
        model.other.set(payload);
        assert_eq!(model.item.get().payload, payload);
    }
    assert_eq!(item.calls(), 0);
}

#[test]
fn snapshots_keep_their_value_through_every_kind_of_write() {
    let model = MutableSample::default();
    let mut plain = Sample::default();
    let mut held = Vec::new();
    for round in 0..200 {
        held.push((model.snapshot(), model.name.snapshot(), plain.clone()));
        held.drain(..held.len().saturating_sub(round as usize % 5));
        match round % 7 {
            0 => (plain.a, plain.b) = (round, -round),
            1..4 => plain.name = round.to_string(),
            _ => plain.b += 1,
        }
        match round % 7 {
            0 => model.set(plain.clone()),
            1..4 => model.name.set(plain.name.clone()),
            _ => model.b.update(|b| *b += 1),
        }
        assert_eq!(model.get(), plain);
        for (whole, name, expected) in &held {
            assert_eq!((&**whole, &**name), (expected, &expected.name));
        }
    }
}

#[test]
fn an_update_that_panics_commits_nothing_and_the_next_write_works() {
    let model = MutableSample::default();
    let whole = Heard::changes_of(&model);
    let message = panic_of(|| {
        model.update(|model| {
            model.a = 1;
            panic!("halfway");
        });
    });
    assert_eq!(
        (message.as_str(), model.get(), whole.calls()),
        ("halfway", Sample::default(), 0)
    );
    model.a.set(2);
    assert_eq!((model.a.get(), whole.calls()), (2, 1));
}

#[test]
fn an_error_commits_nothing_whether_or_not_anybody_listens() {
    let model = MutableSample::default();
    let refuse = || {
        model.name.try_update(|name| {
            name.push('x');
            Err::<(), _>("no")
        })
    };
    assert_eq!(refuse(), Err(WriteError::Rejected("no")));
    let name = Heard::changes_of(&model.name);
    assert_eq!(refuse(), Err(WriteError::Rejected("no")));
    assert_eq!((model.name.get(), name.calls()), (String::new(), 0));
}

#[test]
fn try_update_returns_what_its_closure_returned() {
    let count = Mutable::from_value(1);
    assert_eq!(
        count.try_update(|count| Ok::<_, ()>(std::mem::replace(count, 5))),
        Ok(1)
    );
    assert_eq!(count.get(), 5);
}

#[test]
fn an_equality_that_panics_commits_nothing() {
    #[derive(Clone, Debug)]
    struct Touchy(u8);

    impl PartialEq for Touchy {
        fn eq(&self, other: &Self) -> bool {
            assert!(other.0 != 13, "unlucky");
            self.0 == other.0
        }
    }

    let model = Mutable::from_value(Touchy(0));
    let heard = Heard::changes_of(&model);
    assert_eq!(panic_of(|| model.set(Touchy(13))), "unlucky");
    assert_eq!(model.get().0, 0);
    model.set(Touchy(1));
    assert_eq!(heard.take(), [Touchy(1)]);
}

#[test]
fn compare_and_set_writes_only_over_the_expected_value() {
    let name = Mutable::from_value(String::from("old"));
    assert!(!name.compare_and_set(&"other".into(), "lost".into()));
    assert!(name.compare_and_set(&"old".into(), "new".into()));
    assert_eq!(name.get(), "new");
}

#[test]
fn a_setter_may_change_or_refuse_a_value_before_anything_is_committed() {
    let model = MutableSample::default();
    let name = Heard::changes_of(&model.name);
    let field = model.name.clone();
    let binding = model.name.with_setter(move |text| {
        if !text.contains(' ') {
            field.set(text.to_uppercase());
        }
    });
    binding.set("ab".into());
    binding.set("a b".into());
    assert_eq!(
        (binding.get(), name.take()),
        ("AB".into(), vec!["AB".into()])
    );
    assert_eq!(binding.place_id(), model.name.place_id());
}
