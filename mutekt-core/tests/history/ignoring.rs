//! `ignore` and `#[mutekt(no_undo)]`: writes that undo leaves alone.

use mutekt_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Holding {
    #[mutekt(key)]
    id: u8,
    shares: u32,
    price: u32,
    #[mutekt(no_undo)]
    is_open: bool,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Panel {
    width: u8,
    #[mutekt(no_undo)]
    scroll: u8,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Portfolio {
    name: String,
    holdings: List<Holding>,
    panels: Vec<Panel>,
    #[mutekt(no_undo)]
    hovered: Option<u8>,
}

fn holding(id: u8) -> Holding {
    Holding {
        id,
        ..Holding::default()
    }
}

fn portfolio() -> (MutablePortfolio, History<Portfolio>) {
    let portfolio = Mutable::new(Portfolio {
        holdings: [1, 2, 3].map(holding).try_into().unwrap(),
        panels: vec![Panel::default(); 2],
        ..Portfolio::default()
    });
    (portfolio.clone(), History::new(&portfolio, 100))
}

#[test]
fn undo_and_redo_keep_a_price_that_a_worker_wrote() {
    let (portfolio, history) = portfolio();
    let row = portfolio.holdings.row(&1).unwrap();
    let quote = |price| {
        std::thread::scope(|threads| _ = threads.spawn(|| history.ignore(|| row.price.set(price))));
    };
    row.shares.set(10);
    quote(250);
    assert!(history.undo() && !history.can_undo().get());
    assert_eq!((row.shares.get(), row.price.get()), (0, 250));
    quote(260);
    assert!(history.redo());
    assert_eq!((row.shares.get(), row.price.get()), (10, 260));
}

#[test]
fn a_list_that_is_its_own_model_is_undone_by_row_too() {
    let holdings = List::try_from([1, 2].map(holding)).unwrap().mutable();
    let history = History::new(&holdings, 100);
    let row = holdings.row(&1).unwrap();
    holdings.remove(&2);
    history.ignore(|| row.price.set(250));
    history.undo();
    assert_eq!((holdings.keys().get(), row.price.get()), (vec![1, 2], 250));
}

#[test]
fn another_threads_edit_is_recorded_while_this_one_is_ignored() {
    let (portfolio, history) = portfolio();
    let row = portfolio.holdings.row(&1).unwrap();
    std::thread::scope(|threads| {
        threads.spawn(|| history.ignore(|| (1..=2000).for_each(|price| row.price.set(price))));
        (1..=100).for_each(|shares| row.shares.set(shares));
        for shares in (0..100).rev() {
            assert!(history.undo());
            assert_eq!(row.shares.get(), shares);
        }
    });
    assert!(!history.can_undo().get());
    assert_eq!(row.price.get(), 2000);
}

#[test]
fn a_write_is_ignored_by_that_history_alone_and_only_inside() {
    let (portfolio, history) = portfolio();
    let other = History::new(&portfolio, 100);
    let writes = || {
        portfolio.name.set("Ignored".into());
        panic!("inside");
    };
    assert!(
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| history.ignore(writes))).is_err()
    );
    assert!(!history.can_undo().get() && other.can_undo().get());
    portfolio.name.set("Recorded".into());
    assert!(history.can_undo().get());
}

#[test]
fn a_write_inside_another_models_update_is_ignored_too() {
    let (portfolio, history) = portfolio();
    let row = portfolio.holdings.row(&1).unwrap();
    Mutable::from_value(()).update(|()| {
        row.shares.set(10);
        history.ignore(|| (1..=2000).for_each(|price| row.price.set(price)));
    });
    assert!(history.undo() && !history.undo());
    assert_eq!((row.shares.get(), row.price.get()), (0, 2000));
}

#[test]
fn a_place_that_no_longer_holds_what_the_step_wrote_is_skipped() {
    let (portfolio, history) = portfolio();
    let row = portfolio.holdings.row(&1).unwrap();
    row.update(|row| (row.shares, row.price) = (10, 100));
    history.ignore(|| row.price.set(250));
    history.undo();
    assert_eq!((row.shares.get(), row.price.get()), (0, 250));
}

#[test]
fn an_order_that_somebody_has_changed_since_is_left_alone() {
    let (portfolio, history) = portfolio();
    portfolio.holdings.update(|rows| _ = rows.move_to(&3, 0));
    history
        .ignore(|| portfolio.holdings.push(holding(4)))
        .unwrap();
    history.undo();
    assert_eq!(portfolio.holdings.keys().get(), [1, 2, 3, 4]);
    history.redo();
    history.ignore(|| portfolio.holdings.update(List::reverse));
    history.undo();
    assert_eq!(portfolio.holdings.keys().get(), [4, 2, 1, 3]);
}

#[test]
fn an_ignored_write_inside_a_group_is_not_part_of_its_step() {
    let (portfolio, history) = portfolio();
    let row = portfolio.holdings.row(&1).unwrap();
    history.group(|| {
        row.shares.set(1);
        history.ignore(|| row.price.set(250));
        row.shares.set(2);
    });
    assert!(history.undo() && !history.undo());
    assert_eq!((row.shares.get(), row.price.get()), (0, 250));
}

#[test]
fn a_no_undo_field_makes_no_step_keeps_the_redo_steps_and_is_left_alone() {
    let (portfolio, history) = portfolio();
    portfolio.update(|it| (it.name, it.hovered) = ("Pension".into(), Some(1)));
    history.undo();
    assert_eq!(portfolio.hovered.get(), Some(1));

    portfolio.hovered.set(Some(2));
    portfolio.holdings.row(&1).unwrap().is_open.set(true);
    portfolio.panels.update(|panels| panels[1].scroll = 5);
    assert!(!history.can_undo().get() && history.redo());
    assert_eq!(
        (&*portfolio.name.get(), portfolio.hovered.get()),
        ("Pension", Some(2))
    );
}

#[test]
fn a_no_undo_field_stays_with_its_row_and_does_not_hold_a_step_up() {
    let (portfolio, history) = portfolio();
    portfolio.holdings.push(holding(4)).unwrap();
    portfolio.panels.update(|panels| panels[0].width = 9);
    portfolio.holdings.row(&4).unwrap().is_open.set(true);
    portfolio.panels.update(|panels| panels[0].scroll = 5);

    assert!(history.undo() && history.undo());
    assert_eq!(
        portfolio.panels.get()[0],
        Panel {
            width: 0,
            scroll: 5
        }
    );
    assert_eq!(portfolio.holdings.keys().get(), [1, 2, 3]);
    history.redo();
    assert!(portfolio.holdings.row(&4).unwrap().is_open.get());
}

#[test]
fn a_history_of_the_no_undo_field_itself_records_it() {
    let (portfolio, _) = portfolio();
    let history = History::new(&portfolio.hovered, 100);
    portfolio.hovered.set(Some(1));
    assert!(history.undo());
    assert_eq!(portfolio.hovered.get(), None);
}
