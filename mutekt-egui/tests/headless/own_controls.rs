//! The user's own controls in a generated form, and the ids of its widgets.

use std::cell::Cell;

use egui::accesskit::{Action, ActionData};
use egui::{Key, Role, Vec2, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::Screen;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Guest {
    #[mutekt(key)]
    id: u32,
    name: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Ticket {
    #[mutekt(read_only)]
    code: String,
    #[mutekt(read_only)]
    seat: String,
    note: String,
    guests: Vec<Guest>,
}

#[test]
fn a_screen_reader_cannot_edit_a_read_only_field() {
    let ticket = MutableTicket::default();
    let form = Form::new(&ticket);
    let mut screen = Screen::new(|ui| {
        let view = FormView::new(&form).control_for(&ticket.seat, |ui, seat| {
            let mut text = seat.get();
            let response = ui.text_edit_singleline(&mut text);
            seat.set(text);
            response
        });
        view.show(ui)
    });
    for label in ["Code", "Seat", "Note"] {
        let value = Some(ActionData::Value("x".into()));
        screen.request((Role::TextInput, label), Action::SetValue, value);
    }
    assert_eq!(
        [&ticket.code, &ticket.seat, &ticket.note].map(Readable::get),
        ["", "", "x"]
    );
}

#[test]
fn enter_in_a_box_of_the_users_submits() {
    let (ticket, submits) = (MutableTicket::default(), Cell::new(0));
    let form = Form::new(&ticket);
    let mut screen = Screen::new(|ui| {
        let view = FormView::new(&form).control_for(&ticket.note, |ui, note| {
            ui.horizontal(|ui| ui.add(note.text_edit())).response
        });
        submits.set(submits.get() + usize::from(view.show(ui).inner.is_some()));
    });
    screen.retype((Role::TextInput, "Note"), "hi");
    screen.press(Key::Enter);
    assert_eq!(submits.get(), 1);
}

#[test]
fn a_forms_ids_do_not_depend_on_where_its_model_is_in_memory() {
    let forms = [(); 2].map(|()| {
        let guests = vec![Guest::default()];
        Form::new(
            &Ticket {
                guests,
                ..Ticket::default()
            }
            .mutable(),
        )
    });
    let ids = forms.each_ref().map(|form| {
        let screen = Screen::new(|ui| ui.form(form));
        ["Note", "Name"].map(|label| screen.node((Role::TextInput, label)).locate().0)
    });
    assert_eq!(ids[0], ids[1]);
}

#[test]
fn choices_work_on_a_vector_that_holds_nan() {
    let offset = Mutable::from_value(vec2(f32::NAN, 0.0));
    let mut screen = Screen::new(|ui| {
        ui.add(offset.radio(Vec2::ZERO, "Centre"));
        ui.add(offset.selectable(Vec2::X, "Right"));
    });
    screen.click("Centre");
    assert_eq!(offset.get(), Vec2::ZERO);
}
