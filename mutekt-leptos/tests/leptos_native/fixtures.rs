use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use leptos::prelude::*;
use mutekt_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Profile {
    pub name: String,
    pub age: i64,
    pub ratio: f64,
    pub address: Address,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Address {
    pub city: String,
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
pub struct Task {
    #[mutekt(key)]
    pub id: u32,
    pub title: String,
}

pub fn tasks(titles: &[&str]) -> Mutable<Vec<Task>> {
    let task = |(id, title): (u32, &&str)| Task {
        id,
        title: (*title).to_owned(),
    };
    Mutable::from_value((1..).zip(titles).map(task).collect())
}

/// A fresh owner, current on this thread until it is dropped.
pub fn owner() -> Owner {
    let owner = Owner::new();
    owner.set();
    owner
}

#[derive(Clone, Default)]
pub struct Counter(Arc<AtomicUsize>);

impl Counter {
    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }

    pub fn count(&self) -> usize {
        self.0.load(Ordering::SeqCst)
    }
}

/// Counts a signal's notifications for as long as the current owner lives.
pub fn notifications(signal: impl Track + Send + Sync + 'static) -> Counter {
    let counter = Counter::default();
    let counted = counter.clone();
    StoredValue::new(ImmediateEffect::new_isomorphic(move || {
        signal.track();
        counted.add();
    }));
    counter.0.store(0, Ordering::SeqCst);
    counter
}

#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(
            start.elapsed() < Duration::from_secs(60),
            "it never came true"
        );
        thread::yield_now();
    }
}
