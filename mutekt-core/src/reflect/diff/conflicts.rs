//! Finds where their change and ours, made from one base, cannot both be kept.

use super::{
    Change, Comparison,
    change::KeyedChange,
    keyed::find_moved,
    ordered::{self, OrderedRows},
    paths::{with_field, with_key},
};
use crate::reflect::{
    items::ItemsKind,
    keys::Key,
    shape::{Inside, Shape},
    value::AnyValue,
};

/// One place in the base, in ours and in theirs.
type Versions<'a> = [&'a dyn AnyValue; 3];

/// `theirs` is the change from the base to their version. Of two places that conflict, one inside
/// the other, the outer is named.
pub(crate) fn find_conflicts(
    shape: &Shape,
    theirs: &Change,
    versions: Versions,
    path: String,
    found: &mut Vec<String>,
) {
    let [base, ours, _] = versions;
    match (theirs, shape.parts(), shape.inside) {
        (Change::Parts { variant, changed }, Some(parts), _) => {
            if parts.layout.variant_of(ours) != *variant {
                return found.push(path);
            }
            for (index, change) in changed {
                let path = with_field(&path, (parts.layout.fields)()[*index].name);
                let versions = versions.map(|whole| parts.get(whole, *index));
                find_conflicts(parts.shape(*index), change, versions, path, found);
            }
        }
        (Change::InOption(change), _, Inside::Items(items, inner)) => {
            match all_present(versions.map(|option| items.values(option).pop())) {
                Some(versions) => find_conflicts(inner, change, versions, path, found),
                None => found.push(path),
            }
        }
        (Change::Keyed(rows), _, Inside::Items(items, _)) => {
            in_rows(shape, items.kind, rows, versions, path, found);
        }
        _ if are_alike(shape, ours, base) || are_alike(shape, ours, versions[2]) => {}
        _ => found.push(path),
    }
}

fn in_rows(
    shape: &Shape,
    kind: ItemsKind,
    theirs: &KeyedChange,
    versions: Versions,
    path: String,
    found: &mut Vec<String>,
) {
    let ordered = match kind {
        ItemsKind::Map(_) => None,
        _ => Some(versions.map(|rows| OrderedRows::of(shape, rows))),
    };
    if (ordered.as_ref()).is_some_and(|[_, ours, _]| !ours.are_distinct()) {
        return found.push(path);
    }
    let row_in = |version: usize, key: &Key| match (kind, &ordered) {
        (ItemsKind::Map(access), _) => (access.get)(versions[version], key.get().value),
        (_, ordered) => Some(ordered.as_ref()?[version].find(key.get())?.row),
    };
    let path_of = |key: &Key| with_key(&path, &key.get().label());

    for (key, change) in &theirs.edited {
        match all_present([0, 1, 2].map(|version| row_in(version, key))) {
            Some(rows) => find_conflicts(shape.of_items(), change, rows, path_of(key), found),
            None => found.push(path_of(key)),
        }
    }
    // A row that they removed or added: ours must have none, or that same row.
    for (key, row) in theirs.leaving.own_rows().chain(theirs.arriving.own_rows()) {
        if row_in(1, key).is_some_and(|ours| !are_alike(shape.of_items(), ours, row)) {
            found.push(path_of(key));
        }
    }
    let differs_from_ours = |version: usize| {
        let pairing = ordered::pair(shape, versions[version], versions[1]);
        pairing.is_some_and(|pairing| find_moved(&pairing.pairs).contains(&true))
    };
    if theirs.is_reordering() && differs_from_ours(0) && differs_from_ours(2) {
        found.push(path);
    }
}

fn all_present([base, ours, theirs]: [Option<&dyn AnyValue>; 3]) -> Option<Versions<'_>> {
    Some([base?, ours?, theirs?])
}

fn are_alike(shape: &Shape, a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
    Comparison::SAVED.are_alike(shape, a, b)
}
