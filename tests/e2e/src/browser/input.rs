//! Keys, clicks and compositions, which reach the page as trusted events.

use serde_json::{Value, json};

use super::Browser;

impl Browser {
    /// Types key by key into whatever has the focus.
    pub fn type_text(&self, text: &str) {
        let strokes = text
            .chars()
            .flat_map(|key| ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key })));
        self.perform("key", strokes.collect());
    }

    /// Presses one [`key`](crate::key).
    pub fn press(&self, key: &str) {
        self.chord(&[key]);
    }

    /// Holds the keys down in order, then lets them go.
    pub fn chord(&self, keys: &[&str]) {
        let stroke = |kind, key| json!({ "type": kind, "value": key });
        let down = keys.iter().map(|key| stroke("keyDown", key));
        let up = keys.iter().rev().map(|key| stroke("keyUp", key));
        self.perform("key", down.chain(up).collect());
    }

    /// Clicks at a point, measured from the page's top left corner.
    pub fn click_at(&self, x: u32, y: u32) {
        let steps = vec![
            json!({ "type": "pointerMove", "x": x, "y": y, "duration": 0 }),
            json!({ "type": "pointerDown", "button": 0 }),
            json!({ "type": "pointerUp", "button": 0 }),
        ];
        self.perform("pointer", steps);
    }

    /// Starts an IME composition, or replaces the text of the present one.
    pub fn compose(&self, text: &str) {
        let end = text.encode_utf16().count();
        let composition = json!({ "text": text, "selectionStart": end, "selectionEnd": end });
        self.cdp("Input.imeSetComposition", composition);
    }

    /// Ends the composition with its final text.
    pub fn commit_composition(&self, text: &str) {
        self.insert_text(text);
    }

    /// Inserts text with no key event, as pasting does.
    pub fn insert_text(&self, text: &str) {
        self.cdp("Input.insertText", json!({ "text": text }));
    }

    pub(super) fn perform(&self, device: &str, actions: Vec<Value>) {
        let source = json!({ "type": device, "id": device, "actions": actions });
        self.session
            .post("/actions", json!({ "actions": [source] }));
    }
}
