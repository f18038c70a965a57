use demo_view_models::gallery::{Fruit, GalleryViewModel, MutableGallery, Size, Topping};
use egui::{Button, Ui};
use mutekt_core::{inspector::Inspector, prelude::*};
use mutekt_egui::prelude::*;
use strum::IntoEnumIterator;

use crate::theme::{self, card, labeled};

pub struct GalleryScreen {
    messages: Inbox<String>,
    last_message: String,
    inspector: Inspector,
}

impl GalleryScreen {
    pub fn new(vm: &GalleryViewModel) -> Self {
        Self {
            messages: vm.messages(),
            last_message: String::new(),
            inspector: vm.inspector(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, vm: &GalleryViewModel) {
        for message in ui.events(&self.messages) {
            self.last_message = message;
        }
        let left = |ui: &mut Ui| {
            card(ui, "Background task", |ui| task(ui, vm, &self.last_message));
            card(ui, "Choices", |ui| choices(ui, &vm.controls));
            card(ui, "Text", |ui| text(ui, vm));
        };
        let right = |ui: &mut Ui| {
            card(ui, "Numbers", |ui| numbers(ui, &vm.controls));
            crate::inspector_card(ui, &self.inspector);
            if ui.button("Reset the model").clicked() {
                vm.reset();
            }
        };
        theme::page(ui, 860.0, |ui| theme::two_columns(ui, left, right));
    }
}

fn task(ui: &mut Ui, vm: &GalleryViewModel, last_message: &str) {
    let progress = ui.watch(&vm.progress());
    theme::progress_bar(ui, progress.fraction).accessible_name("Progress");
    ui.label(&progress.label);
    ui.horizontal(|ui| {
        if ui
            .add_enabled(!progress.is_running, theme::primary_button("Start"))
            .clicked()
        {
            vm.start();
        }
        if ui
            .add_enabled(progress.is_running, Button::new("Cancel"))
            .clicked()
        {
            vm.cancel();
        }
        ui.weak(last_message);
    });
}

fn choices(ui: &mut Ui, controls: &MutableGallery) {
    ui.horizontal_wrapped(|ui| {
        ui.add(controls.subscribed.checkbox("Subscribed"));
        ui.add(
            controls
                .dark
                .toggle("Dark")
                .configure(|button| button.frame_when_inactive(true)),
        );
        ui.add(controls.color.color_edit())
            .accessible_name("Colour");
    });
    ui.horizontal_wrapped(|ui| {
        Size::iter().for_each(|size| _ = ui.add(controls.size.radio(size, size.to_string())))
    });
    ui.horizontal_wrapped(|ui| {
        Fruit::iter()
            .for_each(|fruit| _ = ui.add(controls.fruit.selectable(fruit, fruit.to_string())))
    });
    ui.add(controls.fruit.combo_box(Fruit::iter()).text("Fruit"));
    ui.horizontal_wrapped(|ui| {
        for topping in Topping::iter() {
            ui.add(controls.toppings.checkbox_in(topping, topping.to_string()));
        }
    });
    ui.horizontal(|ui| {
        ui.add(controls.nickname.option_switch("Nickname"));
        if let Some(nickname) = controls.nickname.some() {
            ui.add(nickname.text_edit()).accessible_name("Nickname");
        }
    });
}

fn text(ui: &mut Ui, vm: &GalleryViewModel) {
    let controls = &vm.controls;
    labeled(ui, "Name", |ui| ui.add(controls.name.text_edit()));
    labeled(ui, "Password", |ui| ui.add(controls.password.text_edit()));
    labeled(ui, "Story", |ui| {
        ui.add(controls.story.text_edit().multiline())
    });
    labeled(ui, "Shout", |ui| ui.add(vm.shout().text_edit()));
    // Plain egui widgets on a nested model.
    ui.bind(&controls.address, |ui, address| {
        labeled(ui, "Street", |ui| {
            ui.text_edit_singleline(&mut address.street)
        });
        labeled(ui, "City", |ui| ui.text_edit_singleline(&mut address.city));
    });
}

fn numbers(ui: &mut Ui, controls: &MutableGallery) {
    ui.add(controls.volume.slider(0.0..=1.0).text("Volume"));
    labeled(ui, "Count", |ui| ui.add(controls.count.drag_value()));
    labeled(ui, "Price", |ui| ui.add(controls.price.text_edit()));
    labeled(ui, "Serial number", |ui| {
        ui.add(controls.serial.text_edit())
    });
    labeled(ui, "Limit", |ui| ui.add(controls.limit.text_edit()));
    labeled(ui, "Date (yyyy-mm-dd)", |ui| {
        ui.add(controls.date.text_edit())
    });
    labeled(ui, "Host", |ui| ui.add(controls.host.text_edit()));
}
