//! The seven tasks of 7GUIs, and TodoMVC.

mod cells;
mod circles;
mod counter;
mod crud;
mod flight;
mod temperature;
mod timer;
mod todos;

use egui::Ui;

/// A screen, which owns its view-model.
pub type Screen = Box<dyn FnMut(&mut Ui)>;
type Open = fn() -> Screen;

/// Each example's name, and how to start it.
pub const EXAMPLES: [(&str, Open); 8] = [
    ("Counter", || screen(counter::show)),
    ("Temperature", || screen(temperature::show)),
    ("Flight booker", || screen(flight::show)),
    ("Timer", || screen(timer::show)),
    ("CRUD", || screen(crud::show)),
    ("Circle drawer", || screen(circles::show)),
    ("Cells", || screen(cells::show)),
    ("TodoMVC", || screen(todos::show)),
];

fn screen<V: Default + 'static>(show: fn(&mut Ui, &V)) -> Screen {
    let view_model = V::default();
    Box::new(move |ui| show(ui, &view_model))
}
