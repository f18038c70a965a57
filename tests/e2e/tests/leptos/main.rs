//! The Leptos demo and the server-rendered example, in Chromium, with real key events.

mod gallery;
mod login;
mod market;
mod notes;
mod search;
mod server;
mod settings;
mod typing;

use e2e::{Browser, Site};

/// Opens one screen of the demo. The site must outlive the test's use of the browser.
fn open(screen: &str) -> (Site, Browser) {
    let (site, browser) = (Site::leptos(), Browser::new());
    browser.goto(&site.url(screen));
    (site, browser)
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
