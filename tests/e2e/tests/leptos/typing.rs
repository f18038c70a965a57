//! The typing scenarios, and the controls that only a browser has.

use e2e::{Browser, Site, key};
use scenarios::{SCENARIOS, Step, User};
use serde_json::json;

struct Visitor(Browser);

fn open() -> (Site, Browser) {
    let (site, browser) = (Site::scenarios(), Browser::new());
    browser.goto(&site.url(""));
    browser.find("#outside");
    (site, browser)
}

impl Visitor {
    /// Gives the script's result once Leptos's effects, and what they set off, have run.
    fn settled(&self, script: &str, argument: &str) -> serde_json::Value {
        let script = format!(
            "const result = {script}; return new Promise(done => setTimeout(() => done(result)))"
        );
        self.0.eval(&script, json!([argument]))
    }
}

impl User for Visitor {
    fn act(&mut self, step: Step) {
        let browser = &self.0;
        match step {
            Step::Keys(text) => browser.type_text(text),
            Step::Paste(text) => browser.insert_text(text),
            Step::Compose(text) => browser.compose(text),
            Step::EndComposition(text) => browser.commit_composition(text),
            Step::Backspace => browser.press(key::BACKSPACE),
            Step::Enter => browser.press(key::ENTER),
            Step::Escape => browser.press(key::ESCAPE),
            Step::Undo => browser.chord(&[key::CONTROL, "z"]),
            Step::Leave => browser.find("#outside").click(),
            Step::Return => {
                browser.find("#box").click();
                browser.chord(&[key::CONTROL, "a"]);
            }
            other => panic!("{other:?} is no input"),
        }
    }

    fn run(&mut self, command: &str) -> String {
        let answer = self.settled("run(arguments[0])", command);
        answer.as_str().unwrap().to_owned()
    }

    fn look(&mut self) -> (String, bool) {
        let seen = self.settled("[box.value, box.ariaInvalid == 'true']", "");
        (seen[0].as_str().unwrap().to_owned(), seen[1] == true)
    }
}

#[test]
fn every_scenario_holds_with_real_keys() {
    let (_site, browser) = open();
    let (mut visitor, mut failures) = (Visitor(browser), Vec::new());
    for (index, scenario) in SCENARIOS.iter().enumerate() {
        visitor.act(Step::Leave);
        visitor.run(&format!("open {index}"));
        failures.extend(scenario.play(&mut visitor).err());
    }
    assert!(failures.is_empty(), "{failures:#?}");
    visitor.0.assert_clean_console();
}

#[test]
fn half_a_date_is_not_submitted_as_none_and_a_drag_is_one_step_and_android_can_search() {
    let (_site, browser) = open();
    browser.find("#day").type_text("12");
    browser.press(key::ENTER);
    browser.find_text("#outcome", "None");
    browser.press(key::ESCAPE);
    browser.press(key::ENTER);
    browser.find_text("#outcome", "Some(None)");

    let volume = browser.find("#volume");
    volume.drag_by(&[10, 10, 10]);
    assert!(volume.value().parse::<u8>().unwrap() > 60);
    browser.find("#undo").click();
    assert_eq!(volume.value(), "10");

    browser.find("#word").click();
    for word in ["h", "he"] {
        browser.compose(word);
        browser.find_text("#heard", word);
    }
    browser.commit_composition("hey");
    browser.find_text("#heard", "hey");
    browser.assert_clean_console();
}
