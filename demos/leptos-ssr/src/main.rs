//! An order form and a search, which `leptos_axum` renders and the browser hydrates.
//!
//! Natively this program is the server, and built for wasm it is the page's script.

mod catalogue;
mod order;
mod page;
mod search;
#[cfg(not(target_arch = "wasm32"))]
mod server;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> anyhow::Result<()> {
    server::run()
}

#[cfg(target_arch = "wasm32")]
fn main() {
    console_error_panic_hook::set_once();
    match leptos::prelude::location().pathname().as_deref() {
        Ok("/search") => leptos::mount::hydrate_body(search::SearchPage),
        _ => leptos::mount::hydrate_body(page::OrderPage),
    }
}
