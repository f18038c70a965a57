//! Drives the demos as a person would: pages in Chromium, and a window under Xvfb.
//!
//! Everything here blocks, and panics when it fails. Every test has a browser profile, a port and
//! a display of its own, so tests run side by side. A test that fails prints the console and
//! leaves a screenshot in the target folder, under `tmp/e2e`.

#![deny(missing_docs)]

mod browser;
mod desktop;
mod image;
mod program;
mod proxy;
mod site;
mod wait;

pub use browser::{Browser, Element, Message, Tab, key};
pub use desktop::{Display, Window, desktop_demo};
pub use image::Image;
pub use proxy::{Fault, Proxy};
pub use serde_json::{Value, json};
pub use site::Site;
pub use wait::{eventually, eventually_eq, wait_for};
