use egui::{Key, Response};

use crate::sealed::Sealed;

/// What egui's [`Response`] does not say by itself.
pub trait ResponseExt: Sealed {
    /// Whether the user has just pressed Enter in this single-line text box.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// # let query = Mutable::from_value(String::new());
    /// # egui::__run_test_ui(|ui| {
    /// if ui.add(query.text_edit()).submitted() {
    ///     println!("searching for {}", query.get());
    /// }
    /// # });
    /// ```
    fn submitted(&self) -> bool;
}

impl ResponseExt for Response {
    fn submitted(&self) -> bool {
        // `lost_focus` lasts two passes, and an Enter in the second is meant for another widget.
        self.lost_focus()
            && self
                .ctx
                .memory(|memory| memory.had_focus_last_frame(self.id))
            && self.ctx.input(|input| input.key_pressed(Key::Enter))
    }
}
