//! The harness itself, on a page of plain HTML: the scenarios prove nothing unless it can fail.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
};

use e2e::{Browser, Site, json, key};

fn site() -> Site {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/harness");
    Site::folder("page", &folder)
}

#[test]
fn keys_and_compositions_reach_the_page_as_real_events() {
    let (site, browser) = (site(), Browser::new());
    browser.goto(&site.url(""));
    let name = browser.labelled("Name");
    name.type_text("ab");
    browser.press(key::LEFT);
    browser.compose("にほ");
    assert_eq!(name.value(), "aにほb");
    browser.commit_composition("日本");
    browser.type_text("C");

    assert_eq!(name.value(), "a日本Cb");
    assert!(name.is_focused());
    let seen = browser.eval("return seen.slice(0, 4)", json!([]));
    assert_eq!(seen, json!(["a", "b", "ArrowLeft", "compositionstart"]));
    name.clear();
    assert_eq!(name.value(), "");
}

#[test]
fn a_held_module_a_warning_and_a_colour_all_show() {
    let (site, browser) = (site(), Browser::new());
    browser.resize(300, 200);
    browser.hold_wasm();
    browser.goto(&site.url(""));
    let image = browser.screenshot();
    assert_eq!((image.width(), image.height()), (300, 200));
    assert_eq!(image.pixel(299, 199), [10, 20, 30]);

    assert!(!browser.text().contains("fetched"));
    browser.release_wasm();
    browser.wait_for_text("fetched");

    browser.assert_clean_console();
    browser.find_text("button", "Warn").click();
    assert!(catch_unwind(AssertUnwindSafe(|| browser.assert_clean_console())).is_err());
}
