//! Rows of a filtered, sorted view.

use egui::{Key, ScrollArea, Ui};
use mutekt_core::{ListView, prelude::*};
use mutekt_egui::prelude::*;

use crate::screen::{Screen, on_worker};

#[derive(Clone, PartialEq, Debug, MutableModel)]
pub struct Part {
    #[mutekt(key)]
    pub id: u32,
    pub stock: f64,
    pub is_sold: bool,
}

/// Each has as many as its id.
pub fn parts(count: u32) -> Mutable<List<Part>> {
    let part = |id: u32| Part {
        id,
        stock: id.into(),
        is_sold: false,
    };
    Mutable::from_value(List::try_from_iter((0..count).map(part)).unwrap())
}

pub fn in_stock(parts: &Mutable<List<Part>>) -> ListView<Part> {
    (parts.live_view())
        .filter(|part| part.stock >= 0.0 && !part.is_sold)
        .sort_by(|a, b| a.stock.total_cmp(&b.stock))
}

pub fn stock_box(ui: &mut Ui, part: &MutablePart) {
    ui.add(part.stock.text_edit())
        .accessible_name(format!("Stock {}", part.id.get()));
}

fn editor(ui: &mut Ui, part: &MutablePart) {
    ui.horizontal(|ui| {
        stock_box(ui, part);
        ui.add(part.is_sold.checkbox(format!("Sold {}", part.id.get())));
    });
}

/// The view in each way that `KeyedRows` can show it.
fn in_each_form(count: u32, test: impl Fn(&Mutable<List<Part>>, &mut Screen)) {
    for (is_virtual, is_made_each_frame) in [(false, false), (true, false), (false, true)] {
        let parts = parts(count);
        let kept = in_stock(&parts);
        let mut screen = Screen::new(|ui| {
            let fresh = is_made_each_frame.then(|| in_stock(&parts));
            let rows = KeyedRows::new(fresh.as_ref().unwrap_or(&kept));
            ScrollArea::vertical()
                .max_height(300.0)
                .show(ui, |ui| match is_virtual {
                    true => rows.virtualized(24.0).show(ui, editor),
                    false => rows.show(ui, editor),
                })
        });
        test(&parts, &mut screen);
    }
}

#[test]
fn a_view_shows_a_workers_edits_in_its_own_order() {
    in_each_form(3, |parts, screen| {
        on_worker(|| {
            parts.row(&0).unwrap().stock.set(5.0);
            parts.row(&1).unwrap().is_sold.set(true);
        });
        screen.settle();
        assert!(screen.rect("Stock 2").top() < screen.rect("Stock 0").top());
        assert!(!screen.shows("Stock 1"));
    });
}

#[test]
fn a_row_that_sorts_far_away_keeps_its_focus_and_text_and_stays_in_sight() {
    in_each_form(100, |parts, screen| {
        screen.retype("Stock 2", "77.50");
        assert_eq!(screen.text("Stock 2"), "77.50");
        assert_eq!(parts.row(&2).unwrap().stock.get(), 77.5);
        assert!((0.0..300.0).contains(&screen.rect("Stock 2").top()));
        assert!(screen.rect("Stock 77").top() < screen.rect("Stock 2").top());
    });
}

#[test]
fn a_row_that_is_edited_out_of_the_filter_stays_until_the_focus_leaves_it() {
    in_each_form(3, |parts, screen| {
        screen.retype("Stock 1", "-1.50");
        assert_eq!(screen.text("Stock 1"), "-1.50");
        assert_eq!(parts.row(&1).unwrap().stock.get(), -1.5);
        screen.press(Key::Tab);
        assert!(screen.shows("Stock 1"));
        screen.click_outside();
        assert!(!screen.shows("Stock 1"));
    });
}

#[test]
fn a_row_that_is_ticked_out_of_the_filter_or_removed_goes_at_once() {
    in_each_form(3, |parts, screen| {
        screen.click("Sold 0");
        assert!(!screen.shows("Sold 0"));
        screen.retype("Stock 1", "-1");
        on_worker(|| _ = parts.remove(&1));
        screen.settle();
        assert!(!screen.shows("Stock 1"));
    });
}
