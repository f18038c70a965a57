use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

#[test]
fn both_directions_are_synchronous() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let age = profile.age.rw_signal();

    age.set(1);
    assert_eq!(profile.age.get(), 1);
    profile.age.set(2);
    assert_eq!(age.get_untracked(), 2);
    age.update(|age| *age += 1);
    *age.write() += 1;
    assert_eq!(profile.age.get(), 4);
    profile.set(Profile::default());
    assert_eq!(age.get_untracked(), 0);
}

#[test]
fn the_write_half_of_a_split_signal_keeps_reaching_the_model() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let (_, write) = profile.age.rw_signal().split();
    for age in 1..=3 {
        write.set(age);
        assert_eq!(profile.age.get(), age);
    }
}

#[test]
fn a_write_to_the_signal_is_one_set_and_a_write_to_the_model_is_none() {
    let (_owner, age, sets) = (owner(), Mutable::from_value(0), Counter::default());
    let (target, counted) = (age.clone(), sets.clone());
    let binding = age.with_setter(move |value| {
        counted.add();
        target.set(value);
    });
    let signal = binding.rw_signal();
    let heard = notifications(signal);

    signal.set(1);
    assert_eq!((sets.count(), heard.count()), (1, 1));
    age.set(2);
    assert_eq!((sets.count(), heard.count()), (1, 2));
    signal.set(2);
    assert_eq!((sets.count(), heard.count()), (2, 3));
}

#[test]
fn a_setter_that_corrects_or_refuses_puts_the_signal_right() {
    let (_owner, name) = (owner(), Mutable::from_value("A".to_owned()));
    let target = name.clone();
    let binding = name.with_setter(move |text: String| {
        if !text.is_empty() {
            target.set(text.to_uppercase());
        }
    });
    let signal = binding.rw_signal();

    for (typed, shown) in [("b", "B"), ("b", "B"), ("", "B"), ("c", "C")] {
        signal.set(typed.to_owned());
        assert_eq!(
            (signal.get_untracked(), name.get()),
            (shown.into(), shown.into())
        );
    }
}

#[test]
fn an_observer_that_clamps_puts_the_signal_right_whichever_came_first() {
    let (_owner, age) = (owner(), Mutable::from_value(0));
    let earlier = age.rw_signal();
    let target = age.clone();
    let _clamp = age.observe(move |age| target.set((*age).min(10)));
    let later = age.rw_signal();

    for signal in [earlier, later, earlier] {
        signal.set(99);
        assert_eq!(
            [age.get(), earlier.get_untracked(), later.get_untracked()],
            [10; 3]
        );
    }
}

#[test]
fn an_effect_that_clamps_the_signal_reaches_the_model() {
    let (_owner, age) = (owner(), Mutable::from_value(0));
    let signal = age.rw_signal();
    let _clamp = ImmediateEffect::new_isomorphic(move || {
        if signal.get() > 10 {
            signal.set(10);
        }
    });
    age.set(99);
    assert_eq!((age.get(), signal.get_untracked()), (10, 10));
}

#[test]
fn a_signal_written_inside_an_observer_has_the_last_word() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let (signal, age) = (profile.age.rw_signal(), profile.age.clone());
    let _watch = profile.name.observe(move |_| {
        age.set(1);
        signal.set(0);
    });
    profile.name.set("Ada".into());
    assert_eq!((profile.age.get(), signal.get_untracked()), (0, 0));
}

#[test]
fn each_field_has_its_own_signal_and_wakes_no_sibling() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let signals = profile.rw_signals();
    let (name, age) = (notifications(signals.name), notifications(signals.age));

    profile.update(|profile| profile.age = 36);
    signals
        .address
        .update(|address| address.city = "Oslo".into());

    assert_eq!((name.count(), age.count()), (0, 1));
    assert_eq!(profile.address.city.rw_signal().get_untracked(), "Oslo");
}

#[test]
fn the_fields_of_a_binding_go_through_its_setter() {
    let (_owner, profile) = (owner(), MutableProfile::default());
    let target = profile.clone();
    let binding = profile.with_setter(move |new: Profile| {
        target.set(Profile {
            age: new.age.max(0),
            ..new
        })
    });
    let signals = binding.rw_signals();

    signals.name.set("Ada".into());
    signals.age.set(-5);
    assert_eq!(
        (profile.name.get(), signals.age.get_untracked()),
        ("Ada".into(), 0)
    );
}

