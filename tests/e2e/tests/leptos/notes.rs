use e2e::{Browser, eventually, eventually_eq, json, key};

use crate::{open, press_button, retype};

const MARKUP: &str = "<img src=x onerror=alert(1)>";

#[track_caller]
fn assert_titles(browser: &Browser, titles: &[&str]) {
    let script = "return [...document.querySelectorAll('.note strong')].map(el => el.textContent)";
    eventually_eq(|| browser.eval(script, json!([])), json!(titles));
}

fn write(browser: &Browser, title: &str, body: &str) {
    press_button(browser, "New note");
    eventually("the focus in the title", || {
        browser.labelled("Title").is_focused()
    });
    browser.insert_text(title);
    browser.press(key::TAB);
    browser.type_text(body);
}

#[test]
fn notes_are_written_searched_deleted_brought_back_and_survive_a_reload() {
    let (_site, browser) = open("#notes");
    browser.wait_for_text("No notes yet");
    write(&browser, "Milk", "Two litres");
    write(&browser, MARKUP, "</textarea>");
    assert_titles(&browser, &[MARKUP, "Milk"]);
    assert!(browser.find_all("img").is_empty());

    retype(&browser, "Search", "LITRE");
    assert_titles(&browser, &["Milk"]);
    browser.find(".note").click();
    press_button(&browser, "Delete");
    browser.wait_for_text("No note matches the search");
    browser.find_text(".toast button", "Undo").click();
    browser.labelled("Search").clear();
    assert_titles(&browser, &[MARKUP, "Milk"]);

    browser.find_text(".note strong", "Milk").click();
    press_button(&browser, "Move up");
    assert_titles(&browser, &["Milk", MARKUP]);
    browser.find_text(".note strong", MARKUP).click();
    press_button(&browser, "Pin");
    assert_titles(&browser, &[MARKUP, "Milk"]);

    browser.reload();
    assert_titles(&browser, &[MARKUP, "Milk"]);
    browser.find(".note.pinned").click();
    assert_eq!(browser.labelled("Body").value(), "</textarea>");
    browser.assert_clean_console();
}

#[test]
fn the_shortcuts_undo_and_redo_from_inside_a_note() {
    let (_site, browser) = open("#notes");
    write(&browser, "Plan", "");
    browser.find(".note").click();
    browser.labelled("Body").click();
    browser.insert_text("first");

    browser.chord(&[key::CONTROL, "z"]);
    eventually_eq(|| browser.labelled("Body").value(), "");
    assert_titles(&browser, &["Plan"]);
    browser.chord(&[key::CONTROL, key::SHIFT, "z"]);
    eventually_eq(|| browser.labelled("Body").value(), "first");
}

#[test]
fn with_ten_thousand_notes_a_keystroke_touches_one_row_of_the_few_that_exist() {
    let (_site, browser) = open("#notes");
    press_button(&browser, "Add 10,000 notes");
    browser.find(".note");
    browser
        .find(".mutekt-rows")
        .eval("el.scrollTop = el.scrollHeight");
    browser.find_text(".note strong", "Groceries 10000").click();
    assert!(browser.find_all(".note").len() < 60);

    browser.labelled("Title").click();
    let watch = "window.touched = new Set();
        new MutationObserver(all => all.forEach(one => touched.add(one.target.parentElement.closest('.note'))))
            .observe(el, { subtree: true, childList: true, characterData: true })";
    browser.find(".mutekt-rows").eval(watch);
    browser.type_text(" at last");
    browser.find_text(".note strong", "Groceries 10000 at last");
    assert_eq!(browser.eval("return touched.size", json!([])), 1);

    retype(&browser, "Search", "AT LAST");
    assert_titles(&browser, &["Groceries 10000 at last"]);
    browser.assert_clean_console();
}

#[test]
fn damaged_notes_are_left_alone_and_can_be_retried() {
    let (_site, browser) = open("");
    browser.find(".login");
    browser.eval("localStorage['mutekt-demo/notes'] = '{ damaged'", json!([]));
    browser.reload();
    browser.find_text("a", "Notes").click();
    browser.wait_for_text("The notes could not be opened");
    assert_eq!(
        browser.eval("return localStorage['mutekt-demo/notes']", json!([])),
        "{ damaged"
    );

    browser.eval("localStorage.clear()", json!([]));
    press_button(&browser, "Retry");
    browser.wait_for_text("No notes yet");
}

#[test]
fn damaged_notes_can_be_set_aside() {
    let (_site, browser) = open("");
    browser.find(".login");
    browser.eval("localStorage['mutekt-demo/notes'] = '{ damaged'", json!([]));
    browser.reload();
    browser.find_text("a", "Notes").click();
    press_button(&browser, "Set them aside and start afresh");
    browser.wait_for_text("notes.damaged-1");
    write(&browser, "Afresh", "");
    let copy = "return localStorage['mutekt-demo/notes.damaged-1']";
    assert_eq!(browser.eval(copy, json!([])), "{ damaged");
}

#[test]
fn two_tabs_each_add_a_note_and_see_the_others_with_no_question_asked() {
    let (site, browser) = open("#notes");
    browser.wait_for_text("No notes yet");
    let first = browser.tab();
    let second = browser.new_tab();
    browser.goto(&site.url("#notes"));
    write(&browser, "Theirs", "");

    browser.switch_to(&first);
    assert_titles(&browser, &["Theirs"]);
    write(&browser, "Mine", "");

    browser.switch_to(&second);
    assert_titles(&browser, &["Mine", "Theirs"]);
    browser.labelled("Title").click();
    browser.type_text(" too");

    browser.switch_to(&first);
    assert_titles(&browser, &["Mine", "Theirs too"]);
    browser.find_text("[role=status]", "Saved");
    browser.assert_clean_console();
}

#[test]
fn a_tab_whose_title_another_changed_too_overwrites_nothing_until_the_user_picks_a_side() {
    let (_site, browser) = open("#notes");
    write(&browser, "Plan", "");
    let stored =
        "return JSON.parse(localStorage['mutekt-demo/notes'] ?? '{}').state?.notes[0].title ?? ''";
    eventually_eq(|| browser.eval(stored, json!([])), "Plan");

    // A page hears nothing of its own write, so this is as a save that is still on its way.
    let theirs = "const key = 'mutekt-demo/notes'; localStorage[key] = localStorage[key].replace('Plan', 'Theirs')";
    browser.eval(theirs, json!([]));
    browser.labelled("Title").click();
    browser.type_text(" B");
    browser.wait_for_text("Not saved");
    assert_eq!(browser.eval(stored, json!([])), "Theirs");
    press_button(&browser, "Keep mine");
    eventually_eq(|| browser.eval(stored, json!([])), "Plan B");
}
