//! A user's first program: one model, bound in both toolkits.

use egui::{Context, Event, RawInput};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;
use mutekt_leptos::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Profile {
    name: String,
}

fn main() {
    let profile = MutableProfile::default();
    let owner = Owner::new();
    let signals = owner.with(|| profile.rw_signals());

    let context = Context::default();
    let frame = |events| {
        let input = RawInput {
            events,
            ..RawInput::default()
        };
        let mut shown = String::new();
        let output = context.run_ui(input, |ui| {
            ui.add(profile.name.text_edit()).request_focus();
            shown = ui.watch(&profile).name.clone();
        });
        output.drop_without_applying_deltas();
        shown
    };

    signals.name.set("Ada".to_owned());
    println!("egui shows {}", frame(vec![]));

    frame(vec![Event::Text(" Lovelace".to_owned())]);
    println!("Leptos shows {}", signals.name.get_untracked());
}
