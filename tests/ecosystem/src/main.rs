//! Natively the server of the pages, and built for wasm their script.

#[cfg(target_arch = "wasm32")]
mod component_library;
mod islands;
mod routed;
#[cfg(not(target_arch = "wasm32"))]
mod server;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> anyhow::Result<()> {
    server::run()
}

#[cfg(target_arch = "wasm32")]
fn main() {
    console_error_panic_hook::set_once();
}

/// Leptos's own script calls this.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    match leptos::prelude::location().pathname().as_deref() {
        Ok("/thaw") => leptos::mount::mount_to_body(component_library::Page),
        Ok("/islands") => leptos::mount::hydrate_islands(),
        _ => leptos::mount::hydrate_lazy(routed::App),
    }
}
