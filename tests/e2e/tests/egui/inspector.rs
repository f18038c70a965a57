use e2e::wait_for;
use serde_json::Value;

use crate::demo::{Demo, widgets};
use crate::in_both;

/// Keys that share a frame share a commit, so its number is not known.
#[track_caller]
fn commit(demo: &impl Demo, change: &str) -> Value {
    let is_it = |label: &str| label.starts_with('#') && label.ends_with(change);
    wait_for(change, || {
        let frame = demo.idle_frame();
        let mut all = widgets(&frame);
        all.find(|it| it["label"].as_str().is_some_and(is_it))
            .cloned()
    })
}

in_both!(the_inspector_names_the_writer_edits_a_value_and_restores_the_past);
fn the_inspector_names_the_writer_edits_a_value_and_restores_the_past(demo: &mut impl Demo) {
    demo.open("login");
    demo.fill("Username", "a");
    demo.type_text("d");
    demo.wait_for_value("Username", "ad");
    demo.fill("Password", "hunter2");
    demo.click("Open login.input");
    demo.widget("login.input.password = ********");
    assert!(!demo.frame().to_string().contains("hunter"));

    demo.fill("Filter by path", "username");
    let first = commit(demo, r#"login.input.username: "" → "a""#);
    let heading = first["description"].to_string();
    assert!(heading.contains("src/login.rs:"), "{heading}");
    demo.click_widget(&first);
    demo.widget(r#"login.input.username = "a""#);
    demo.wait_for_value("Username", "ad");
    demo.click("Restore all");
    demo.wait_for_value("Username", "a");

    demo.click_widget(&commit(demo, r#"login.input.username: "ad" → "a""#));
    demo.click("Take back");
    demo.wait_for_value("Username", "ad");

    demo.click(r#"login.input.username = "ad""#);
    demo.fill("login.input.username", "grace");
    demo.wait_for_value("Username", "grace");
    demo.click("Watchers");
    demo.wait_for_text("login.input.username: ");
}
