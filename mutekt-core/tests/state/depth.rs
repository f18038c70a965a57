//! Deep models and long chains, on the default stack of a test's thread.

use mutekt_core::prelude::*;

use crate::heard::Heard;

#[test]
fn a_row_two_hundred_levels_down_is_written_heard_and_removed() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Reply {
        #[mutekt(key)]
        id: u8,
        likes: u32,
        replies: List<Self>,
    }
    let thread = MutableReply::default();
    let mut deepest = thread.clone();
    for _ in 0..200 {
        deepest.replies.push(Reply::default()).unwrap();
        deepest = deepest.replies.row(&0).unwrap();
    }
    let heard = Heard::changes_of(&deepest.likes);
    deepest.likes.set(1);
    thread.replies.remove(&0);
    assert_eq!(
        (heard.take(), deepest.is_present(), deepest.likes.get()),
        (vec![1], false, 1)
    );
}

#[test]
fn a_chain_of_a_thousand_derived_values_is_read_and_dropped() {
    let first = Mutable::from_value(0);
    let length = 1_000;
    let last = (0..length).fold(first.as_state_flow(), |flow, _| flow.map(|n| n + 1));
    let heard = Heard::changes_of(&last);
    first.set(1);
    assert_eq!(heard.take(), [length + 1]);
}
