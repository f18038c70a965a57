//! Binds [Mutekt](mutekt_core) state to [egui] widgets. Write a field from any thread, and the
//! windows that show it repaint. There is no set-up call, and no `Context` to pass around.
//!
//! ```
//! use mutekt_core::prelude::*;
//! use mutekt_egui::prelude::*;
//!
//! #[derive(Clone, PartialEq, Default, MutableModel)]
//! struct Upload {
//!     file_name: String,
//!     progress: f32,
//! }
//!
//! fn upload_screen(ui: &mut egui::Ui, upload: &MutableUpload) {
//!     ui.add(upload.file_name.text_edit().hint_text("File name"));
//!     if ui.button("Upload").clicked() {
//!         let progress = upload.progress.clone();
//!         std::thread::spawn(move || progress.set(1.0));
//!     }
//!     ui.add(egui::ProgressBar::new(*ui.watch(&upload.progress)));
//! }
//! # let upload = MutableUpload::default();
//! # egui::__run_test_ui(|ui| upload_screen(ui, &upload));
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Read any handle | [`UiExt::watch`], or [`ContextExt::watch`] with no `Ui` |
//! | Edit a field | the widgets of [`WritableExt`] |
//! | Edit with any other widget, or edit a whole model | [`UiExt::bind`] |
//! | Show a list | [`UiExt::rows`], or [`KeyedRows`] for a long one |
//! | Show what is inside an `Option` | [`UiExt::if_some`] |
//! | Show the current variant of an enum | [`UiExt::match_variant`] |
//! | Show a query, or a command's button | [`QueryUiExt::query_view`], [`QueryUiExt::command_button`] |
//! | Handle events | [`UiExt::events`] |
//! | Show a form | [`UiExt::field`] by hand, or [`UiExt::form`] from the model |
//!
//! # Repaints
//!
//! Each of these subscribes the current viewport to the place that it shows. A change there asks
//! egui for one repaint of that viewport; nothing else does, so an idle window stays idle. A
//! subscription ends with the first frame that does not show its place, or when the app exits.
//!
//! # Locking
//!
//! No model lock is held while your closures run, and you may write a model anywhere, also inside
//! `ui.input(..)`. Like egui's own methods, ours must not be *called* inside such a closure.
//!
//! # Features
//!
//! `jiff`, `chrono` and `rust_decimal` switch on core's. The first two also put the date picker of
//! `egui_extras` in generated forms. `table` adds `KeyedTable`, and `inspector` adds `InspectorPanel`.

#![forbid(unsafe_code)]
#![deny(missing_docs)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod added;
mod bind;
mod command;
mod context_ext;
mod digest;
mod events;
mod focus;
mod form;
mod input;
#[cfg(feature = "inspector")]
mod inspector;
mod option;
mod query;
mod repaint;
mod response_ext;
mod rows;
mod shortcuts;
mod text_undo;
mod ui_ext;
mod variant;
pub mod widgets;

pub use context_ext::ContextExt;
#[cfg(feature = "table")]
pub use egui_extras::Column as TableColumn;
pub use events::PendingEvents;
pub use form::{FormView, LabeledField};
#[cfg(feature = "inspector")]
pub use inspector::InspectorPanel;
pub use option::OptionHandle;
pub use query::QueryUiExt;
pub use response_ext::ResponseExt;
#[cfg(feature = "table")]
pub use rows::KeyedTable;
pub use rows::{KeyedRows, RowsHandle};
pub use ui_ext::UiExt;
pub use widgets::writable_ext::WritableExt;

/// All that a screen needs. It can be glob-imported beside `egui::*` and the other Mutekt preludes.
pub mod prelude {
    pub use crate::{
        ContextExt, FormView, KeyedRows, LabeledField, QueryUiExt, ResponseExt, UiExt, WritableExt,
    };
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for egui::Context {}
    impl Sealed for egui::Response {}
    impl Sealed for egui::Ui {}
}
