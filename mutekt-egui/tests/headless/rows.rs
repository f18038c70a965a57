use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use egui::{Key, ScrollArea, Ui};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, on_worker};

#[derive(Clone, PartialEq, Debug, MutableModel)]
struct Task {
    #[mutekt(key)]
    id: u32,
    title: String,
}

fn tasks(count: u32) -> Mutable<List<Task>> {
    let tasks = Vec::from_iter((0..count).map(|id| Task {
        id,
        title: String::new(),
    }));
    Mutable::from_value(List::try_from(tasks).unwrap())
}

fn editor(ui: &mut Ui, task: &MutableTask) {
    ui.add(task.title.text_edit())
        .accessible_name(format!("Task {}", task.id.get()));
}

fn titles(tasks: &Mutable<List<Task>>) -> Vec<String> {
    tasks.with(|tasks| tasks.iter().map(|task| task.title.clone()).collect())
}

fn long_list<'a>(
    tasks: &'a Mutable<List<Task>>,
    offset: &'a Cell<Option<f32>>,
    shown: &'a RefCell<Vec<u32>>,
) -> Screen<'a> {
    Screen::new(|ui| {
        shown.borrow_mut().clear();
        ui.spacing_mut().item_spacing.y = 5.0;
        let area = ScrollArea::vertical().max_height(300.0);
        offset
            .take()
            .map_or(area.clone(), |offset| area.vertical_scroll_offset(offset))
            .show(ui, |ui| {
                KeyedRows::new(tasks)
                    .virtualized(25.0)
                    .show(ui, |ui, task| {
                        shown.borrow_mut().push(task.id.get());
                        editor(ui, task);
                    })
            })
    })
}

#[test]
fn the_focus_and_the_caret_follow_a_row_that_moves() {
    let tasks = tasks(3);
    let mut screen = Screen::new(|ui| ui.rows(&tasks, editor));
    screen.retype("Task 0", "ad");
    screen.press(Key::ArrowLeft);
    on_worker(|| tasks.update(List::reverse));
    screen.settle();
    screen.type_text("b");
    tasks.remove(&1);
    screen.type_text("c");
    assert_eq!(titles(&tasks), ["", "abcd"]);
}

#[test]
fn removing_the_focused_row_changes_no_other() {
    let tasks = tasks(3);
    let mut screen = Screen::new(|ui| ui.rows(&tasks, editor));
    screen.retype("Task 1", "a");
    tasks.remove(&1);
    screen.type_text("bc");
    assert_eq!(titles(&tasks), ["", ""]);
}

#[test]
fn a_row_may_remove_itself_and_later_rows_while_they_are_shown() {
    let tasks = tasks(3);
    let mut screen = Screen::new(|ui| {
        ui.rows(&tasks, |ui, task| {
            if ui.button(format!("Cut at {}", task.id.get())).clicked() {
                tasks.update(|tasks| tasks.truncate(1));
            }
            editor(ui, task);
        })
    });
    screen.click("Cut at 1");
    assert!(screen.shows("Task 0") && !screen.shows("Task 1") && !screen.shows("Task 2"));
}

#[test]
fn widgets_around_the_rows_come_and_go_without_disturbing_the_focus() {
    let (tasks, note) = (tasks(1), Mutable::from_value(String::new()));
    let mut screen = Screen::new(|ui| {
        if titles(&tasks)[0] == "a" {
            ui.label("Modified");
        }
        ui.rows(&tasks, editor);
        ui.add(note.text_edit()).accessible_name("Note")
    });
    screen.retype("Task 0", "ab");
    screen.retype("Note", "c");
    tasks
        .push(Task {
            id: 1,
            title: String::new(),
        })
        .unwrap();
    screen.type_text("d");
    assert_eq!(
        (titles(&tasks)[0].as_str(), note.get().as_str()),
        ("ab", "cd")
    );
}

#[test]
fn two_lists_with_the_same_keys_keep_apart() {
    let lists = [tasks(1), tasks(1)];
    let mut screen = Screen::new(|ui| {
        for (list, name) in lists.iter().zip(["Left", "Right"]) {
            ui.rows(list, |ui, task| {
                drop(ui.add(task.title.text_edit()).accessible_name(name))
            });
        }
    });
    screen.retype("Right", "r");
    assert_eq!(lists.each_ref().map(titles), [[""], ["r"]]);
}

#[test]
fn a_read_only_map_has_rows_too() {
    let scores = Mutable::from_value(BTreeMap::from([("Ada", 1)]));
    let flow = scores.as_state_flow();
    let mut screen = Screen::new(|ui| {
        ui.rows(&flow, |ui, score| {
            drop(ui.label(ui.watch(score).to_string()))
        })
    });
    on_worker(|| scores.update(|scores| scores.extend([("Ada", 2), ("Grace", 3)])));
    screen.settle();
    assert!(screen.shows("2") && screen.shows("3"));
}

#[test]
fn keys_of_the_callers_own_filter_and_order_the_rows() {
    let (tasks, found) = (tasks(3), Mutable::from_value(vec![2, 7, 0]));
    let mut screen = Screen::new(|ui| KeyedRows::new(&tasks).keys(&found).show(ui, editor));
    assert!(screen.rect("Task 2").top() < screen.rect("Task 0").top() && !screen.shows("Task 1"));
    on_worker(|| {
        tasks
            .push(Task {
                id: 7,
                title: String::new(),
            })
            .unwrap()
    });
    screen.settle();
    assert!(screen.shows("Task 7"));
}

