use std::sync::Arc;

use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

struct Session(&'static str);

#[test]
fn the_nearest_view_model_is_found() {
    let root = owner();
    assert!(use_view_model::<Session>().is_none());
    provide_view_model(Session("outer"));
    root.child().with(|| {
        assert_eq!(expect_view_model::<Session>().get().0, "outer");
        provide_view_model(Session("inner"));
        assert_eq!(expect_view_model::<Session>().get().0, "inner");
    });
    assert_eq!(expect_view_model::<Session>().get().0, "outer");
}

#[test]
fn a_view_model_is_dropped_with_its_owner() {
    let screen = owner();
    let session = provide_view_model(Session("short"));
    let weak = Arc::downgrade(&session.get());
    screen.cleanup();
    assert!(weak.upgrade().is_none() && session.try_get().is_none());
}

#[test]
fn a_view_model_may_write_state_that_is_still_shown_as_it_is_dropped() {
    struct Upload(Mutable<bool>);
    impl Drop for Upload {
        fn drop(&mut self) {
            self.0.set(false);
        }
    }

    let (root, is_running) = (owner(), Mutable::from_value(true));
    let heard = notifications(is_running.signal());
    root.child().with(|| provide_view_model(Upload(is_running)));
    assert_eq!(heard.count(), 1);
}

#[test]
#[should_panic(expected = "Session` was provided; call `provide_view_model`")]
fn a_missing_view_model_is_named() {
    owner().with(expect_view_model::<Session>);
}
