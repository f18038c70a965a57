use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

/// More than fits on a row of the list.
const LINE_CHARS: usize = 120;

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
pub struct Note {
    #[mutekt(key)]
    pub id: u64,
    pub title: String,
    pub body: String,
    pub pinned: bool,
}

impl Note {
    pub fn heading(&self) -> &str {
        first_line(&self.title).unwrap_or("Untitled")
    }

    pub fn preview(&self) -> &str {
        first_line(&self.body).unwrap_or_default()
    }

    pub(super) fn sample(id: u64, number: usize) -> Self {
        const TOPICS: [&str; 5] = ["Groceries", "Idea", "Meeting", "Reading", "Trip"];
        let topic = TOPICS[number % 5];
        Self {
            id,
            title: format!("{topic} {number}"),
            body: format!("Sample note number {number}.\nSearch for it, pin it, or delete it."),
            pinned: false,
        }
    }
}

fn first_line(text: &str) -> Option<&str> {
    let line = text.trim_start().lines().next()?;
    let end = line.char_indices().nth(LINE_CHARS);
    Some(end.map_or(line, |(end, _)| &line[..end]).trim_end())
}
