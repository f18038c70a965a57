use e2e::{Browser, eventually_eq, key};

use crate::{open, press_button, retype};

/// Waits until the value beside a control is this.
#[track_caller]
fn assert_model(browser: &Browser, label: &str, value: &str) {
    let output = browser.find(&format!("[data-sample='{label}'] output"));
    eventually_eq(|| output.text(), value);
}

fn problem(browser: &Browser, label: &str) -> String {
    browser
        .find(&format!("[data-sample='{label}'] .error"))
        .text()
}

#[test]
fn numbers_typed_key_by_key_stay_as_typed_and_reach_the_model() {
    let (_site, browser) = open("#gallery");
    let cases = [
        ("Price", "-0.5", "-0.5"),
        ("Price", "1.05", "1.05"),
        ("Price", "1.234,5", "1234.5"),
        ("Price", "1e3", "1000.0"),
        ("Serial", "18446744073709551615", "18446744073709551615"),
        ("Limit", "1 000", "Some(1000)"),
        ("Limit", "", "None"),
    ];
    for (label, typed, value) in cases {
        let control = browser.labelled(label);
        control.clear();
        for (at, character) in typed.char_indices() {
            browser.type_text(&character.to_string());
            assert_eq!(control.value(), typed[..=at]);
        }
        assert_model(&browser, label, value);
    }
    retype(&browser, "Count", "-12");
    assert_model(&browser, "Count", "-12");
    browser.press(key::UP);
    assert_model(&browser, "Count", "-11");
    browser.assert_clean_console();
}

#[test]
fn invalid_text_is_explained_and_the_forms_reset_button_brings_everything_back() {
    let (_site, browser) = open("#gallery");
    retype(&browser, "Limit", "-1");
    retype(&browser, "Name", "Other");
    browser.labelled("Small").click();
    assert_eq!(browser.labelled("Limit").value(), "-1");
    assert_eq!(
        problem(&browser, "Limit"),
        "Enter a number from 0 to 4294967295"
    );
    assert_model(&browser, "Limit", "None");

    press_button(&browser, "Reset the form");
    assert_model(&browser, "Name", r#""Mutekt""#);
    assert_model(&browser, "Size", "Medium");
    assert_eq!(browser.labelled("Name").value(), "Mutekt");
    assert!(browser.labelled("Medium").is_checked());
    assert!(browser.find_all("[aria-invalid]").is_empty());
}

#[test]
fn the_caret_stays_in_the_middle_of_a_text_also_when_a_setter_changes_it() {
    let (_site, browser) = open("#gallery");
    for (label, expected) in [("Name", "abcd"), ("Story", "abcd"), ("Upper case", "ABCD")] {
        retype(&browser, label, "ad");
        browser.press(key::LEFT);
        browser.type_text("bc");
        assert_eq!(browser.labelled(label).value(), expected);
        assert_model(&browser, label, &format!("{expected:?}"));
    }
}

#[test]
fn a_composition_is_not_broken_and_the_model_gets_its_final_text() {
    let (_site, browser) = open("#gallery");
    retype(&browser, "Upper case", "a");
    for step in ["n", "ni", "nih"] {
        browser.compose(step);
        assert_eq!(browser.labelled("Upper case").value(), format!("A{step}"));
    }
    assert_model(&browser, "Upper case", r#""A""#);
    browser.commit_composition("日本go");
    assert_model(&browser, "Upper case", r#""A日本GO""#);
    assert_eq!(browser.labelled("Upper case").value(), "A日本GO");
}

#[test]
fn a_slider_and_a_box_agree_and_the_keyboard_works_every_other_control() {
    let (_site, browser) = open("#gallery");
    retype(&browser, "Exact volume", "0.25");
    assert_eq!(browser.labelled("Volume").value(), "0.25");
    browser.chord(&[key::SHIFT, key::TAB]);
    browser.press(key::RIGHT);
    assert_eq!(browser.labelled("Exact volume").value(), "0.26");

    for key in [
        key::TAB,
        key::TAB,
        " ",
        key::TAB,
        key::RIGHT,
        key::TAB,
        key::DOWN,
        key::TAB,
        " ",
    ] {
        browser.press(key);
    }
    assert_model(&browser, "Subscribed", "false");
    assert_model(&browser, "Size", "Large");
    assert_model(&browser, "Fruit", "Mango");
    assert_model(&browser, "Topping list", "[Honey, Cream]");

    retype(&browser, "Host", "127.0.0.7");
    assert_model(&browser, "Host", "127.0.0.1");
    browser.press(key::TAB);
    assert_model(&browser, "Host", "127.0.0.7");
    // The same whether the month or the day comes first.
    browser.type_text("03032031");
    assert_model(&browser, "Date", "Some(2031-03-03)");
    browser.press(key::BACKSPACE);
    eventually_eq(|| problem(&browser, "Date"), "Enter a complete, valid date");
    browser.type_text("2031");

    // Escape takes back every part that was typed, and not only the last.
    browser.labelled("Host").click();
    browser.type_text(&format!("{}0404", key::TAB));
    assert_model(&browser, "Date", "Some(2031-04-04)");
    browser.press(key::BACKSPACE);
    browser.press(key::ESCAPE);
    assert_model(&browser, "Date", "Some(2031-03-03)");
    browser.assert_clean_console();
}

#[test]
fn the_background_task_reports_its_end_with_no_further_input() {
    let (_site, browser) = open("#gallery");
    press_button(&browser, "Start");
    browser.wait_for_text("The task finished");
    assert_eq!(browser.find("progress").property("value"), 1);
}

#[test]
fn the_background_task_is_cancelled_by_its_button() {
    let (_site, browser) = open("#gallery");
    // In one script, so that the task cannot end first on a slow machine.
    let start_and_cancel = "const [start, cancel] = el.querySelectorAll('button');
        start.click();
        return new Promise(done => setTimeout(done)).then(() => (cancel.click(), start.disabled))";
    assert_eq!(browser.find("aside").eval(start_and_cancel), true);
    browser.wait_for_text("The task was cancelled");
    browser.wait_for_text("Cancelled at step");
    assert!(browser.find_text("button", "Start").is_enabled());
    assert!(!browser.find_text("button", "Cancel").is_enabled());
}
