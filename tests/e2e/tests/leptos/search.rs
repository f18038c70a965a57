//! A query through a server function, over a network that is slow, fails and drops connections.

use e2e::{Browser, Fault, Proxy, Site, eventually, eventually_eq, json, key};

use crate::{press_button, retype};

fn open(query: &str) -> (Proxy, Browser) {
    let (proxy, browser) = (Proxy::before(Site::ssr()), Browser::new());
    browser.goto(&proxy.url(&format!("search?{query}")));
    browser.wait_for_text("Hydrated");
    (proxy, browser)
}

fn first_name(browser: &Browser) -> String {
    let name = browser.eval("return document.querySelector('li')?.innerText", json!([]));
    name.as_str().unwrap_or_default().to_owned()
}

#[test]
fn the_first_result_comes_with_the_page_and_no_page_is_fetched_twice() {
    let (proxy, browser) = (Proxy::before(Site::ssr()), Browser::new());
    browser.hold_wasm();
    browser.goto(&proxy.url("search?text=oak&page=1"));
    browser.wait_for_text("42 found, page 2 of 5");
    let rendered = browser.find("li");
    assert_eq!(rendered.text(), "Blue oak lamp");
    browser.release_wasm();
    browser.wait_for_text("Hydrated");
    assert_eq!(browser.find("li"), rendered);

    press_button(&browser, "Next");
    browser.wait_for_text("page 3 of 5");
    assert_eq!(first_name(&browser), "Green oak table");
    press_button(&browser, "Previous");
    browser.wait_for_text("page 2 of 5");
    press_button(&browser, "Previous");
    browser.wait_for_text("page 1 of 5");
    let pages = ["2", "0"].map(|page| format!("/api/products?text=oak&page={page}&"));
    assert_eq!(proxy.calls(), pages);
    browser.assert_clean_console();
}

#[test]
fn markup_in_the_search_stays_text_and_a_page_past_the_end_is_the_last() {
    let (_proxy, browser) = open("text=%3C/script%3E%3Cscript%3Ewindow.ran=1%3C/script%3E&page=9");
    browser.wait_for_text("0 found, page 1 of 1");
    let text = browser.labelled("Search").value();
    assert_eq!(text, "</script><script>window.ran=1</script>");
    assert_eq!(browser.eval("return 'ran' in window", json!([])), false);

    browser.labelled("Search").clear();
    browser.wait_for_text("210 found, page 1 of 21");
    browser.assert_clean_console();
}

#[test]
fn while_the_server_is_slow_typing_goes_on_and_only_the_last_answer_shows() {
    let (proxy, browser) = open("text=oak");
    proxy.set_fault(Fault::Slow);
    browser.labelled("Search").click();
    browser.press(key::END);
    for word in ["red", "lamp"] {
        browser.type_text(&format!(" {word}"));
        let is_sent = || proxy.calls().iter().any(|call| call.contains(word));
        eventually("the request", is_sent);
    }
    assert_eq!(first_name(&browser), "Black oak bench");

    proxy.set_fault(Fault::None);
    browser.wait_for_text("1 found");
    assert_eq!(first_name(&browser), "Red oak lamp");
    assert_eq!(browser.labelled("Search").value(), "oak red lamp");
    browser.assert_clean_console();
}

#[test]
fn a_failure_or_a_dropped_connection_keeps_the_result_and_offers_a_retry() {
    let (proxy, browser) = open("text=oak");
    for (fault, text) in [(Fault::Fails, "pine"), (Fault::Drops, "cork")] {
        let before = first_name(&browser);
        proxy.set_fault(fault);
        retype(&browser, "Search", text);
        let attempts = || proxy.calls().iter().filter(|it| it.contains(text)).count();
        eventually_eq(attempts, 2);
        assert_ne!(browser.find("[role=alert]").text(), "");
        assert_eq!(first_name(&browser), before);

        proxy.set_fault(Fault::None);
        press_button(&browser, "Retry");
        eventually_eq(|| first_name(&browser), format!("Black {text} bench"));
        assert!(browser.find_all("[role=alert]").is_empty());
    }
}

#[test]
fn a_search_that_fails_on_the_server_is_asked_again_and_explained_by_the_browser() {
    let (_proxy, browser) = open(&format!("text={}", "x".repeat(201)));
    browser.wait_for_text("Use at most 200 characters");
    retype(&browser, "Search", "steel desk");
    browser.wait_for_text("6 found");
}
