use std::sync::Arc;

use leptos::prelude::*;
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

#[test]
fn sibling_providers_each_have_their_own_view_model_and_drop_it_with_their_view() {
    let _root = owner();
    let alive = Arc::new(());
    let pane = |name: &'static str| {
        let found_late = || expect_view_model::<(&str, Arc<()>)>().get().0;
        view! { <ViewModelProvider value=(name, alive.clone())><b>{found_late}</b></ViewModelProvider> }
    };
    drop(pane("gone"));
    assert_eq!(Arc::strong_count(&alive), 1);
    assert_eq!(
        (pane("left"), pane("right")).to_html(),
        "<b>left</b><b>right</b>"
    );
    assert!(use_view_model::<(&str, Arc<()>)>().is_none());
}

#[test]
fn a_handler_calls_the_view_model_until_its_owner_has_gone() {
    let (screen, count) = (owner(), Mutable::from_value(0));
    let add = |count: &Mutable<i32>| count.update(|count| *count += 1);
    let (by_view_model, by_handle) = (
        ViewModel::new(count.clone()).calling(add),
        count.calling(add),
    );
    by_view_model(());
    screen.cleanup();
    by_view_model(());
    by_handle(());
    assert_eq!(count.get(), 2);
}
