use demo_view_models::login::{LoginState, LoginViewModel, Mode};
use egui::{Response, Ui};
use mutekt_egui::prelude::*;

use crate::theme::{self, card, labeled};

pub fn show(ui: &mut Ui, vm: &LoginViewModel) {
    let state = ui.watch(&vm.state());
    let account = |ui: &mut Ui| match &state.user {
        Some(user) => card(ui, &format!("Welcome, {user}"), |ui| {
            if ui.button("Log out").clicked() {
                vm.log_out();
            }
        }),
        None => card(ui, state.mode.title(), |ui| credentials(ui, vm, &state)),
    };
    let live_state = |ui: &mut Ui| {
        card(ui, "Live state", |ui| {
            _ = ui.monospace(&*ui.watch(&vm.live_state()))
        })
    };
    theme::page(ui, 780.0, |ui| theme::two_columns(ui, account, live_state));
}

fn credentials(ui: &mut Ui, vm: &LoginViewModel, state: &LoginState) {
    let boxes = match state.mode {
        Mode::LogIn => log_in_boxes(ui, vm),
        Mode::SignUp => sign_up_boxes(ui, vm),
    };
    if let Some(entered) = boxes.iter().find(|response| response.submitted()) {
        entered.request_focus();
        vm.submit();
    }

    ui.horizontal(|ui| {
        let can_submit = *ui.watch(&vm.can_submit());
        if ui
            .add_enabled(can_submit, theme::primary_button(state.mode.title()))
            .clicked()
        {
            vm.submit();
        }
        if state.is_loading {
            ui.spinner();
        }
    });
    if ui.link(state.mode.other().invitation()).clicked() {
        vm.set_mode(state.mode.other());
    }
    if let Some(error) = &state.error {
        theme::error(ui, error);
    }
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
    let (form, fields) = (&vm.form, &vm.sign_up);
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
