//! The standard traits that users expect.

use std::{collections::HashSet, convert::Infallible, error::Error};

use mutekt_core::{StateStream, Transitions, WaitFor, prelude::*};

use crate::models::{MutableSample, Sample};

#[test]
fn handles_cross_threads_and_streams_need_no_pinning() {
    fn shared<T: Clone + Send + Sync + 'static>() {}
    fn movable<T: Send + Unpin + 'static>() {}

    shared::<(
        MutableSample,
        StateFlow<Sample>,
        Binding<Sample>,
        Snapshot<Sample>,
        PlaceId,
    )>();
    movable::<(
        StateStream<Sample>,
        Transitions<Sample>,
        WaitFor<Sample>,
        Subscription,
    )>();

    let flow = StateFlow::from(Mutable::from(Sample {
        a: 1,
        ..Sample::default()
    }));
    assert_eq!(std::thread::spawn(move || flow.a.get()).join().unwrap(), 1);
}

#[test]
fn handles_cross_catch_unwind_without_an_assertion() {
    let model = MutableSample::default();
    let (flow, before) = (model.as_state_flow(), model.snapshot());
    let outcome = std::panic::catch_unwind(|| {
        model.a.update(|a| *a = (flow.b.get() + 1) / before.b);
    });
    assert!(outcome.is_err() && model.snapshot() == before);
}

#[test]
fn debug_shows_the_current_value() {
    let count = Mutable::from_value(3);
    let shown = format!(
        "{count:?} {:?} {:?} {}",
        count.as_state_flow(),
        count.snapshot(),
        count.snapshot()
    );
    assert_eq!(shown, "Mutable(3) StateFlow(3) 3 3");
}

#[test]
fn errors_say_what_happened() {
    let errors: [(Box<dyn Error>, &str); 5] = [
        (Box::new(WriteError::<Infallible>::Gone), "gone"),
        (Box::new(WriteError::<Infallible>::KeyChanged), "key"),
        (
            Box::new(WriteError::Rejected(String::from("too long"))),
            "too long",
        ),
        (Box::new(WaitError::Closed), "dropped"),
        (Box::new(Lagged(3)), "missed 3 values"),
    ];
    for (error, words) in errors {
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn handles_to_one_place_have_one_id() {
    let (model, other) = (MutableSample::default(), MutableSample::default());
    let ids = [
        model.a.place_id(),
        model.as_state_flow().a.place_id(),
        model.b.place_id(),
        other.a.place_id(),
    ];
    assert_eq!(ids[0], ids[1]);
    assert_eq!(HashSet::<_>::from_iter(&ids).len(), 3);
    assert_eq!(
        ids.each_ref().map(|id| model.place_id().contains(id)),
        [true, true, true, false]
    );
}

#[cfg(feature = "serde")]
#[test]
fn a_handle_is_serialized_as_its_value() {
    #[derive(Clone, PartialEq, MutableModel, serde::Serialize, serde::Deserialize)]
    struct Point {
        x: i32,
    }

    let point: MutablePoint = serde_json::from_str(r#"{"x":1}"#).unwrap();
    point.x.set(2);
    let handles = (&point, point.as_state_flow(), point.x.snapshot());
    assert_eq!(
        serde_json::to_string(&handles).unwrap(),
        r#"[{"x":2},{"x":2},2]"#
    );
}

#[test]
fn threads_that_first_use_a_field_at_once_get_one_place() {
    for _ in 0..200 {
        let model = MutableSample::default();
        let flow = model.as_state_flow();
        let there = std::thread::spawn(move || flow.a.place_id());
        assert_eq!(model.a.place_id(), there.join().unwrap());
    }
}
