//! Times the usual operations on a keyed table in Chromium, and weighs its memory.

use std::cell::LazyCell;

use bench_measure::{Comparison, Target, Unit, interleave, row};
use e2e::{Browser, Site, eventually, json};
use xtask::web;

const PEER: &str = "`<For>`";
/// The name in the script, the name in the report, and the rounds.
const OPERATIONS: [(&str, &str, usize); 9] = [
    ("create", "create 1,000 rows", 21),
    ("create-many", "create 10,000 rows", 7),
    ("replace", "replace 1,000 rows", 21),
    ("edit", "edit every tenth row", 21),
    ("select", "select a row", 21),
    ("swap", "swap two rows", 21),
    ("remove", "remove a row", 21),
    ("append", "append 1,000 rows", 21),
    ("clear", "clear 1,000 rows", 21),
];

fn main() -> anyhow::Result<()> {
    let site = Site::folder("page", &web::build_to_ship("bench-leptos", "page-table")?);
    let browser = &Browser::new();

    row(
        "Keyed table, wasm memory with 10,000 rows",
        PEER,
        Target::Times(1.25),
        || {
            open_both(browser, &site);
            let [ours, peer] = ["ours", "bare"].map(|side| {
                time(browser, side, "create-many");
                let script = "const page = document.getElementById(arguments[0]).contentDocument;
                return page.querySelector('table').memory.buffer.byteLength";
                browser.eval(script, json!([side])).as_f64().unwrap()
            });
            Comparison::exact(Unit::Bytes, ours, peer)
        },
    );

    open_both(browser, &site);
    let results = OPERATIONS.map(|(operation, _, rounds)| {
        LazyCell::new(move || {
            let side = |side| move || time(browser, side, operation);
            // The first rounds only give V8 the time to optimise.
            interleave(rounds / 4, side("ours"), side("bare"));
            interleave(rounds, side("ours"), side("bare"))
        })
    });
    for ((_, name, _), result) in OPERATIONS.iter().zip(&results) {
        let work = format!("Keyed table, {name}");
        row(&work, PEER, Target::Times(2.0), || **result);
    }
    let work = "Keyed table, geometric mean of the nine";
    row(work, PEER, Target::Times(1.15), || {
        Comparison::geometric_mean(&results.each_ref().map(|result| **result))
    });
    browser.assert_clean_console();
    Ok(())
}

/// Each side has a frame, and so a memory, of its own.
fn open_both(browser: &Browser, site: &Site) {
    browser.goto(&site.url(""));
    let frame = |side| format!("<iframe id='{side}' src='?{side}#{side}'></iframe>");
    let frames = frame("ours") + &frame("bare");
    browser.eval("document.body.innerHTML = arguments[0]", json!([frames]));
    eventually("both tables", || {
        let script = "return [0, 1].every((at) => frames[at].document.querySelector('table'))";
        browser.eval(script, json!([])) == true
    });
}

fn time(browser: &Browser, side: &str, operation: &str) -> f64 {
    let seconds = browser.eval(include_str!("../time_table.js"), json!([side, operation]));
    seconds.as_f64().expect("the script returns a number")
}
