//! Signals as flows.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use futures::{StreamExt, executor::block_on};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

#[test]
fn a_flow_follows_a_memo_of_two_signals_and_wakes_only_for_a_new_value() {
    let _root = owner();
    let (width, height) = (RwSignal::new(2), RwSignal::new(3));
    let is_wide = Memo::new(move |_| width.get() > height.get());
    let longer = Memo::new(move |_| if is_wide.get() { width } else { height }.get());
    let (sender, heard) = mpsc::channel();
    let _observer = flow_from_signal(longer).observe(move |side| sender.send(*side).unwrap());
    width.set(1);
    width.set(9);
    height.set(4);
    height.set(12);
    assert_eq!(Vec::from_iter(heard.try_iter()), [3, 9, 12]);
}

#[test]
fn an_observer_of_the_flow_may_correct_the_signal() {
    let _root = owner();
    let page = RwSignal::new(1);
    let flow = flow_from_signal(page);
    let _clamp = flow.observe(move |number| {
        if *number > 5 {
            page.set(5);
        }
    });
    page.set(9);
    assert_eq!((page.get_untracked(), flow.get()), (5, 5));
    page.set(2);
    assert_eq!(flow.get(), 2);
}

#[test]
fn a_flow_ends_with_its_owner_and_keeps_its_value() {
    let root = owner();
    let (page, screen) = (RwSignal::new(1), root.child());
    let flow = screen.with(|| flow_from_signal(page));
    screen.cleanup();
    page.set(2);
    assert_eq!(
        block_on(flow.stream().map(|page| *page).collect::<Vec<_>>()),
        [1]
    );
}

#[test]
fn a_memo_serves_as_choices_and_as_keys() {
    let _root = owner();
    let most = RwSignal::new(1);
    let numbers = flow_from_signal(Memo::new(move |_| Vec::from_iter(0..=most.get())));
    let chosen = Mutable::from_value(0_usize);
    let words = Mutable::from_value(["zero", "one", "two", "three"].map(String::from).to_vec());
    most.set(2);
    let html = view! {
        <select {..chosen.bind_select(numbers.clone())}/>
        <Rows of=&words keys=numbers let:word><b>{word.signal()}</b></Rows>
    };
    let html = html.to_html();
    assert_eq!(html.matches("<option").count(), 3, "{html}");
    assert!(html.contains("two") && !html.contains("three"), "{html}");
}

#[test]
fn a_correction_made_while_a_chain_of_memos_is_read_stands() {
    let _root = owner();
    let page = RwSignal::new(1);
    let tens = Memo::new(move |_| page.get() * 10);
    let hundreds = Memo::new(move |_| tens.get() * 10);
    let flow = flow_from_signal(Signal::derive(move || (page.get(), hundreds.get())));
    let _clamp = flow.observe(move |&(now, _)| {
        if now > 5 {
            page.set(5);
        }
    });
    page.set(9);
    assert_eq!(flow.get(), (5, 500));
}

#[test]
fn observers_run_only_after_a_derived_signal_has_returned() {
    let _root = owner();
    let (page, limit) = (RwSignal::new(1), RwSignal::new(1000));
    let tens = Memo::new(move |_| page.get() * 10);
    let hundreds = Memo::new(move |_| tens.get() * 10);
    let flow = flow_from_signal(Signal::derive(move || {
        let offset = StoredValue::new(1);
        limit.with(|limit| hundreds.get().min(*limit)) + offset.get_value()
    }));
    let _lower = flow.observe(move |&now| {
        if now > 501 {
            limit.set(500);
        }
    });
    page.set(9);
    assert_eq!(flow.get(), 501);
}

#[test]
fn one_flows_observers_do_not_run_inside_anothers_read() {
    let _root = owner();
    let (page, limit) = (RwSignal::new(1), RwSignal::new(1000));
    let tens = Memo::new(move |_| page.get() * 10);
    let hundreds = Memo::new(move |_| tens.get() * 10);
    let capped = Signal::derive(move || limit.with(|limit| hundreds.get().min(*limit)));
    let (capped, plain) = (flow_from_signal(capped), flow_from_signal(hundreds));
    let _lower = plain.observe(move |&now| {
        if now > 500 {
            limit.set(500);
        }
    });
    page.set(9);
    assert_eq!((capped.get(), plain.get()), (500, 900));
}

#[test]
fn two_flows_of_a_memo_that_uses_its_last_value_agree() {
    let _root = owner();
    let (page, is_shown) = (RwSignal::new(1), RwSignal::new(false));
    let tens = Memo::new(move |_| page.get() * 10);
    let hundreds = Memo::new(move |_| tens.get() * 10);
    hundreds.get_untracked();
    page.set(2);
    let best = Memo::new(move |last: Option<&i32>| {
        let now = if is_shown.get() { hundreds.get() } else { 1000 };
        now.max(last.copied().unwrap_or(0))
    });
    let flows = [flow_from_signal(best), flow_from_signal(best)];
    is_shown.set(true);
    assert_eq!(flows.map(|flow| flow.get()), [1000, 1000]);
}

#[test]
fn a_panic_in_one_flows_signal_does_not_hold_another_back() {
    let _root = owner();
    let page = RwSignal::new(0);
    let memo = Memo::new(move |_| page.get());
    let _touchy = flow_from_signal(Signal::derive(move || assert_ne!(memo.get(), 1)));
    let flow = flow_from_signal(memo);
    assert!(catch_unwind(AssertUnwindSafe(|| page.set(1))).is_err());
    assert_eq!(flow.get(), 1);
}

#[test]
fn a_read_that_another_threads_write_overtakes_is_dropped() {
    let _root = owner();
    let page = ArcRwSignal::new(0);
    let read = page.clone();
    let flow = flow_from_signal(ArcSignal::derive(move || {
        let seen = read.get();
        if seen == 1 {
            std::thread::scope(|scope| _ = scope.spawn(|| read.set(2)));
        }
        seen
    }));
    page.set(1);
    assert_eq!(flow.get(), 2);
}
