//! Which line a commit is put down to.

use mutekt_core::{
    adapter::{CallSite, Typing},
    inspector::Inspector,
    prelude::*,
    text::Codec,
};

use crate::shop::*;

fn lines(inspector: &Inspector) -> Vec<u32> {
    let callers = inspector
        .commits("")
        .into_iter()
        .map(|it| it.caller().unwrap());
    Vec::from_iter(
        callers
            .inspect(|it| assert_eq!(it.file(), file!()))
            .map(|it| it.line()),
    )
}

#[test]
fn each_kind_of_write_names_its_own_line() {
    let (inspector, shop) = inspected(Shop::default());
    let first = line!() + 1;
    shop.visits.set(1);
    shop.update(|shop| shop.visits = 2);
    shop.items.push(Item::default()).unwrap();
    shop.items.row(&0).unwrap().price.set(1);
    update_together((&shop.visits, &shop.name), |(visits, _)| *visits = 3).unwrap();
    shop.visits.to_binding().set(4);
    inspector.take_back(&last(&inspector));
    assert_eq!(lines(&inspector), Vec::from_iter(first..first + 7));
}

#[test]
fn an_entered_site_takes_the_write_but_not_what_an_observer_writes_in_answer() {
    let (inspector, shop) = inspected(Shop::default());
    let (name, first) = (shop.name.clone(), line!() + 1);
    let echo = move |it: &u64| name.set("x".repeat(*it as usize));
    let (site, _echo) = (CallSite::here(), shop.visits.observe(echo));
    let entered = site.enter();
    shop.visits.set(1);
    shop.tags.set(vec![String::new()]);
    drop(entered);
    shop.tags.set(Vec::new());
    assert_eq!(lines(&inspector), [first + 1, first, first + 1, first + 6]);
}

#[test]
fn typing_and_its_rollback_name_the_line_that_made_the_box() {
    let (inspector, shop) = inspected(Shop::default());
    let (mut typing, line) = (Typing::new(&shop.visits, Codec::standard()), line!());
    typing.input("3");
    typing.input("3x");
    drop(typing);
    assert_eq!(
        (lines(&inspector), shop.visits.get()),
        (vec![line, line], 0)
    );
}
