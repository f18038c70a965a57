use e2e::{Browser, Site, eventually, eventually_eq, json, key};

use crate::{press_button, retype, texts};

/// One browser for all seven, since starting it takes longer than any of them.
#[test]
fn each_task_does_what_its_specification_says() {
    let (site, browser) = (Site::page("7guis", "example-7guis"), Browser::new());
    let tasks: [(_, fn(&Browser)); 7] = [
        ("#counter", counter),
        ("#temperature", temperature),
        ("#flight", flight_booker),
        ("#timer", timer),
        ("#crud", crud),
        ("#circles", circle_drawer),
        ("#cells", cells),
    ];
    for (address, drive) in tasks {
        browser.goto(&site.url(address));
        drive(&browser);
    }
    browser.assert_clean_console();
}

fn counter(browser: &Browser) {
    (0..2).for_each(|_| press_button(browser, "Count"));
    eventually_eq(|| texts(browser, "output"), ["2"]);
}

fn temperature(browser: &Browser) {
    for (typed, text, other, shown) in [
        ("Celsius", "-40.5", "Fahrenheit", "-40.9"),
        ("Fahrenheit", "212", "Celsius", "100"),
        ("Fahrenheit", "warm", "Celsius", "100"),
    ] {
        retype(browser, typed, text);
        eventually_eq(
            || [typed, other].map(|it| browser.labelled(it).value()),
            [text, shown],
        );
    }
}

fn flight_booker(browser: &Browser) {
    let can_book = || browser.find_text("button", "Book").is_enabled();
    assert!(!browser.labelled("Return").is_enabled() && can_book());
    retype(browser, "Start", "2030-05-0x");
    browser.find("[aria-invalid]");
    assert!(!can_book());
    retype(browser, "Start", "2030-05-01");
    eventually("a valid date", can_book);
    browser.labelled("Flight").type_text(key::DOWN);
    eventually("a return before the start", || !can_book());
    retype(browser, "Return", "2030-05-09");
    press_button(browser, "Book");
    browser.wait_for_text("a return flight on 2030-05-01, and back on 2030-05-09.");
}

fn timer(browser: &Browser) {
    browser.labelled("Duration").type_text(key::HOME);
    press_button(browser, "Reset");
    eventually_eq(|| texts(browser, "[role=timer]"), ["0.0 s"]);
    browser
        .labelled("Duration")
        .type_text(&key::RIGHT.repeat(3));
    eventually_eq(|| texts(browser, "[role=timer]"), ["0.3 s"]);
    eventually_eq(|| browser.find("progress").property("value"), 1);
}

fn crud(browser: &Browser) {
    for (name, surname) in [("Ada", "Lovelace"), ("Grace", "Hopper")] {
        retype(browser, "Name", name);
        retype(browser, "Surname", surname);
        press_button(browser, "Create");
    }
    press_button(browser, "Lovelace, Ada");
    retype(browser, "Surname", "King");
    press_button(browser, "Update");
    retype(browser, "Filter prefix", "h");
    eventually_eq(|| texts(browser, ".entries button"), ["Hopper, Grace"]);
    assert!(!browser.find_text("button", "Delete").is_enabled());
    press_button(browser, "Hopper, Grace");
    press_button(browser, "Delete");
    browser.labelled("Filter prefix").clear();
    eventually_eq(|| texts(browser, ".entries button"), ["King, Ada"]);
}

fn circle_drawer(browser: &Browser) {
    let script = "return [...document.querySelectorAll('circle')].map(it => it.r.baseVal.value)";
    let (canvas, radii) = (browser.find("svg"), || browser.eval(script, json!([])));
    (0..2).for_each(|_| canvas.click());
    browser.find("circle.selected");
    canvas.right_click();
    press_button(browser, "Adjust diameter…");
    browser
        .labelled("Diameter")
        .type_text(&key::RIGHT.repeat(4));
    press_button(browser, "Close");
    eventually_eq(radii, json!([22]));
    for (button, left) in [
        ("Undo", json!([20])),
        ("Undo", json!([])),
        ("Redo", json!([20])),
    ] {
        press_button(browser, button);
        eventually_eq(radii, left);
    }
}

fn cells(browser: &Browser) {
    for (cell, text, end) in [
        ("B1", "=A0*2", key::ENTER),
        ("A0", "21", key::TAB),
        ("A0", "0", key::ESCAPE),
    ] {
        browser.find(&format!("[title={cell}]")).double_click();
        browser.find("td input:focus");
        browser.type_text(text);
        browser.press(end);
    }
    eventually_eq(|| texts(browser, "[title=A0], [title=B1]"), ["21", "42"]);
}
