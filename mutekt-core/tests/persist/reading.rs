//! Files as editors, accidents and strangers leave them.

use std::fs;

use mutekt_core::persist::PersistErrorKind::{Damaged, LaterVersion, TooDeep, TooLarge};
use mutekt_core::persist::{Builder, DEFAULT_MAX_BYTES, PersistErrorKind, Persisted};
use mutekt_core::prelude::*;

use crate::support::{Disk, Document};

const EDITED: &str =
    "\r\n{\r\n\t\"state\": {\"count\": 7, \"text\": \"Zoë 🦀\\n\"},\r\n\t\"version\": 1\r\n}\r\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, kind: PersistErrorKind, cause: &str) {
    let disk = Disk::with(&content);
    disk.assert_error(
        Persisted::open(disk.store(), Document::default),
        kind,
        cause,
    );
    assert_eq!(fs::read(&disk.path).unwrap(), content.as_ref());
}

#[test]
fn a_file_saved_again_by_an_editor_is_the_same_state_and_stays_as_it_is() {
    for text in [EDITED.to_owned(), format!("\u{FEFF}{EDITED}")] {
        for content in [
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.into(),
        ] {
            let disk = Disk::with(&content);
            let Document { text, count } = disk.document();
            assert_eq!((&*text, count), ("Zoë 🦀\n", 7));
            let builder = Builder::new(disk.store()).set_aside_if_damaged();
            builder.open(Document::default).unwrap().flush().unwrap();
            assert_eq!(fs::read(&disk.path).unwrap(), content);
            disk.open().state().count.set(8);
            assert_eq!((disk.document().count, disk.copies()), (8, vec![]));
        }
    }
}

#[test]
fn any_line_ends_spacing_and_escapes_are_read_also_where_a_field_is_missing() {
    let text = r#"{ "version" : 1 ,|"state" :|{|"t\u0065xt" : "\ud83e\udd80 \/\/ #,}"|}|}|"#;
    for line_end in ["\n", "\r\n", "\r", " \t\n\n", ""] {
        let text = format!("\u{FEFF}{}", text.replace('|', line_end));
        for content in [utf16(&text, u16::to_le_bytes), text.into()] {
            let disk = Disk::with(content);
            let builder = Builder::new(disk.store()).set_aside_if_damaged();
            let saved = builder.open(Document::default).unwrap();
            assert_eq!(saved.state().text.get(), "🦀 // #,}");
            saved.flush().unwrap();
            assert_eq!(disk.copies(), []);
        }
    }
}

