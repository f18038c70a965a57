//! Leptos's router, `ActionForm`, islands and lazy hydration, and a component library.

use e2e::{Browser, Site, eventually_eq, key};

use crate::{press_button, retype, texts};

fn open(path: &str) -> (Site, Browser) {
    let (site, browser) = (Site::server("ecosystem-pages"), Browser::new());
    browser.goto(&site.url(path));
    (site, browser)
}

#[test]
fn a_routes_parameter_filters_rows_that_hydrate_lazily() {
    let (site, browser) = (Site::server("ecosystem-pages"), Browser::new());
    browser.hold_wasm();
    browser.goto(&site.url("app/food/fruit"));
    eventually_eq(|| texts(&browser, "li"), ["Fig", "Plum"]);
    browser.release_wasm();
    browser.wait_for_text("Hydrated");
    assert_eq!(texts(&browser, "li"), ["Fig", "Plum"]);

    for (link, rows) in [
        ("Nuts", &["Pecan"][..]),
        ("Order", &[]),
        ("Fruit", &["Fig", "Plum"]),
    ] {
        browser.find_text("a", link).click();
        eventually_eq(|| texts(&browser, "li"), rows);
    }
    browser.assert_clean_console();
}

#[test]
fn an_action_form_posts_bound_boxes_and_not_while_one_holds_bad_text() {
    let (_site, browser) = open("app/order");
    browser.wait_for_text("Hydrated");
    retype(&browser, "Name", "Ada & <b>");
    retype(&browser, "Count", "300");
    press_button(&browser, "Send");
    retype(&browser, "Count", "3");
    browser.press(key::ENTER);
    eventually_eq(|| texts(&browser, "output"), ["3 for Ada & <b> in 1"]);
    browser.assert_clean_console();
}

#[test]
fn each_island_has_its_own_model_from_the_server() {
    let (_site, browser) = open("islands");
    eventually_eq(|| browser.find_all("input.live").len(), 2);
    browser.find_all("input")[1].type_text("5");
    eventually_eq(|| texts(&browser, "output"), ["7", "75"]);
    browser.assert_clean_console();
}

#[test]
fn thaws_controls_write_the_model_and_follow_it() {
    let (_site, browser) = open("thaw");
    let (code, switch) = (browser.find("[type=text]"), browser.find("[role=switch]"));
    code.type_text("ab1");
    switch.type_text(" ");
    browser.find("[type=range]").type_text(key::RIGHT);
    eventually_eq(|| texts(&browser, "output"), ["AB1 true 5"]);
    assert_eq!(code.value(), "AB1");

    press_button(&browser, "Reset");
    eventually_eq(
        || (code.value(), switch.is_checked()),
        (String::new(), false),
    );
}
