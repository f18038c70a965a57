//! The rules of typing, as a state machine.

use std::{fmt, mem, sync::Arc, time::Duration};

use super::{
    edit::{Edit, Unwritten},
    target::{Bound, Target},
};
use crate::{
    handles::Writable,
    reflect::value::AnyValue,
    store::call_site::CallSite,
    text::{Codec, ParseError},
};

/// When a box writes its field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteTiming {
    /// After each change of the text, but not while an input method is composing.
    #[default]
    EachChange,
    /// After each change of the text, also in the middle of a composition.
    WhileComposing,
    /// On Enter, on leaving the box, and when a form over the field is submitted. Escape cancels.
    OnLeaving,
}

/// What the user is typing in one control, and what that does to its field.
///
/// An adapter keeps one for each control and tells it what the user did. After that, and after each
/// change of the field, it calls [`follow_model`](Self::follow_model) and shows [`text`](Self::text).
/// Drop it when the control is no longer shown, or is given another place.
///
/// ```
/// use mutekt_core::{adapter::Typing, prelude::*, text::Codec};
///
/// let age = Mutable::from_value(7_u8);
/// let form = Form::new(&age);
/// let mut typing = Typing::new(&age, Codec::standard());
///
/// for text in ["3", "30", "300"] {
///     typing.input(text);
/// }
/// assert_eq!((typing.text(), age.get()), (Some("300"), 30));
/// assert!(typing.problem().is_some() && form.submit().is_none());
///
/// typing.escape();
/// assert_eq!((typing.text(), age.get()), (None, 7));
/// ```
///
/// Its methods write the model, so none may be called inside that model's `update`.
pub struct Typing {
    target: Arc<dyn Target>,
    timing: WriteTiming,
    on_ended: Option<Arc<dyn Fn() + Send + Sync>>,
    edit: Option<Box<Edit>>,
}

impl Typing {
    /// For a control of `handle` whose text has the format `codec`. No edit is open yet.
    #[cfg_attr(feature = "inspector", track_caller)]
    pub fn new<W: Writable>(handle: &W, codec: Codec<W::Value>) -> Self {
        let (binding, site) = (handle.to_binding(), CallSite::here());
        Self {
            target: Arc::new(Bound {
                binding,
                codec,
                site,
            }),
            timing: WriteTiming::default(),
            on_ended: None,
            edit: None,
        }
    }

    /// Carries on the edit of `earlier`, which was this control's before it was rendered again.
    ///
    /// Both must be for one field. If they are not even for one type, the edit is given up.
    pub fn continue_from(&mut self, earlier: &mut Self) {
        let type_of = |value: &dyn AnyValue| (value as &dyn std::any::Any).type_id();
        let ours = type_of(self.target.source().view().get());
        self.edit = earlier
            .edit
            .take_if(|edit| type_of(&*edit.seen.value) == ours);
    }

    /// Chooses when the field is written.
    pub fn set_timing(&mut self, timing: WriteTiming) {
        self.timing = timing;
    }

    /// Calls `notify` when an edit is ended from elsewhere, though the value may be the same: by
    /// [`discard_typing`](Writable::discard_typing), or because its record has gone.
    ///
    /// It runs on the thread that did so, and applies to the edits that begin from now on.
    pub fn on_ended(&mut self, notify: impl Fn() + Send + Sync + 'static) {
        self.on_ended = Some(Arc::new(notify));
    }

    /// The text to show while an edit is open. Otherwise, show the model's value.
    pub fn text(&self) -> Option<&str> {
        let edit = self.edit.as_ref()?;
        Some(edit.unwritten.as_ref().map_or(&edit.written, |it| &it.0))
    }

    /// Why the text is not a value, while it is not. Every form over the field is then invalid.
    pub fn problem(&self) -> Option<String> {
        self.edit.as_ref()?.open.message()
    }

    /// Whether the box holds text that the model has not been given.
    pub fn has_unwritten_text(&self) -> bool {
        self.unwritten().is_some()
    }

    /// Whether an input method is at work on the text.
    pub fn is_composing(&self) -> bool {
        self.unwritten() == Some(Unwritten::Composing)
    }

    /// The box now holds `text`, after a key, a paste or the end of a composition.
    pub fn input(&mut self, text: &str) {
        self.take_text(text, self.timing != WriteTiming::OnLeaving);
    }

    /// The box now holds `text`, of which an input method is still composing a part.
    pub fn compose(&mut self, text: &str) {
        if self.timing == WriteTiming::WhileComposing {
            return self.input(text);
        }
        if let Some(edit) = self.open() {
            edit.unwritten = Some((text.to_owned(), Unwritten::Composing));
            edit.open.replace_held(None);
        }
    }

