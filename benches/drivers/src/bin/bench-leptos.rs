//! Times an input event's way to the DOM, in Chromium.

use bench_measure::{Target, interleave, row};
use e2e::{Browser, Site, json};
use xtask::web;

/// Chromium's clock ticks every 0.1 ms, so a batch must take some milliseconds.
const EVENTS_PER_BATCH: u32 = 200;

fn main() -> anyhow::Result<()> {
    let site = Site::folder("page", &web::build_to_ship("bench-leptos", "page-input")?);
    let browser = Browser::new();
    browser.goto(&site.url(""));
    browser.find("#bare input");

    let batch = |id: &str| {
        let seconds = browser.eval(
            include_str!("../type_into.js"),
            json!([id, EVENTS_PER_BATCH]),
        );
        seconds.as_f64().expect("the script returns a number")
    };
    for (id, way) in [("mirrored", "`rw_signal`"), ("bound", "`bind_text`")] {
        let work = format!("Leptos, input event to DOM, by {way}");
        row(&work, "`RwSignal`", Target::Times(1.15), || {
            // The first rounds only give V8 the time to optimise.
            let measure = |rounds| interleave(rounds, || batch(id), || batch("bare"));
            measure(50);
            measure(201)
        });
    }
    browser.assert_clean_console();
    Ok(())
}
