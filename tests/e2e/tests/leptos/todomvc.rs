use e2e::{Browser, Site, eventually_eq, json, key};

use crate::texts;

fn open_with(titles: &[&str]) -> (Site, Browser) {
    let (site, browser) = (Site::page("todomvc", "example-todomvc"), Browser::new());
    browser.goto(&site.url(""));
    browser.find(".new-todo:focus");
    assert!(browser.find_all(".main, .footer").is_empty());
    for title in titles {
        browser.type_text(title);
        browser.press(key::ENTER);
    }
    (site, browser)
}

#[track_caller]
fn assert_titles(browser: &Browser, titles: &[&str]) {
    eventually_eq(|| texts(browser, ".todo-list label"), titles);
}

#[test]
fn todos_are_added_completed_filtered_stored_and_cleared() {
    let (_site, browser) = open_with(&[" <b>milk ", "bread", "  "]);
    assert_titles(&browser, &["<b>milk", "bread"]);
    browser.find(".toggle").click();
    eventually_eq(|| texts(&browser, ".todo-count"), ["1 item left"]);
    assert_eq!(
        browser.eval(
            "return JSON.parse(localStorage['todos-mutekt'])[0]",
            json!([])
        ),
        json!({ "id": 0, "title": "<b>milk", "completed": true })
    );

    browser.find("[href='#/active']").click();
    assert_titles(&browser, &["bread"]);
    browser.reload();
    assert_titles(&browser, &["bread"]);
    assert_eq!(texts(&browser, ".filters .selected"), ["Active"]);
    browser.find(".toggle-all").click();
    assert_titles(&browser, &[]);

    browser.find("[href='#/completed']").click();
    assert_titles(&browser, &["<b>milk", "bread"]);
    browser.find(".clear-completed").click();
    eventually_eq(|| browser.find_all(".main, .footer").len(), 0);
    browser.assert_clean_console();
}

#[test]
fn an_edit_is_saved_on_enter_or_blur_dropped_on_escape_and_removes_when_empty() {
    let (_site, browser) = open_with(&["a", "b"]);
    for (text, end, titles) in [
        (" one ", key::ENTER, &["one", "b"][..]),
        ("two", key::ESCAPE, &["one", "b"]),
        ("three", key::TAB, &["three", "b"]),
        ("", key::ENTER, &["b"]),
    ] {
        browser.find(".todo-list label").double_click();
        browser.find(".editing .edit:focus").clear();
        browser.type_text(text);
        browser.press(end);
        eventually_eq(|| browser.find_all(".editing").len(), 0);
        assert_titles(&browser, titles);
    }
    browser.find(".view").hover();
    browser.find(".destroy").click();
    assert_titles(&browser, &[]);
    browser.assert_clean_console();
}

#[test]
fn another_tab_follows_and_unreadable_storage_is_kept() {
    let (site, browser) = open_with(&["a"]);
    let first = browser.tab();
    browser.new_tab();
    browser.goto(&site.url(""));
    browser
        .find(".new-todo")
        .type_text(&format!("b{}", key::ENTER));
    browser.switch_to(&first);
    assert_titles(&browser, &["a", "b"]);

    browser.eval("localStorage['todos-mutekt'] = '[oops'", json!([]));
    browser.reload();
    browser
        .find(".new-todo")
        .type_text(&format!("c{}", key::ENTER));
    assert_titles(&browser, &["c"]);
    let kept = browser.eval("return localStorage['todos-mutekt.damaged']", json!([]));
    assert_eq!(kept, "[oops");
}
