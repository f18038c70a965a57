use egui::{Button, Response, Ui, Widget};
use mutekt_core::adapter::CallSite;
use mutekt_core::prelude::*;

use super::commit::commit;
use super::label::Label;
use super::rule::Rule;
use crate::repaint;

/// A [`Button`] that stays pressed, on a `bool` or on one choice of several.
/// Made by [`toggle`](crate::WritableExt::toggle) and [`selectable`](crate::WritableExt::selectable).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundButton<'a, W: Writable, C = (), F = fn(Button<'_>) -> Button<'_>> {
    handle: &'a W,
    rule: Rule<W::Value, C>,
    label: Label<'a>,
    site: CallSite,
    configure: F,
}

impl<'a, W: Writable, C> BoundButton<'a, W, C> {
    #[cfg_attr(feature = "inspector", track_caller)]
    pub(super) fn new(handle: &'a W, rule: Rule<W::Value, C>, label: Label<'a>) -> Self {
        Self {
            handle,
            rule,
            label,
            site: CallSite::here(),
            configure: |button| button,
        }
    }

    /// Sets any option of egui's [`Button`].
    pub fn configure<F>(self, configure: F) -> BoundButton<'a, W, C, F>
    where
        F: FnOnce(Button<'_>) -> Button<'_>,
    {
        let Self {
            handle,
            rule,
            label,
            site,
            ..
        } = self;
        BoundButton {
            handle,
            rule,
            label,
            site,
            configure,
        }
    }
}

impl<W, C, F> Widget for BoundButton<'_, W, C, F>
where
    W: Writable,
    F: FnOnce(Button<'_>) -> Button<'_>,
{
    fn ui(self, ui: &mut Ui) -> Response {
        repaint::subscribe(ui, self.handle);
        self.handle.with(|value| {
            let is_on = self.rule.is_on(value);
            let mut response = (self.configure)(Button::selectable(is_on, self.label)).ui(ui);
            let edited = response
                .clicked()
                .then(|| self.rule.apply(self.handle, !is_on));
            commit(&mut response, self.handle, value, edited, self.site);
            response
        })
    }
}
