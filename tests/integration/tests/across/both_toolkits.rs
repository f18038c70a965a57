//! One model, bound in Leptos and in egui at once.

use std::thread;

use egui::{Context, Event, RawInput, Shape, Ui};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;
use mutekt_leptos::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Profile {
    name: String,
    city: String,
}

/// An egui window with one screen in it.
struct Window {
    context: Context,
    screen: Box<dyn Fn(&mut Ui)>,
}

impl Window {
    /// Runs frames until it is idle.
    fn open(screen: impl Fn(&mut Ui) + 'static) -> Self {
        let (context, screen) = (Context::default(), Box::new(screen));
        // A caret that blinks would keep asking for frames.
        context.all_styles_mut(|style| style.visuals.text_cursor.blink = false);
        let window = Self { context, screen };
        let settled = (0..100).any(|_| {
            window.frame([]);
            !window.wants_a_frame()
        });
        assert!(settled, "the window never went idle");
        window
    }

    /// A window in which one text box has the focus.
    fn editing(field: impl Writable<Value = String>) -> Self {
        Self::open(move |ui| {
            let response = ui.add(field.text_edit());
            if !response.has_focus() {
                response.request_focus();
            }
        })
    }

    /// Runs one frame, and returns the text that it painted.
    fn frame(&self, events: impl Into<Vec<Event>>) -> String {
        let input = RawInput {
            events: events.into(),
            ..RawInput::default()
        };
        let output = self.context.run_ui(input, &self.screen);
        let texts = output
            .shapes
            .iter()
            .filter_map(|clipped| match &clipped.shape {
                Shape::Text(text) => Some(text.galley.text()),
                _ => None,
            });
        let painted = texts.collect();
        output.drop_without_applying_deltas();
        painted
    }

    fn wants_a_frame(&self) -> bool {
        self.context.flush_repaint_requests();
        self.context.has_requested_repaint()
    }

    fn type_text(&self, text: &str) {
        self.frame([Event::Text(text.to_owned())]);
    }
}

#[test]
fn a_write_to_a_leptos_signal_repaints_egui_with_the_new_text() {
    let (profile, page) = (MutableProfile::default(), Owner::new());
    let signals = page.with(|| profile.rw_signals());
    let window = Window::editing(profile.name.clone());

    signals.city.set("London".to_owned());
    assert!(!window.wants_a_frame(), "it shows no city");

    signals.name.set("Ada".to_owned());
    assert!(window.wants_a_frame());
    assert_eq!(window.frame([]), "Ada");
}

#[test]
fn typing_in_egui_reaches_leptos_signals_and_html() {
    let (profile, page) = (MutableProfile::default(), Owner::new());
    let (writable, readable) = page.with(|| (profile.rw_signals(), profile.signals()));

    Window::editing(profile.name.clone()).type_text("Ada");

    assert_eq!(writable.name.get_untracked(), "Ada");
    let html = page.with(|| view! { <b>{readable.name}</b> }.to_html());
    assert_eq!(html, "<b>Ada</b>");
}

#[test]
fn an_edit_in_either_toolkit_is_one_commit_with_no_echo_from_the_other() {
    let (profile, page) = (MutableProfile::default(), Owner::new());
    let writes = Mutable::from_value(Vec::new());
    let (name, log) = (profile.name.clone(), writes.clone());
    let shouted = profile.name.with_setter(move |text| {
        log.update(|log| log.push(text.clone()));
        name.set(text.to_uppercase());
    });
    let signal = page.with(|| shouted.rw_signal());
    let window = Window::editing(shouted);

    window.type_text("ada");
    assert_eq!(signal.get_untracked(), "ADA");
    signal.set("grace".to_owned());
    assert_eq!(window.frame([]), "GRACE");
    assert_eq!(writes.get(), ["ada", "grace"]);
}

#[test]
fn a_workers_write_shows_in_both() {
    let (profile, page) = (MutableProfile::default(), Owner::new());
    let signal = page.with(|| profile.name.signal());
    let window = Window::editing(profile.name.clone());

    let worker = thread::spawn(move || profile.name.set("Ada".to_owned()));
    worker.join().unwrap();

    assert_eq!(signal.get_untracked(), "Ada");
    assert!(window.wants_a_frame());
    assert_eq!(window.frame([]), "Ada");
}

#[test]
fn closing_the_page_leaves_the_window_bound() {
    let (profile, page) = (MutableProfile::default(), Owner::new());
    let window = Window::editing(profile.name.clone());
    let window_alone = profile.subscriber_count();
    page.with(|| profile.rw_signals());
    assert!(profile.subscriber_count() > window_alone);

    page.cleanup();

    assert_eq!(profile.subscriber_count(), window_alone);
    window.type_text("Ada");
    assert_eq!(profile.name.get(), "Ada");
}
