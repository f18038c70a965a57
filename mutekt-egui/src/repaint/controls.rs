//! Tells apart the controls of one place, wherever each is on the screen.
//!
//! egui knows a widget by its position, which another record may take. We know a control by its
//! place and by the line of code that makes it.

use std::mem;
use std::panic::Location;

use egui::{Id, Ui};
use mutekt_core::adapter::Typing;

use super::{Kept, next_serial};

/// What is known of a control before it is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    code: &'static Location<'static>,
    /// The id that the user gave it, or else that of its `Ui`.
    scope: Id,
    /// The automatic id that is next, which changes when a widget before it comes or goes.
    pub(super) position: Id,
}

impl Site {
    /// `id` is the one that the user gave the control.
    #[inline]
    pub(crate) fn new(ui: &Ui, code: &'static Location<'static>, id: Option<Id>) -> Self {
        Self {
            code,
            scope: id.unwrap_or_else(|| ui.scope_id()),
            position: id.unwrap_or_else(|| ui.next_auto_id()),
        }
    }
}

/// What a control leaves for its next pass.
#[derive(Default)]
pub(crate) struct ControlState {
    pub(crate) typing: Option<Box<Typing>>,
    pub(crate) kept: Option<Kept>,
}

impl ControlState {
    pub(crate) fn is_empty(&self) -> bool {
        self.typing.is_none() && self.kept.is_none()
    }
}

pub(super) struct Control {
    pub(super) serial: u64,
    pub(super) state: ControlState,
    site: Site,
    seen: bool,
    is_new: bool,
    /// It was recognised in this pass though its scope has changed.
    is_guessed: bool,
}

#[derive(Default)]
pub(super) struct Controls(Vec<Control>);

impl Controls {
    /// The control that is being drawn at `site`.
    #[inline]
    pub(super) fn recognise(&mut self, site: Site) -> &mut Control {
        let index = match &self.0[..] {
            [only] if !only.seen && std::ptr::eq(only.site.code, site.code) => 0,
            _ => self.search(site),
        };
        let control = &mut self.0[index];
        control.is_guessed = control.site.scope != site.scope;
        (control.site, control.seen) = (site, true);
        control
    }

    fn search(&mut self, site: Site) -> usize {
        let find = |is_like: &dyn Fn(&Site) -> bool| {
            (self.0.iter()).position(|control| !control.seen && is_like(&control.site))
        };
        find(&|known| known.code == site.code && known.scope == site.scope)
            .or_else(|| find(&|known| known.code == site.code))
            // The two branches of an `if` may each make the box.
            .or_else(|| find(&|known| known.position == site.position && known.scope == site.scope))
            .unwrap_or_else(|| self.add(site, next_serial(), ControlState::default()))
    }

    pub(super) fn add(&mut self, site: Site, serial: u64, state: ControlState) -> usize {
        self.0.push(Control {
            serial,
            state,
            site,
            seen: false,
            is_new: true,
            is_guessed: false,
        });
        self.0.len() - 1
    }

    pub(super) fn state_of(&mut self, serial: u64) -> Option<&mut ControlState> {
        let control = self.0.iter_mut().find(|control| control.serial == serial)?;
        Some(&mut control.state)
    }

    /// The state of a control that this pass has not drawn.
    pub(super) fn take_state(&mut self, serial: u64) -> Option<ControlState> {
        let is_it = |control: &Control| control.serial == serial && !control.seen;
        Some(self.0.remove(self.0.iter().position(is_it)?).state)
    }

    #[inline]
    pub(super) fn sweep(&mut self, is_discarded: bool, swept: &mut Vec<ControlState>) {
        let has_changed = self.0.iter().any(|control| control.is_new || !control.seen);
        if has_changed && !is_discarded {
            self.sweep_changed(swept);
        }
        self.0.iter_mut().for_each(|control| control.seen = false);
    }

    /// Like controls are told apart by their order. When one of them comes or goes, an edit may
    /// have passed to another, so it ends.
    fn sweep_changed(&mut self, swept: &mut Vec<ControlState>) {
        let came_or_went = self.0.iter().filter(|it| it.is_new || !it.seen);
        let sites: Vec<(u64, Site)> = came_or_went.map(|it| (it.serial, it.site)).collect();
        self.0.retain_mut(|control| {
            let is_mistakable = sites.iter().any(|(serial, site)| {
                *serial != control.serial
                    && site.code == control.site.code
                    && (control.is_guessed || site.scope == control.site.scope)
            });
            let is_new = mem::take(&mut control.is_new);
            if !control.seen || (is_mistakable && !is_new) {
                swept.push(mem::take(&mut control.state));
            }
            control.seen
        });
    }
}
