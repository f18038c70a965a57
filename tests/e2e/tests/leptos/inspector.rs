use e2e::eventually_eq;

use crate::{open, press_button, retype};

#[test]
fn the_inspector_names_the_writer_edits_a_value_and_restores_the_past() {
    let (_site, browser) = open("");
    let username = || browser.labelled("Username").value();
    let choose = |change| {
        browser
            .find_text(".mutekt-commit .mutekt-change", change)
            .click()
    };
    retype(&browser, "Username", "ad");
    retype(&browser, "Password", "hunter2");
    browser.labelled("Parts of login.input").click();
    browser.wait_for_text("9 shown, 0 dropped");
    let panel = browser
        .find(".mutekt-inspector")
        .eval("return el.outerHTML")
        .to_string();
    assert!(panel.contains("********") && !panel.contains("hunter"));
    assert!(panel.contains("src/login.rs:"), "{panel}");

    retype(&browser, "Filter by path", "username");
    choose(r#"login.input.username: "" → "a""#);
    let value = || browser.find("[data-path='login.input.username'] .mutekt-value");
    eventually_eq(|| value().text(), r#""a""#);
    assert_eq!(username(), "ad");
    assert_eq!(browser.accessibility_violations(), [""; 0]);
    press_button(&browser, "Restore all");
    eventually_eq(username, "a");

    choose(r#"login.input.username: "ad" → "a""#);
    press_button(&browser, "Take back");
    eventually_eq(username, "ad");

    value().click();
    retype(&browser, "login.input.username", "grace");
    eventually_eq(username, "grace");
    assert_eq!(browser.accessibility_violations(), [""; 0]);
    press_button(&browser, "Watchers");
    browser.find_text(".mutekt-watched b", "login.input.username");
    browser.assert_clean_console();
}
