//! Delivers a repaint request between passes.
//!
//! The writer may hold the context's lock there, and nothing tells us: a hidden eframe window runs
//! `App::logic`, and any `ctx.input(..)` in it, outside a pass. So someone else makes the request.

use egui::{Context, ViewportId};

/// A thread, started by the first request, that ends when this is dropped.
#[cfg(not(target_arch = "wasm32"))]
#[derive(Default)]
pub(super) struct Courier(Option<std::sync::mpsc::Sender<Request>>);

/// Dropping the last part tells the writer that the request was made.
#[cfg(not(target_arch = "wasm32"))]
type Request = (Context, ViewportId, std::sync::mpsc::SyncSender<()>);

#[cfg(not(target_arch = "wasm32"))]
impl Courier {
    /// Returns once the request is made, or once it is plain that the caller holds it up.
    pub(super) fn request_repaint(&mut self, ctx: Context, viewport: ViewportId) {
        use std::sync::mpsc::{SendError, channel, sync_channel};

        const PATIENCE: std::time::Duration = std::time::Duration::from_millis(250);

        let requests = self.0.get_or_insert_with(|| {
            let (requests, inbox) = channel::<Request>();
            let deliver = move || {
                for (ctx, viewport, done) in inbox {
                    ctx.request_repaint_of(viewport);
                    drop((ctx, done));
                }
            };
            // A failure drops `inbox`, and so shows below.
            let thread = std::thread::Builder::new().name("mutekt-repaint".into());
            drop(thread.spawn(deliver));
            requests
        });
        let (done, finished) = sync_channel(0);
        match requests.send((ctx, viewport, done)) {
            Ok(()) => _ = finished.recv_timeout(PATIENCE),
            Err(SendError((ctx, ..))) => {
                self.0 = None;
                ctx.request_repaint_of(viewport);
            }
        }
    }
}

/// The browser's microtask queue, which runs before the next frame.
#[cfg(target_arch = "wasm32")]
#[derive(Default)]
pub(super) struct Courier(());

#[cfg(target_arch = "wasm32")]
impl Courier {
    pub(super) fn request_repaint(&mut self, ctx: Context, viewport: ViewportId) {
        #[cfg(target_os = "unknown")]
        wasm_bindgen_futures::spawn_local(async move { ctx.request_repaint_of(viewport) });
        // With neither threads nor a browser, there is nobody else to ask.
        #[cfg(not(target_os = "unknown"))]
        ctx.request_repaint_of(viewport);
    }
}
