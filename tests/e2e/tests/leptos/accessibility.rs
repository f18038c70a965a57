use e2e::{Browser, Site, json, key};

use crate::{open, press_button};

/// Each screen is an address, and an element that shows that it is ready.
fn violations(browser: &Browser, site: &Site, screens: &[(&str, &str)]) -> Vec<String> {
    let check = |(address, landmark): &(&str, &str)| {
        browser.goto(&site.url(address));
        browser.find(landmark);
        browser.accessibility_violations()
    };
    screens.iter().flat_map(check).collect()
}

#[test]
fn no_screen_of_the_demo_has_a_violation() {
    let (site, browser) = open("#notes");
    press_button(&browser, "New note");
    let screens = [
        ("#notes", ".editor textarea"),
        ("#market", ".market td input"),
        ("#gallery", ".sample"),
        ("#settings", ".settings"),
        ("#login", ".login"),
    ];
    let mut found = violations(&browser, &site, &screens);
    press_button(&browser, "Create an account");
    press_button(&browser, "Create account");
    browser.wait_for_text("Enter a username");
    found.extend(browser.accessibility_violations());
    assert!(found.is_empty(), "{found:#?}");

    browser.eval(
        "document.querySelector('main').append(new Image(9, 9))",
        json!([]),
    );
    assert!(browser.accessibility_violations()[0].starts_with("image-alt"));
}

#[test]
fn no_example_has_a_violation() {
    let browser = Browser::new();
    let mut found = violations(&browser, &Site::ssr(), &[("", "form"), ("search", "li")]);
    let tasks = [
        ("#counter", "output"),
        ("#temperature", "input"),
        ("#flight", "select"),
        ("#timer", "progress"),
        ("#crud", ".entries"),
        ("#circles", "svg"),
        ("#cells", "td button"),
    ];
    found.extend(violations(
        &browser,
        &Site::page("7guis", "example-7guis"),
        &tasks,
    ));

    let todomvc = Site::page("todomvc", "example-todomvc");
    browser.goto(&todomvc.url(""));
    browser.find(".new-todo").type_text("Milk");
    browser.press(key::ENTER);
    browser.find(".toggle").click();
    found.extend(browser.accessibility_violations());
    assert!(found.is_empty(), "{found:#?}");
}
