use egui::{Checkbox, Response, Ui, Widget};
use mutekt_core::adapter::CallSite;
use mutekt_core::prelude::*;

use super::commit::commit;
use super::label::Label;
use super::rule::Rule;
use crate::repaint;

/// A [`Checkbox`] on a `bool`, on an `Option`, or on one member of a `Vec`.
/// Made by [`checkbox`](crate::WritableExt::checkbox), [`checkbox_in`](crate::WritableExt::checkbox_in)
/// and [`option_switch`](crate::WritableExt::option_switch).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundCheckbox<'a, W: Writable, C = (), F = fn(Checkbox<'_>) -> Checkbox<'_>> {
    handle: &'a W,
    rule: Rule<W::Value, C>,
    label: Label<'a>,
    site: CallSite,
    configure: F,
}

impl<'a, W: Writable, C> BoundCheckbox<'a, W, C> {
    #[cfg_attr(feature = "inspector", track_caller)]
    pub(super) fn new(handle: &'a W, rule: Rule<W::Value, C>, label: Label<'a>) -> Self {
        Self {
            handle,
            rule,
            label,
            site: CallSite::here(),
            configure: |checkbox| checkbox,
        }
    }

    /// Sets any option of egui's [`Checkbox`].
    pub fn configure<F>(self, configure: F) -> BoundCheckbox<'a, W, C, F>
    where
        F: FnOnce(Checkbox<'_>) -> Checkbox<'_>,
    {
        let Self {
            handle,
            rule,
            label,
            site,
            ..
        } = self;
        BoundCheckbox {
            handle,
            rule,
            label,
            site,
            configure,
        }
    }
}

impl<W, C, F> Widget for BoundCheckbox<'_, W, C, F>
where
    W: Writable,
    F: FnOnce(Checkbox<'_>) -> Checkbox<'_>,
{
    fn ui(self, ui: &mut Ui) -> Response {
        repaint::subscribe(ui, self.handle);
        self.handle.with(|value| {
            let mut is_on = self.rule.is_on(value);
            let mut response = (self.configure)(Checkbox::new(&mut is_on, self.label)).ui(ui);
            let edited = response
                .changed()
                .then(|| self.rule.apply(self.handle, is_on));
            commit(&mut response, self.handle, value, edited, self.site);
            response
        })
    }
}
