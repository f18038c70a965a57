//! Takes from the default the fields that serde reports as missing, and no others.
//!
//! serde names such a field but not its object, and inside `flatten` or a tagged enum even its
//! position is the enclosing object's. So the field is offered to each object that lacks it, and
//! stays only where reading fails without it. It is all done on the text, which keeps every number
//! exact.

use std::collections::HashMap;
use std::ops::Range;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Deserializer, Error};

use super::write::rough_json;
use super::{Envelope, text};
use crate::persist::Saveable;
use crate::persist::error::Fault;

/// The field that `error` reports as missing.
pub(super) fn name_in(error: &Error) -> Option<String> {
    let message = error.to_string();
    let (name, _) = message.strip_prefix("missing field `")?.rsplit_once('`')?;
    Some(name.to_owned())
}

/// Reads `json`, which is well formed, and which gave `error` as it stands.
pub(super) fn fill<T: Saveable>(
    json: &str,
    mut error: Error,
    default: &mut dyn FnMut() -> Option<T>,
) -> Result<T, Fault> {
    let default = default().and_then(|default| rough_json(&default));
    let mut offers = Vec::new();
    if let (Some(default), Some(&state)) = (&default, values_by_name(json, 0).get("state")) {
        let search = Search {
            json,
            default,
            reads_default: |text| serde_json::from_str::<T>(text).is_ok(),
        };
        search.collect(state, 0, &mut offers);
    }
    let read = |taken: &[Offer]| {
        serde_json::from_str::<Envelope<T>>(&with_fields(json, taken)).map(|read| read.state)
    };

    let mut taken = Vec::new();
    let mut state = loop {
        let name = name_in(&error);
        let mut named = Vec::from_iter(offers.extract_if(.., |o| Some(&o.name) == name.as_ref()));
        // An object may have the field under an alias.
        named.retain(|offer| {
            let tried = read(&[&taken[..], std::slice::from_ref(offer)].concat());
            !tried.is_err_and(|error| is_duplicate(&error))
        });
        if named.is_empty() {
            return Err(in_original(json, &taken, &error));
        }
        let is_certain = named.len() == 1;
        taken.extend(named.into_iter().map(|o| Offer { is_certain, ..o }));
        match read(&taken) {
            Ok(state) => break state,
            Err(next) => error = next,
        }
    };
    for index in (0..taken.len()).rev() {
        if !taken[index].is_certain {
            let offer = taken.remove(index);
            match read(&taken) {
                Ok(without) => state = without,
                Err(_) => taken.insert(index, offer),
            }
        }
    }
    Ok(state)
}

fn is_duplicate(error: &Error) -> bool {
    error.to_string().starts_with("duplicate field")
}

/// A field that the default has, and the stored object in the same place lacks.
#[derive(Clone)]
struct Offer<'a> {
    name: String,
    /// `"name":value`
    text: &'a str,
    /// Just inside the stored object's `{`.
    at: usize,
    /// Whether no other object was offered a field of this name.
    is_certain: bool,
}

struct Search<'a> {
    json: &'a str,
    default: &'a str,
    reads_default: fn(&str) -> bool,
}

impl<'a> Search<'a> {
    /// Goes through the objects that start at these offsets. It enters no array and no map.
    fn collect(&self, in_json: usize, in_default: usize, offers: &mut Vec<Offer<'a>>) {
        if !self.json[in_json..].starts_with('{') {
            return;
        }
        let stored = values_by_name(self.json, in_json);
        let mut is_map = false;
        for default in &members(self.default, in_default) {
            match stored.get(&default.name) {
                None => offers.push(Offer {
                    name: default.name.clone(),
                    text: &self.default[default.start..default.value.end],
                    at: in_json + 1,
                    is_certain: false,
                }),
                // A flattened map comes after the struct's own fields.
                Some(&stored) if self.default[default.value.clone()].starts_with('{') => {
                    is_map = is_map || self.is_entry_of_map(default);
                    if !is_map {
                        self.collect(stored, default.value.start, offers);
                    }
                }
                Some(_) => {}
            }
        }
    }

    /// JSON writes a map like a struct, but only a map reads the same key twice.
    fn is_entry_of_map(&self, member: &Member) -> bool {
        let (before, from) = self.default.split_at(member.start);
        let entry = &self.default[member.start..member.value.end];
        (self.reads_default)(&format!("{before}{entry},{from}"))
    }
}

struct Member {
    name: String,
    start: usize,
    value: Range<usize>,
}

/// Where the value of each member starts.
fn values_by_name(json: &str, start: usize) -> HashMap<String, usize> {
    let members = members(json, start).into_iter();
    members.map(|it| (it.name, it.value.start)).collect()
}

/// The members of the object at `start` in well-formed JSON. Any other value has none.
fn members(json: &str, start: usize) -> Vec<Member> {
    let after = |at: usize, marks: &[char]| {
        let rest = json[at..].trim_ascii_start().strip_prefix(marks)?;
        Some(json.len() - rest.trim_ascii_start().len())
    };
    let member_at = |start: usize| {
        let (name, end) = value_at::<String>(json, start)?;
        let value = after(end, &[':'])?;
        let value = value..value_at::<IgnoredAny>(json, value)?.1;
        Some(Member { name, start, value })
    };
    let first = after(start, &['{']).and_then(member_at);
    std::iter::successors(first, |last| member_at(after(last.value.end, &[','])?)).collect()
}

/// The value at `start`, and where it ends.
fn value_at<'a, V: Deserialize<'a>>(json: &'a str, start: usize) -> Option<(V, usize)> {
    let mut values = Deserializer::from_str(&json[start..]).into_iter();
    let value = values.next()?.ok()?;
    Some((value, start + values.byte_offset()))
}

/// What to insert, and where, from the start of the text to its end. It adds no line.
fn insertions(json: &str, taken: &[Offer]) -> Vec<(usize, String)> {
    let mut taken = Vec::from_iter(taken);
    taken.sort_by_key(|offer| offer.at);
    let of_object = |offers: &[&Offer]| {
        let at = offers[0].at;
        let is_empty = json[at..].trim_ascii_start().starts_with('}');
        let fields = Vec::from_iter(offers.iter().map(|offer| offer.text)).join(",");
        (at, fields + if is_empty { "" } else { "," })
    };
    taken.chunk_by(|a, b| a.at == b.at).map(of_object).collect()
}

fn with_fields(json: &str, taken: &[Offer]) -> String {
    let insertions = insertions(json, taken);
    let added: usize = insertions.iter().map(|(_, fields)| fields.len()).sum();
    let (mut whole, mut copied) = (String::with_capacity(json.len() + added), 0);
    for (at, fields) in insertions {
        whole.extend([&json[copied..at], &fields]);
        copied = at;
    }
    whole + &json[copied..]
}

/// `error` is in the text with the fields added. The user needs its column in their own.
fn in_original(json: &str, taken: &[Offer], error: &Error) -> Fault {
    let mut offset = text::offset_of(&with_fields(json, taken), error);
    for (at, fields) in insertions(json, taken) {
        offset -= offset.saturating_sub(at).min(fields.len());
    }
    let read = &json.as_bytes()[..offset.min(json.len())];
    let column = read.iter().rev().take_while(|&&b| b != b'\n').count();
    let message = error.to_string();
    match message.rsplit_once(" column ") {
        Some((cause, _)) => Fault::damaged(format_args!("{cause} column {column}")),
        None => Fault::damaged(message),
    }
}
