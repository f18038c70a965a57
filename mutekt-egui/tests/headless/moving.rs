//! Controls whose ids change under the user's hands.

use std::cell::Cell;

use egui::{Event, Key, Modifiers, Response, Role, Ui, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, button, keystroke};

#[derive(Clone, PartialEq, Debug, MutableModel)]
struct Pet {
    #[mutekt(key)]
    id: usize,
    name: String,
    age: u16,
}

type Editor = fn(&mut Ui, &MutablePet) -> Response;

const AGE_EDITORS: [(Editor, Role); 3] = [
    (|ui, pet| ui.add(pet.age.text_edit()), Role::TextInput),
    (|ui, pet| ui.add(pet.age.drag_value()), Role::SpinButton),
    (|ui, pet| ui.add(pet.age.slider(0..=999)), Role::SpinButton),
];

fn pets() -> Mutable<Vec<Pet>> {
    let pets = [("ant", 10), ("bee", 20), ("cat", 30)]
        .into_iter()
        .enumerate();
    let pet = |(id, (name, age)): (_, (&str, _))| Pet {
        id,
        name: name.into(),
        age,
    };
    Mutable::from_value(pets.map(pet).collect())
}

/// A table with positional ids, of the pets that `arrange` leaves.
fn table<'a>(
    pets: &'a Mutable<Vec<Pet>>,
    arrange: fn(&mut Vec<Pet>),
    editor: Editor,
) -> Screen<'a> {
    Screen::new(move |ui| {
        let mut shown = ui.watch(pets).to_vec();
        arrange(&mut shown);
        for (index, pet) in shown.iter().enumerate() {
            ui.push_id(index, |ui| {
                let label = ui.label(format!("Pet {}", pet.id));
                ui.label_inputs_by(label.id, |ui| editor(ui, &pets.row(&pet.id).unwrap()));
            });
        }
    })
}

/// Types over the box, with or without idle frames between the keys.
fn retype(screen: &mut Screen, target: (Role, &str), text: &str, is_hurried: bool) {
    screen.click(target);
    screen.chord(Modifiers::COMMAND, Key::A);
    for letter in text.chars() {
        screen.frame([Event::Text(letter.into())]);
        if !is_hurried {
            screen.settle();
        }
    }
    screen.settle();
}

fn names(pets: &Mutable<Vec<Pet>>) -> Vec<String> {
    pets.get().into_iter().map(|pet| pet.name).collect()
}

fn ages(pets: &Mutable<Vec<Pet>>) -> Vec<u16> {
    pets.get().into_iter().map(|pet| pet.age).collect()
}

#[test]
fn typing_in_a_sorted_table_changes_only_that_record() {
    let editors: [Editor; 2] = [
        |ui, pet| ui.add(pet.name.text_edit()),
        |ui, pet| ui.add(pet.name.text_edit().configure(|edit| edit.id_salt("name"))),
    ];
    for (editor, is_hurried) in editors.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let pets = pets();
        let mut screen = table(
            &pets,
            |pets| pets.sort_by_key(|pet| pet.name.clone()),
            editor,
        );
        retype(&mut screen, (Role::TextInput, "Pet 0"), "zoo", is_hurried);
        assert_eq!(names(&pets), ["zoo", "bee", "cat"]);
        retype(&mut screen, (Role::TextInput, "Pet 2"), "ape", is_hurried);
        assert_eq!(names(&pets), ["zoo", "bee", "ape"]);
    }
}

#[test]
fn a_number_that_sorts_elsewhere_with_each_digit_gets_them_all() {
    for (editor, role) in AGE_EDITORS {
        for is_hurried in [false, true] {
            let pets = pets();
            let mut screen = table(&pets, |pets| pets.sort_by_key(|pet| pet.age), editor);
            retype(&mut screen, (role, "Pet 2"), "155", is_hurried);
            assert_eq!(
                ages(&pets),
                [10, 20, 155],
                "{role:?}, hurried: {is_hurried}"
            );
            screen.type_text("x");
            screen.press(Key::Escape);
            assert_eq!(ages(&pets), [10, 20, 30]);
        }
    }
}

#[test]
fn the_rest_of_a_word_does_not_land_in_the_row_that_takes_a_filtered_ones_place() {
    for is_hurried in [false, true] {
        let pets = pets();
        let mut screen = table(
            &pets,
            |pets| pets.retain(|pet| !pet.name.starts_with('z')),
            |ui, pet| ui.add(pet.name.text_edit()),
        );
        retype(&mut screen, (Role::TextInput, "Pet 0"), "zoo", is_hurried);
        assert_eq!(names(&pets), ["z", "bee", "cat"]);
    }
}

