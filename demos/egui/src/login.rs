use demo_view_models::login::{LoginViewModel, Mode};
use egui::{Response, Ui};
use mutekt_core::{inspector::Inspector, prelude::*};
use mutekt_egui::prelude::*;

use crate::theme::{self, card, labeled};

pub fn show(ui: &mut Ui, vm: &LoginViewModel, inspector: &Inspector) {
    let state = ui.watch(&vm.state());
    let account = |ui: &mut Ui| match &state.user {
        Some(user) => card(ui, &format!("Welcome, {user}"), |ui| {
            if ui.button("Log out").clicked() {
                vm.log_out();
            }
        }),
        None => card(ui, state.mode.title(), |ui| credentials(ui, vm, state.mode)),
    };
    let panel = |ui: &mut Ui| crate::inspector_card(ui, inspector);
    theme::page(ui, 860.0, |ui| theme::two_columns(ui, account, panel));
}

fn credentials(ui: &mut Ui, vm: &LoginViewModel, mode: Mode) {
    let button = theme::primary_button(mode.title());
    match mode {
        Mode::LogIn => {
            if is_entered(&log_in_boxes(ui, vm)) {
                vm.log_in.run(vm.input.get());
            }
            ui.command_button_with(&vm.log_in, button, || vm.input.get());
        }
        Mode::SignUp => {
            if is_entered(&sign_up_boxes(ui, vm)) {
                vm.create.run(());
            }
            ui.command_button_with(&vm.create, button, || ());
        }
    }
    if ui.link(mode.other().invitation()).clicked() {
        vm.set_mode(mode.other());
    }
    if let Some(error) = &*ui.watch(&vm.error) {
        theme::error(ui, error);
    }
}

/// Whether Enter was pressed in one of `boxes`, which then keeps the focus.
fn is_entered(boxes: &[Response]) -> bool {
    let entered = boxes.iter().find(|response| response.submitted());
    entered.inspect(|entered| entered.request_focus()).is_some()
}

fn log_in_boxes(ui: &mut Ui, vm: &LoginViewModel) -> Vec<Response> {
    vec![
        labeled(ui, "Username", |ui| ui.add(vm.input.username.text_edit())),
        labeled(ui, "Password", |ui| {
            ui.add(vm.input.password.text_edit().password(true))
        }),
    ]
}

fn sign_up_boxes(ui: &mut Ui, vm: &LoginViewModel) -> Vec<Response> {
    let (form, fields) = (&vm.form, vm.form.model());
    vec![
        ui.field(
            form,
            &fields.username,
            "Username",
            fields.username.text_edit(),
        ),
        ui.field(
            form,
            &fields.password,
            "Password",
            fields.password.text_edit().password(true),
        ),
        ui.field(
            form,
            &fields.confirmation,
            "Repeat password",
            fields.confirmation.text_edit().password(true),
        ),
    ]
}
