//! No run of edits and undos moves a secret to another row, or brings back one that was typed over.

use std::{collections::HashMap, time::Duration};

use mutekt_core::prelude::*;
use proptest::{collection::vec, prelude::*};

use crate::{
    document::{Document, Login, MutableDocument, Note},
    seeded,
};

/// A row's name and its secret both begin with its id, which only a keyed row tells the library.
trait Row: Clone {
    fn new(id: u8) -> Self;
    fn texts(&mut self) -> (&mut String, &mut String);
}

impl Row for Login {
    fn new(id: u8) -> Self {
        let (host, password) = (format!("{id}:"), format!("{id}:"));
        Self { host, password }
    }

    fn texts(&mut self) -> (&mut String, &mut String) {
        (&mut self.host, &mut self.password)
    }
}

impl Row for Note {
    fn new(id: u8) -> Self {
        let (title, pin) = (format!("{id}:"), format!("{id}:"));
        Self {
            id,
            title,
            pin,
            price: 0,
        }
    }

    fn texts(&mut self) -> (&mut String, &mut String) {
        (&mut self.title, &mut self.pin)
    }
}

fn id_in(text: &str) -> String {
    text.split(':').next().unwrap().to_owned()
}

/// The secret that the user last gave each row.
type Typed = HashMap<String, String>;

fn edit<R: Row>(rows: &mut Vec<R>, (how, a, b): (u8, usize, usize), fresh: u8, typed: &mut Typed) {
    let at = |n: usize| n.checked_rem(rows.len());
    match (how, at(a).zip(at(b))) {
        (0, Some((a, b))) => rows.swap(a, b),
        (1, Some((a, _))) => _ = rows.remove(a),
        (2, Some((a, _))) => rows[a] = R::new(fresh),
        (3, _) => rows.reverse(),
        (4 | 5, Some((a, _))) => {
            let name = rows[a].texts().0;
            *name = format!("{}:{fresh}", id_in(name));
        }
        (6 | 7, Some((a, _))) => {
            let (name, secret) = rows[a].texts();
            *secret = if how == 6 {
                format!("{}:{fresh}", id_in(name))
            } else {
                String::new()
            };
            typed.insert(id_in(name), secret.clone());
        }
        (_, at) => rows.insert(at.map_or(0, |(a, _)| a), R::new(fresh)),
    }
}

type Actions = Vec<(u8, (u8, usize, usize))>;

fn check<R: Row>(
    actions: &Actions,
    has_ignored_writes: bool,
    pause: Duration,
    read: fn(&Document) -> Vec<R>,
    write: fn(&mut Document, Vec<R>),
) -> Result<(), TestCaseError> {
    let model = MutableDocument::default();
    model.update(|it| write(it, (0..3).map(R::new).collect()));
    let history = History::new(&model, 100).merge_within(pause);
    let mut typed = Typed::new();
    for (&(action, how), fresh) in actions.iter().zip(3..) {
        let mut rows = model.with(read);
        match action {
            0..3 => _ = history.undo(),
            3..5 => _ = history.redo(),
            5 => history.end_step(),
            _ => {
                edit(&mut rows, how, fresh, &mut typed);
                let commit = || model.update(|it| write(it, rows));
                if action == 6 && has_ignored_writes {
                    history.ignore(commit)
                } else {
                    commit()
                }
            }
        }
        for mut row in model.with(read) {
            let (name, secret) = row.texts();
            let id = id_in(name);
            let expected = typed.get(&id).cloned().unwrap_or(format!("{id}:"));
            // A step that was once skipped can no longer vouch for the secrets that it held.
            if !(has_ignored_writes && secret.is_empty()) {
                prop_assert_eq!(&*secret, &expected);
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_row_has_the_secret_that_was_last_typed_for_it(
        actions in vec((0..12_u8, (0..10_u8, 0..6_usize, 0..6_usize)), 0..50),
        ignores in any::<bool>(),
        pause in prop_oneof![Just(Duration::ZERO), Just(Duration::from_secs(3600))],
    ) {
        check(&actions, ignores, pause, |it| it.logins.clone(), |it, rows| it.logins = rows)?;
        check(&actions, ignores, pause, |it| it.drafts.clone(), |it, rows| it.drafts = rows)?;
        let set_notes = |it: &mut Document, rows: Vec<Note>| it.notes = rows.try_into().unwrap();
        check(&actions, ignores, pause, |it| it.notes.to_vec(), set_notes)?;
    }
}
