//! A mounted view, and the things that a user does to it.

use std::any::Any;
use std::time::Duration;

use futures::channel::oneshot;
use leptos::prelude::*;
use mutekt_core::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::js_sys::Function;
use web_sys::{Element, HtmlElement};

/// Unmounts when dropped.
pub struct Page {
    root: HtmlElement,
    _mounted: Box<dyn Any>,
}

pub async fn mount<V: IntoView + 'static>(view: impl FnOnce() -> V + 'static) -> Page {
    let page = mount_now(view);
    settle().await;
    page
}

pub fn mount_now<V: IntoView + 'static>(view: impl FnOnce() -> V + 'static) -> Page {
    let root: HtmlElement = document().create_element("div").unwrap().unchecked_into();
    document().body().unwrap().append_child(&root).unwrap();
    let mounted = mount_to(root.clone(), || view().into_any());
    Page {
        root,
        _mounted: Box::new(mounted),
    }
}

/// Lets every effect, microtask and earlier zero timer run.
pub async fn settle() {
    let (done, wait) = oneshot::channel();
    set_timeout(move || done.send(()).unwrap(), Duration::ZERO);
    wait.await.unwrap();
}

/// A mutable clone for a view's closure, beside the one that the test keeps.
pub fn state<T: StateValue>(value: T) -> (Mutable<T>, Mutable<T>) {
    let state = Mutable::from_value(value);
    (state.clone(), state)
}

impl Page {
    #[track_caller]
    pub fn find(&self, css: &str) -> Node {
        let found = self.root.query_selector(css).unwrap();
        Node(found.unwrap_or_else(|| panic!("no {css} in {}", self.root.inner_html())))
    }

    pub fn all(&self, css: &str) -> Vec<Node> {
        let nodes = self.root.query_selector_all(css).unwrap();
        (0..nodes.length())
            .map(|at| Node(nodes.item(at).unwrap().unchecked_into()))
            .collect()
    }

    pub fn texts(&self, css: &str) -> Vec<String> {
        self.all(css).iter().map(Node::text).collect()
    }

    pub fn checked(&self) -> Vec<bool> {
        self.all("input")
            .iter()
            .map(|input| input.is(":checked"))
            .collect()
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        self.root.remove();
    }
}

#[derive(Debug, PartialEq)]
pub struct Node(Element);

impl Node {
    /// Runs a script in which the element is `el`.
    pub fn run(&self, script: &str) -> JsValue {
        self.run_with(script, "")
    }

    fn run_with(&self, script: &str, text: &str) -> JsValue {
        let function = Function::new_with_args("el, text", script);
        function
            .call2(&JsValue::NULL, &self.0, &text.into())
            .unwrap()
    }

    pub fn value(&self) -> String {
        self.run("return el.value").as_string().unwrap()
    }

    pub fn text(&self) -> String {
        self.0.text_content().unwrap()
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        self.0.get_attribute(name)
    }

    pub fn is(&self, css: &str) -> bool {
        self.0.matches(css).unwrap()
    }

    pub fn has_focus(&self) -> bool {
        document().active_element().as_ref() == Some(&self.0)
    }

    pub fn click(&self) {
        self.run("el.focus(); el.click()");
    }

    pub fn blur(&self) {
        self.run("el.blur()");
    }

    pub fn caret(&self) -> u32 {
        self.run("return el.selectionStart").as_f64().unwrap() as u32
    }

    pub fn put_caret(&self, at: u32) {
        self.run(&format!("el.focus(); el.setSelectionRange({at}, {at})"));
    }

    /// One character at a time, through the browser's own editing.
    pub fn type_text(&self, text: &str) {
        let script =
            "el.focus(); for (const c of text) document.execCommand('insertText', false, c)";
        self.run_with(script, text);
    }

    pub fn clear(&self) {
        self.run("el.focus(); el.select(); document.execCommand('delete')");
    }

    pub fn retype(&self, text: &str) {
        self.clear();
        self.type_text(text);
    }

    /// Sets the value and sends the events, as a picker or autofill does.
    pub fn fill(&self, value: &str, events: &[&str]) {
        self.run_with("el.value = text", value);
        for event in events {
            self.run_with(
                "el.dispatchEvent(new Event(text, { bubbles: true }))",
                event,
            );
        }
    }

    pub fn pick(&self, value: &str) {
        self.fill(value, &["input", "change"]);
    }
}
