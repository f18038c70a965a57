use e2e::{Browser, eventually, eventually_eq, json};

use crate::{open, press_button, retype};

fn first_row(browser: &Browser) -> String {
    let script = "return document.querySelector('tbody input')?.ariaLabel ?? ''";
    browser.eval(script, json!([])).as_str().unwrap().to_owned()
}

#[test]
fn a_live_table_is_filtered_sorted_and_edited_with_undo() {
    let (_site, browser) = open("#market");
    browser.wait_for_text("100000 rows");
    browser.wait_for_text("made up");
    let (summary, plot) = (browser.find(".market strong"), browser.find("polyline"));
    let before = (summary.text(), plot.attribute("points"));
    eventually("prices that move", || {
        summary.text() != before.0 && plot.attribute("points") != before.1
    });
    assert!(browser.find_all("tbody tr").len() < 100);

    retype(&browser, "Filter", "9999");
    browser.wait_for_text("19 rows");
    press_button(&browser, "Shares");
    browser.find("th:nth-child(2)[aria-sort=ascending]");
    let least = first_row(&browser);
    let shares = browser.labelled(&least.replace("Name", "Shares"));
    let old_shares = shares.value();
    shares.click();
    browser.press(e2e::key::END);
    browser.type_text("0000");
    eventually("the row to sort away", || first_row(&browser) != least);
    assert!(shares.is_focused());
    assert_eq!(shares.value(), format!("{old_shares}0000"));

    // A slow machine may take the keys as several steps.
    while shares.value() != old_shares {
        press_button(&browser, "Undo");
    }
    eventually_eq(|| first_row(&browser), least);
    browser.assert_clean_console();
}
