//! One screen of 200 widgets, bound and plain, and a frame with no window.

use egui::{Context, DragValue, RawInput, Rect, Slider, SliderClamping, Ui, pos2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

/// Four widgets.
#[derive(Clone, PartialEq, MutableModel)]
struct Line {
    name: String,
    volume: f32,
    count: u32,
    is_on: bool,
}

impl Default for Line {
    fn default() -> Self {
        Self {
            name: "Left channel".to_owned(),
            volume: 0.5,
            count: 42,
            is_on: true,
        }
    }
}

macro_rules! model_of {
    ($model:ident { $($field:ident),* }: $part:ident) => {
        #[derive(Clone, PartialEq, Default, MutableModel)]
        struct $model {
            $($field: $part,)*
        }

        impl $model {
            fn parts(model: Mutable<Self>) -> Vec<Mutable<$part>> {
                vec![$(model.$field.clone()),*]
            }
        }
    };
}

model_of!(Section { a, b, c, d, e }: Line);
model_of!(Screen { a, b, c, d, e, f, g, h, i, j }: Section);

/// The handles of one model's 50 lines.
fn lines() -> Vec<Mutable<Line>> {
    let sections = Screen::parts(Screen::default().mutable());
    sections.into_iter().flat_map(Section::parts).collect()
}

/// On our widgets.
pub fn bound() -> impl FnMut(&mut Ui) {
    let lines = lines();
    move |ui| {
        for line in &lines {
            ui.add(line.name.text_edit());
            ui.add(line.volume.slider(0.0..=1.0));
            ui.add(line.count.drag_value());
            ui.add(line.is_on.checkbox("On"));
        }
    }
}

/// On egui's widgets, with one `bind` for each line.
pub fn bound_by_line() -> impl FnMut(&mut Ui) {
    let lines = lines();
    move |ui| {
        for line in &lines {
            ui.bind(line, plain_line);
        }
    }
}

/// On egui's widgets and `&mut` fields.
pub fn plain() -> impl FnMut(&mut Ui) {
    let mut lines = vec![Line::default(); self::lines().len()];
    move |ui| lines.iter_mut().for_each(|line| plain_line(ui, line))
}

fn plain_line(ui: &mut Ui, line: &mut Line) {
    ui.text_edit_singleline(&mut line.name);
    ui.add(Slider::new(&mut line.volume, 0.0..=1.0).clamping(SliderClamping::Edits));
    ui.add(DragValue::new(&mut line.count));
    ui.checkbox(&mut line.is_on, "On");
}

/// Tall enough that egui skips none of the 200 widgets.
pub const TALL: f32 = 6000.0;

/// Returns a function that runs one idle frame, once fonts and layout have settled.
///
/// A frame ends with egui's shapes. Tessellation and painting cost both sides the same.
pub fn frames(height: f32, mut screen: impl FnMut(&mut Ui)) -> impl FnMut(u64) {
    let context = Context::default();
    let mut frame = move |_| {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_max(pos2(0.0, 0.0), pos2(1000.0, height))),
            ..RawInput::default()
        };
        context
            .run_ui(input, &mut screen)
            .drop_without_applying_deltas();
    };
    (0..60).for_each(&mut frame);
    frame
}