#[test]
fn nan_neither_loops_nor_echoes() {
    let (_owner, profile, lone) = (
        owner(),
        MutableProfile::default(),
        Mutable::from_value(0.0_f64),
    );
    let (field, loner) = (profile.ratio.rw_signal(), lone.rw_signal());
    let heard = notifications(field);

    field.set(f64::NAN);
    loner.set(f64::NAN);
    assert!(profile.ratio.get().is_nan() && lone.get().is_nan());
    assert_eq!(heard.count(), 1);

    field.set(0.0);
    profile.ratio.set(-0.0);
    assert!(field.get_untracked().is_sign_negative());
}

#[test]
fn a_write_for_a_removed_row_is_dropped_and_works_again_when_the_row_returns() {
    let (_owner, tasks) = (owner(), tasks(&["one", "two"]));
    let (title, before) = (tasks.row(&1).unwrap().title.rw_signal(), tasks.get());

    tasks.update(|tasks| drop(tasks.remove(0)));
    title.set("late".into());
    assert_eq!(
        (title.get_untracked(), tasks.get()),
        ("one".into(), before[1..].to_vec())
    );

    tasks.set(before);
    title.set("back".into());
    assert_eq!(tasks.get()[0].title, "back");
}

#[test]
fn writing_the_model_while_the_signal_is_borrowed_does_not_hang() {
    let (_owner, name) = (owner(), Mutable::from_value("draft".to_owned()));
    let signal = name.rw_signal();
    let heard = notifications(signal);

    signal.with_untracked(|_| name.set(String::new()));

    eventually(|| heard.count() == 1);
    assert_eq!(signal.get_untracked(), "");
}

#[test]
fn a_write_to_the_signal_while_its_owner_cleans_up_reaches_the_model() {
    let (screen, age) = (owner(), Mutable::from_value(0));
    let signal = age.rw_signal();
    on_cleanup(move || signal.set(7));
    screen.cleanup();
    assert_eq!((age.get(), age.subscriber_count()), (7, 0));
}

#[test]
fn the_link_ends_with_the_owner() {
    let (_root, profile) = (owner(), MutableProfile::default());
    let before = profile.subscriber_count();
    for age in 0..1000 {
        let screen = Owner::new();
        screen
            .with(|| (profile.rw_signals(), profile.signals()))
            .0
            .age
            .set(age);
        assert!(profile.subscriber_count() > before);
    }
    assert_eq!(
        (profile.subscriber_count(), profile.age.get()),
        (before, 999)
    );

    let screen = Owner::new();
    let kept = screen.with(|| ArcRwSignal::from(profile.age.rw_signal()));
    screen.cleanup();
    kept.set(-1);
    assert_eq!(profile.age.get(), 999);
}

#[test]
fn a_clamp_puts_right_the_signal_of_a_derived_binding_that_an_observer_wrote() {
    let (_owner, duty, go) = (owner(), Mutable::from_value(1), Mutable::from_value(false));
    let (clamped, written) = (duty.clone(), duty.clone());
    let _clamp = duty.observe(move |duty| clamped.set(1.min(*duty)));
    let percent = duty.map(|duty| duty * 100);
    let signal = (percent.with_setter(move |percent| written.set(percent / 100))).rw_signal();
    let _writer = go.observe(move |go| {
        if *go {
            signal.set(200);
        }
    });

    go.set(true);
    assert_eq!((duty.get(), signal.get_untracked()), (1, 100));
}

#[test]
fn a_borrowed_signal_still_catches_up_after_a_panic_in_an_earlier_catching_up() {
    #[derive(PartialEq)]
    struct Brittle(u8);

    static PANICS: std::sync::LazyLock<Counter> = std::sync::LazyLock::new(Counter::default);
    thread_local!(static IS_TEST: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

    impl Clone for Brittle {
        fn clone(&self) -> Self {
            if self.0 == 1 && !IS_TEST.get() {
                PANICS.add();
                std::panic::resume_unwind(Box::new(()));
            }
            Self(self.0)
        }
    }

    IS_TEST.set(true);
    let (_owner, model) = (owner(), Mutable::from_value(Brittle(0)));
    // An `RwSignal`'s own `try_` methods panic while another thread holds it.
    let signal = ArcRwSignal::from(model.rw_signal());
    signal.with_untracked(|_| model.set(Brittle(1)));
    eventually(|| PANICS.count() > 0);
    eventually(|| {
        signal
            .try_with_untracked(|_| model.set(Brittle(2)))
            .is_some()
    });
    eventually(|| signal.try_with_untracked(|shown| shown.0) == Some(2));
}
