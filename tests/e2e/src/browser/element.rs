//! Finding an element, reading it and acting on it.

use serde_json::{Value, json};

use super::{Browser, key};
use crate::wait_for;

/// The key under which WebDriver passes an element's id.
const REFERENCE: &str = "element-6066-11e4-a52e-4f735466cecf";

/// One node of the page. Two are equal if they are the same node.
#[derive(Clone)]
pub struct Element<'browser> {
    browser: &'browser Browser,
    id: String,
}

impl Browser {
    /// Waits for the first element that matches.
    #[track_caller]
    pub fn find(&self, css: &str) -> Element<'_> {
        wait_for(css, || self.find_all(css).into_iter().next())
    }

    /// The elements that match now.
    #[track_caller]
    pub fn find_all(&self, css: &str) -> Vec<Element<'_>> {
        self.search("", css)
    }

    /// Waits for a shown element that matches and whose whole text is `text`.
    #[track_caller]
    pub fn find_text(&self, css: &str, text: &str) -> Element<'_> {
        let script = "return [...document.querySelectorAll(arguments[0])]
            .find(el => el.checkVisibility() && el.innerText.trim() === arguments[1])";
        wait_for(&format!("{css} with the text {text:?}"), || {
            self.element(&self.eval(script, json!([css, text])))
        })
    }

    /// Waits for the shown control that has this `<label>` or `aria-label`.
    #[track_caller]
    pub fn labelled(&self, label: &str) -> Element<'_> {
        wait_for(&format!("a control labelled {label:?}"), || {
            self.element(&self.eval(include_str!("labelled.js"), json!([label])))
        })
    }

    /// The element that has the focus, or else the body.
    pub fn focused(&self) -> Element<'_> {
        self.element(&self.session.get("/element/active")).unwrap()
    }

    #[track_caller]
    fn search(&self, within: &str, css: &str) -> Vec<Element<'_>> {
        let query = json!({ "using": "css selector", "value": css });
        let found = self.session.post(&format!("{within}/elements"), query);
        let found = found.as_array().unwrap().iter();
        found.filter_map(|value| self.element(value)).collect()
    }

    fn element(&self, reference: &Value) -> Option<Element<'_>> {
        let id = reference[REFERENCE].as_str()?.to_owned();
        Some(Element { browser: self, id })
    }
}

impl<'browser> Element<'browser> {
    /// Scrolls to it and clicks its centre.
    #[track_caller]
    pub fn click(&self) {
        self.browser.session.post(&self.path("/click"), json!({}));
    }

    /// Clicks its centre twice.
    pub fn double_click(&self) {
        self.click_with(&[0, 0]);
    }

    /// Clicks its centre with the other button.
    pub fn right_click(&self) {
        self.click_with(&[2]);
    }

    /// Moves the pointer to its centre.
    pub fn hover(&self) {
        self.click_with(&[]);
    }

    fn click_with(&self, buttons: &[u8]) {
        let origin = json!({ REFERENCE: self.id });
        let mut steps =
            vec![json!({ "type": "pointerMove", "origin": origin, "x": 0, "y": 0, "duration": 0 })];
        for button in buttons {
            steps.extend(
                ["pointerDown", "pointerUp"].map(|kind| json!({ "type": kind, "button": button })),
            );
        }
        self.browser.perform("pointer", steps);
    }

    /// Presses at its centre, moves right by each of `distances` in turn, and lets go.
    pub fn drag_by(&self, distances: &[i32]) {
        let to = |origin, x| json!({ "type": "pointerMove", "origin": origin, "x": x, "y": 0, "duration": 0 });
        let button = |kind| json!({ "type": kind, "button": 0 });
        let mut steps = vec![to(json!({ REFERENCE: self.id }), 0), button("pointerDown")];
        steps.extend(distances.iter().map(|x| to(json!("pointer"), *x)));
        steps.push(button("pointerUp"));
        self.browser.perform("pointer", steps);
    }

    /// Types key by key. If it lacks the focus, it takes that first, with the caret at the end.
    #[track_caller]
    pub fn type_text(&self, text: &str) {
        let keys = json!({ "text": text });
        self.browser.session.post(&self.path("/value"), keys);
    }

    /// Selects its text and deletes that with the keyboard. It keeps the focus.
    #[track_caller]
    pub fn clear(&self) {
        self.eval("el.focus()");
        self.browser.chord(&[key::CONTROL, "a"]);
        self.browser.press(key::BACKSPACE);
    }

    /// A control's present value.
    #[track_caller]
    pub fn value(&self) -> String {
        let value = self.property("value");
        value.as_str().expect("it is a control").to_owned()
    }

    /// Its text as shown.
    #[track_caller]
    pub fn text(&self) -> String {
        self.get("/text").as_str().unwrap().to_owned()
    }

    /// Whether a checkbox or radio button is ticked, or an option is selected.
    #[track_caller]
    pub fn is_checked(&self) -> bool {
        self.get("/selected") == true
    }

    /// Whether it is not disabled.
    #[track_caller]
    pub fn is_enabled(&self) -> bool {
        self.get("/enabled") == true
    }

    /// Whether it has the focus.
    pub fn is_focused(&self) -> bool {
        *self == self.browser.focused()
    }

    /// An attribute, if it has that.
    #[track_caller]
    pub fn attribute(&self, name: &str) -> Option<String> {
        let value = self.get(&format!("/attribute/{name}"));
        value.as_str().map(str::to_owned)
    }

    /// A DOM property.
    #[track_caller]
    pub fn property(&self, name: &str) -> Value {
        self.get(&format!("/property/{name}"))
    }

    /// Waits for the first element inside it that matches.
    #[track_caller]
    pub fn find(&self, css: &str) -> Element<'browser> {
        wait_for(css, || self.find_all(css).into_iter().next())
    }

    /// The elements inside it that match now.
    #[track_caller]
    pub fn find_all(&self, css: &str) -> Vec<Element<'browser>> {
        self.browser.search(&self.path(""), css)
    }

    /// Runs the body of a function in which `el` is this element.
    #[track_caller]
    pub fn eval(&self, script: &str) -> Value {
        let script = format!("const el = arguments[0]; {script}");
        self.browser.eval(&script, json!([{ REFERENCE: self.id }]))
    }

    #[track_caller]
    fn get(&self, what: &str) -> Value {
        self.browser.session.get(&self.path(what))
    }

    fn path(&self, rest: &str) -> String {
        format!("/element/{}{rest}", self.id)
    }
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl std::fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Element({})", self.id)
    }
}
