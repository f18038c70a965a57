//! Weighs the two login forms.

use std::{fs, io::Write};

use anyhow::Result;
use bench_measure::{Comparison, Target, Unit, row};
use e2e::{Browser, Site, key};
use flate2::{Compression, write::GzEncoder};
use xtask::web;

fn main() {
    let work = "Release wasm login form, gzipped";
    row(work, "bare signals", Target::Plus(30_000.0), || {
        let [ours, peer] = ["page-login-ours", "page-login-bare"].map(|page| weigh(page).unwrap());
        Comparison::exact(Unit::Bytes, ours as f64, peer as f64)
    });
}

/// The module and its JavaScript, once the page has shown that it works.
fn weigh(page: &str) -> Result<usize> {
    let folder = web::build_to_ship("bench-leptos", page)?;
    let (site, browser) = (Site::folder("page", &folder), Browser::new());
    browser.goto(&site.url(""));
    browser.labelled("Name").type_text("Ada");
    browser.labelled("Password").type_text("long enough");
    browser.press(key::ENTER);
    browser.wait_for_text("Hello, Ada");

    let mut bytes = 0;
    for file in [format!("{page}_bg.wasm"), format!("{page}.js")] {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::best());
        gzip.write_all(&fs::read(folder.join(file))?)?;
        bytes += gzip.finish()?.len();
    }
    Ok(bytes)
}
