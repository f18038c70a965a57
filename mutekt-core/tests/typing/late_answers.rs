use std::{
    sync::mpsc::{self, Receiver},
    time::Duration,
};

use mutekt_core::{adapter::Typing, prelude::*};

use crate::{retype, shown, typing};

fn device(start: u8) -> (Mutable<u8>, Typing, Receiver<u8>) {
    let (level, (sender, requests)) = (Mutable::from_value(start), mpsc::channel());
    let binding = level.with_setter(move |level| _ = sender.send(level));
    (level, typing(&binding.answers_later()), requests)
}

#[test]
fn a_box_that_was_left_does_not_replay_the_answers_to_its_earlier_keys() {
    let (level, mut typing, requests) = device(7);
    retype(&mut typing, "123");
    typing.leave();
    let mut texts = Vec::new();
    for request in requests.try_iter() {
        level.set(request);
        texts.push(shown(&mut typing).map(str::to_owned));
    }
    assert_eq!(texts, [Some("123".into()), Some("123".into()), None]);
}

#[test]
fn an_answer_that_changes_nothing_is_still_an_answer() {
    let (level, mut typing, requests) = device(7);
    retype(&mut typing, "105");
    typing.leave();
    for request in requests.try_iter() {
        assert!(typing.is_waiting());
        level.set(request.min(10));
        typing.follow_model();
    }
    assert_eq!((typing.text(), level.get()), (None, 10));
}

#[test]
fn a_box_does_not_wait_for_ever_but_only_counts_the_time_since_it_was_left() {
    let (_, mut typing, _requests) = device(7);
    retype(&mut typing, "12");
    typing.wait(Duration::from_secs(60));
    typing.leave();
    typing.wait(Duration::from_secs(4));
    assert_eq!(typing.text(), Some("12"));
    typing.wait(Duration::from_secs(1));
    assert_eq!(typing.text(), None);
}

#[test]
fn giving_up_overtakes_the_prefixes_that_are_on_their_way() {
    let (_, mut typing, requests) = device(7);
    retype(&mut typing, "300");
    typing.escape();
    assert_eq!(Vec::from_iter(requests.try_iter()), [3, 30, 7]);
}

#[test]
fn typing_the_models_value_again_is_sent_while_another_is_on_its_way() {
    let (_, mut typing, requests) = device(7);
    typing.input("72");
    typing.input("7");
    assert_eq!(Vec::from_iter(requests.try_iter()), [72, 7]);
}

#[test]
fn discarding_bad_text_takes_back_the_prefixes_that_were_answered() {
    let (level, mut typing, requests) = device(7);
    retype(&mut typing, "300");
    requests.try_iter().for_each(|request| level.set(request));
    assert_eq!(shown(&mut typing), Some("300"));
    level.discard_typing();
    assert_eq!(Vec::from_iter(requests.try_iter()), [7]);
}
