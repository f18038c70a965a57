//! `InspectorPanel`, and the lines that bound widgets are put down to.

use std::cell::Cell;

use egui::{Event, Modifiers, MouseWheelUnit, Role, TouchPhase, vec2};
use mutekt_core::{inspector::Inspector, prelude::*};
use mutekt_egui::{InspectorPanel, prelude::*};

use crate::screen::{Screen, button, on_worker};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Player {
    name: String,
    volume: u8,
    is_muted: bool,
    #[mutekt(secret)]
    pin: String,
    played: Vec<u32>,
}

fn inspected() -> (Inspector, MutablePlayer) {
    let (inspector, player) = (Inspector::with_capacity(100), MutablePlayer::default());
    inspector.add("player", &player);
    (inspector, player)
}

fn panel(inspector: &Inspector) -> Screen<'_> {
    Screen::new(|ui| ui.add(InspectorPanel::new(inspector)))
}

#[test]
fn a_workers_write_shows_in_the_tree_and_the_timeline_and_then_the_window_is_idle() {
    let (inspector, player) = inspected();
    let mut screen = panel(&inspector);
    on_worker(|| player.volume.set(7));
    let line = line!() - 1;
    assert!(screen.settle() > 0);

    let mark = |row| screen.node(row).description();
    assert_eq!(mark("player.volume = 7").as_deref(), Some("Changed"));
    assert_eq!(mark("player.is_muted = false"), None);
    let heading = mark("#1 player.volume: 0 → 7").unwrap();
    assert!(
        heading.ends_with(&format!("headless/inspector.rs:{line}")),
        "{heading}"
    );
    assert_eq!(screen.settle(), 0);
}

#[test]
fn a_selected_value_is_edited_with_its_control_and_a_secret_is_masked_and_has_none() {
    let (inspector, player) = inspected();
    let mut screen = panel(&inspector);
    player.pin.set("1234".into());
    screen.settle();
    screen.click("player.volume = 0");
    screen.retype((Role::TextInput, "player.volume"), "42");
    assert!(player.volume.get() == 42 && screen.shows("player.volume = 42"));

    screen.click("player.pin = ********");
    assert!(screen.shows("player.pin cannot be edited here."));
    assert!(screen.shows("#1 player.pin: ******** → ********"));
}

#[test]
fn a_chosen_commit_shows_the_past_which_is_restored_and_taken_back() {
    let (inspector, player) = inspected();
    player.volume.set(1);
    player.volume.set(2);
    let mut screen = panel(&inspector);
    screen.click("#1 player.volume: 0 → 1");
    player.is_muted.set(true);
    screen.settle();
    assert!(screen.shows("player.volume = 1") && screen.shows("player.is_muted = false"));
    assert_eq!(player.volume.get(), 2);

    screen.click("player.volume = 1");
    screen.click("Restore selected");
    assert_eq!((player.volume.get(), player.is_muted.get()), (1, true));
    screen.click("#4 player.volume: 2 → 1");
    screen.click("Take back");
    assert_eq!(player.volume.get(), 2);

    screen.click("#2 player.volume: 1 → 2");
    screen.click("Back to now");
    assert!(screen.shows("player.is_muted = true"));
    screen.click("#2 player.volume: 1 → 2");
    screen.click("Restore all");
    assert!(!player.is_muted.get() && screen.shows("State"));
}

#[test]
fn a_click_chooses_the_commit_that_was_pressed_or_says_that_it_was_dropped() {
    let outcomes = [
        (90, "State after #1"),
        (200, "That commit was dropped. Pause, and choose again."),
    ];
    for (writes, outcome) in outcomes {
        let (inspector, player) = inspected();
        player.volume.set(1);
        let mut screen = panel(&inspector);
        let row = screen.rect("#1 player.volume: 0 → 1").center();
        screen.send([Event::PointerMoved(row)]);
        screen.frame([button(row, true)]);
        (0..writes).for_each(|n| player.name.set(n.to_string()));
        screen.frame([]);
        screen.send([button(row, false)]);
        assert!(screen.shows(outcome), "{outcome}");
    }
}

#[test]
fn the_timeline_counts_what_a_flood_dropped_and_is_filtered_paused_and_cleared() {
    let (inspector, player) = inspected();
    let mut screen = panel(&inspector);
    on_worker(|| (1..=20_000).for_each(|n| player.name.set(n.to_string())));
    player.volume.set(1);
    assert!(screen.settle() < 5);
    assert!(screen.shows("100 shown, 19901 dropped"));

    screen.retype("Filter by path", "VOL");
    assert!(screen.shows("1 shown, 19901 dropped"));
    screen.click("Pause");
    player.volume.set(2);
    screen.settle();
    assert!(screen.shows("player.volume = 2") && screen.shows("1 shown, 19901 dropped"));
    screen.click("Resume");
    screen.click("Clear");
    assert!(screen.shows("0 shown, 0 dropped") && !inspector.is_paused());
}

#[test]
fn a_long_list_has_only_its_rows_in_sight_and_scrolls() {
    let (inspector, player) = inspected();
    player.played.set((0..100_000).collect());
    let mut screen = panel(&inspector);
    screen.click("Open player.played");
    assert!(screen.shows("player.played[3] = 3") && !screen.shows("player.played[505] = 505"));
    screen.send([Event::MouseWheel {
        unit: MouseWheelUnit::Point,
        delta: vec2(0.0, -9_000.0),
        modifiers: Modifiers::NONE,
        phase: TouchPhase::Move,
        source: egui::MouseWheelSource::Trackpad,
    }]);
    assert!(!screen.shows("player.played[3] = 3") && screen.shows("player.played[505] = 505"));
}

#[test]
fn the_watchers_follow_subscribers_that_come_and_go() {
    let (inspector, player) = inspected();
    let leaked = Vec::from_iter((0..3).map(|_| player.name.observe(|_| {})));
    let mut screen = panel(&inspector);
    screen.click("Watchers");
    assert!(screen.shows("player.name: 3") && screen.shows("3 in all, at 1 place"));
    drop(leaked);
    screen.pause();
    assert!(screen.shows("0 in all, at 0 places"));
}

#[test]
fn each_kind_of_widget_is_put_down_to_the_line_that_bound_it() {
    let ((inspector, player), first) = (inspected(), Cell::new(0));
    let form = Form::new(&player.played);
    let mut screen = Screen::new(|ui| {
        first.set(line!() + 1);
        let name = player.name.text_edit();
        let slider = player.volume.slider(0..=100);
        let checkbox = player.is_muted.checkbox("Mute");
        let toggle = player.is_muted.toggle("Toggle");
        let radio = player.volume.radio(3, "Quiet");
        let combo = player.volume.combo_box([99]);
        ui.bind(&player.is_muted, |ui, it| ui.checkbox(it, "Plain"));
        ui.form(&form);
        ui.add(name).accessible_name("Name");
        ui.add(slider.configure(|it| it.show_value(false)))
            .accessible_name("Volume");
        ui.add(combo).accessible_name("Level");
        [ui.add(checkbox), ui.add(toggle), ui.add(radio)]
    });
    screen.retype("Name", "a");
    for label in [
        "Volume", "Mute", "Toggle", "Quiet", "Level", "99", "Plain", "Add: ",
    ] {
        screen.click(label);
    }
    let callers = inspector
        .commits("")
        .into_iter()
        .map(|it| it.caller().unwrap());
    let callers = Vec::from_iter(callers.map(|it| (it.file(), it.line())));
    let expected = (first.get()..first.get() + 8).map(|line| (file!(), line));
    assert_eq!(callers, Vec::from_iter(expected));
}
