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
    retype(&browser, "Text size", "20x");
    press_button(&browser, "Save");
    eventually("the focus on the bad number", || {
        browser.labelled("Text size").is_focused()
    });
    press_button(&browser, "Reset");
    eventually_eq(
        || [name.value(), browser.labelled("Text size").value()],
        ["Ada", "16"],
    );
    assert!(browser.find_all("[aria-invalid]").is_empty());

    retype(&browser, "Text size", "24");
    browser.press(key::ENTER);
    browser.wait_for_text("Settings saved");

    browser.reload();
    let size = browser
        .find("nav")
        .eval("return getComputedStyle(el).fontSize");
    assert_eq!(
        (browser.find(".user").text(), size),
        ("Ada".into(), "22.5px".into())
    );
    assert_eq!(browser.labelled("Display name").value(), "Ada");
    browser.assert_clean_console();
}
