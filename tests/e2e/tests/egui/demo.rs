//! Finds the demo's widgets by their accessible labels, and uses them.

use e2e::{eventually, eventually_eq, wait_for};
use serde_json::Value;

use crate::surface::{Key, Surface};

pub trait Demo: Surface {
    #[track_caller]
    fn frame(&self) -> Value {
        wait_for("a frame", || serde_json::from_str(&self.report()?).ok())
    }

    /// Waits for a frame that asks for no other, so that nothing is about to move.
    #[track_caller]
    fn idle_frame(&self) -> Value {
        wait_for("an idle frame", || {
            Some(self.frame()).filter(|frame| frame["idle"] == true)
        })
    }

    #[track_caller]
    fn widget(&self, label: &str) -> Value {
        wait_for(label, || find(&self.frame(), label))
    }

    /// Whether a label, or a widget's name, holds `text`.
    fn shows(&self, text: &str) -> bool {
        widgets(&self.frame()).any(|widget| {
            let key = if widget["role"] == "Label" {
                "value"
            } else {
                "label"
            };
            widget[key]
                .as_str()
                .is_some_and(|shown| shown.contains(text))
        })
    }

    #[track_caller]
    fn wait_for_text(&self, text: &str) {
        eventually(text, || self.shows(text));
    }

    #[track_caller]
    fn wait_for_value(&self, label: &str, value: &str) {
        eventually_eq(|| self.widget(label)["value"].clone(), value);
    }

    #[track_caller]
    fn wait_for_focus(&self, label: &str) {
        eventually(&format!("the focus on {label}"), || {
            self.widget(label)["focused"] == true
        });
    }

    #[track_caller]
    fn click(&self, label: &str) {
        let widget = wait_for(label, || {
            find(&self.idle_frame(), label).filter(|widget| widget["enabled"] == true)
        });
        self.click_widget(&widget);
    }

    fn click_widget(&self, widget: &Value) {
        let [left, top, right, bottom] = rect(widget);
        self.click_at(left.midpoint(right) as u32, top.midpoint(bottom) as u32);
    }

    /// Clicks into a box, and types over all that it holds.
    #[track_caller]
    fn fill(&self, label: &str, text: &str) {
        self.click(label);
        self.wait_for_focus(label);
        self.press(Key::Ctrl("a"));
        self.press(Key::Backspace);
        self.wait_for_value(label, "");
        self.type_into(label, text);
    }

    /// Types into an empty box, once it has the focus.
    #[track_caller]
    fn type_into(&self, label: &str, text: &str) {
        self.wait_for_focus(label);
        self.type_text(text);
        let is_masked = self.widget(label)["role"] == "PasswordInput";
        self.wait_for_value(
            label,
            &if is_masked {
                "•".repeat(text.len())
            } else {
                text.to_owned()
            },
        );
    }

    #[track_caller]
    fn resize_to(&self, width: u32, height: u32) {
        self.resize(width, height);
        eventually_eq(
            || self.frame()["size"].clone(),
            Value::from([f64::from(width), f64::from(height)]),
        );
    }
}

impl<S: Surface> Demo for S {}

pub fn widgets(frame: &Value) -> impl Iterator<Item = &Value> {
    frame["widgets"].as_array().unwrap().iter()
}

pub fn rect(widget: &Value) -> [f64; 4] {
    serde_json::from_value(widget["rect"].clone()).unwrap()
}

fn find(frame: &Value, label: &str) -> Option<Value> {
    widgets(frame)
        .find(|widget| widget["label"] == label && widget["role"] != "Label")
        .cloned()
}
