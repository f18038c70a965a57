//! The saved form as text, before any JSON is parsed.

use std::borrow::Cow;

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
    match text.trim_start().chars().next() {
        Some('{') => Ok(text),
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
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for &byte in json {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' if depth == limit => return true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}
