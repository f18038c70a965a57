//! Chromium, with a fresh profile.

mod accessibility;
mod element;
mod input;
pub mod key;
mod session;

use std::{cell::RefCell, error::Error, thread};

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Value, json};

pub use element::Element;
use session::Session;

use crate::{Image, eventually};

/// A browser with no window. It quits when dropped.
pub struct Browser {
    session: Session,
    /// The driver hands over each message once.
    console: RefCell<Vec<Message>>,
    wasm_hold: RefCell<Option<Value>>,
}

/// A line in the console.
#[derive(Clone, Debug)]
pub struct Message {
    /// `DEBUG`, `INFO`, `WARNING` or `SEVERE`.
    pub level: String,
    /// Where it was logged, then what.
    pub text: String,
}

/// One tab of a [`Browser`].
pub struct Tab(Value);

impl Browser {
    /// Starts one for pages of plain HTML.
    #[expect(clippy::new_without_default, reason = "it starts programs")]
    pub fn new() -> Self {
        Self::start(false)
    }

    /// Starts one that can draw WebGL, in software.
    pub fn with_webgl() -> Self {
        Self::start(true)
    }

    fn start(webgl: bool) -> Self {
        Self {
            session: Session::start(webgl),
            console: RefCell::default(),
            wasm_hold: RefCell::default(),
        }
    }

    /// Loads a page. Its wasm may start later.
    #[track_caller]
    pub fn goto(&self, url: &str) {
        self.session.post("/url", json!({ "url": url }));
    }

    /// Loads the page again.
    #[track_caller]
    pub fn reload(&self) {
        self.session.post("/refresh", json!({}));
    }

    /// The page's text as shown.
    pub fn text(&self) -> String {
        let text = self.eval("return document.body.innerText", json!([]));
        text.as_str().unwrap().to_owned()
    }

    /// Waits until the page shows `text`.
    #[track_caller]
    pub fn wait_for_text(&self, text: &str) {
        let what = format!("the text {text:?}");
        eventually(&what, || self.text().contains(text));
    }

    /// Runs the body of a function on an array of `arguments`, and awaits a promise that it returns.
    #[track_caller]
    pub fn eval(&self, script: &str, arguments: Value) -> Value {
        let call = json!({ "script": script, "args": arguments });
        self.session.post("/execute/sync", call)
    }

    /// Sends a command of the DevTools protocol.
    #[track_caller]
    pub fn cdp(&self, command: &str, parameters: Value) -> Value {
        let call = json!({ "cmd": command, "params": parameters });
        self.session.post("/goog/cdp/execute", call)
    }

    /// Everything logged since the browser started.
    pub fn console(&self) -> Vec<Message> {
        self.try_console().unwrap()
    }

    /// Panics if anything has logged a warning or an error.
    #[track_caller]
    pub fn assert_clean_console(&self) {
        let mut messages = self.console();
        // Software WebGL comments on its own speed.
        messages.retain(|m| !m.text.contains("GL Driver Message (OpenGL, Performance"));
        messages.retain(|message| ["WARNING", "SEVERE"].contains(&message.level.as_str()));
        assert!(messages.is_empty(), "the console holds {messages:#?}");
    }

    /// Sets the size of the page.
    pub fn resize(&self, width: u32, height: u32) {
        let metrics =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.cdp("Emulation.setDeviceMetricsOverride", metrics);
    }

    /// Sets the colour scheme that the user prefers.
    pub fn set_dark(&self, dark: bool) {
        let scheme = if dark { "dark" } else { "light" };
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        self.cdp(
            "Emulation.setEmulatedMedia",
            json!({ "features": features }),
        );
    }

    /// What the page shows now.
    pub fn screenshot(&self) -> Image {
        self.try_screenshot().unwrap()
    }

    /// Keeps the next page from fetching its wasm, as a slow network would.
    pub fn hold_wasm(&self) {
        let script = json!({ "source": include_str!("hold_wasm.js") });
        let hold = self.cdp("Page.addScriptToEvaluateOnNewDocument", script);
        self.wasm_hold.replace(Some(hold));
    }

    /// Lets the page that [`hold_wasm`](Self::hold_wasm) stopped go on.
    #[track_caller]
    pub fn release_wasm(&self) {
        let hold = self.wasm_hold.take().expect("`hold_wasm` comes first");
        self.cdp("Page.removeScriptToEvaluateOnNewDocument", hold);
        self.eval("releaseWasm()", json!([]));
    }

    /// The tab that commands go to.
    pub fn tab(&self) -> Tab {
        Tab(self.session.get("/window"))
    }

    /// Opens an empty tab and switches to it.
    pub fn new_tab(&self) -> Tab {
        let mut opened = self.session.post("/window/new", json!({ "type": "tab" }));
        let tab = Tab(opened["handle"].take());
        self.switch_to(&tab);
        tab
    }

    /// Brings a tab to the front, and sends later commands to it.
    pub fn switch_to(&self, tab: &Tab) {
        self.session.post("/window", json!({ "handle": tab.0 }));
    }

    fn try_console(&self) -> Result<Vec<Message>, Box<dyn Error>> {
        let query = Some(json!({ "type": "browser" }));
        let entries = self.session.request("POST", "/se/log", query)?;
        let mut console = self.console.borrow_mut();
        for entry in entries.as_array().ok_or("the log is not a list")? {
            let field = |name| entry[name].as_str().unwrap_or_default().to_owned();
            let (level, text) = (field("level"), field("message"));
            console.push(Message { level, text });
        }
        Ok(console.clone())
    }

    fn try_screenshot(&self) -> Result<Image, Box<dyn Error>> {
        let encoded = self.session.request("GET", "/screenshot", None)?;
        let png = BASE64_STANDARD.decode(encoded.as_str().ok_or("there is no image")?)?;
        Ok(Image::from_png(&png))
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        if !thread::panicking() {
            return;
        }
        for Message { level, text } in self.try_console().unwrap_or_default() {
            eprintln!("console {level}: {text}");
        }
        if let Ok(image) = self.try_screenshot() {
            image.keep_as_evidence();
        }
    }
}
