use e2e::{Browser, Site, eventually, eventually_eq, json, key};

use crate::{press_button, retype};

/// The server's page, before its wasm has arrived.
fn open_unhydrated(query: &str) -> (Site, Browser) {
    let (site, browser) = (Site::ssr(), Browser::new());
    browser.hold_wasm();
    browser.goto(&site.url(query));
    browser.wait_for_text("Rendered on the server");
    (site, browser)
}

fn hydrate(browser: &Browser) {
    browser.release_wasm();
    browser.wait_for_text("Hydrated");
}

#[track_caller]
fn assert_summary(browser: &Browser, summary: &str) {
    eventually_eq(|| browser.find("#summary").text(), summary);
}

fn encode(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

#[test]
fn markup_in_a_value_stays_text_and_the_page_hydrates_with_no_warning() {
    let name = r#""><script>window.ran = 1</script>"#;
    let note = "\n</textarea><script>window.ran = 1</script> &amp; <!--";
    let (_site, browser) =
        open_unhydrated(&format!("?name={}&note={}", encode(name), encode(note)));
    let shown = || ["Name", "Note"].map(|label| browser.labelled(label).value());

    assert_eq!(shown(), [name, note]);
    hydrate(&browser);
    assert_eq!(shown(), [name, note]);
    assert_summary(&browser, &format!("0 × Large for {name}, by Post to"));
    assert_eq!(browser.eval("return 'ran' in window", json!([])), false);
    browser.assert_clean_console();
}

#[test]
fn what_is_entered_before_hydration_is_kept_and_reaches_the_model() {
    let (_site, browser) = open_unhydrated("?name=Ada&count=2");
    retype(&browser, "Note", "early");
    retype(&browser, "Count", "7");
    browser.labelled("Size").eval("el.focus()");
    browser.press(key::UP);
    browser.labelled("Collect").click();
    browser.labelled("Gift").click();
    retype(&browser, "Postcode", "refused");
    retype(&browser, "Name", "Gre");
    browser.press(key::LEFT);

    hydrate(&browser);
    browser.type_text("ac");
    assert_summary(&browser, "7 × Medium for Grace, by Collect to");
    browser.wait_for_text("We will wrap it.");
    browser.wait_for_text("Note: early");
    assert!(browser.labelled("Collect").is_checked());
    assert_eq!(
        ["Count slider", "Postcode"].map(|label| browser.labelled(label).value()),
        ["7", ""]
    );

    press_button(&browser, "Start again");
    assert_summary(&browser, "2 × Large for Ada, by Post to");
    browser.assert_clean_console();
}

#[test]
fn hydration_alone_changes_no_value_even_one_beyond_a_sliders_reach() {
    let (_site, browser) =
        open_unhydrated("?name=Ada&count=500&size=Medium&delivery=Courier&postcode=1");
    assert_eq!(browser.labelled("Size").value(), "Medium");
    assert!(browser.labelled("Courier").is_checked());

    hydrate(&browser);
    browser.labelled("Postcode").click();
    browser.type_text("2x3");
    assert_eq!(browser.labelled("Postcode").value(), "123");
    assert_summary(&browser, "500 × Medium for Ada, by Courier to 123");
    browser.assert_clean_console();
}

#[test]
fn invalid_text_from_before_hydration_stays_and_is_marked() {
    let (_site, browser) = open_unhydrated("?name=Ada&count=2");
    retype(&browser, "Count", "many");
    hydrate(&browser);
    let count = browser.find("[aria-invalid]");
    assert_eq!(count.value(), "many");
    assert_summary(&browser, "2 × Large for Ada, by Post to");
}

#[test]
fn rows_options_and_a_generated_form_take_over_the_servers_elements() {
    let (_site, browser) = open_unhydrated("");
    let lines = || {
        let script = "return [...document.querySelectorAll('li')].map(el => el.innerText)";
        browser.eval(script, json!([]))
    };
    assert_eq!(lines(), json!(["To Accounts", "To Purchasing"]));
    let second_line = browser.find("li:nth-of-type(2)");
    retype(&browser, "Department", "Sales");

    hydrate(&browser);
    eventually_eq(lines, json!(["To Sales", "To Purchasing"]));
    press_button(&browser, "Remove");
    press_button(&browser, "Add");
    browser.type_text("Legal");
    eventually_eq(lines, json!(["To Purchasing", "To Legal"]));
    assert_eq!(browser.find("li"), second_line);

    browser.find(".mutekt-optional input").click();
    browser.find(".mutekt-optional [type=text]").type_text("7");
    browser.wait_for_text("Tax number 7");
    press_button(&browser, "Check");
    browser.wait_for_text("Enter a company");
    eventually("the focus", || browser.labelled("Company").is_focused());
    browser.assert_clean_console();
}

#[test]
fn requests_rendered_at_once_see_only_their_own_state() {
    let (_site, browser) = open_unhydrated("");
    let script = "const page = id => fetch(`/?name=user${id}`).then(reply => reply.text());
        return Promise.all([...Array(60).keys()].map(page))
            .then(pages => pages.map(html => [...new Set(html.match(/user\\d+/g))]))";
    let expected: Vec<_> = (0..60).map(|id| [format!("user{id}")]).collect();
    assert_eq!(browser.eval(script, json!([])), json!(expected));
}
