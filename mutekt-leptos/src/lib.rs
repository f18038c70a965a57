//! Binds [Mutekt](mutekt_core) state to [Leptos](leptos): as signals, and to every HTML control.
//!
//! ```
//! use leptos::prelude::*;
//! use mutekt_core::prelude::*;
//! use mutekt_leptos::prelude::*;
//!
//! #[derive(Clone, PartialEq, Default, MutableModel)]
//! struct Order { name: String, count: u32, gift: bool }
//!
//! #[component]
//! fn OrderForm(order: MutableOrder) -> impl IntoView {
//!     view! {
//!         <input {..order.name.bind_text()}/>
//!         <input inputmode="numeric" {..order.count.bind_text()}/>
//!         <input type="checkbox" {..order.gift.bind_checkbox()}/>
//!         <p>{order.count.signal()} " for " {order.name.signal()}</p>
//!     }
//! }
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Show a value | [`signal`](SignalExt::signal), [`signals`](SignalExt::signals) |
//! | Bind a control of your own markup | [`BindExt`] |
//! | Give a component an `RwSignal` | [`rw_signal`](RwSignalExt::rw_signal), [`rw_signals`](RwSignalExt::rw_signals) |
//! | Show a list, an option or an enum | [`Rows`], [`VirtualRows`], [`IfSome`], [`MatchVariant`] |
//! | Show a [`Form`](mutekt_core::Form) | [`Field`], [`AutoForm`] |
//! | Show a query, or a command's button | [`QueryView`], [`CommandButton`] |
//! | Take state from the server to the browser | `model_from_server`, `QueryResourceExt::resource`, with the feature `serde` |
//! | Undo with the keyboard | [`undo_shortcuts`] |
//! | Handle one-off events | [`on_event`](InboxExt::on_event) |
//! | Share a view-model | [`ViewModelProvider`], [`expect_view_model`] |
//! | Call a view-model or a handle from an event | [`ViewModel::calling`], [`CallingExt::calling`] |
//! | Follow a signal in a view-model | [`flow_from_signal`] |
//!
//! This crate follows the `csr`, `hydrate` or `ssr` feature that your program gives Leptos, and its
//! signals also work natively with nothing but an `Owner`. Its features `jiff`, `chrono` and
//! `rust_decimal` switch on core's, and `inspector` adds `InspectorPanel`.
//!
//! # Threads
//!
//! The model may be written from any thread. A `signal()` can be read at any time. An `RwSignal`
//! keeps Leptos's own limit, that a read which races another thread's write can panic.

#![forbid(unsafe_code)]
#![deny(missing_docs)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod calling;
mod context;
mod controls;
mod dom;
mod events;
mod form;
#[cfg(feature = "serde")]
mod from_server;
#[cfg(feature = "inspector")]
mod inspector;
mod locale;
mod prop;
mod query;
mod renderer;
mod shortcuts;
mod signals;
mod views;

pub use calling::CallingExt;
pub use context::{
    ViewModel, ViewModelProvider, ViewModelProviderProps, expect_view_model, provide_view_model,
    use_view_model,
};
pub use controls::{BindExt, ControlBinding, IntoChoices};
pub use events::InboxExt;
pub use form::{
    AUTO_FORM_CSS, AutoForm, AutoFormProps, AutoFormStyle, Field, FieldProps, FormControls,
};
#[cfg(feature = "serde")]
pub use from_server::model_from_server;
#[cfg(feature = "inspector")]
pub use inspector::{INSPECTOR_CSS, InspectorPanel, InspectorPanelProps};
pub use locale::provide_locale;
pub use prop::HandleProp;
pub use query::{
    ButtonCommand, CommandButton, CommandButtonProps, QueryResource, QueryResourceExt, QueryView,
    QueryViewProps, in_current_owner,
};
pub use shortcuts::undo_shortcuts;
pub use signals::{RwSignalExt, RwSignalKind, SignalExt, SignalKind, flow_from_signal};
pub use views::{
    IfSome, IfSomeProps, MatchVariant, MatchVariantProps, OptionHandle, Rows, RowsHandle,
    RowsProps, VirtualRows, VirtualRowsProps, row_position,
};

/// What a screen needs. It can be glob-imported beside Leptos's prelude and Mutekt's others.
pub mod prelude {
    #[cfg(feature = "serde")]
    pub use crate::model_from_server;
    pub use crate::{
        AutoForm, AutoFormStyle, BindExt, CallingExt, CommandButton, Field, FormControls, IfSome,
        InboxExt, MatchVariant, QueryResourceExt, QueryView, Rows, RwSignalExt, SignalExt,
        ViewModel, ViewModelProvider, VirtualRows, expect_view_model, flow_from_signal,
        provide_view_model, undo_shortcuts, use_view_model,
    };
}
