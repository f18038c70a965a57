//! The rules of typing with no toolkit. Both adapters run the workspace's `tests/scenarios` over the same rules.

#![cfg(not(target_arch = "wasm32"))]

mod derived;
mod gestures;
mod late_answers;
mod random;
mod rules;

use mutekt_core::{
    adapter::Typing,
    prelude::*,
    text::{Codec, TextValue},
};

fn typing<W: Writable<Value: TextValue<How>>, How>(handle: &W) -> Typing {
    Typing::new(handle, Codec::standard())
}

/// Types over all that the box holds, key by key.
fn retype(typing: &mut Typing, text: &str) {
    for (at, key) in text.char_indices() {
        typing.input(&text[..at + key.len_utf8()]);
    }
}

fn shown(typing: &mut Typing) -> Option<&str> {
    typing.follow_model();
    typing.text()
}
