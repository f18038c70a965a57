//! The text box: its options here, and a pass of it in `editing`.

mod editing;

use std::panic::Location;
use std::sync::Arc;

use egui::{
    AsIdSalt, Atoms, Galley, Id, IdSalt, IntoAtoms, Response, TextBuffer, TextEdit, Ui, Widget,
};
use mutekt_core::adapter::{self, WriteTiming};
use mutekt_core::prelude::*;
use mutekt_core::text::{Builtin, Codec};

use super::editor::Editor;

pub(super) use editing::Format;

type Layouter<'a> = &'a mut dyn FnMut(&Ui, &dyn TextBuffer, f32) -> Arc<Galley>;

/// A [`TextEdit`] on a `String`, a number, or any other value that is parsed from text.
/// Made by [`WritableExt::text_edit`](crate::WritableExt::text_edit).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundTextEdit<'a, W: Writable, F = fn(TextEdit<'_>) -> TextEdit<'_>> {
    handle: &'a W,
    format: Format<W::Value>,
    options: Options<'a>,
    configure: F,
}

struct Options<'a> {
    code: &'static Location<'static>,
    timing: WriteTiming,
    id: Option<Id>,
    id_salt: Option<IdSalt>,
    multiline: bool,
    password: Option<bool>,
    hint: Atoms<'static>,
    width: Option<f32>,
    rows: Option<usize>,
    layouter: Option<Layouter<'a>>,
}

impl<'a, W: Writable> BoundTextEdit<'a, W> {
    #[track_caller]
    pub(super) fn new(handle: &'a W, format: Format<W::Value>) -> Self {
        Self {
            handle,
            format,
            options: Options {
                code: Location::caller(),
                timing: WriteTiming::EachChange,
                id: None,
                id_salt: None,
                multiline: false,
                password: None,
                hint: Atoms::default(),
                width: None,
                rows: None,
                layouter: None,
            },
            configure: |edit| edit,
        }
    }

    pub(crate) fn builtin(handle: &'a W) -> Self
    where
        W::Value: Builtin,
    {
        Self::new(handle, Format::Standard(W::Value::codec))
    }

    /// Sets any other option of egui's [`TextEdit`]: `.configure(|edit| edit.char_limit(80))`.
    pub fn configure<F>(self, configure: F) -> BoundTextEdit<'a, W, F>
    where
        F: FnOnce(TextEdit<'_>) -> TextEdit<'_>,
    {
        let Self {
            handle,
            format,
            options,
            ..
        } = self;
        BoundTextEdit {
            handle,
            format,
            options,
            configure,
        }
    }
}

impl<'a, W: Writable, F> BoundTextEdit<'a, W, F> {
    /// Lets Enter start a new line.
    pub fn multiline(mut self) -> Self {
        self.options.multiline = true;
        self
    }

    /// Writes the model on Enter or when the box is left, and not on each key. Escape cancels.
    pub fn commit_on_change(mut self) -> Self {
        self.options.timing = WriteTiming::OnLeaving;
        self
    }

    /// Masks the text, and keeps it from the clipboard and from undo.
    ///
    /// On by default for a `#[mutekt(secret)]` field, where `false` reveals the text.
    pub fn password(mut self, password: bool) -> Self {
        self.options.password = Some(password);
        self
    }

    /// Shows a faint text while the box is empty.
    pub fn hint_text(mut self, hint: impl IntoAtoms<'static>) -> Self {
        self.options.hint = hint.into_atoms();
        self
    }

    /// Sets the width in points; `f32::INFINITY` takes all there is.
    pub fn desired_width(mut self, width: f32) -> Self {
        self.options.width = Some(width);
        self
    }

    /// Sets the least height, in lines.
    pub fn desired_rows(mut self, rows: usize) -> Self {
        self.options.rows = Some(rows);
        self
    }

    /// Reads and writes the text in a format of your own.
    pub fn codec(mut self, codec: Codec<W::Value>) -> Self {
        self.format = Format::Custom(codec);
        self
    }

    /// Lays the text out your own way, as [`TextEdit::layouter`] does.
    pub fn layouter(
        mut self,
        layouter: &'a mut dyn FnMut(&Ui, &dyn TextBuffer, f32) -> Arc<Galley>,
    ) -> Self {
        self.options.layouter = Some(layouter);
        self
    }

    /// Gives the box an id of your choice, to focus it by.
    pub fn id(mut self, id: Id) -> Self {
        self.options.id = Some(id);
        self
    }

    /// Gives the box an id that stays the same when widgets before it come and go.
    pub fn id_salt(mut self, salt: impl AsIdSalt) -> Self {
        self.options.id_salt = Some(IdSalt::new(salt));
        self
    }
}

impl<W, F> Widget for BoundTextEdit<'_, W, F>
where
    W: Writable,
    F: FnOnce(TextEdit<'_>) -> TextEdit<'_>,
{
    fn ui(self, ui: &mut Ui) -> Response {
        let Self {
            handle,
            format,
            options,
            configure,
        } = self;
        let id = options.given_id(ui);
        let mut editor = Editor::begin(ui, handle, options.code, id);
        editor.timing = options.timing;
        let is_secret = adapter::is_secret(handle);
        let is_masked = options.password.unwrap_or(is_secret);
        handle.with(|value| {
            editing::show(
                ui,
                (handle, value),
                editor,
                &format,
                is_secret || is_masked,
                |ui, text| configure(options.into_widget(id, text).password(is_masked)).ui(ui),
            )
        })
    }
}

impl<'a> Options<'a> {
    fn given_id(&self, ui: &Ui) -> Option<Id> {
        self.id
            .or_else(|| Some(ui.scope_id().with_salt(self.id_salt?)))
    }

    fn into_widget<'t>(self, id: Option<Id>, text: &'t mut dyn TextBuffer) -> TextEdit<'t>
    where
        'a: 't,
    {
        let mut edit = if self.multiline {
            TextEdit::multiline(text)
        } else {
            TextEdit::singleline(text)
        };
        if let Some(id) = id {
            edit = edit.id(id);
        }
        if !self.hint.is_empty() {
            edit = edit.hint_text(self.hint);
        }
        if let Some(width) = self.width {
            edit = edit.desired_width(width);
        }
        if let Some(rows) = self.rows {
            edit = edit.desired_rows(rows);
        }
        if let Some(layouter) = self.layouter {
            edit = edit.layouter(layouter);
        }
        edit
    }
}
