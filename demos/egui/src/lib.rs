//! The demo's screens in egui. All logic is in `demo-view-models`, which the Leptos demo shares.

mod gallery;
mod login;
mod market;
pub mod notes;
pub mod probe;
mod settings;
mod theme;

use demo_view_models::{App, Screen, Storage};
use egui::{CentralPanel, Context, Label, Panel, RichText, Ui};
use mutekt_core::inspector::Inspector;
use mutekt_egui::{InspectorPanel, prelude::*};
use strum::VariantArray;

/// The window: a row of tabs, and the screen that is chosen.
pub struct DemoApp {
    app: App,
    screen: Screen,
    gallery: gallery::GalleryScreen,
    /// The setting as it was last applied, so that Ctrl and + still zoom.
    zoom: f32,
    login_inspector: Inspector,
}

impl DemoApp {
    /// Opens on the screen of that name, or else on the login screen.
    pub fn new(ctx: &Context, screen: &str) -> Self {
        theme::install(ctx);
        let app = App::new(&Storage::platform());
        Self {
            gallery: gallery::GalleryScreen::new(&app.gallery),
            screen: Screen::named(screen),
            zoom: 1.0,
            login_inspector: app.login.inspector(),
            app,
        }
    }

    fn tabs(&mut self, ui: &mut Ui) {
        let settings = ui.watch(&self.app.settings.applied);
        if std::mem::replace(&mut self.zoom, settings.zoom()) != self.zoom {
            ui.set_zoom_factor(self.zoom);
        }
        ui.horizontal(|ui| {
            if theme::is_narrow(ui) {
                ui.spacing_mut().button_padding.x = 3.0;
                ui.spacing_mut().item_spacing.x = 1.0;
            } else {
                ui.label(
                    RichText::new("Mutekt")
                        .heading()
                        .color(ui.visuals().hyperlink_color),
                );
                ui.add_space(12.0);
            }
            for &screen in Screen::VARIANTS {
                ui.selectable_value(&mut self.screen, screen, screen.to_string());
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                theme::switch(ui);
                if !theme::is_narrow(ui) {
                    let name = ui.add(Label::new(&settings.display_name).truncate());
                    if !settings.about.is_empty() {
                        name.on_hover_text(&settings.about);
                    }
                }
            });
        });
    }
}

impl eframe::App for DemoApp {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        Panel::top("tabs")
            .frame(theme::bar(ui))
            .show(ui, |ui| self.tabs(ui));
        CentralPanel::no_frame()
            .frame(theme::backdrop(ui))
            .show(ui, |ui| {
                ui.push_id(self.screen as u8, |ui| match self.screen {
                    Screen::Login => login::show(ui, &self.app.login, &self.login_inspector),
                    Screen::Gallery => self.gallery.show(ui, &self.app.gallery),
                    Screen::Notes => notes::show(ui, &self.app.notes),
                    Screen::Market => market::show(ui, &self.app.market),
                    Screen::Settings => settings::show(ui, &self.app.settings),
                });
            });
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.app.flush();
    }
}

fn inspector_card(ui: &mut Ui, inspector: &Inspector) {
    theme::card(ui, "Inspector", |ui| {
        let size = [ui.available_width(), 500.0];
        ui.add_sized(size, InspectorPanel::new(inspector));
    });
}
