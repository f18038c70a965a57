//! `LocalStore` and `History` in a real browser.
#![cfg(all(feature = "persist", target_arch = "wasm32"))]

use std::time::Duration;

use mutekt_core::persist::{Builder, LocalStore, PersistErrorKind, Persisted, SaveStatus};
use mutekt_core::{adapter::Typing, prelude::*, text::Codec};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

#[wasm_bindgen(inline_js = r#"
export function read(key) { return localStorage.getItem(key) ?? undefined; }
export function write(key, text) { localStorage.setItem(key, text); }
export function remove(key) { localStorage.removeItem(key); }
export function hide(event) { (event == "pagehide" ? window : document).dispatchEvent(new Event(event)); }
export function fill(key) {
    let size = 0;
    for (let step = 1 << 23; step > 0; step >>= 1) {
        try { localStorage.setItem(key, "x".repeat(size + step)); size += step; } catch {}
    }
}
export function write_from_another_page(key, text) {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.contentWindow.localStorage.setItem(key, text);
}
export function tell_of_save(key, oldValue, newValue) {
    dispatchEvent(new StorageEvent("storage", { key, oldValue, newValue }));
}
"#)]
extern "C" {
    fn read(key: &str) -> Option<String>;
    fn write(key: &str, text: &str);
    fn remove(key: &str);
    fn hide(event: &str);
    fn fill(key: &str);
    fn tell_of_save(key: &str, old: &str, new: &str);
    fn write_from_another_page(key: &str, text: &str);
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Page {
    text: String,
    serial: u64,
}

fn open(key: &str) -> Persisted<Page> {
    Persisted::open(LocalStore::new(key), Page::default).unwrap()
}

fn open_empty(key: &str) -> Persisted<Page> {
    remove(key);
    open(key)
}

async fn until_saved(saved: &Persisted<Page>) {
    saved
        .status()
        .wait_for(|status| *status == SaveStatus::Saved)
        .await
        .unwrap();
}

async fn failure(saved: &Persisted<Page>) -> PersistErrorKind {
    let status = saved.status().wait_for(|status| status.error().is_some());
    status.await.unwrap().error().unwrap().kind()
}

#[wasm_bindgen_test]
async fn a_change_is_saved_in_the_background_and_read_back_exactly() {
    let saved = open_empty("background");
    let page = Page {
        text: "Zoë 🦀\0".into(),
        serial: u64::MAX,
    };
    saved.state().set(page.clone());
    assert_eq!(
        (saved.status().get(), read("background")),
        (SaveStatus::Saving, None)
    );
    until_saved(&saved).await;
    assert_eq!(open("background").state().get(), page);
}

#[wasm_bindgen_test]
async fn typing_that_never_pauses_is_saved() {
    let saved = open_empty("typing");
    while read("typing").is_none() {
        saved.state().text.update(|text| text.push('a'));
        mutekt_core::sleep(Duration::from_millis(10)).await;
    }
    assert!(open("typing").state().text.get().starts_with('a'));
}

#[wasm_bindgen_test]
fn hiding_the_page_or_dropping_saves_at_once() {
    let saved = open_empty("hiding");
    for event in ["pagehide", "visibilitychange"] {
        saved.state().text.set(event.into());
        hide(event);
        assert_eq!(open("hiding").state().text.get(), event);
    }
    let state = saved.state().clone();
    state.text.set("dropped".into());
    drop(saved);
    state.text.set("too late".into());
    hide("pagehide");
    assert_eq!(open("hiding").state().text.get(), "dropped");
}

#[wasm_bindgen_test]
fn leaving_the_page_gives_up_bad_text_and_only_hiding_it_does_not() {
    let saved = open_empty("prefix");
    let mut typing = Typing::new(&saved.state().serial, Codec::standard());
    ["3", "3x"].iter().for_each(|text| typing.input(text));
    hide("visibilitychange");
    assert!(typing.problem().is_some());
    hide("pagehide");
    assert_eq!(read("prefix").unwrap(), form("", 0));
}

#[wasm_bindgen_test]
fn a_damaged_entry_is_named_and_left_alone() {
    write("damaged", "{oops");
    let error = Persisted::open(LocalStore::new("damaged"), Page::default).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with(r#"localStorage["damaged"]: not a valid"#),
        "{error}"
    );
    assert_eq!(read("damaged").unwrap(), "{oops");
}

#[wasm_bindgen_test]
async fn a_full_quota_is_visible_and_saving_resumes_when_there_is_room() {
    let saved = open_empty("quota");
    saved.flush().unwrap();
    let before = read("quota");

    // Nothing is awaited while the storage is full, so no other test meets it.
    fill("ballast");
    saved.state().text.set("more than there is room for".into());
    let flushed = saved.flush();
    let after = read("quota");
    remove("ballast");

    assert!(
        flushed
            .unwrap_err()
            .to_string()
            .contains("quota for this site is full")
    );
    assert_eq!(after, before);
    assert_eq!(
        failure(&saved).await,
        PersistErrorKind::Io(std::io::ErrorKind::QuotaExceeded)
    );
    until_saved(&saved).await;
    assert_eq!(open("quota").state().get(), saved.state().get());
}

#[wasm_bindgen_test]
async fn a_save_by_another_page_shows_as_a_conflict_before_any_edit() {
    let saved = open_empty("tabs");
    saved.flush().unwrap();
    let theirs = r#"{"version":1,"state":{"text":"theirs","serial":1}}"#;
    write_from_another_page("tabs", theirs);
    assert_eq!(failure(&saved).await, PersistErrorKind::Conflict);

    saved.state().text.set("ours".into());
    hide("pagehide");
    assert_eq!(read("tabs").unwrap(), theirs);
    saved.reload().unwrap();
    assert_eq!(saved.state().text.get(), "theirs");
    until_saved(&saved).await;
}

fn form(text: &str, serial: u64) -> String {
    format!(r#"{{"version":1,"state":{{"text":"{text}","serial":{serial}}}}}"#)
}

fn open_merging(key: &str) -> Persisted<Page> {
    write(key, &form("", 0));
    let builder = Builder::new(LocalStore::new(key)).merge_conflicts();
    builder.open(Page::default).unwrap()
}

#[wasm_bindgen_test]
async fn a_merging_page_takes_in_anothers_save_as_it_happens_and_does_not_write_it_back() {
    let saved = open_merging("merging");
    let theirs = form("theirs", 0) + " ";
    write_from_another_page("merging", &theirs);
    let text = &saved.state().text;
    text.wait_for(|text| text == "theirs").await.unwrap();
    until_saved(&saved).await;
    assert_eq!(read("merging").unwrap(), theirs);

    write_from_another_page("merging", &form("again", 0));
    saved.state().serial.set(1);
    until_saved(&saved).await;
    assert_eq!(read("merging").unwrap(), form("again", 1));
}

#[wasm_bindgen_test]
fn a_save_that_ours_overwrote_at_the_same_instant_is_merged_or_else_kept() {
    let saved = open_merging("instant");
    saved.state().serial.set(1);
    saved.flush().unwrap();
    tell_of_save("another key", &form("", 0), &form("unrelated", 0));
    tell_of_save("instant", &form("", 0), &form("theirs", 0));
    assert_eq!(read("instant").unwrap(), form("theirs", 1));

    tell_of_save("instant", &form("", 1), &form("a third", 1));
    assert_eq!(read("instant").unwrap(), form("theirs", 1));
    assert_eq!(read("instant.unsaved-1").unwrap(), form("a third", 1));
}

#[wasm_bindgen_test]
fn an_overwritten_save_is_merged_though_either_tab_saved_twice_before_it_heard() {
    let saved = open_merging("twice");
    for serial in 1..=2 {
        saved.state().serial.set(serial);
        saved.flush().unwrap();
    }
    tell_of_save("twice", &form("", 0), &form("first", 0));
    assert_eq!(read("twice").unwrap(), form("first", 2));
    tell_of_save("twice", &form("first", 0), &form("second", 0));
    assert_eq!(read("twice").unwrap(), form("second", 2));
}

#[wasm_bindgen_test]
fn damaged_content_is_set_aside_under_a_few_keys_but_not_past_the_quota() {
    let open = || {
        Builder::new(LocalStore::new("aside"))
            .set_aside_if_damaged()
            .open(Page::default)
    };
    for number in 1..=4 {
        write("aside", &format!("{{oops {number}"));
        let location = format!(r#"localStorage["aside.damaged-{number}"]"#);
        assert_eq!(open().unwrap().set_aside(), Some(location));
    }
    assert_eq!(read("aside.damaged-1"), None);
    assert_eq!(read("aside.damaged-4").unwrap(), "{oops 4");

    write("aside", "{oops 5");
    fill("ballast");
    let opened = open();
    remove("ballast");
    assert!(opened.unwrap_err().to_string().contains("quota"));
    assert_eq!(read("aside").unwrap(), "{oops 5");
}

#[wasm_bindgen_test]
fn a_copy_of_dropped_content_gives_way_to_a_save_that_needs_its_room() {
    let original = form("", 0).replace("}}", &format!(r#","old":"{}"}}}}"#, "x".repeat(500)));
    write("room", &original);
    let saved = open("room");
    saved.state().serial.set(1);
    saved.flush().unwrap();

    fill("ballast");
    let outcomes = [5000, 200].map(|length| {
        saved.state().text.set("y".repeat(length));
        (saved.flush().is_ok(), read("room.original-1"))
    });
    remove("ballast");
    assert_eq!(outcomes, [(false, Some(original)), (true, None)]);
}

#[wasm_bindgen_test]
fn a_page_hidden_in_conflict_keeps_its_edits_until_it_saves_them() {
    let saved = open_empty("hidden");
    write("hidden", &form("theirs", 0));
    for text in ["first", "second"] {
        saved.state().text.set(text.into());
        hide("pagehide");
    }
    let location = r#"localStorage["hidden.unsaved-2"]"#;
    assert_eq!(open("hidden").set_aside().unwrap(), location);
    assert_eq!(read("hidden.unsaved-1"), None);
    assert_eq!(read("hidden.unsaved-2").unwrap(), form("second", 0));

    saved.overwrite().unwrap();
    assert_eq!(read("hidden.unsaved-2"), None);
}

#[wasm_bindgen_test]
async fn history_merges_by_the_browsers_clock() {
    let count = Mutable::from_value(0);
    let history = History::new(&count, 10).merge_within(Duration::from_secs(3600));
    (1..=2).for_each(|n| count.set(n));
    let history = history.merge_within(Duration::from_millis(1));
    mutekt_core::sleep(Duration::from_millis(10)).await;
    count.set(3);
    let undone = std::iter::from_fn(|| history.undo().then(|| count.get()));
    assert_eq!(undone.collect::<Vec<_>>(), [2, 0]);
}
