//! Waits on conditions, so that a slow machine makes a test slow and not wrong.

use std::{
    env,
    fmt::Debug,
    thread,
    time::{Duration, Instant},
};

/// How long any one wait may take: two minutes, or `$E2E_PATIENCE` seconds.
pub(crate) fn patience() -> Duration {
    let seconds = env::var("E2E_PATIENCE").map(|text| text.parse());
    Duration::from_secs(seconds.map_or(120, |s| s.expect("E2E_PATIENCE is a number of seconds")))
}

fn poll<T>(mut probe: impl FnMut() -> Option<T>) -> Option<T> {
    let deadline = Instant::now() + patience();
    let mut pause = Duration::from_millis(5);
    loop {
        // Read before the probe, so that the last probe starts after the deadline.
        let is_late = Instant::now() > deadline;
        match probe() {
            None if !is_late => thread::sleep(pause),
            result => return result,
        }
        pause = (pause * 2).min(Duration::from_millis(200));
    }
}

/// Waits until `probe` finds something, and returns it.
#[track_caller]
pub fn wait_for<T>(what: &str, probe: impl FnMut() -> Option<T>) -> T {
    match poll(probe) {
        Some(found) => found,
        None => panic!("gave up waiting for: {what}"),
    }
}

/// Waits until `holds` is true.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    wait_for(what, || holds().then_some(()));
}

/// Waits until `actual` returns `expected`.
#[track_caller]
pub fn eventually_eq<A: PartialEq<E> + Debug, E: Debug>(
    mut actual: impl FnMut() -> A,
    expected: E,
) {
    let mut last = None;
    if poll(|| (*last.insert(actual()) == expected).then_some(())).is_none() {
        let last = last.expect("there was a probe");
        panic!("gave up waiting\n  expected: {expected:?}\n last seen: {last:?}");
    }
}
