//! `KeyedTable`.

use std::cell::Cell;

use egui::{Event, Key, Modifiers, MouseWheelUnit, TouchPhase, vec2};
use mutekt_core::{ListView, SortOrder, prelude::*};
use mutekt_egui::{KeyedTable, TableColumn};

use crate::live_views::{Part, in_stock, parts, stock_box};
use crate::screen::{Screen, on_worker};

type Order = Mutable<SortOrder<&'static str>>;

fn table<'a>(view: &'a ListView<Part>, order: &'a Order, cells: &'a Cell<usize>) -> Screen<'a> {
    let width = TableColumn::exact(120.0);
    Screen::new(move |ui| {
        cells.set(0);
        KeyedTable::new(view, 20.0)
            .sorting_column("Id", width, order, "id", |_, _| cells.set(cells.get() + 1))
            .sorting_column("Stock", width, order, "stock", stock_box)
            .configure(|table| table.max_scroll_height(300.0))
            .show(ui)
    })
}

fn by_id() -> Order {
    Mutable::from_value(SortOrder::ascending("id"))
}

#[test]
fn a_table_touches_only_the_rows_in_sight_and_its_headers_sort_it() {
    let (parts, order, cells) = (parts(20_000), by_id(), Cell::new(0));
    parts.row(&7_000).unwrap().stock.set(-1.0);
    let view = (parts.live_view()).sort_by_with(&order, |a, b, order| {
        order.apply(match order.column {
            "id" => a.id.cmp(&b.id),
            _ => a.stock.total_cmp(&b.stock),
        })
    });
    let mut screen = table(&view, &order, &cells);
    assert!((10..20).contains(&cells.get()) && screen.shows("Stock 0"));

    screen.click("Id");
    assert!(screen.shows("Stock 19999"));
    let direction = screen.node("Id").data().sort_direction();
    assert_eq!(direction, Some(egui::accesskit::SortDirection::Descending));
    screen.click("Stock");
    assert!(screen.rect("Stock 7000").top() < screen.rect("Stock 0").top());

    on_worker(|| parts.row(&9_000).unwrap().is_sold.set(true));
    assert_eq!(screen.settle(), 0);
}

#[test]
fn a_cell_keeps_its_focus_and_text_when_its_row_sorts_away_or_out_of_the_filter() {
    let (parts, order, cells) = (parts(1_000), by_id(), Cell::new(0));
    let view = in_stock(&parts);
    let mut screen = table(&view, &order, &cells);
    screen.retype("Stock 2", "777.50");
    assert_eq!(screen.text("Stock 2"), "777.50");
    assert!(screen.shows("Stock 777") && screen.rect("Stock 2").top() < 350.0);

    screen.press(Key::Home);
    screen.type_text("-1");
    assert_eq!(screen.text("Stock 2"), "-1777.50");
    screen.press(Key::Enter);
    assert!(!screen.shows("Stock 2"));
    let rows = parts.get();
    let changed = rows.iter().filter(|part| part.stock != f64::from(part.id));
    assert_eq!(
        Vec::from_iter(changed.map(|it| (it.id, it.stock))),
        [(2, -1777.5)]
    );
}

#[test]
fn a_cell_that_is_scrolled_out_of_sight_keeps_its_bad_text() {
    let (parts, order, cells) = (parts(1_000), by_id(), Cell::new(0));
    let view = in_stock(&parts);
    let mut screen = table(&view, &order, &cells);
    screen.retype("Stock 2", "2e");
    screen.send([Event::MouseWheel {
        unit: MouseWheelUnit::Point,
        delta: vec2(0.0, -5_000.0),
        modifiers: Modifiers::NONE,
        phase: TouchPhase::Move,
        source: egui::MouseWheelSource::Trackpad,
    }]);
    assert!(!screen.shows("Stock 3"));
    assert_eq!(screen.text("Stock 2"), "2e");
    screen.type_text("1");
    assert_eq!(parts.row(&2).unwrap().stock.get(), 20.0);
}

#[test]
fn the_table_follows_a_row_that_moves_again_while_it_is_scrolling() {
    let (parts, order, cells) = (parts(1_000), by_id(), Cell::new(0));
    let view = in_stock(&parts);
    let mut screen = table(&view, &order, &cells);
    screen.retype("Stock 2", "7");
    (screen.ctx).all_styles_mut(|style| style.scroll_animation = Default::default());
    for digit in ["7", "7"] {
        screen.frame([Event::Text(digit.into())]);
        (0..3).for_each(|_| screen.frame([]));
    }
    screen.settle();
    assert!(screen.shows("Stock 776") && screen.rect("Stock 2").top() < 350.0);
}
