//! Finds words in text, whatever their case and accents.

use std::time::Duration;

use mutekt_core::prelude::*;
use unicode_normalization::UnicodeNormalization;

const DEBOUNCE: Duration = Duration::from_millis(200);

/// The words that a text must hold, folded.
#[derive(Clone, PartialEq)]
pub(crate) struct Search(Vec<String>);

/// The search for `query`, once the user pauses. Clearing it need not wait.
pub(crate) fn settled(scope: &Scope, query: &Mutable<String>) -> StateFlow<Search> {
    combine(
        (query, &scope.debounce(query, DEBOUNCE)),
        |(now, settled)| {
            let words = fold(if now.is_empty() { now } else { settled });
            Search(words.split_whitespace().map(str::to_owned).collect())
        },
    )
}

impl Search {
    /// Whether each word is in one of `texts`.
    pub fn is_in<const N: usize>(&self, texts: &[&String; N]) -> bool {
        self.0.is_empty() || {
            let texts = texts.map(|text| fold(text));
            (self.0.iter()).all(|word| texts.iter().any(|text| text.contains(word)))
        }
    }
}

/// Upper case unites "ß" with "ss" and "ς" with "σ"; lower case first does so for "ẞ".
///
/// Only the accents of Latin, Greek and Cyrillic letters go. In other scripts a mark may be a vowel.
fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_uppercase();
    }
    let is_accent = |mark: &char| ('\u{300}'..='\u{36f}').contains(mark);
    let plain: String = text.nfd().filter(|it| !is_accent(it)).nfc().collect();
    plain.to_lowercase().to_uppercase()
}
