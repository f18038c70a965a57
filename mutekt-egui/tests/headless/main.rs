//! Drives real egui passes with input events, and finds widgets by their accessible labels.

#![cfg(not(target_arch = "wasm32"))]

mod allocations;
mod bind;
mod choices;
mod containers;
mod events;
mod everyday_types;
mod fields;
mod generated;
#[cfg(feature = "inspector")]
mod inspector;
mod live_views;
mod locales;
mod moving;
mod number_boxes;
mod own_controls;
mod queries;
mod records;
mod repaints;
mod rows;
mod scenarios;
mod screen;
mod shortcuts;
mod slider_edits;
mod sliders;
#[cfg(feature = "table")]
mod table;
mod text;
mod variants;
mod viewports;
