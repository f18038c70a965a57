//! An order form that `leptos_axum` renders and the browser hydrates.
//!
//! Natively this program is the server, and built for wasm it is the page's script.

mod order;
mod page;
#[cfg(not(target_arch = "wasm32"))]
mod server;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> anyhow::Result<()> {
    server::run()
}

#[cfg(target_arch = "wasm32")]
fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::hydrate_body(page::OrderPage);
}
