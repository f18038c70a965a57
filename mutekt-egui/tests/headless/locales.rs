use egui::{Key, Role};
use mutekt_core::prelude::*;
use mutekt_core::text::{Locale, Message};
use mutekt_egui::prelude::*;

use crate::screen::Screen;

fn german() -> Locale {
    Locale::new().separators(',', '.')
}

#[test]
fn a_drag_value_shows_and_reads_the_stated_separators() {
    let _german = german().enter();
    let number = Mutable::from_value(1234_u32);
    let mut screen = Screen::new(|ui| ui.add(number.drag_value()).accessible_name("Count"));
    screen.click("Count");
    assert_eq!(screen.text("Count"), "1.234");
    screen.press(Key::Enter);
    assert_eq!(number.get(), 1234);

    screen.click("Count");
    screen.press(Key::ArrowUp);
    assert_eq!((number.get(), screen.text("Count")), (1235, "1.235".into()));
    screen.retype("Count", "2.000");
    screen.press(Key::Enter);
    assert_eq!(number.get(), 2000);
}

#[test]
fn a_slider_shows_and_reads_the_stated_separators() {
    const BOX: (Role, &str) = (Role::SpinButton, "Weight");
    let _german = german().enter();
    let number = Mutable::from_value(1234.5);
    let mut screen = Screen::new(|ui| ui.add(number.slider(0.0..=2000.0).text("Weight")));
    screen.click(BOX);
    assert_eq!(screen.text(BOX), "1.234,5");
    screen.click_outside();
    assert_eq!(number.get(), 1234.5);
    screen.retype(BOX, "1,000");
    screen.press(Key::Enter);
    assert_eq!(number.get(), 1.0);
}

#[test]
fn a_box_is_written_anew_when_the_locale_changes() {
    let number = Mutable::from_value(1.234);
    let mut screen = Screen::new(|ui| ui.add(number.text_edit()).accessible_name("Ratio"));
    assert_eq!(screen.text("Ratio"), "1.234");
    let _german = german().enter();
    screen.frame([]);
    assert_eq!(screen.text("Ratio"), "1,234");
}

#[test]
fn every_text_of_a_generated_form_goes_through_the_translator() {
    #[derive(Clone, PartialEq, Default, FormValue)]
    enum Meal {
        #[default]
        Lunch,
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Party {
        /// At most nine.
        #[mutekt(range = ..=9)]
        seats: Vec<u8>,
        meal: Meal,
    }
    let shouting = Locale::new().wording(|message| match message {
        Message::ButtonFor { action, target } => Some(format!("{target} / {action}")),
        other => Some(other.to_string().to_uppercase()),
    });
    let _entered = shouting.enter();
    let form = Form::new(&MutableParty::default());
    let mut screen = Screen::new(|ui| ui.form(&form));
    screen.click("SEATS / ADD");
    screen.retype((Role::TextInput, "SEATS 1"), "10");
    screen.click("SUBMIT");
    for text in [
        "RESET",
        "SEATS 1 / REMOVE",
        "AT MOST NINE.",
        "ENTER 9 OR LESS",
    ] {
        assert!(screen.shows(text), "{text}");
    }
    assert_eq!(screen.text((Role::ComboBox, "MEAL")), "LUNCH");
}