#[test]
fn a_virtualized_list_touches_only_the_visible_rows_of_100_000() {
    let (tasks, offset, shown) = (tasks(100_000), Cell::new(None), RefCell::default());
    let mut screen = long_list(&tasks, &offset, &shown);
    assert_eq!(shown.take(), Vec::from_iter(0..11));

    offset.set(Some(30.0 * 50_000.0));
    screen.send([]);
    assert_eq!(shown.take(), Vec::from_iter(49_999..50_011));
    assert_eq!(screen.rect("Task 50000").top(), 0.0);
    assert_eq!(tasks.subscriber_count(), 12 + 1);

    on_worker(|| tasks.row(&5).unwrap().title.set("Out of sight".into()));
    assert_eq!(screen.settle(), 0);
    on_worker(|| tasks.row(&50_005).unwrap().title.set("In sight".into()));
    screen.settle();
    assert_eq!(screen.text("Task 50005"), "In sight");

    offset.set(Some(30.0 * 100_000.0 - 305.0));
    screen.send([]);
    screen.retype("Task 99999", "Last");
    assert_eq!(tasks.row(&99_999).unwrap().title.get(), "Last");
}

#[test]
fn a_focused_row_that_moves_out_of_sight_keeps_the_focus() {
    let (tasks, offset, shown) = (tasks(1000), Cell::new(None), RefCell::default());
    let mut screen = long_list(&tasks, &offset, &shown);
    screen.retype("Task 2", "a");
    tasks.update(List::reverse);
    screen.settle();
    screen.type_text("b");
    assert_eq!(tasks.row(&2).unwrap().title.get(), "ab");
}

#[test]
fn a_virtualized_list_that_shrinks_while_scrolled_shows_what_is_left() {
    let (tasks, offset, shown) = (tasks(1000), Cell::new(Some(20_000.0)), RefCell::default());
    let mut screen = long_list(&tasks, &offset, &shown);
    on_worker(|| tasks.update(|tasks| tasks.truncate(2)));
    screen.settle();
    assert_eq!(shown.take(), [0, 1]);
}

#[test]
fn rows_inside_a_grid_are_its_rows_and_keep_the_focus_when_they_move() {
    let tasks = tasks(3);
    let mut screen = Screen::new(|ui| {
        egui::Grid::new("tasks").show(ui, |ui| {
            ui.rows(&tasks, |ui, task| {
                ui.label("*".repeat(20 * task.id.get() as usize));
                editor(ui, task);
                ui.end_row();
            })
        })
    });
    let [first, second] = ["Task 0", "Task 1"].map(|label| screen.rect(label));
    assert!(first.left() == second.left() && first.bottom() <= second.top());

    screen.retype("Task 0", "a");
    tasks.update(|tasks| tasks.sort_by_key(|task| std::cmp::Reverse(task.id)));
    screen.type_text("b");
    assert_eq!(titles(&tasks), ["", "", "ab"]);
}

#[test]
fn a_key_that_a_vec_repeats_is_shown_once_and_hears_each_letter_once() {
    let tasks = Mutable::from_value(vec![
        Task {
            id: 1,
            title: String::new()
        };
        2
    ]);
    Screen::new(|ui| ui.rows(&tasks, editor)).retype("Task 1", "ab");
    assert_eq!(tasks.get()[0].title, "ab");
}

#[test]
fn a_row_is_revealed_when_it_is_named_or_moves_and_not_in_between() {
    for is_virtual in [true, false] {
        let (tasks, selected) = (tasks(60), Mutable::from_value(None));
        let (offset, scroll_to) = (Cell::new(0.0), Cell::new(None));
        let mut screen = Screen::new(|ui| {
            let area = ScrollArea::vertical().max_height(100.0);
            let area = scroll_to
                .take()
                .map_or(area.clone(), |to| area.vertical_scroll_offset(to));
            let rows = KeyedRows::new(&tasks).reveal(&selected);
            let rows = if is_virtual {
                rows.virtualized(20.0)
            } else {
                rows
            };
            offset.set(
                area.show(ui, |ui| rows.show(ui, editor))
                    .state
                    .clamped_offset()
                    .y,
            );
        });
        selected.set(Some(50));
        screen.settle();
        assert!(screen.rect("Task 50").bottom() < 120.0);

        scroll_to.set(Some(0.0));
        screen.send([]);
        assert_eq!(offset.get(), 0.0);
        tasks.remove(&0);
        screen.settle();
        assert!(screen.rect("Task 50").bottom() < 120.0);
    }
}

#[test]
fn an_option_repaints_when_it_comes_and_goes_and_not_for_what_nobody_shows() {
    let draft = Mutable::from_value(None::<Task>);
    let mut screen = Screen::new(|ui| ui.if_some(&draft, |ui, _| ui.label("Draft")));
    on_worker(|| {
        draft.set(Some(Task {
            id: 1,
            title: String::new(),
        }))
    });
    screen.settle();
    assert!(screen.shows("Draft"));
    draft.some().unwrap().title.set("Unseen".into());
    assert_eq!(screen.settle(), 0);
    on_worker(|| draft.set(None));
    screen.settle();
    assert!(!screen.shows("Draft"));
}