#[test]
fn a_drag_stays_with_its_record_as_that_sorts_elsewhere() {
    let pets = pets();
    let mut screen = table(
        &pets,
        |pets| pets.sort_by_key(|pet| pet.age),
        AGE_EDITORS[1].0,
    );
    let mut at = screen.rect((Role::SpinButton, "Pet 0")).center();
    screen.send([Event::PointerMoved(at)]);
    screen.frame([button(at, true)]);
    for _ in 0..4 {
        at += vec2(48.0, 0.0);
        screen.frame([Event::PointerMoved(at)]);
        screen.frame([]);
    }
    screen.send([button(at, false)]);
    assert_eq!(ages(&pets), [58, 20, 30]);
}

#[test]
fn a_box_with_no_edit_open_keeps_the_focus_and_the_key_when_it_gets_another_record() {
    let (pets, chosen) = (pets(), Cell::new(0));
    let mut screen = Screen::new(|ui| {
        ui.add(pets.row(&chosen.get()).unwrap().name.text_edit())
            .accessible_name("Name")
    });
    screen.click("Name");
    chosen.set(1);
    screen.type_text("s");
    assert_eq!(names(&pets), ["ant", "bees", "cat"]);
}

#[test]
fn bad_text_and_the_focus_outlast_a_label_above_and_a_discarded_pass() {
    for (editor, role) in AGE_EDITORS {
        let (pet, has_label, skips) = (pets().row(&0).unwrap(), Cell::new(false), Cell::new(false));
        let form = Form::new(&pet);
        let mut screen = Screen::new(|ui| {
            if skips.take() {
                return ui.request_discard("to measure");
            }
            has_label.get().then(|| ui.label("Look out"));
            let label = ui.label("Age");
            ui.label_inputs_by(label.id, |ui| editor(ui, &pet));
        });
        screen.retype((role, "Age"), "12x");
        for disturbance in [&has_label, &skips] {
            disturbance.set(true);
            screen.send([]);
            assert_eq!(screen.text((role, "Age")), "12x");
            assert!(!form.is_valid().get());
        }
        screen.press(Key::Backspace);
        screen.type_text("3");
        assert_eq!(form.submit().unwrap().age, 123);
    }
}

#[test]
fn two_boxes_on_one_field_keep_their_own_text_whichever_is_hidden() {
    let (age, shows_first) = (Mutable::from_value(7_u8), Cell::new(true));
    let mut screen = Screen::new(|ui| {
        for name in ["First", "Second"]
            .into_iter()
            .skip(usize::from(!shows_first.get()))
        {
            ui.add(age.text_edit()).accessible_name(name);
        }
        ui.add(age.text_edit()).accessible_name("Apart");
    });
    screen.retype("Apart", "y");
    screen.retype("First", "x");
    assert_eq!(
        ["First", "Second", "Apart"].map(|it| screen.text(it)),
        ["x", "7", "y"]
    );
    shows_first.set(false);
    screen.send([]);
    screen.send([]);
    assert_eq!(["Second", "Apart"].map(|it| screen.text(it)), ["7", "y"]);
}

#[test]
fn the_escape_that_closes_a_dialog_cancels_its_box() {
    let (name, is_open) = (Mutable::from_value(String::from("Ada")), Cell::new(true));
    let mut screen = Screen::new(|ui| {
        is_open.set(is_open.get() && !ui.input(|input| input.key_pressed(Key::Escape)));
        (is_open.get()).then(|| {
            ui.add(name.text_edit().commit_on_change())
                .accessible_name("Name")
        })
    });
    screen.retype("Name", "Bo");
    screen.send(keystroke(Modifiers::NONE, Key::Escape));
    assert_eq!(name.get(), "Ada");
}

#[test]
fn a_field_that_is_projected_anew_in_each_frame_works_and_idles() {
    let ports = Mutable::from_value(vec![1_u8, 2]);
    let form = Form::new(&ports);
    let mut screen = Screen::new(|ui| {
        for (at, label) in ["One", "Two"].into_iter().enumerate() {
            let port = ports.try_project(move |all| all.get(at), move |all| all.get_mut(at));
            let port = port.unwrap();
            ui.field(&form, &port, label, port.text_edit());
        }
    });
    let two = (Role::TextInput, "Two");
    screen.retype(two, "0300");
    screen.click_outside();
    assert_eq!(
        (screen.text(two).as_str(), form.is_valid().get()),
        ("0300", false)
    );
    screen.retype(two, "45");
    screen.click_outside();
    let subscribers = ports.subscriber_count();
    (0..20).for_each(|_| screen.frame([]));
    assert_eq!(
        (ports.get(), ports.subscriber_count()),
        (vec![1, 45], subscribers)
    );
}

#[test]
fn an_id_from_configure_is_kept() {
    let (name, ids) = (Mutable::from_value(String::new()), Cell::new(None));
    let _screen = Screen::new(|ui| {
        let response = ui.add(name.text_edit().configure(|edit| edit.id_salt("name")));
        ids.set(Some((
            response.id,
            ui.make_persistent_id(egui::IdSalt::new("name")),
        )));
    });
    let (id, wanted) = ids.get().unwrap();
    assert_eq!(id, wanted);
}
