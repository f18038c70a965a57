use std::collections::VecDeque;

use mutekt_core::adapter::{RowSource, Typing};
use mutekt_core::prelude::*;
use mutekt_core::text::Codec;

use crate::heard::Heard;

#[test]
fn a_position_is_one_place_that_wakes_alone_and_goes_with_the_last_item() {
    let tags = Mutable::from_value(vec!["red", "green"]);
    let [first, second] = [0, 1].map(|position| tags.item_by_position(position).unwrap());
    let read_only = tags.as_state_flow().item_by_position(1).unwrap();
    assert_eq!(read_only.place_id(), second.place_id());
    assert!(tags.item_by_position(2).is_none());

    let (of_first, of_second) = (Heard::changes_of(&first), Heard::changes_of(&second));
    second.set("blue");
    assert_eq!((of_first.calls(), of_second.take()), (0, vec!["blue"]));

    tags.update(|tags| _ = tags.remove(0));
    assert_eq!((first.get(), second.is_present()), ("blue", false));
}

#[test]
fn a_change_of_a_deques_length_ends_the_edits_of_its_items() {
    let ports = Mutable::from_value(VecDeque::from([7_u16, 7]));
    let mut typing = Typing::new(&ports.item_by_position(0).unwrap(), Codec::standard());
    typing.input("x");
    ports.update(|ports| _ = ports.pop_front());
    typing.follow_model();
    assert_eq!(typing.text(), None);
}

#[test]
fn rows_by_position_change_with_the_length_only() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Line {
        text: &'static str,
    }
    let lines = Mutable::from_value(vec![Line { text: "one" }]);
    let rows = lines.rows_by_position();
    let keys = Heard::changes_of(&RowSource::row_order(&rows));
    RowSource::row_of(&rows, &0).unwrap().text.set("first");
    lines.update(|lines| lines.push(Line { text: "second" }));
    assert_eq!(
        (keys.take(), lines.get()[0].text),
        (vec![vec![0, 1].into()], "first")
    );
}
