use egui::{AsIdSalt, ComboBox, IdSalt, IntoAtoms, Response, Ui, Widget};
use mutekt_core::adapter::CallSite;
use mutekt_core::prelude::*;

use super::commit::{commit, is_equal};
use super::label::Label;
use crate::repaint;

/// A [`ComboBox`] on one choice of several. Made by [`combo_box`](crate::WritableExt::combo_box) and
/// [`combo_box_with`](crate::WritableExt::combo_box_with).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundComboBox<'a, W, I, N, F = fn(ComboBox<'_>) -> ComboBox<'_>> {
    handle: &'a W,
    choices: I,
    name: N,
    options: Options<'a>,
    site: CallSite,
    configure: F,
}

#[derive(Default)]
struct Options<'a> {
    label: Option<Label<'a>>,
    id_salt: Option<IdSalt>,
}

impl<'a, W, I, N> BoundComboBox<'a, W, I, N> {
    #[cfg_attr(feature = "inspector", track_caller)]
    pub(super) fn new(handle: &'a W, choices: I, name: N) -> Self {
        Self {
            handle,
            choices,
            name,
            options: Options::default(),
            site: CallSite::here(),
            configure: |combo| combo,
        }
    }

    /// Sets any other option of egui's [`ComboBox`].
    pub fn configure<F>(self, configure: F) -> BoundComboBox<'a, W, I, N, F>
    where
        F: FnOnce(ComboBox<'_>) -> ComboBox<'_>,
    {
        let Self {
            handle,
            choices,
            name,
            options,
            site,
            ..
        } = self;
        BoundComboBox {
            handle,
            choices,
            name,
            options,
            site,
            configure,
        }
    }
}

impl<'a, W, I, N, F> BoundComboBox<'a, W, I, N, F> {
    /// Shows a label after the box.
    pub fn text(mut self, label: impl IntoAtoms<'a>) -> Self {
        self.options.label = Some(Label::new(label));
        self
    }

    /// Gives the box an id that stays the same when widgets before it come and go.
    pub fn id_salt(mut self, salt: impl AsIdSalt) -> Self {
        self.options.id_salt = Some(IdSalt::new(salt));
        self
    }
}

impl<W, I, N, F> Widget for BoundComboBox<'_, W, I, N, F>
where
    W: Writable,
    I: IntoIterator<Item = W::Value>,
    N: Fn(&W::Value) -> String,
    F: FnOnce(ComboBox<'_>) -> ComboBox<'_>,
{
    fn ui(self, ui: &mut Ui) -> Response {
        let Self {
            handle,
            choices,
            name,
            options,
            site,
            configure,
        } = self;
        let value = repaint::show(ui, handle);
        let salt = options
            .id_salt
            .map_or_else(|| ui.next_auto_id().value(), |salt| salt.value());
        let combo = match options.label {
            Some(label) => ComboBox::new(salt, label),
            None => ComboBox::from_id_salt(salt),
        };
        let shown = configure(combo.selected_text(name(&value))).show_ui(ui, |ui| {
            let mut picked = None;
            for choice in choices {
                if ui
                    .selectable_label(is_equal(&choice, &*value), name(&choice))
                    .clicked()
                {
                    picked = Some(choice);
                    // egui closes the list after a click, but not after Enter.
                    ui.close();
                }
            }
            picked
        });
        let (mut response, picked) = (shown.response, shown.inner.flatten());
        if picked.is_some() {
            response.request_focus();
        }
        commit(&mut response, handle, &value, picked, site);
        response
    }
}
