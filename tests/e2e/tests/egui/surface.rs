//! The two places where the demo runs.

use e2e::{Browser, Display, Image, Site, Window, desktop_demo, key};
use serde_json::{Value, json};
use tempfile::TempDir;

#[derive(Clone, Copy)]
pub enum Key {
    Enter,
    Tab,
    Backspace,
    Ctrl(&'static str),
}

pub trait Surface {
    /// Opens the demo on a screen, closing it first if it is open. What it saved is kept.
    fn open(&mut self, screen: &str);
    /// The demo's latest report of its widgets, as JSON.
    fn report(&self) -> Option<String>;
    fn click_at(&self, x: u32, y: u32);
    fn type_text(&self, text: &str);
    fn press(&self, key: Key);
    fn resize(&self, width: u32, height: u32);
    fn screenshot(&self) -> Image;
}

pub struct Page {
    pub browser: Browser,
    site: Site,
}

impl Page {
    pub fn new() -> Self {
        let (site, browser) = (Site::egui(), Browser::with_webgl());
        browser.resize(900, 680);
        Self { browser, site }
    }
}

impl Surface for Page {
    fn open(&mut self, screen: &str) {
        // An address that differs only after the `#` would not load the page again.
        self.browser.goto("about:blank");
        self.browser
            .goto(&self.site.url(&format!("?probe#{screen}")));
    }

    fn report(&self) -> Option<String> {
        match self.browser.eval(
            "return document.getElementById('app')?.dataset.probe",
            json!([]),
        ) {
            Value::String(report) => Some(report),
            _ => None,
        }
    }

    fn click_at(&self, x: u32, y: u32) {
        self.browser.click_at(x, y);
    }

    fn type_text(&self, text: &str) {
        self.browser.type_text(text);
    }

    fn press(&self, pressed: Key) {
        match pressed {
            Key::Enter => self.browser.press(key::ENTER),
            Key::Tab => self.browser.press(key::TAB),
            Key::Backspace => self.browser.press(key::BACKSPACE),
            Key::Ctrl(letter) => self.browser.chord(&[key::CONTROL, letter]),
        }
    }

    fn resize(&self, width: u32, height: u32) {
        self.browser.resize(width, height);
    }

    fn screenshot(&self) -> Image {
        self.browser.screenshot()
    }
}

pub struct Desktop<'d> {
    window: Option<Window<'d>>,
    display: &'d Display,
    pub folder: TempDir,
}

impl<'d> Desktop<'d> {
    pub fn new(display: &'d Display) -> Self {
        Self {
            window: None,
            display,
            folder: TempDir::new().unwrap(),
        }
    }

    pub fn close(&mut self) {
        if let Some(mut window) = self.window.take() {
            window.close();
        }
    }

    fn window(&self) -> &Window<'d> {
        self.window.as_ref().unwrap()
    }
}

impl Surface for Desktop<'_> {
    fn open(&mut self, screen: &str) {
        self.close();
        let mut command = desktop_demo();
        command
            .arg(screen)
            .env("MUTEKT_DEMO_DIR", self.folder.path());
        self.window = Some(self.display.open(command.env("MUTEKT_DEMO_PROBE", "1")));
    }

    fn report(&self) -> Option<String> {
        self.window()
            .output()
            .into_iter()
            .rfind(|line| line.starts_with('{'))
    }

    fn click_at(&self, x: u32, y: u32) {
        self.window().click_at(x, y);
    }

    fn type_text(&self, text: &str) {
        self.window().type_text(text);
    }

    fn press(&self, key: Key) {
        match key {
            Key::Enter => self.window().press("Return"),
            Key::Tab => self.window().press("Tab"),
            Key::Backspace => self.window().press("BackSpace"),
            Key::Ctrl(letter) => self.window().press(&format!("ctrl+{letter}")),
        }
    }

    fn resize(&self, width: u32, height: u32) {
        self.window().resize(width, height);
    }

    fn screenshot(&self) -> Image {
        self.window().screenshot()
    }
}
