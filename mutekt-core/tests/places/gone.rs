//! What a handle does once its place has gone, for every kind of place.

use std::task::Poll;

use mutekt_core::prelude::*;

use crate::{heard::Heard, models::*, polling::Polled};

#[test]
fn a_late_write_is_dropped_and_changes_nothing_else() {
    for_each_kind_of_place(|board, first| {
        remove_first(board);
        let (before, heard) = (board.get(), Heard::changes_of(board));
        first.set(titled(1, "late"));
        first.title.set("late".into());
        first.update(|_| panic!("there is nothing to edit"));
        assert!(!first.compare_and_set(&note(1), titled(1, "late")));
        let refused = first.stars.try_update(|_| Ok::<_, ()>(()));
        assert!(matches!(refused, Err(WriteError::Gone)));
        assert_eq!((board.get(), heard.calls()), (before, 0));
        assert_eq!(first.get(), note(1));
    });
}

#[test]
fn a_handle_that_was_never_read_still_has_a_last_value() {
    for_each_kind_of_place(|board, first| {
        remove_first(board);
        assert!(!first.is_present() && !first.title.is_present());
        assert_eq!(first.title.get(), "note 1");
        assert_eq!(*first.snapshot(), note(1));
        assert_eq!(first.as_state_flow().stars.get(), 0);
        assert_eq!(first.map(|note| note.title.len()).get(), 6);
    });
}

#[test]
fn the_last_value_is_no_older_than_one_written_through_the_handle() {
    for_each_kind_of_place(|board, first| {
        first.title.set("written".into());
        first.stars.update(|stars| *stars += 2);
        remove_first(board);
        assert_eq!(
            first.get(),
            Note {
                stars: 2,
                ..titled(1, "written")
            }
        );
    });
}

#[test]
fn the_last_value_is_no_older_than_one_read_through_the_handle() {
    let reads: [fn(&MutableNote) -> String; 7] = [
        |note| note.get().title,
        |note| note.title.get(),
        |note| note.title.with(String::clone),
        |note| note.snapshot().title.clone(),
        |note| note.as_state_flow().title.get(),
        |note| note.map(|note| note.title.clone()).get(),
        |note| Polled::new(note.title.stream()).drain()[0].to_string(),
    ];
    for read in reads {
        for_each_kind_of_place(|board, first| {
            restore_first(board, titled(1, "newer"));
            assert_eq!(read(&first), "newer");
            remove_first(board);
            assert_eq!(read(&first), "newer");
            assert_eq!(first.title.get(), "newer");
        });
    }
}

#[test]
fn the_last_value_is_no_older_than_one_that_its_observer_heard() {
    for_each_kind_of_place(|board, first| {
        let heard = Heard::changes_of(&first.title);
        restore_first(board, titled(1, "newer"));
        remove_first(board);
        assert_eq!(heard.take(), ["newer"]);
        assert_eq!(first.title.get(), "newer");
    });
}

#[test]
fn a_refused_write_does_not_become_the_last_value() {
    for_each_kind_of_place(|board, first| {
        let refused = first.try_update(|note| {
            note.stars = 9;
            Err::<(), _>("no")
        });
        assert!(matches!(refused, Err(WriteError::Rejected("no"))));
        remove_first(board);
        assert_eq!(first.get(), note(1));
    });
}

#[test]
fn a_handle_is_live_again_when_its_place_returns() {
    for_each_kind_of_place(|board, first| {
        let titles = Heard::changes_of(&first.title);
        let presence = Heard::changes_of(&first.title.presence());
        remove_first(board);
        restore_first(board, titled(1, "back"));
        first.title.update(|title| title.push('!'));
        assert_eq!(titles.take(), ["back", "back!"]);
        assert_eq!(presence.take(), [false, true]);
    });
}

#[test]
fn subscribing_while_gone_gives_the_last_value_and_then_the_return() {
    for_each_kind_of_place(|board, first| {
        remove_first(board);
        let (sender, observed) = std::sync::mpsc::channel();
        let _subscription = first
            .title
            .observe(move |title| sender.send(title.clone()).unwrap());
        let mut stream = Polled::new(first.title.stream());
        let mut transitions = Polled::new(first.title.transitions(4));
        assert_eq!(*stream.drain()[0], "note 1");

        restore_first(board, titled(1, "back"));
        assert_eq!(stream.take_wakes(), 1);
        assert_eq!(*stream.drain()[0], "back");
        assert_eq!(Vec::from_iter(observed.try_iter()), ["note 1", "back"]);
        let steps = transitions
            .drain()
            .into_iter()
            .map(|step| step.unwrap().to_string());
        assert_eq!(Vec::from_iter(steps), ["note 1", "back"]);
    });
}

#[test]
fn a_stream_stays_open_and_silent_while_its_place_is_gone() {
    for_each_kind_of_place(|board, first| {
        let mut stream = Polled::new(first.stream());
        stream.drain();
        remove_first(board);
        assert!(stream.poll_next().is_pending());
        restore_first(board, note(1));
        assert!(stream.poll_next().is_pending());
        first.stars.set(1);
        assert_eq!(stream.drain()[0].stars, 1);
    });
}

#[test]
fn waiting_ends_with_gone_when_the_place_goes() {
    for_each_kind_of_place(|board, first| {
        let mut waiting = Polled::new(first.stars.wait_for(|stars| *stars > 0));
        assert!(waiting.poll().is_pending());
        remove_first(board);
        assert_eq!(waiting.take_wakes(), 1);
        assert!(matches!(waiting.poll(), Poll::Ready(Err(WaitError::Gone))));

        let mut too_late = Polled::new(first.wait_for(|_| true));
        assert!(matches!(too_late.poll(), Poll::Ready(Err(WaitError::Gone))));
    });
}

#[test]
fn presence_is_not_woken_by_edits_and_is_itself_always_there() {
    for_each_kind_of_place(|board, first| {
        let mut gone = Polled::new(first.presence().wait_for(|present| !present));
        let heard = Heard::changes_of(&first.presence());
        assert!(gone.poll().is_pending());
        first.stars.set(1);
        assert_eq!(heard.calls(), 0);
        remove_first(board);
        assert!(matches!(gone.poll(), Poll::Ready(Ok(_))));
    });
}

#[test]
fn a_combination_keeps_the_last_value_of_an_input_that_has_gone() {
    for_each_kind_of_place(|board, first| {
        let label = combine((&first.title, &board.clock), |(title, clock)| {
            format!("{title} at {clock}")
        });
        let heard = Heard::changes_of(&label);
        first.title.set("edited".into());
        remove_first(board);
        board.clock.set(1);
        assert_eq!(heard.take(), ["edited at 0", "edited at 1"]);
    });
}

#[test]
fn an_observer_may_remove_the_place_that_it_observes() {
    for_each_kind_of_place(|board, first| {
        let remover = board.clone();
        let _subscription = first.stars.observe(move |stars| {
            if *stars > 0 {
                remove_first(&remover);
            }
        });
        first.stars.set(1);
        assert_eq!((first.is_present(), first.stars.get()), (false, 1));
    });
}

#[test]
fn an_adapter_hears_of_each_change_and_of_the_going_once() {
    for_each_kind_of_place(|board, first| {
        let (notify, heard) = std::sync::mpsc::channel();
        let _subscription =
            mutekt_core::adapter::on_change(&first.title, move || notify.send(()).unwrap());
        assert_eq!(heard.try_iter().count(), 0);
        first.title.set("edited".into());
        assert_eq!(heard.try_iter().count(), 1);
        remove_first(board);
        assert_eq!(heard.try_iter().count(), 1);
    });
}
