//! Picks the field that takes the focus after a refused submit.

use egui::Ui;
use mutekt_core::prelude::*;

use crate::repaint;

/// Kept beside the subscription to a form's count of refused submits.
struct Refusal {
    count: u64,
    /// The submit may come between two fields, so they compete in the next pass, all in order.
    due_in_pass: Option<u64>,
}

/// Whether the calling field is the first on the screen with an error, just after a refused submit.
pub(super) fn is_due_focus(ui: &Ui, failed_submits: &StateFlow<u64>, has_error: bool) -> bool {
    let (count, pass) = (failed_submits.get(), ui.cumulative_pass_nr());
    let (_, (is_new, is_due)) = repaint::show_with(ui, failed_submits, |shown| {
        let kept = shown.kept.get_or_insert_with(|| {
            Box::new(Refusal {
                count,
                due_in_pass: None,
            })
        });
        let Some(refusal) = kept.downcast_mut::<Refusal>() else {
            return (false, false);
        };
        let is_new = refusal.count != count;
        if is_new {
            *refusal = Refusal {
                count,
                due_in_pass: Some(pass + 1),
            };
        }
        (
            is_new,
            refusal
                .due_in_pass
                .take_if(|due| has_error && *due == pass)
                .is_some(),
        )
    });
    if is_new {
        ui.request_repaint();
    }
    is_due
}
