//! The adapter in Chromium. Real key events and hydration are in the end-to-end tests.
#![cfg(target_arch = "wasm32")]

mod auto_form;
mod choices;
mod containers;
mod everyday_types;
mod field;
#[cfg(feature = "inspector")]
mod inspector;
mod lifetime;
mod live_views;
mod locales;
mod numbers;
mod page;
mod posting;
mod queries;
mod renders;
mod reset;
mod rows;
mod shortcuts;
mod text;
mod variants;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
