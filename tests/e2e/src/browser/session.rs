//! One ChromeDriver, its Chromium, and the WebDriver requests that reach them.

use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;
use ureq::{Agent, http::Request};
use xtask::setup::Chromium;

use crate::{program::Program, wait::patience};

pub(super) struct Session {
    http: Agent,
    url: String,
    _driver: Program,
    _scratch: TempDir,
}

impl Session {
    pub(super) fn start(webgl: bool) -> Self {
        let chromium = Chromium::require().unwrap();
        let scratch = TempDir::new().unwrap();
        let mut driver = Command::new(chromium.driver);
        let mut driver = Program::start(driver.arg("--port=0").env("TMPDIR", scratch.path()));
        let port: u16 = driver.wait_for_line("ChromeDriver's port", |line| {
            let (_, port) = line.split_once("successfully on port ")?;
            port.trim_end().trim_end_matches('.').parse().ok()
        });
        let http = Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .timeout_global(Some(patience().max(std::time::Duration::from_secs(60)) * 3));
        let mut session = Self {
            http: http.build().into(),
            url: format!("http://127.0.0.1:{port}/session"),
            _driver: driver,
            _scratch: scratch,
        };

        let mut flags = Chromium::flags(webgl);
        flags.push("--window-size=1100,900");
        let capabilities = json!({
            "goog:chromeOptions": { "binary": chromium.browser, "args": flags },
            "goog:loggingPrefs": { "browser": "ALL" },
            "timeouts": { "script": patience().as_millis() as u64 },
        });
        let body = json!({ "capabilities": { "alwaysMatch": capabilities } });
        let created = session.post("", body);
        session.url += &format!("/{}", created["sessionId"].as_str().unwrap());
        session
    }

    #[track_caller]
    pub(super) fn get(&self, path: &str) -> Value {
        unwrap(path, self.request("GET", path, None))
    }

    #[track_caller]
    pub(super) fn post(&self, path: &str, body: Value) -> Value {
        unwrap(path, self.request("POST", path, Some(body)))
    }

    pub(super) fn request(
        &self,
        method: &str,
        path: &str,
        body: Option<Value>,
    ) -> Result<Value, Box<dyn std::error::Error>> {
        let request = Request::builder()
            .method(method)
            .uri(format!("{}{path}", self.url));
        let mut response = match body {
            Some(body) => self.http.run(request.body(body.to_string())?)?,
            None => self.http.run(request.body(())?)?,
        };
        let text = response.body_mut().with_config().read_to_string()?;
        let value = serde_json::from_str::<Value>(&text)?["value"].take();
        if response.status().is_success() {
            return Ok(value);
        }
        Err(value["message"].as_str().unwrap_or(&text).into())
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Killing the driver alone would leave Chromium running.
        self.request("DELETE", "", None).ok();
    }
}

#[track_caller]
fn unwrap(path: &str, result: Result<Value, Box<dyn std::error::Error>>) -> Value {
    match result {
        Ok(value) => value,
        Err(error) => panic!("the browser refused `{path}`: {error}"),
    }
}
