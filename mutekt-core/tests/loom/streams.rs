use std::task::Poll;

use mutekt_core::{StateStream, prelude::*};

use crate::{MutablePair, add_one, explore, polling::Polled, race, spawn};

fn values(stream: &mut Polled<StateStream<u8>>) -> Vec<u8> {
    stream.drain().iter().map(|value| **value).collect()
}

#[test]
fn a_poll_that_misses_a_write_is_woken() {
    explore(|| {
        let pair = MutablePair::default();
        let mut stream = Polled::new(pair.left.stream());
        let mut seen = race(&pair, |pair| pair.left.set(1), || values(&mut stream));
        assert!(seen.contains(&1) || stream.take_wakes() > 0, "{seen:?}");
        seen.extend(values(&mut stream));
        assert!(matches!(seen[..], [1] | [0, 1]), "{seen:?}");
    });
}

#[test]
fn a_stream_made_during_a_write_does_not_miss_it() {
    explore(|| {
        let pair = MutablePair::default();
        let (seen, stream) = race(
            &pair,
            |pair| pair.update(|pair| pair.left = 1),
            || {
                let mut stream = Polled::new(pair.left.stream());
                (values(&mut stream), stream)
            },
        );
        assert!(seen.contains(&1) || stream.take_wakes() > 0, "{seen:?}");
    });
}

#[test]
fn a_poll_racing_the_last_writers_drop_gets_the_final_value_and_then_the_end() {
    explore(|| {
        let count = Mutable::from_value(0);
        let mut stream = Polled::new(count.stream());
        let writer = spawn(move || count.set(1));
        let (mut seen, mut writer) = (Vec::new(), Some(writer));
        loop {
            stream.take_wakes();
            match stream.poll_next() {
                Poll::Ready(Some(value)) => seen.push(*value),
                Poll::Ready(None) => break,
                Poll::Pending => {
                    writer
                        .take()
                        .expect("nothing is left to wait for")
                        .join()
                        .unwrap();
                    assert!(stream.take_wakes() > 0);
                }
            }
        }
        assert!(matches!(seen[..], [1] | [0, 1]), "{seen:?}");
    });
}

#[test]
fn two_last_writers_dropping_at_once_end_the_stream() {
    explore(|| {
        let count = Mutable::from_value(0);
        let mut stream = Polled::new(count.stream());
        assert_eq!(values(&mut stream), [0]);
        let other = count.clone();
        let thread = spawn(move || drop(other));
        drop(count);
        thread.join().unwrap();
        assert!(stream.take_wakes() > 0);
        assert!(matches!(stream.poll_next(), Poll::Ready(None)));
    });
}

#[test]
fn waiting_sees_a_final_write_and_not_the_close_that_follows_it() {
    explore(|| {
        let count = Mutable::from_value(0);
        let mut waiting = Polled::new(count.wait_for(|count| *count == 1));
        let writer = spawn(move || count.set(1));
        let mut outcome = waiting.poll();
        writer.join().unwrap();
        if outcome.is_pending() {
            assert!(waiting.take_wakes() > 0);
            outcome = waiting.poll();
        }
        assert!(matches!(outcome, Poll::Ready(Ok(count)) if *count == 1));
    });
}

#[test]
fn transitions_keep_commit_order_between_two_writers() {
    explore(|| {
        let pair = MutablePair::default();
        let mut steps = Polled::new(pair.left.transitions(4));
        race(&pair.left, |left| add_one(&left), || add_one(&pair.left));
        assert_eq!(
            Vec::from_iter(steps.drain().into_iter().map(|step| *step.unwrap())),
            [0, 1, 2]
        );
    });
}

#[test]
fn transitions_begun_during_writes_have_no_gap_and_no_repeat() {
    explore(|| {
        let pair = MutablePair::default();
        let write_twice = |left: Mutable<u8>| (1..=2).for_each(|value| left.set(value));
        let mut steps = race(&pair.left, write_twice, || {
            Polled::new(pair.left.transitions(4))
        });
        let seen = Vec::from_iter(steps.drain().into_iter().map(|step| *step.unwrap()));
        assert_eq!(seen, Vec::from_iter(seen[0]..=2));
    });
}
