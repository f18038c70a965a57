//! Finds a context's tracker, and lets egui call it.

use std::cell::RefCell;
use std::sync::Arc;

use egui::mutex::Mutex;
use egui::{Context, FullOutput, Plugin, RawInput, Ui};

use super::tracker::Tracker;

#[derive(Default)]
struct TrackerPlugin(Arc<Mutex<Tracker>>);

thread_local! {
    /// Of the pass that runs on this thread. Looking a plugin up costs more than the rest of a widget.
    static IN_PASS: RefCell<Option<(Context, Arc<Mutex<Tracker>>)>> = const { RefCell::new(None) };
}

/// `use_it` must run none of the user's code, and drop nothing that can.
#[inline]
pub(super) fn with_tracker<X>(ctx: &Context, use_it: impl FnOnce(&mut Tracker) -> X) -> X {
    IN_PASS.with_borrow(|in_pass| {
        let looked_up;
        let tracker = match in_pass {
            Some((running, tracker)) if running == ctx => tracker,
            _ => {
                looked_up = look_up(ctx);
                &looked_up
            }
        };
        use_it(&mut tracker.lock())
    })
}

#[cold]
fn look_up(ctx: &Context) -> Arc<Mutex<Tracker>> {
    ctx.plugin_or_default::<TrackerPlugin>().lock().0.clone()
}

impl Plugin for TrackerPlugin {
    fn debug_name(&self) -> &'static str {
        "mutekt_egui"
    }

    fn input_hook(&mut self, ctx: &Context, input: &mut RawInput) {
        self.0.lock().begin_pass(ctx, input);
        IN_PASS.set(Some((ctx.clone(), self.0.clone())));
    }

    fn on_end_pass(&mut self, ui: &mut Ui) {
        self.0.lock().in_pass(ui).focus.outlast_discarded_pass(ui);
    }

    // Not `on_end_pass`, which egui skips in the pass that adds the plugin.
    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        // Dropping an edit may write its field, and that write must be in this output's requests.
        let no_longer_shown = self.0.lock().sweep(ctx, output);
        drop(no_longer_shown);
        if self.0.lock().end_pass(ctx, output) {
            IN_PASS.take();
        }
    }

    fn on_exit(&mut self, _: &Context) {
        let viewports = self.0.lock().close();
        drop(viewports);
        IN_PASS.take();
    }
}
