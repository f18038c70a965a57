//! The saved form as text, before any JSON is parsed.

use std::borrow::Cow;

use memchr::{memchr_iter, memchr2};

use crate::persist::error::Fault;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    // JSON starts with an ASCII character, so a zero beside the first byte marks UTF-16.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(not_utf8("it is UTF-32")),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] | rest @ [1..0x80, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..0x80, ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8(bytes),
    }?;
    let start = text.trim_start();
    match start.chars().next() {
        // The parser refuses a comment, and is then asked where it is.
        Some(first) if first == '{' || starts_with_comment(start.as_bytes()) => Ok(text),
        Some(_) => Err(Fault::damaged("it does not start with `{`")),
        None => Err(Fault::damaged("it is empty")),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|&b| b == b'\n').count();
        match error.error_len() {
            Some(_) => not_utf8(&format!("line {line} is not UTF-8")),
            None => cut_short(),
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Fault> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(cut_short());
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|_| Fault::damaged("it is not valid UTF-16"))
}

fn not_utf8(cause: &str) -> Fault {
    Fault::damaged(format!("{cause}; save it again as UTF-8"))
}

fn cut_short() -> Fault {
    Fault::damaged("it ends in the middle of a character")
}

/// Counts brackets outside strings, so that nothing recurses into text that is too deep.
pub(super) fn nests_deeper_than(json: &[u8], limit: usize) -> bool {
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(byte) = json.get(at) {
        at += 1;
        match byte {
            b'"' => at = end_of_string(json, at),
            b'[' | b'{' if depth == limit => return true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}

/// From just after a string's opening quote to just after its closing one.
#[inline]
fn end_of_string(json: &[u8], mut at: usize) -> usize {
    while let Some(found) = json.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
        at += found + 1;
        if json[at - 1] == b'"' {
            return at;
        }
        at += 1;
    }
    json.len()
}

/// Names a comment, a trailing comma or a NaN, if that is what serde_json stopped at in other words.
pub(super) fn explain(json: &str, error: &serde_json::Error) -> Fault {
    let is_reached = |&(at, _): &(usize, _)| error.is_syntax() && at <= offset_of(json, error);
    match first_slip(json).filter(is_reached) {
        Some((_, slip)) => Fault::damaged(slip),
        None => Fault::damaged(error),
    }
}

/// The first thing that other formats allow and JSON does not, and where it starts.
fn first_slip(json: &str) -> Option<(usize, String)> {
    let (bytes, mut at, mut comma) = (json.as_bytes(), 0, None);
    while let Some(&byte) = bytes.get(at) {
        match (byte, comma) {
            _ if starts_with_comment(&bytes[at..]) => {
                let line = line_of(json, at);
                return Some((
                    at,
                    format!("a comment at line {line}, which JSON does not allow"),
                ));
            }
            // Python writes these for floats, unless it is told not to.
            (b'N' | b'I', _) if starts_with_no_number(&bytes[at..]) => {
                let line = line_of(json, at);
                let slip = format!("NaN or Infinity at line {line}, which JSON does not allow");
                return Some((at, slip));
            }
            (b']' | b'}', Some(comma)) => {
                let (line, end, end_line) =
                    (line_of(json, comma), char::from(byte), line_of(json, at));
                let slip = format!(
                    "a trailing comma at line {line}, before the `{end}` at line {end_line}, \
                     which JSON does not allow"
                );
                return Some((comma, slip));
            }
            (b',', _) => comma = Some(at),
            _ if byte.is_ascii_whitespace() => {}
            _ => comma = None,
        }
        at = match byte {
            b'"' => end_of_string(bytes, at + 1),
            _ => at + 1,
        };
    }
    None
}

fn starts_with_no_number(text: &[u8]) -> bool {
    text.starts_with(b"NaN") || text.starts_with(b"Infinity")
}

fn starts_with_comment(text: &[u8]) -> bool {
    matches!(text, [b'#', ..] | [b'/', b'/' | b'*', ..])
}

/// How many bytes serde_json had read when it stopped.
pub(super) fn offset_of(json: &str, error: &serde_json::Error) -> usize {
    let earlier = json
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    earlier.map(str::len).sum::<usize>() + error.column()
}

fn line_of(json: &str, at: usize) -> usize {
    1 + memchr_iter(b'\n', &json.as_bytes()[..at]).count()
}

/// The version, if it is the first thing in the text, as it is in all that we write.
pub(super) fn leading_version(json: &str) -> Option<u64> {
    let mut rest = json;
    for token in ["{", "\"version\"", ":"] {
        rest = rest.trim_ascii_start().strip_prefix(token)?;
    }
    let (digits, _) = rest.split_once([',', '}'])?;
    digits.trim_ascii().parse().ok()
}
