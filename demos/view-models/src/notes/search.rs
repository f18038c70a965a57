use std::time::Duration;

use mutekt_core::prelude::*;

use super::Note;

const DEBOUNCE: Duration = Duration::from_millis(200);

/// The ids of the notes that hold every word of `query`, pinned ones first.
pub(super) fn visible_ids(
    scope: &Scope,
    notes: &Mutable<List<Note>>,
    query: &Mutable<String>,
) -> StateFlow<Vec<u64>> {
    // Clearing the search need not wait for a pause.
    let search = combine(
        (query, &scope.debounce(query, DEBOUNCE)),
        |(now, settled)| fold_case(if now.is_empty() { now } else { settled }),
    );
    combine((notes, &search), |(notes, search)| {
        let (mut pinned, mut others) = (Vec::new(), Vec::new());
        for note in notes.iter().filter(|note| matches(note, search)) {
            if note.pinned {
                &mut pinned
            } else {
                &mut others
            }
            .push(note.id);
        }
        pinned.append(&mut others);
        pinned
    })
}

fn matches(note: &Note, search: &str) -> bool {
    search.is_empty() || {
        let (title, body) = (fold_case(&note.title), fold_case(&note.body));
        let mut words = search.split_whitespace();
        words.all(|word| title.contains(word) || body.contains(word))
    }
}

/// Upper case unites "ß" with "ss" and "ς" with "σ"; lower case first does so for "ẞ".
fn fold_case(text: &str) -> String {
    if text.is_ascii() {
        text.to_uppercase()
    } else {
        text.to_lowercase().to_uppercase()
    }
}
