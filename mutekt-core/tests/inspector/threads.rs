//! Recording among threads, panics and drops.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc, Barrier,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use mutekt_core::{
    inspector::{Inspector, StateTree},
    prelude::*,
};

use crate::shop::*;

#[test]
fn the_commits_of_racing_writers_are_all_recorded_in_order() {
    let (inspector, count) = (Inspector::with_capacity(4000), Mutable::from_value(0));
    inspector.add("count", &count);
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..1000).for_each(|_| count.update(|count| *count += 1)));
        }
    });
    let commits = inspector.commits("");
    let values = commits.iter().map(|it| it.changes()[0].after().unwrap());
    assert!(values.eq((1..=4000).map(|count| count.to_string())));
}

#[test]
fn the_past_is_exact_while_a_worker_floods_the_model_and_recording_is_paused_and_resumed() {
    struct StopOnDrop<'a>(&'a AtomicBool);
    impl Drop for StopOnDrop<'_> {
        fn drop(&mut self) {
            self.0.store(true, Ordering::SeqCst);
        }
    }
    let ((inspector, shop), is_done) = (inspected(Shop::default()), AtomicBool::new(false));
    thread::scope(|scope| {
        let _stop = StopOnDrop(&is_done);
        scope.spawn(|| {
            while !is_done.load(Ordering::SeqCst) {
                shop.update(|shop| {
                    shop.visits += 1;
                    // Wrong for good, if one commit is taken back too few or too many times.
                    shop.stock.insert(shop.visits.to_string(), 0);
                    shop.stock.remove(&(shop.visits - 1).to_string());
                });
            }
        });
        let (tree, mut looks) = (&mut StateTree::new(&inspector), 0);
        for round in 0.. {
            inspector.set_paused(round % 3 == 0);
            if let Some(commit) = inspector.commits("").pop().filter(|it| tree.travel_to(it)) {
                let visits = row(tree, "shop.visits").value;
                assert_eq!(Some(&*visits), commit.changes()[0].after());
                assert_eq!(row(tree, "shop.stock").value, "1 item");
                looks += 1;
            }
            if looks >= 200 && inspector.dropped() > 0 {
                break;
            }
        }
    });
}

/// Runs `meanwhile` in the middle of the recording of another model's commit.
fn during_a_commit(inspector: &Inspector, meanwhile: impl FnOnce()) {
    struct Slow(Option<Arc<Barrier>>);
    impl PartialEq for Slow {
        fn eq(&self, other: &Self) -> bool {
            self.0.is_some() == other.0.is_some()
        }
    }
    impl Clone for Slow {
        fn clone(&self) -> Self {
            if let Some(gate) = &self.0 {
                gate.wait();
                gate.wait();
            }
            Self(None)
        }
    }
    let (slow, gate) = (Mutable::from_value(Slow(None)), Arc::new(Barrier::new(2)));
    inspector.add("slow", &slow.as_state_flow());
    thread::scope(|scope| {
        scope.spawn(|| slow.set(Slow(Some(gate.clone()))));
        gate.wait();
        meanwhile();
        gate.wait();
    });
    inspector.remove("slow");
}

#[test]
fn a_first_commit_that_ends_in_a_pause_shows_no_later_write() {
    let (inspector, shop) = inspected(Shop::default());
    during_a_commit(&inspector, || {
        inspector.set_paused(true);
        shop.visits.set(1);
    });
    shop.name.set("Later".into());

    let tree = &mut StateTree::new(&inspector);
    assert!(tree.travel_to(&last(&inspector)));
    assert_eq!(row(tree, "shop.name").value, r#""""#);
}

#[test]
fn a_commit_that_outlasts_a_pause_shows_the_commits_before_it() {
    let (inspector, shop) = inspected(Shop::default());
    shop.visits.set(1);
    during_a_commit(&inspector, || {
        inspector.set_paused(true);
        shop.visits.set(2);
        inspector.set_paused(false);
        shop.visits.set(3);
    });

    let tree = &mut StateTree::new(&inspector);
    assert!(tree.travel_to(&last(&inspector)));
    assert_eq!(row(tree, "shop.visits").value, "3");
}

#[test]
fn a_dropped_commit_lets_its_values_go_with_no_lock_held() {
    #[derive(Clone)]
    struct Subscribing(u8, Option<StateFlow<u8>>, Arc<()>);
    impl PartialEq for Subscribing {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    impl Drop for Subscribing {
        fn drop(&mut self) {
            drop(self.1.as_ref().map(|flow| flow.observe(|_| {})));
        }
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Holder {
        value: Option<Subscribing>,
        other: u8,
    }
    let (inspector, holder) = (Inspector::with_capacity(2), MutableHolder::default());
    inspector.add("holder", &holder);
    let first = Subscribing(1, Some(holder.other.as_state_flow()), Arc::default());
    let alive = Arc::downgrade(&first.2);
    holder.value.set(Some(first));
    holder.value.set(None);
    holder.other.set(1);
    assert!(alive.strong_count() > 0);
    holder.other.set(2);
    assert_eq!(alive.strong_count(), 0);
}

#[test]
fn a_write_whose_value_panics_in_clone_leaves_no_trace() {
    #[derive(PartialEq)]
    struct Brittle(u8);
    impl Clone for Brittle {
        fn clone(&self) -> Self {
            assert_ne!(self.0, 13, "unlucky");
            Self(self.0)
        }
    }
    let (inspector, value) = (Inspector::new(), Mutable::from_value(Brittle(0)));
    inspector.add("value", &value.as_state_flow());
    assert!(catch_unwind(AssertUnwindSafe(|| value.set(Brittle(13)))).is_err());
    assert_eq!((value.get().0, inspector.commits("").len()), (0, 0));
    value.set(Brittle(1));
    assert_eq!(last_changes(&inspector), ["value: Brittle > Brittle"]);
}
