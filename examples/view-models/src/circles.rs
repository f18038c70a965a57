//! 7GUIs 6: undo and redo, with a dialog whose changes are one step.

use std::sync::Mutex;

use mutekt_core::{HistoryGroup, prelude::*};

#[derive(Clone, PartialEq, MutableModel)]
pub struct Circle {
    #[mutekt(key)]
    pub id: u64,
    pub x: f32,
    pub y: f32,
    pub diameter: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Popup {
    Menu,
    Diameter,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Focus {
    pointer: Option<[f32; 2]>,
    /// While a popup is open, its circle stays selected.
    popup: Option<(Popup, u64)>,
}

pub struct Drawing {
    pub circles: Mutable<List<Circle>>,
    pub history: History<List<Circle>>,
    pub selected: StateFlow<Option<u64>>,
    pub popup: StateFlow<Option<Popup>>,
    focus: MutableFocus,
    adjustment: Mutex<Option<HistoryGroup<List<Circle>>>>,
}

impl Default for Drawing {
    fn default() -> Self {
        let (circles, focus) = (List::new().mutable(), MutableFocus::default());
        Self {
            history: History::new(&circles, 100),
            selected: combine((&circles, &focus), |(circles, focus)| match focus.popup {
                Some((_, id)) => Some(id),
                None => nearest_around(circles, focus.pointer?),
            }),
            popup: focus.popup.map(|popup| popup.map(|(popup, _)| popup)),
            adjustment: Mutex::new(None),
            circles,
            focus,
        }
    }
}

impl Drawing {
    pub fn point_at(&self, pointer: Option<[f32; 2]>) {
        self.focus.pointer.set(pointer);
    }

    /// Closes the popup, or else draws a circle where there is none.
    pub fn click(&self, [x, y]: [f32; 2]) {
        self.point_at(Some([x, y]));
        if self.selected.get().is_none() {
            _ = self.circles.try_update(|circles| {
                let id = circles.last().map_or(0, |last| last.id + 1);
                circles.push(Circle {
                    id,
                    x,
                    y,
                    diameter: 40.0,
                })
            });
        }
        self.close_popup();
    }

    pub fn open_menu(&self, pointer: [f32; 2]) {
        self.close_popup();
        self.point_at(Some(pointer));
        self.show(Popup::Menu);
    }

    pub fn adjust_diameter(&self) {
        self.replace_adjustment(Some(self.history.begin_group()));
        self.show(Popup::Diameter);
    }

    pub fn close_popup(&self) {
        self.focus.popup.set(None);
        self.replace_adjustment(None);
    }

    pub fn selected_circle(&self) -> Option<MutableCircle> {
        self.circles.row(&self.selected.get()?)
    }

    pub fn undo(&self) {
        self.close_popup();
        self.history.undo();
    }

    pub fn redo(&self) {
        self.close_popup();
        self.history.redo();
    }

    fn show(&self, popup: Popup) {
        self.focus
            .popup
            .set(self.selected.get().map(|id| (popup, id)));
    }

    /// The old one is returned, so that it ends its step after the lock is released.
    fn replace_adjustment(&self, new: Option<HistoryGroup<List<Circle>>>) -> Option<impl Sized> {
        std::mem::replace(&mut *self.adjustment.lock().ok()?, new)
    }
}

fn nearest_around(circles: &List<Circle>, [x, y]: [f32; 2]) -> Option<u64> {
    let distance = |circle: &Circle| (circle.x - x).hypot(circle.y - y);
    let around = circles.iter().filter(|it| distance(it) < it.diameter / 2.0);
    Some(
        around
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))?
            .id,
    )
}
