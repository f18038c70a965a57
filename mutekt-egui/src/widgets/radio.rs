use egui::{RadioButton, Response, Ui, Widget};
use mutekt_core::adapter::CallSite;
use mutekt_core::prelude::*;

use super::commit::{commit, is_equal};
use super::label::Label;
use crate::repaint;

/// A [`RadioButton`] for one choice of several. Made by [`WritableExt::radio`](crate::WritableExt::radio).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundRadio<'a, W: Writable> {
    pub(super) handle: &'a W,
    pub(super) choice: W::Value,
    pub(super) label: Label<'a>,
    pub(super) site: CallSite,
}

impl<W: Writable> Widget for BoundRadio<'_, W> {
    fn ui(self, ui: &mut Ui) -> Response {
        let value = repaint::show(ui, self.handle);
        let mut response = RadioButton::new(is_equal(&*value, &self.choice), self.label).ui(ui);
        let edited = response.clicked().then_some(self.choice);
        commit(&mut response, self.handle, &value, edited, self.site);
        response
    }
}