    /// The box holds something that the toolkit cannot give as text, such as half a date.
    pub fn input_unreadable(&mut self, why: &ParseError) {
        let target = self.target.clone();
        if let Some(edit) = self.open() {
            edit.refuse(&target, "", why);
        }
    }

    /// Writes the text that a composition or [`WriteTiming::OnLeaving`] has held back. The edit goes on.
    pub fn write_now(&mut self) {
        self.follow_model();
        if let Some(Unwritten::Composing | Unwritten::Held) = self.unwritten() {
            let text = self.text().unwrap_or_default().to_owned();
            self.take_text(&text, true);
        }
    }

    /// The user pressed Enter, or left the box. Good text ends the edit, and bad text stays.
    pub fn leave(&mut self) {
        self.write_now();
        if let Some(edit) = &mut self.edit {
            edit.is_left = true;
        }
        self.follow_model();
    }

    /// The user pressed Escape. Bad text is given up, and text that was held back is cancelled.
    pub fn escape(&mut self) {
        self.give_up_bad_text();
        self.undo_unwritten_text();
        self.leave();
    }

    /// As [`leave`](Self::leave), but bad text is given up. For a box that is disabled or read-only,
    /// and for a control that shows no text once it has lost the focus.
    pub fn put_out_of_reach(&mut self) {
        self.leave();
        self.give_up_bad_text();
    }

    /// Goes back to the text that was last written, as Ctrl+Z does before it reaches a `History`.
    pub fn undo_unwritten_text(&mut self) {
        if let Some(edit) = &mut self.edit {
            edit.accept();
        }
    }

    /// Ends the edit if someone else has changed the field or ended the edit, or if the answer that
    /// it waited for has come.
    pub fn follow_model(&mut self) {
        let target = &*self.target;
        self.edit.take_if(|edit| !edit.goes_on(target));
    }

    /// Whether the box was left, and waits for a setter that [answers later](crate::Binding::answers_later).
    /// While it does, call [`wait`](Self::wait) a few times a second.
    pub fn is_waiting(&self) -> bool {
        let is_waiting = |edit: &Edit| edit.is_left && edit.unanswered.latest().is_some();
        self.edit.as_deref().is_some_and(is_waiting)
    }

    /// Says that `time` has passed. After five seconds with no answer, the model's value is shown.
    pub fn wait(&mut self, time: Duration) {
        if let Some(edit) = self.edit.as_mut().filter(|edit| edit.is_left) {
            edit.unanswered.wait(time);
        }
        self.follow_model();
    }

    fn unwritten(&self) -> Option<Unwritten> {
        Some(self.edit.as_ref()?.unwritten.as_ref()?.1)
    }

    /// The edit that the user's input belongs to. `None` if the place is gone.
    fn open(&mut self) -> Option<&mut Edit> {
        self.follow_model();
        if self.edit.is_none() && self.target.source().is_present() {
            self.edit = Some(Edit::begin(&*self.target, self.on_ended.clone()));
        }
        let edit = self.edit.as_deref_mut()?;
        if mem::take(&mut edit.is_left) && edit.unwritten.is_none() {
            // The last edit is over but for its answer, so this is another.
            edit.before = edit.unanswered.latest().cloned();
        }
        Some(edit)
    }

    fn take_text(&mut self, text: &str, writes: bool) {
        let target = self.target.clone();
        let Some(edit) = self.open() else { return };
        if text == edit.written {
            return edit.accept();
        }
        match target.parse(text) {
            Ok(value) if writes => edit.write(&*target, text, value),
            Ok(value) => edit.hold(&target, text, value),
            Err(error) => edit.refuse(&target, text, &error),
        }
    }

    fn give_up_bad_text(&mut self) {
        self.follow_model();
        // The forms stay invalid until the prefix has gone.
        let given_up = self.edit.take_if(|edit| edit.open.message().is_some());
        let rollback = given_up
            .as_ref()
            .and_then(|edit| edit.open.replace_rollback(None));
        if let Some(rollback) = rollback {
            rollback.run();
        }
    }
}

impl Drop for Typing {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.put_out_of_reach();
        }
    }
}

impl fmt::Debug for Typing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The text may be a secret.
        f.debug_struct("Typing")
            .field("is_open", &self.edit.is_some())
            .field("timing", &self.timing)
            .finish_non_exhaustive()
    }
}
