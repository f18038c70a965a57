//! Labels from names, and help from doc comments.

/// A field's or a variant's name as a label: `api_key` is "Api key", and `UseHTTPProxy` is
/// "Use HTTP proxy".
pub fn in_words(name: &str) -> String {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let letters: Vec<char> = part.chars().collect();
        let mut word = String::new();
        for (at, &letter) in letters.iter().enumerate() {
            let before_lowercase = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            let starts_a_word = at > 0
                && letter.is_uppercase()
                && (letters[at - 1].is_lowercase() || before_lowercase);
            if starts_a_word {
                words.push(std::mem::take(&mut word));
            }
            word.push(letter);
        }
        words.push(word);
    }

    let is_acronym = |word: &str| !word.chars().any(char::is_lowercase);
    let words = words.into_iter().map(|word| {
        if is_acronym(&word) {
            word
        } else {
            word.to_lowercase()
        }
    });
    let sentence = words.collect::<Vec<_>>().join(" ");
    let mut letters = sentence.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// The first paragraph of a doc comment, on one line. The rest is for programmers.
pub(super) fn reflow(docs: &[&str]) -> Option<String> {
    let lines = docs.iter().flat_map(|doc| doc.split('\n')).map(str::trim);
    let paragraph: Vec<_> = lines
        .skip_while(|line| line.is_empty())
        .take_while(|line| !line.is_empty())
        .collect();
    (!paragraph.is_empty()).then(|| paragraph.join(" "))
}
