use egui::accesskit::Toggled;
use egui::{Color32, Key, Role, vec2};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, on_worker};

#[derive(Clone, Copy, PartialEq, Debug)]
enum Size {
    Small,
    Medium,
    Large,
}

const SIZES: [Size; 3] = [Size::Small, Size::Medium, Size::Large];

fn name(size: &Size) -> String {
    format!("{size:?}")
}

fn is_on(screen: &Screen, label: &str) -> bool {
    screen.node(label).toggled() == Some(Toggled::True)
}

#[test]
fn a_checkbox_and_a_toggle_follow_each_other_and_the_model() {
    let (is_dark, changes) = (Mutable::from_value(false), Tally::default());
    let mut screen = Screen::new(|ui| {
        changes.add_if_changed(ui.add(is_dark.checkbox("Checkbox")));
        changes.add_if_changed(ui.add(is_dark.toggle("Toggle").configure(|button| button.small())));
    });
    screen.click("Checkbox");
    assert!(is_dark.get() && is_on(&screen, "Toggle"));
    screen.click("Toggle");
    assert!(!is_dark.get() && !is_on(&screen, "Checkbox"));
    on_worker(|| is_dark.set(true));
    screen.settle();
    assert!(is_on(&screen, "Checkbox"));
    assert_eq!(changes.get(), 2);
}

#[test]
fn a_refused_tick_is_taken_back_and_is_no_change() {
    let (locked, changes) = (
        Mutable::from_value(false).with_setter(|_| ()),
        Tally::default(),
    );
    let mut screen = Screen::new(|ui| changes.add_if_changed(ui.add(locked.checkbox("Locked"))));
    screen.click("Locked");
    assert_eq!((is_on(&screen, "Locked"), changes.get()), (false, 0));
}

#[test]
fn radio_buttons_and_selectable_labels_change_only_on_another_choice() {
    for is_radio in [true, false] {
        let (size, changes) = (Mutable::from_value(Size::Large), Tally::default());
        let mut screen = Screen::new(|ui| {
            for choice in SIZES {
                let label = name(&choice);
                changes.add_if_changed(if is_radio {
                    ui.add(size.radio(choice, label))
                } else {
                    ui.add(size.selectable(choice, label))
                });
            }
        });
        assert!(is_on(&screen, "Large"));
        screen.click("Large");
        screen.click("Small");
        screen.click("Small");
        assert!(is_on(&screen, "Small") && !is_on(&screen, "Large"));
        assert_eq!((size.get(), changes.get()), (Size::Small, 1));
    }
}

#[test]
fn picking_from_a_combo_box_is_a_change_and_picking_the_same_again_is_not() {
    let (size, changes) = (Mutable::from_value(Size::Large), Tally::default());
    let mut screen = Screen::new(|ui| {
        changes.add_if_changed(ui.add(size.combo_box_with(SIZES, name).text("Size")))
    });
    assert_eq!(screen.text("Size"), "Large");
    for _ in 0..2 {
        screen.click("Size");
        screen.click("Medium");
        assert_eq!((size.get(), changes.get()), (Size::Medium, 1));
    }
}

#[test]
fn a_combo_box_works_from_the_keyboard_and_keeps_the_focus() {
    let rate = Mutable::from_value(300);
    let mut screen = Screen::new(|ui| ui.add(rate.combo_box([9600, 57_600]).text("Rate")));
    assert_eq!(screen.text("Rate"), "300");
    for key in [Key::Tab, Key::Enter, Key::Tab, Key::Enter] {
        screen.press(key);
    }
    assert_eq!(rate.get(), 9600);
    assert!(screen.node("Rate").is_focused() && !screen.shows("57600"));
}

#[test]
fn two_combo_boxes_on_one_field_open_apart() {
    let rate = Mutable::from_value(1);
    let mut screen = Screen::new(|ui| {
        ui.add(rate.combo_box([1, 2]).text("Slow"));
        ui.add(rate.combo_box([1, 3]).text("Fast"))
    });
    screen.click("Fast");
    assert!(screen.shows("3") && !screen.shows("2"));
}

#[test]
fn a_checkbox_group_works_in_both_directions() {
    let sizes = Mutable::from_value(vec![Size::Large]);
    let mut screen =
        Screen::new(|ui| SIZES.map(|size| ui.add(sizes.checkbox_in(size, name(&size)))));
    screen.click("Small");
    screen.click("Large");
    assert_eq!(sizes.get(), [Size::Small]);
    sizes.set(vec![Size::Medium]);
    screen.settle();
    assert_eq!(
        SIZES.map(|size| is_on(&screen, &name(&size))),
        [false, true, false]
    );
}

#[test]
fn an_option_switched_on_starts_from_its_default_and_is_editable() {
    let limit = Mutable::from_value(None::<u32>);
    let mut screen = Screen::new(|ui| {
        ui.add(limit.option_switch("Limit"));
        ui.add(limit.option_switch_with("Ten", || 10));
        limit
            .some()
            .map(|limit| ui.add(limit.text_edit()).accessible_name("Most"))
    });
    screen.click("Limit");
    assert_eq!(limit.get(), Some(0));
    screen.retype("Most", "25");
    assert_eq!(limit.get(), Some(25));
    screen.click("Limit");
    assert!(limit.get().is_none() && !screen.shows("Most"));
    screen.click("Ten");
    assert_eq!(screen.text("Most"), "10");
}

#[test]
fn a_colour_is_written_when_picked_and_never_by_opening_the_picker() {
    fn check<T: mutekt_egui::widgets::ColorValue + StateValue + std::fmt::Debug>(start: T) {
        let (color, writes, changes) = (
            Mutable::from_value(start),
            Tally::default(),
            Tally::default(),
        );
        let binding = writes.writes_to(&color);
        let mut screen = Screen::new(|ui| {
            changes.add_if_changed(ui.add(binding.color_edit()).accessible_name("Colour"))
        });
        screen.click((Role::ColorWell, "Colour"));
        screen.click_outside();
        assert_eq!((writes.get(), changes.get()), (0, 0), "{start:?}");

        screen.click((Role::ColorWell, "Colour"));
        screen
            .click_at(screen.rect((Role::ColorWell, "Colour")).left_bottom() + vec2(200.0, 150.0));
        assert!(color.get() != start && changes.get() > 0, "{start:?}");
    }
    check([13_u8, 77, 201]);
    check([13_u8, 77, 201, 9]);
    check([0.123_f32, 0.456, 0.789]);
    check([0.123_f32, 0.456, 0.789, 0.3]);
    check(Color32::from_rgba_premultiplied(13, 77, 201, 0));
}
