//! One pass of a text box: which text it shows, and what becomes of a change.

use std::any::Any;
use std::borrow::Cow;

use egui::{Response, TextBuffer, Ui};
use mutekt_core::prelude::*;
use mutekt_core::text::{Codec, Locale};

use crate::focus::{self, Standing};
use crate::text_undo::{self, BoxHistory};
use crate::widgets::commit::is_unchanged;
use crate::widgets::editor::{BadText, Editor, is_reachable};

pub(in crate::widgets) enum Format<T> {
    /// Not yet made, because making a codec allocates.
    Standard(fn() -> Codec<T>),
    Custom(Codec<T>),
}

/// Kept, so that an idle frame formats nothing.
struct Displayed<T> {
    value: T,
    text: String,
    /// Shown after a change of the locale, the text would be read as another number.
    separators: Option<(char, Option<char>)>,
}

pub(super) fn show<W: Writable>(
    ui: &mut Ui,
    (handle, value): (&W, &W::Value),
    mut editor: Editor<'_, W>,
    format: &Format<W::Value>,
    is_secret: bool,
    add: impl FnOnce(&mut Ui, &mut dyn TextBuffer) -> Response,
) -> Response {
    let mut kept = editor.state.kept.take();
    let before = (editor.text().or_else(|| format.borrow_text(value)))
        .unwrap_or_else(|| display(&mut kept, handle, value, format));
    let mut text = Cow::Borrowed(before);
    let mut response = add(ui, &mut text);
    if editor.is_idle(&response) {
        editor.state.kept = kept;
        editor.keep(ui, &mut response);
        return response;
    }

    let standing = focus::standing(ui, editor.control, || [response.id; 2]);
    let had_focus =
        ui.memory(|it| it.has_focus(response.id) || it.had_focus_last_frame(response.id));
    // `configure` can make it a password box too.
    let is_secret = is_secret || (had_focus && text_undo::is_password_box(ui, response.id));
    if is_secret {
        text_undo::forget(ui, response.id);
    }
    let history = (!is_secret).then_some(BoxHistory {
        text_box: response.id,
        binding: response.id,
        showing: editor.control.showing,
    });
    let is_typed_in = standing == Standing::AsDrawn && is_reachable(&response);
    let is_changed = is_typed_in
        && response.changed()
        && text != before
        && history
            .as_ref()
            .is_none_or(|history| history.admit(ui, before));

    if is_changed || (is_typed_in && editor.is_composing()) {
        let text = text.into_owned();
        editor.input(ui, &response, format.codec(), &text);
        let shown = editor.text().unwrap_or(&text);
        if let Some(history) = history {
            history.continue_from(ui, shown);
        }
        if shown != text {
            ui.request_repaint();
        }
    }
    editor.state.kept = kept;
    editor.finish(ui, &mut response, standing, value, BadText::Stays);
    response
}

fn display<'k, T: StateValue>(
    kept: &'k mut Option<Box<dyn Any + Send + Sync>>,
    handle: &impl Readable<Value = T>,
    value: &T,
    format: &Format<T>,
) -> &'k str {
    let separators = Locale::current().stated_separators();
    // A custom format may be another in each pass.
    let is_current = |displayed: &Displayed<T>| {
        matches!(format, Format::Standard(_))
            && displayed.separators == separators
            && is_unchanged(handle, &displayed.value, value)
    };
    kept.take_if(|kept| !kept.downcast_ref().is_some_and(is_current));
    let kept = kept.get_or_insert_with(|| {
        let (value, text) = (value.clone(), format.codec().display(value));
        Box::new(Displayed {
            value,
            text,
            separators,
        })
    });
    kept.downcast_ref()
        .map_or("", |kept: &Displayed<T>| &kept.text)
}

impl<T: 'static> Format<T> {
    fn codec(&self) -> Codec<T> {
        match self {
            Self::Standard(make) => make(),
            Self::Custom(codec) => codec.clone(),
        }
    }

    /// The text of a `String`, which need not be copied to be shown.
    fn borrow_text<'v>(&self, value: &'v T) -> Option<&'v str> {
        let text = (value as &dyn Any).downcast_ref::<String>();
        text.filter(|_| matches!(self, Self::Standard(_)))
            .map(String::as_str)
    }
}