#[test]
fn a_comment_or_a_trailing_comma_is_named_with_its_line() {
    let (comma, comment) = ("a trailing comma at line 2", "a comment at line 2");
    for (content, cause) in [
        (r#"{"version":1,|"state":{"text":"//","count":0,|}}"#, comma),
        (r#"{"state":{"text":",}","count":0},|"version":1,|}"#, comma),
        (r#"{"version":1,|"state":{"more":{"a":1,}}}"#, comma),
        (r#"{"version":1,"state":{},|"more":[1, ]}"#, comma),
        (
            r#"{"version":1,"state":{|// it's "mine|"count":0}}"#,
            comment,
        ),
        (
            r#"{"version":1,"state":{|"count": /* was 1 */ 0}}"#,
            comment,
        ),
        (r#"{"version":1,"state":{|"count":0 # none|}}"#, comment),
        (r#"|// Settings|{"version":1,"state":{}}"#, comment),
        (r#"{"version":1,"state":{}}|// The end"#, comment),
        (
            r#"{"version":1,"state":{|count:0,}}"#,
            "key must be a string at line 2",
        ),
    ] {
        for line_end in ["\n", "\r\n"] {
            assert_refused(content.replace('|', line_end), Damaged, cause);
        }
    }
}

#[test]
fn text_is_read_as_it_was_typed() {
    for typed in [
        "Zoe\u{308}",
        "a\u{A0}b",
        " a ",
        "\u{1B}[32m\0\t\r\n",
        "31/01/2024",
    ] {
        let state = serde_json::json!({ "text": typed, "count": 0 });
        let disk = Disk::with(format!(r#"{{"version":1,"state":{state:#}}}"#));
        assert_eq!(disk.document().text, typed);
    }
}

#[test]
fn a_value_of_another_type_is_refused_and_never_taken_for_a_missing_one() {
    for (count, cause) in [
        ("7.0", "floating point `7.0`, expected u64 at line 2"),
        (r#""7""#, r#"string "7", expected u64 at line 2"#),
        ("null", "null, expected u64 at line 2"),
        ("NaN", "NaN or Infinity at line 2"),
        ("-Infinity", "NaN or Infinity at line 2"),
    ] {
        let content = format!("{{\"version\":1,\n\"state\":{{\"count\":{count}}}}}");
        assert_refused(content, Damaged, cause);
    }
}

#[test]
fn a_damaged_file_is_refused_with_its_cause() {
    for (content, cause) in [
        ("", "it is empty"),
        (" \n", "it is empty"),
        ("\0\0\0\0", "does not start with `{`"),
        (
            r#"[1, {"text": "", "count": 0}]"#,
            "does not start with `{`",
        ),
        (r#"{"text": "", "count": 0}"#, "missing field `version`"),
        (r#"{"version": 1}"#, "missing field `state`"),
        (r#"{"version": "1", "state": {}}"#, "invalid type"),
        (
            r#"{"version": 1, "version": 1}"#,
            "duplicate field `version`",
        ),
        (
            r#"{"version": 1, "state": {"text": "", "text": ""}}"#,
            "duplicate field `text`",
        ),
        (
            "{\"version\": 1,\n\"state\": {\"count\": -1}}",
            "expected u64 at line 2",
        ),
        (
            r#"{"version": 1, "state": {"text": "", "count": 0}} {}"#,
            "trailing characters",
        ),
    ] {
        assert_refused(content, Damaged, cause);
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let text = EDITED.trim_end();
    for whole in [text.into(), utf16(text, u16::to_le_bytes)] {
        (0..whole.len()).for_each(|end| assert_refused(&whole[..end], Damaged, ""));
    }
}

#[test]
fn an_encoding_that_would_have_to_be_guessed_is_refused_with_the_fix() {
    let latin1 = b"{\"version\": 1,\n\"state\": {\"text\": \"Zo\xEB\", \"count\": 7}}";
    assert_refused(
        latin1,
        Damaged,
        "line 2 is not UTF-8; save it again as UTF-8",
    );
    assert_refused(b"\xFF\xFE\0\0{\0\0\0", Damaged, "UTF-32");
}

#[test]
fn a_later_version_is_refused_whatever_its_state_looks_like() {
    assert_refused(r#"{"state": [], "version": 2}"#, LaterVersion, "version 2");
}

#[test]
fn a_file_past_the_nesting_limit_is_refused_even_in_an_unknown_field() {
    let content = format!(r#"{{"version": 1, "extra": {}"#, "[".repeat(1_000_000));
    assert_refused(content, TooDeep, "limit of 120 levels");
}

#[test]
fn brackets_in_text_are_not_nesting() {
    let (disk, text) = (Disk::new(), r#"\"[{"#.repeat(500));
    disk.open().state().text.set(text.clone());
    assert_eq!(disk.document().text, text);
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    let disk = Disk::new();
    let file = fs::File::create(&disk.path).unwrap();
    file.set_len(DEFAULT_MAX_BYTES as u64 + 1).unwrap();
    let opened = Persisted::open(disk.store(), Document::default);
    disk.assert_error(opened, TooLarge, "limit of 268435456 bytes");

    let disk = Disk::with(EDITED);
    let open = |limit| {
        Builder::new(disk.store())
            .max_bytes(limit)
            .open(Document::default)
    };
    assert!(open(EDITED.len()).is_ok() && open(usize::MAX).is_ok());
    disk.assert_error(open(EDITED.len() - 1), TooLarge, "limit");
}

#[test]
fn an_error_does_not_quote_a_long_value_in_full() {
    let long = "é".repeat(100_000);
    let disk = Disk::with(format!(r#"{{"version":1,"state":{{"count":"{long}"}}}}"#));
    let error = Persisted::open(disk.store(), Document::default).unwrap_err();
    assert!(error.to_string().len() < 1000);
    disk.assert_error(Err::<(), _>(error), Damaged, "é\", expected u64 at line 1");
}
