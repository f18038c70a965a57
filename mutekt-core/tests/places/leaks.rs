//! Places that came and went leave no handle, slot or value behind.

use std::sync::Arc;

use mutekt_core::prelude::*;

use crate::{allocations::bytes_kept_by, models::*, polling::Polled};

/// Fails if `round` keeps as much as a byte a time, once buffers have reached their size.
#[track_caller]
fn assert_flat(mut round: impl FnMut(u64)) {
    const ROUNDS: u64 = 2_000;
    (100..300).for_each(&mut round);
    let kept = bytes_kept_by(|| (300..300 + ROUNDS).for_each(round));
    assert!(kept < ROUNDS as isize, "{kept} bytes were kept");
}

fn subscribe_in_every_way(row: &MutableNote) -> impl Sized + use<> {
    let mut stream = Polled::new(row.stream());
    let mut waiting = Polled::new(row.stars.wait_for(|stars| *stars > 9));
    assert!(stream.drain().len() == 1 && waiting.poll().is_pending());
    let observers = [
        row.title.observe(|_| ()),
        row.presence().observe(|_| ()),
        row.map(|row| row.stars).observe(|_| ()),
    ];
    (stream, waiting, observers, row.stars.transitions(2))
}

#[test]
fn rows_that_come_and_go_while_watched_leave_nothing() {
    let board = MutableBoard::default();
    assert_flat(|id| {
        board.set(board_of(notes([id])));
        let rows = [
            board.listed.row(&id),
            board.plain.row(&id),
            board.hashed.row(&id),
            board.sorted.row(&id),
            board.selected.some(),
        ]
        .map(Option::unwrap);
        let subscriptions = rows.each_ref().map(subscribe_in_every_way);
        rows.iter().for_each(|row| row.stars.set(1));
        // Views end both before and after their rows.
        if id % 2 == 0 {
            drop((rows, subscriptions));
        }
        board.set(Board::default());
    });
    assert_eq!(board.subscriber_count(), 0);
}

#[test]
fn handles_made_every_frame_leave_nothing_though_no_commit_follows() {
    let board = board_of(notes(0..2_500)).mutable();
    assert_flat(|id| {
        assert!(board.listed.row(&(id + 10_000)).is_none());
        drop(subscribe_in_every_way(&board.listed.row(&id).unwrap()));
        drop(board.selected.some().unwrap().title.observe(|_| ()));
        drop(
            board
                .project(|board| &board.clock, |board| &mut board.clock)
                .observe(|_| ()),
        );
    });
}

#[test]
fn a_list_used_as_a_queue_does_not_grow() {
    let board = board_of(notes(0..100)).mutable();
    let _keys = board.listed.keys().observe(|_| ());
    assert_flat(|id| {
        board.listed.push(note(id)).unwrap();
        board.listed.remove(&(id - 100)).unwrap();
    });
}

#[derive(Clone, PartialEq, MutableModel)]
struct Attachment {
    #[mutekt(key)]
    id: u32,
    bytes: Arc<()>,
}

#[derive(Clone, Default, PartialEq, MutableModel)]
struct Mail {
    listed: List<Attachment>,
    plain: Vec<Attachment>,
    open: Option<Attachment>,
}

/// Attachment 1 holds `bytes` in each field.
fn mail(bytes: &Arc<()>) -> Mail {
    let first = Attachment {
        id: 1,
        bytes: bytes.clone(),
    };
    let rows = vec![
        first.clone(),
        Attachment {
            id: 2,
            bytes: Arc::default(),
        },
    ];
    Mail {
        listed: rows.clone().try_into().unwrap(),
        plain: rows,
        open: Some(first),
    }
}

fn remove_first_attachment(mail: &MutableMail) {
    mail.listed.remove(&1);
    mail.plain.update(|rows| rows.retain(|row| row.id != 1));
    mail.open.set(None);
}

#[test]
fn a_removed_row_is_freed_with_its_last_handle() {
    let bytes = Arc::new(());
    let mail = mail(&bytes).mutable();
    let handles = [mail.listed.row(&1), mail.plain.row(&1), mail.open.some()].map(Option::unwrap);
    let observers = handles.each_ref().map(|row| row.observe(|_| ()));
    remove_first_attachment(&mail);
    assert!(
        handles
            .iter()
            .all(|row| Arc::ptr_eq(&row.bytes.get(), &bytes))
    );
    drop((handles, observers));
    assert_eq!(Arc::strong_count(&bytes), 1);
}

#[test]
fn idle_subscribers_of_other_rows_do_not_keep_a_removed_row() {
    let bytes = Arc::new(());
    let mail = mail(&bytes).mutable();
    let _idle = [mail.listed.row(&2), mail.plain.row(&2)].map(|row| {
        let row = row.unwrap();
        let mut stream = Polled::new(row.stream());
        stream.drain();
        (row.observe(|_| ()), stream, row)
    });
    remove_first_attachment(&mail);
    assert_eq!(Arc::strong_count(&bytes), 1);
}

#[test]
fn a_handle_to_a_removed_row_keeps_that_row_alone() {
    let bytes = Arc::new(());
    let mail = mail(&bytes).mutable();
    let handles = [mail.listed.row(&2), mail.plain.row(&2)].map(Option::unwrap);
    mail.set(Mail::default());
    assert_eq!(handles.each_ref().map(|row| row.id.get()), [2, 2]);
    assert_eq!(Arc::strong_count(&bytes), 1);
}

#[test]
fn dropping_every_handle_frees_the_whole_model() {
    let round = || {
        let board = board_of(notes(1..=3)).mutable();
        let row = board.listed.row(&1).unwrap();
        let _subscriptions = subscribe_in_every_way(&row);
        let _keys = board.listed.keys().observe(|_| ());
        row.stars.set(1);
    };
    round();
    assert_eq!(bytes_kept_by(round), 0);
}
