use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

#[test]
fn a_signal_notifies_once_for_each_change_of_its_own_field() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let signals = profile.as_state_flow().signals();
    let (name, age) = (notifications(signals.name), notifications(signals.age));

    for value in [1, 1, 2] {
        profile.age.set(value);
    }
    assert_eq!(
        (name.count(), age.count(), signals.age.get_untracked()),
        (0, 2, 2)
    );
}

#[test]
fn a_memo_follows_a_derived_flow() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let length = profile.name.map(String::len).signal();
    let doubled = Memo::new(move |_| length.get() * 2);

    for name in ["Ada", "Grace"] {
        profile.name.set(name.into());
        assert_eq!(doubled.get_untracked(), name.len() * 2);
    }
}

#[test]
fn an_effect_over_two_fields_never_sees_half_a_commit() {
    let (_owner, profile, halves) = (owner(), MutableProfile::default(), Counter::default());
    let (signals, counted) = (profile.signals(), halves.clone());
    let _effect = ImmediateEffect::new_isomorphic(move || {
        if signals.name.get().len() as i64 != signals.age.get() {
            counted.add();
        }
    });
    profile.update(|profile| (profile.name, profile.age) = ("Ada".into(), 3));
    assert_eq!(halves.count(), 0);
    profile.age.set(4);
    assert_eq!(halves.count(), 1);
}

#[test]
fn a_signal_keeps_its_last_value_when_its_place_or_its_model_goes() {
    let (_owner, user) = (owner(), Mutable::from_value(Some("Ada".to_owned())));
    let (inside, whole) = (
        user.some().unwrap().as_state_flow().signal(),
        user.as_state_flow().signal(),
    );

    user.set(None);
    drop(user);
    assert_eq!(
        (inside.get_untracked(), whole.get_untracked()),
        ("Ada".into(), None)
    );
}

#[test]
fn any_display_type_can_be_shown() {
    let (_owner, host) = (owner(), Mutable::from_value(std::net::Ipv4Addr::LOCALHOST));
    assert_eq!(
        view! { <p>{host.text_signal()}</p> }.to_html(),
        "<p>127.0.0.1</p>"
    );
}

#[test]
fn a_signal_does_not_keep_its_models_streams_from_ending() {
    let (_owner, age) = (owner(), Mutable::from_value(1));
    let (signal, stream) = (age.signal(), age.stream());
    drop(age);
    let count = futures::FutureExt::now_or_never(futures::StreamExt::count(stream));
    assert_eq!((count, signal.get_untracked()), (Some(1), 1));
}

#[test]
fn a_memo_that_read_a_derived_value_hears_that_it_was_taken_back() {
    let (_owner, age) = (owner(), Mutable::from_value(1));
    let doubled = age.map(|age| age * 2).signal();
    let memo = Memo::new(move |_| doubled.get());
    // The first read falls between two writes that are announced together.
    Mutable::from_value(()).update(|()| {
        age.set(2);
        assert_eq!(memo.get_untracked(), 4);
        age.set(1);
    });
    assert_eq!(memo.get_untracked(), 2);
}
