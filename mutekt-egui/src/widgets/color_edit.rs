use std::panic::Location;

use egui::color_picker::{self, Alpha};
use egui::ecolor::Hsva;
use egui::{Color32, Response, Rgba, Ui, Widget};
use mutekt_core::prelude::*;

use super::commit::{commit, is_unchanged};
use crate::repaint::{self, Site};

/// A button that opens egui's colour picker. Made by [`WritableExt::color_edit`](crate::WritableExt::color_edit).
#[must_use = "add it to a `Ui` with `ui.add(..)`"]
pub struct BoundColorEdit<'a, W> {
    handle: &'a W,
    code: &'static Location<'static>,
    alpha: Alpha,
}

/// A type that holds a colour. This trait is sealed.
///
/// `[u8; 3]` and `[u8; 4]` are sRGB, `[f32; 3]` and `[f32; 4]` are linear, and their alpha is not
/// premultiplied. They let a view-model hold a colour without knowing egui.
pub trait ColorValue: sealed::Convert {}

mod sealed {
    pub trait Convert: Copy {
        const HAS_ALPHA: bool;

        fn to_hsva(self) -> super::Hsva;
        fn from_hsva(color: super::Hsva) -> Self;
    }
}

/// The picker's state for `value`. It holds more: the hue of a grey, and what a byte rounds away.
struct Picked<T> {
    value: T,
    color: Hsva,
}

impl<'a, W> BoundColorEdit<'a, W> {
    #[track_caller]
    pub(super) fn new(handle: &'a W) -> Self {
        Self {
            handle,
            code: Location::caller(),
            alpha: Alpha::OnlyBlend,
        }
    }

    /// Chooses how the picker treats transparency, for a type that has it.
    pub fn alpha(mut self, alpha: Alpha) -> Self {
        self.alpha = alpha;
        self
    }
}

impl<W, T> Widget for BoundColorEdit<'_, W>
where
    W: Writable<Value = T>,
    T: ColorValue + StateValue,
{
    fn ui(self, ui: &mut Ui) -> Response {
        let (control, mut state) =
            repaint::show_control(ui, self.handle, Site::new(ui, self.code, None));
        let value = self.handle.snapshot();
        let kept = state
            .kept
            .take()
            .and_then(|kept| kept.downcast::<Picked<T>>().ok());
        let mut kept = kept.filter(|kept| is_unchanged(self.handle, &kept.value, &value));
        let before = kept
            .as_ref()
            .map_or_else(|| value.to_hsva(), |kept| kept.color);

        let mut color = before;
        let alpha = if T::HAS_ALPHA {
            self.alpha
        } else {
            Alpha::Opaque
        };
        let mut response = color_picker::color_edit_button_hsva(ui, &mut color, alpha);
        // The picker adjusts the alpha as it opens, with no help from the user.
        let is_picked = is_moved(before, color) && !response.clicked() && is_acting(ui);
        let edited = is_picked.then(|| T::from_hsva(color));
        if is_moved(before, color) {
            kept = Some(Box::new(Picked {
                value: edited.unwrap_or(*value),
                color,
            }));
        }
        if is_picked {
            repaint::join_drag(ui, self.handle);
        }
        commit(&mut response, self.handle, &value, edited, self.code.into());
        if let Some(kept) = kept {
            state.kept = Some(kept);
            repaint::keep_state(ui, self.handle, control, state);
        }
        response
    }
}

/// By more than the error of the conversions that an open picker makes in each pass.
fn is_moved(from: Hsva, to: Hsva) -> bool {
    let distances = [from.h - to.h, from.s - to.s, from.v - to.v, from.a - to.a];
    distances.into_iter().any(|distance| distance.abs() > 1e-5)
}

fn is_acting(ui: &Ui) -> bool {
    ui.input(|input| input.pointer.any_down() || !input.raw.events.is_empty())
}

macro_rules! color_values {
    ($($color:ty, has_alpha: $has_alpha:literal, $to_hsva:expr, $from_hsva:expr;)*) => {$(
        impl ColorValue for $color {}

        impl sealed::Convert for $color {
            const HAS_ALPHA: bool = $has_alpha;

            fn to_hsva(self) -> Hsva {
                ($to_hsva)(self)
            }

            fn from_hsva(color: Hsva) -> Self {
                ($from_hsva)(color)
            }
        }
    )*};
}

color_values! {
    Color32, has_alpha: true, Hsva::from, Color32::from;
    Rgba, has_alpha: true, Hsva::from, Rgba::from;
    Hsva, has_alpha: true, Hsva::from, Hsva::from;
    [u8; 3], has_alpha: false, Hsva::from_srgb, |color: Hsva| color.to_srgb();
    [f32; 3], has_alpha: false, Hsva::from_rgb, |color: Hsva| color.to_rgb();
    [u8; 4], has_alpha: true, Hsva::from_srgba_unmultiplied, |color: Hsva| color.to_srgba_unmultiplied();
    [f32; 4], has_alpha: true, |[r, g, b, a]: [f32; 4]| Hsva::from_rgba_unmultiplied(r, g, b, a), |color: Hsva| color.to_rgba_unmultiplied();
}
