//! Drives real egui passes with input events, and finds widgets by their accessible labels.

#![cfg(not(target_arch = "wasm32"))]

mod allocations;
mod bind;
mod choices;
mod events;
mod fields;
mod generated;
mod number_boxes;
mod records;
mod repaints;
mod rows;
mod screen;
mod shortcuts;
mod sliders;
mod text;
mod viewports;
