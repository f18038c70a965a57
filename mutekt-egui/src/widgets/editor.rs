//! One pass of a control that is typed in: it carries egui's events to core's [`Typing`].

use std::panic::Location;
use std::time::Duration;

use egui::response::Flags;
use egui::{Id, Key, Response, Ui};
use mutekt_core::adapter::{CallSite, Typing, WriteTiming};
use mutekt_core::prelude::*;
use mutekt_core::text::Codec;

use super::commit::is_unchanged;
use super::problem;
use crate::focus::{self, Standing};
use crate::input;
use crate::repaint::{self, Control, ControlState, Site};

/// How often a box that waits for a late answer looks for one that changed nothing.
const WAIT: Duration = Duration::from_millis(250);

pub(super) struct Editor<'h, W> {
    handle: &'h W,
    site: CallSite,
    pub(super) control: Control,
    pub(super) state: ControlState,
    pub(super) timing: WriteTiming,
}

/// What becomes of bad text when the focus leaves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum BadText {
    Stays,
    IsGivenUp,
}

impl<'h, W: Writable> Editor<'h, W> {
    /// `id` is the one that the user gave the control.
    #[inline]
    pub(super) fn begin(
        ui: &Ui,
        handle: &'h W,
        code: &'static Location<'static>,
        id: Option<Id>,
    ) -> Self {
        let (control, mut state) = repaint::show_control(ui, handle, Site::new(ui, code, id));
        if let Some(typing) = &mut state.typing {
            catch_up(ui, typing, control);
        }
        Self {
            handle,
            site: code.into(),
            control,
            state,
            timing: WriteTiming::default(),
        }
    }

    /// What the user has typed, while an edit is open.
    pub(super) fn text(&self) -> Option<&str> {
        self.state.typing.as_ref()?.text()
    }

    /// Whether the control, which has just been drawn, has nothing to do but [`keep`](Self::keep).
    #[inline]
    pub(super) fn is_idle(&self, response: &Response) -> bool {
        self.state.typing.is_none()
            && (self.control.attention).passes_by(self.control.serial, response.id)
    }

    pub(super) fn is_composing(&self) -> bool {
        self.state
            .typing
            .as_ref()
            .is_some_and(|typing| typing.is_composing())
    }

    /// The edit, on this pass's handle and in the format `codec`. Both may be made in each frame.
    pub(super) fn typing(&mut self, ui: &Ui, codec: Codec<W::Value>) -> &mut Typing {
        let _site = self.site.enter();
        let mut typing = Box::new(Typing::new(self.handle, codec));
        typing.set_timing(self.timing);
        typing.on_ended(repaint::repainter(ui));
        if let Some(earlier) = &mut self.state.typing {
            typing.continue_from(earlier);
        }
        self.state.typing.insert(typing)
    }

    /// Hands on the text of a box that has changed, or that an input method was composing.
    pub(super) fn input(
        &mut self,
        ui: &Ui,
        response: &Response,
        codec: Codec<W::Value>,
        text: &str,
    ) {
        let has_focus = ui.memory(|memory| memory.has_focus(response.id));
        let is_composing = has_focus && input::is_composing(ui, self.is_composing());
        let typing = self.typing(ui, codec);
        match is_composing {
            true => typing.compose(text),
            false => typing.input(text),
        }
    }

    /// Ends the edit if the user has, marks bad text, and says whether the value is no longer `shown`.
    pub(super) fn finish(
        mut self,
        ui: &Ui,
        response: &mut Response,
        standing: Standing,
        shown: &W::Value,
        bad_text: BadText,
    ) {
        let mut is_changed = false;
        if let Some(typing) = &mut self.state.typing {
            let (has_focus, had_focus) = ui.memory(|memory| {
                (
                    memory.has_focus(response.id),
                    memory.had_focus_last_frame(response.id),
                )
            });
            let was_chosen = self.control.attention.is_on(self.control.serial)
                || (had_focus && standing == Standing::AsDrawn);
            let is_left = match standing {
                Standing::AsDrawn => !has_focus,
                Standing::Moved => false,
                Standing::Stranger => true,
            };
            let text = typing.text().map(str::len);
            if was_chosen && ui.input(|state| input::pressed(state, Key::Escape)) {
                typing.escape();
            } else if !is_reachable(response) || (is_left && bad_text == BadText::IsGivenUp) {
                typing.put_out_of_reach();
            } else if is_left {
                typing.leave();
            } else if is_pressed_elsewhere(ui, response) {
                // egui takes the focus away only with the click, which an earlier button hears first.
                typing.write_now();
            }
            if typing.is_waiting() {
                ui.request_repaint_after(WAIT);
            } else if text.is_some() && typing.text().is_none() {
                // The next pass shows the model's value in place of the typed text.
                ui.request_repaint();
            }
            if let Some(message) = typing.problem() {
                problem::show(ui, response, &message);
            }
            is_changed = self
                .handle
                .with(|now| !is_unchanged(self.handle, shown, now));
        }
        response.flags.set(Flags::CHANGED, is_changed);
        if standing == Standing::AsDrawn {
            focus::note(
                ui,
                self.handle,
                self.control,
                response,
                self.state.typing.as_deref(),
            );
        }
        self.state.typing.take_if(|typing| typing.text().is_none());
        repaint::keep_state(ui, self.handle, self.control, self.state);
    }

    /// Ends a pass in which nothing happened.
    #[inline]
    pub(super) fn keep(self, ui: &Ui, response: &mut Response) {
        response.flags.remove(Flags::CHANGED);
        if !self.state.is_empty() {
            repaint::keep_state(ui, self.handle, self.control, self.state);
        }
    }
}

/// A disabled widget still obeys a screen reader, and a read-only box senses nothing.
pub(super) fn is_reachable(response: &Response) -> bool {
    response.enabled() && response.sense.interactive()
}

fn is_pressed_elsewhere(ui: &Ui, response: &Response) -> bool {
    !response.contains_pointer() && ui.input(|input| input.pointer.any_pressed())
}

fn catch_up(ui: &Ui, typing: &mut Typing, control: Control) {
    if control.attention.is_on(control.serial) && repaint::with_focus(ui, |it| it.is_undoing_text())
    {
        typing.undo_unwritten_text();
    }
    let is_first_pass = typing.is_waiting() && ui.current_pass_index() == 0;
    // A hidden window has no frames, and an answer may be waiting for one.
    let elapsed = is_first_pass.then(|| ui.input(|input| input.unstable_dt));
    let elapsed = elapsed.and_then(|seconds| Duration::try_from_secs_f32(seconds).ok());
    typing.wait(elapsed.unwrap_or_default().min(WAIT));
}
