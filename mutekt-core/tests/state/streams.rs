//! Rule 8, and `wait_for`.

use std::task::Poll;

use mutekt_core::{StateStream, prelude::*};

use crate::{models::MutableSample, polling::Polled};

fn values<T: StateValue>(stream: &mut Polled<StateStream<T>>) -> Vec<T> {
    stream.drain().iter().map(|value| T::clone(value)).collect()
}

#[test]
fn a_stream_yields_the_current_value_and_then_only_the_latest() {
    let status = Mutable::from_value("idle");
    let mut stream = Polled::new(status.stream());
    assert_eq!(values(&mut stream), ["idle"]);
    status.set("loading");
    status.set("done");
    assert_eq!(
        (stream.take_wakes(), values(&mut stream)),
        (1, vec!["done"])
    );
}

#[test]
fn a_change_and_back_between_polls_is_silent() {
    let model = MutableSample::default();
    let (mut field, mut whole) = (Polled::new(model.a.stream()), Polled::new(model.stream()));
    assert_eq!((values(&mut field).len(), values(&mut whole).len()), (1, 1));
    model.a.set(1);
    model.a.set(0);
    assert!(field.poll_next().is_pending() && whole.poll_next().is_pending());
    model.a.set(2);
    assert_eq!((field.take_wakes(), values(&mut field)), (2, vec![2]));
}

#[test]
fn a_sibling_or_an_equal_write_wakes_no_stream() {
    let model = MutableSample::default();
    let mut stream = Polled::new(model.a.stream());
    stream.drain();
    model.b.set(1);
    model.a.set(0);
    model.update(|model| model.name.push('x'));
    assert_eq!(stream.take_wakes(), 0);
}

#[test]
fn a_stream_yields_the_final_value_and_ends_with_the_last_mutable() {
    let model = MutableSample::default();
    let mut stream = Polled::new(model.a.stream());
    let (last_writer, flow) = (model.b.clone(), model.as_state_flow());
    stream.drain();
    model.a.set(1);
    drop(model);
    assert_eq!(values(&mut stream), [1]);
    assert!(stream.poll_next().is_pending());

    stream.take_wakes();
    drop(last_writer);
    assert_eq!(
        (stream.take_wakes(), stream.poll_next()),
        (1, Poll::Ready(None))
    );

    let mut late = Polled::new(flow.a.stream());
    assert_eq!(
        (values(&mut late), late.poll_next()),
        (vec![1], Poll::Ready(None))
    );
}

#[test]
fn a_write_just_before_the_last_mutable_drops_is_yielded() {
    let count = Mutable::from_value(0);
    let mut stream = Polled::new(count.stream());
    stream.drain();
    count.set(1);
    drop(count);
    assert_eq!(
        (values(&mut stream), stream.poll_next()),
        (vec![1], Poll::Ready(None))
    );
}

#[test]
fn a_value_that_never_equals_itself_is_not_repeated_at_the_end() {
    let ratio = Mutable::from_value(f64::NAN);
    let mut stream = Polled::new(ratio.stream());
    assert_eq!(stream.drain().len(), 1);
    drop(ratio);
    assert_eq!(stream.poll_next(), Poll::Ready(None));
}

#[test]
fn wait_for_gives_the_value_that_passed() {
    let count = Mutable::from_value(0);
    let mut waiting = Polled::new(count.wait_for(|count| *count > 1));
    count.set(1);
    assert!(waiting.poll().is_pending());
    count.set(2);
    assert_eq!(
        (waiting.take_wakes(), waiting.poll().map_ok(|count| *count)),
        (1, Poll::Ready(Ok(2)))
    );
    assert_eq!(count.subscriber_count(), 0);
}

#[test]
fn wait_for_tests_the_final_value_before_giving_closed() {
    let count = Mutable::from_value(0);
    let [mut passes, mut fails] =
        [1, 2].map(|wanted| Polled::new(count.wait_for(move |count| *count == wanted)));
    assert!(passes.poll().is_pending() && fails.poll().is_pending());
    count.set(1);
    drop(count);
    assert_eq!(passes.poll().map_ok(|count| *count), Poll::Ready(Ok(1)));
    assert_eq!(fails.poll(), Poll::Ready(Err(WaitError::Closed)));
}
