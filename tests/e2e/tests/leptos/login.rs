use e2e::{Browser, eventually, json, key};

use crate::{open, press_button, retype};

const PASSWORD: &str = "correct horse";

fn sign_up(browser: &Browser, name: &str, repeated: &str) {
    browser.labelled("Repeat password");
    retype(browser, "Username", name);
    for text in [PASSWORD, repeated] {
        browser.press(key::TAB);
        browser.type_text(text);
    }
    browser.press(key::ENTER);
}

#[test]
fn a_visitor_creates_an_account_fails_to_log_in_logs_in_and_logs_out() {
    let (_site, browser) = open("");
    assert!(!browser.find("[type=submit]").is_enabled());
    press_button(&browser, "Create an account");
    sign_up(&browser, "ada", PASSWORD);
    browser.wait_for_text("Welcome, ada");
    press_button(&browser, "Log out");

    browser.reload();
    retype(&browser, "Username", "ada");
    retype(&browser, "Password", "wrong");
    browser.press(key::ENTER);
    eventually("an error", || {
        browser.find("[role=alert]").text().contains("password")
    });
    assert_eq!(browser.labelled("Username").value(), "ada");
    assert_eq!(browser.labelled("Password").value(), "");

    browser.type_text(PASSWORD);
    browser.press(key::ENTER);
    browser.wait_for_text("Welcome, ada");
    press_button(&browser, "Log out");
    assert_eq!(browser.labelled("Password").value(), "");

    let stored = browser
        .eval("return JSON.stringify(localStorage)", json!([]))
        .to_string();
    assert!(
        stored.contains("argon2id") && !stored.contains(PASSWORD),
        "{stored}"
    );
    browser.assert_clean_console();
}

#[test]
fn differing_passwords_get_the_focus_and_a_taken_name_is_kept() {
    let (_site, browser) = open("");
    press_button(&browser, "Create an account");
    sign_up(&browser, "ada", "correct");
    browser.wait_for_text("The passwords differ");
    browser.labelled("Username").click();
    browser.press(key::ENTER);
    eventually("the focus", || {
        browser.labelled("Repeat password").is_focused()
    });
    retype(&browser, "Repeat password", PASSWORD);
    browser.press(key::ENTER);

    press_button(&browser, "Log out");
    press_button(&browser, "Create an account");
    sign_up(&browser, "ada", PASSWORD);
    browser.wait_for_text("taken");
    assert_eq!(browser.labelled("Username").value(), "ada");
    browser.assert_clean_console();
}

#[test]
fn with_leptos_own_bind_the_caret_and_a_composition_survive() {
    let (_site, browser) = open("");
    retype(&browser, "Username", "ad");
    browser.press(key::LEFT);
    browser.type_text("bc");
    browser.compose("に");
    browser.compose("にほ");
    browser.commit_composition("日本");
    browser.wait_for_text(r#"→ "abc日本d""#);
}

#[test]
fn every_screen_fits_a_narrow_window_and_has_a_dark_theme() {
    let (_site, browser) = open("");
    browser.resize(340, 700);
    for (link, landmark) in [
        ("Notes", ".notes"),
        ("Market", ".market td"),
        ("Gallery", ".sample"),
        ("Settings", ".settings"),
        ("Account", ".login"),
    ] {
        browser.find_text("a", link).click();
        browser.find(landmark);
        let overflow =
            "const page = document.documentElement; return page.scrollWidth - page.clientWidth";
        assert_eq!(browser.eval(overflow, json!([])), 0, "{link}");
    }
    for is_dark in [true, false] {
        browser.set_dark(is_dark);
        eventually("the theme", || {
            (browser.screenshot().pixel(2, 2)[1] < 128) == is_dark
        });
    }
}
