use e2e::{eventually, eventually_eq, key};

use crate::{open, press_button, retype};

#[test]
fn an_empty_field_is_refused_then_mended_saved_and_reset() {
    let (_site, browser) = open("#settings");
    let name = browser.labelled("Display name");
    name.clear();
    press_button(&browser, "Save");
    browser.wait_for_text("Enter a display name");
    eventually("the focus on the error", || name.is_focused());
    assert_eq!(name.attribute("aria-invalid").as_deref(), Some("true"));

    browser.type_text("Ada");
    browser.press(key::ENTER);
    browser.wait_for_text("Settings saved");

    retype(&browser, "Display name", "Grace");
    retype(&browser, "Port", "80x");
    press_button(&browser, "Save");
    eventually("the focus on the bad number", || {
        browser.labelled("Port").is_focused()
    });
    press_button(&browser, "Reset");
    eventually_eq(
        || [name.value(), browser.labelled("Port").value()],
        ["Ada", "8080"],
    );
    assert!(browser.find_all("[aria-invalid]").is_empty());

    browser.reload();
    assert_eq!(browser.labelled("Display name").value(), "Ada");
    browser.assert_clean_console();
}
