//! Between typed text and values.

#![cfg(not(target_arch = "wasm32"))]

#[cfg(any(feature = "jiff", feature = "chrono"))]
mod dates;
#[cfg(feature = "rust_decimal")]
mod decimals;
mod everyday;
mod formats;
mod locales;
mod standard;

use mutekt_core::text::Codec;

/// What the user is told about `text`.
#[track_caller]
fn refusal<T: std::fmt::Debug>(codec: &Codec<T>, text: &str) -> String {
    codec.parse(text).expect_err(text).to_string()
}
