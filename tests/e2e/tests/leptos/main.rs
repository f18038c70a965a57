//! The Leptos demo and the server-rendered example, in Chromium, with real key events.

mod accessibility;
mod ecosystem;
mod gallery;
mod inspector;
mod login;
mod market;
mod notes;
mod search;
mod server;
mod settings;
mod seven_guis;
mod todomvc;
mod typing;

use e2e::{Browser, Site, json};

/// Opens one screen of the demo. The site must outlive the test's use of the browser.
fn open(screen: &str) -> (Site, Browser) {
    let (site, browser) = (Site::leptos(), Browser::new());
    browser.goto(&site.url(screen));
    (site, browser)
}

/// The text of each element that `css` selects.
fn texts(browser: &Browser, css: &str) -> Vec<String> {
    let script = "return [...document.querySelectorAll(arguments[0])].map(el => el.textContent)";
    serde_json::from_value(browser.eval(script, json!([css]))).unwrap()
}

fn retype(browser: &Browser, label: &str, text: &str) {
    let control = browser.labelled(label);
    control.clear();
    browser.type_text(text);
}

fn press_button(browser: &Browser, text: &str) {
    let button = browser.find_text("button", text);
    e2e::eventually("an enabled button", || button.is_enabled());
    button.click();
}
