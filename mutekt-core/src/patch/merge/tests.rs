use std::collections::BTreeMap;

use super::merge;
use crate::{prelude::*, reflect::structured::Structured};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Login {
    host: String,
    #[mutekt(secret)]
    password: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Note {
    #[mutekt(key)]
    id: u8,
    stars: u8,
    #[mutekt(secret)]
    pin: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Saved {
    volume: u8,
    #[mutekt(no_undo)]
    zoom: u8,
    proxy: Option<Login>,
    notes: List<Note>,
    scores: BTreeMap<u8, u8>,
    logins: Vec<Login>,
}

fn note(id: u8, stars: u8) -> Note {
    let pin = format!("pin {id}");
    Note { id, stars, pin }
}

fn login(host: &str) -> Login {
    let (host, password) = (host.into(), format!("for {host}"));
    Login { host, password }
}

fn start() -> Saved {
    Saved {
        proxy: Some(login("proxy")),
        notes: List::try_from([1, 2, 3].map(|id| note(id, 0))).unwrap(),
        logins: vec![login("a"), login("b")],
        ..Saved::default()
    }
}

type Edit = fn(&mut Saved);

/// The base and theirs were read from a store, so they have no secrets.
fn merged(our_edit: Edit, their_edit: Edit) -> Result<Saved, Vec<String>> {
    let (mut base, mut ours, mut theirs) = (start(), start(), start());
    our_edit(&mut ours);
    their_edit(&mut theirs);
    for read in [&mut base, &mut theirs] {
        crate::reflect::secrets::blank(Saved::SHAPE, read);
    }
    merge(Saved::SHAPE, &base, &ours, &theirs)
}

/// No two of these touch one place.
const APART: [Edit; 9] = [
    |it| it.volume = 1,
    |it| it.zoom = 1,
    |it| it.proxy.as_mut().unwrap().host = "other".into(),
    |it| it.notes.edit(&1, |note| note.stars = 5).unwrap(),
    |it| _ = it.notes.remove(&2),
    |it| _ = it.notes.move_to(&3, 0),
    |it| _ = it.scores.insert(1, 1),
    |it| _ = it.scores.insert(2, 2),
    |it| it.logins.swap(0, 1),
];

#[test]
fn changes_to_different_places_are_both_kept_and_equal_ones_once() {
    for (our_index, ours) in APART.into_iter().enumerate() {
        for (their_index, theirs) in APART.into_iter().enumerate() {
            let mut expected = start();
            ours(&mut expected);
            if our_index != their_index {
                theirs(&mut expected);
            }
            assert_eq!(
                merged(ours, theirs),
                Ok(expected),
                "{our_index}, {their_index}"
            );
        }
    }
}

#[test]
fn a_conflict_names_its_place_whichever_side_made_which_change() {
    let conflicts: [(Edit, Edit, &str); 8] = [
        (|it| it.volume = 1, |it| it.volume = 2, "volume"),
        (APART[2], |it| it.proxy = None, "proxy"),
        (
            APART[3],
            |it| _ = it.notes.replace(note(1, 4)),
            "notes[1].stars",
        ),
        (APART[3], |it| _ = it.notes.remove(&1), "notes[1]"),
        (
            |it| _ = it.notes.push(note(4, 1)),
            |it| _ = it.notes.push(note(4, 2)),
            "notes[4]",
        ),
        (APART[5], |it| _ = it.notes.move_to(&1, 2), "notes"),
        (APART[6], |it| _ = it.scores.insert(1, 2), "scores[1]"),
        (APART[8], |it| it.logins.push(login("c")), "logins"),
    ];
    for (one, other, path) in conflicts {
        assert_eq!(merged(one, other), Err(vec![path.into()]));
        assert_eq!(merged(other, one), Err(vec![path.into()]));
    }
}

#[test]
fn rows_that_both_sides_add_have_one_order() {
    let edits: [Edit; 2] = [
        |it| _ = it.notes.push(note(10, 0)),
        |it| _ = it.notes.push(note(9, 0)),
    ];
    for (ours, theirs) in [(edits[0], edits[1]), (edits[1], edits[0])] {
        let notes = merged(ours, theirs).unwrap().notes;
        assert_eq!(Vec::from_iter(notes.keys().copied()), [1, 2, 3, 9, 10]);
    }
}

#[test]
fn a_row_that_takes_anothers_position_does_not_take_its_secret() {
    let logins = merged(|_| {}, |it| it.logins[0] = login("c"))
        .unwrap()
        .logins;
    assert_eq!((&*logins[0].password, &logins[1]), ("", &login("b")));
}

#[test]
fn a_secret_typed_in_a_row_that_they_removed_is_no_conflict() {
    let ours: Edit = |it| it.notes.edit(&2, |note| note.pin = "new".into()).unwrap();
    assert_eq!(merged(ours, APART[4]).unwrap().notes.len(), 2);
}
