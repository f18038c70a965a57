//! Showing queries and commands.

use std::fmt::Display;

use egui::{Button, IntoAtoms, Label, Response, RichText, Role, Ui, accesskit::Live};
use mutekt_core::{
    StateValue,
    query::{CommandSource, Query, QueryStatus},
    text::{Locale, Message},
};

use crate::{UiExt, command, sealed::Sealed};

/// Shows [queries and commands](mutekt_core::query) in an [`egui::Ui`].
///
/// ```
/// use mutekt_core::query::{Command, Query};
/// use mutekt_egui::prelude::*;
/// use std::io;
///
/// fn notes(ui: &mut egui::Ui, titles: &Query<Vec<String>, io::Error>, delete: &Command<String, (), io::Error>) {
///     ui.query_view(titles, |ui, titles| {
///         for title in titles {
///             ui.label(title);
///             ui.command_button(delete, "Delete", || title.clone());
///         }
///     });
/// }
/// ```
pub trait QueryUiExt: Sealed {
    /// Adds a button that runs `command` with `input()`.
    ///
    /// It is disabled while the command cannot run. While that runs it shows a spinner, and tells
    /// screen readers that it is busy.
    fn command_button<'a, C: CommandSource>(
        &mut self,
        command: &C,
        label: impl IntoAtoms<'a>,
        input: impl FnOnce() -> C::Input,
    ) -> Response {
        self.command_button_with(command, Button::new(label), input)
    }

    /// Like [`command_button`](Self::command_button), for a [`Button`] with options of your own.
    fn command_button_with<C: CommandSource>(
        &mut self,
        command: &C,
        button: Button<'_>,
        input: impl FnOnce() -> C::Input,
    ) -> Response;

    /// Calls `add_value` with the query's value, if it has one, and returns its result.
    ///
    /// While the first value loads it shows a spinner. After a failure it shows the error and a Retry
    /// button, above any value that remains.
    fn query_view<T: StateValue, E: Display + Send + Sync + 'static, R>(
        &mut self,
        query: &Query<T, E>,
        add_value: impl FnOnce(&mut Ui, &T) -> R,
    ) -> Option<R>;
}

impl QueryUiExt for Ui {
    fn command_button_with<C: CommandSource>(
        &mut self,
        command: &C,
        button: Button<'_>,
        input: impl FnOnce() -> C::Input,
    ) -> Response {
        command::button(self, command, button, input)
    }

    fn query_view<T: StateValue, E: Display + Send + Sync + 'static, R>(
        &mut self,
        query: &Query<T, E>,
        add_value: impl FnOnce(&mut Ui, &T) -> R,
    ) -> Option<R> {
        let (status, value) = (self.watch(&query.status()), self.watch(&query.value()));
        let locale = Locale::current();
        if let Some(message) = status.retry_message(value.is_some(), &locale) {
            if show_failure(self, &message, &locale).clicked() {
                query.refresh();
            }
        } else if *status == QueryStatus::Loading && value.is_none() {
            show_loading(self, &locale);
        } else {
            // So that a failure's coming changes no id in the value.
            self.skip_ahead_auto_ids(1);
        }
        Option::as_ref(&value).map(|value| add_value(self, value))
    }
}

fn show_loading(ui: &mut Ui, locale: &Locale) {
    ui.horizontal(|ui| {
        ui.spinner();
        let text = locale.word(Message::Loading);
        let label = ui.label(&*text);
        announce(ui, &label, &text, Role::Status, Live::Polite);
    });
}

/// Returns the Retry button.
fn show_failure(ui: &mut Ui, message: &str, locale: &Locale) -> Response {
    let shown = ui.horizontal_wrapped(|ui| {
        let text = RichText::new(message).color(ui.visuals().error_fg_color);
        let label = ui.add(Label::new(text));
        announce(ui, &label, message, Role::Alert, Live::Assertive);
        ui.button(&*locale.word(Message::Retry))
    });
    shown.inner
}

fn announce(ui: &Ui, label: &Response, text: &str, role: Role, live: Live) {
    ui.accesskit_node_builder(label.id, |node| {
        node.set_role(role);
        node.set_label(text);
        node.set_live(live);
    });
}
