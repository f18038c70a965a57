//! Leaves alone what a store does not hold: secrets, and whatever serde skips.
//!
//! Nothing tells us which fields those are. They are where a state differs from itself once it has
//! been written and read.

use serde::Deserialize;

use super::Saveable;
use super::format::{have_same_parts, rough_json};
use crate::{
    patch::Patch,
    reflect::{layout::LayoutKind, secrets, shape::Shape, value::AnyValue},
};

/// The state in one of our own saved forms.
pub(super) fn read<T: Saveable>(form: &[u8]) -> Option<T> {
    #[derive(Deserialize)]
    struct Form<T> {
        state: T,
    }
    serde_json::from_slice(form)
        .ok()
        .map(|Form { state }| state)
}

/// Whether two saved forms hold one state.
pub(super) fn read_the_same<T: Saveable>(shape: &'static Shape, a: &[u8], b: &[u8]) -> bool {
    let (Some(a), Some(mut b)) = (read::<T>(a), read(b)) else {
        return false;
    };
    // The parts tell what a loose `==` overlooks, and `==` tells where their order matters.
    have_same_parts(&a, &b) && {
        align(shape, &a, &mut b);
        shape.same(&a, &b)
    }
}

/// `stored`, with the secrets and the skipped fields of `live`.
///
/// We save no secret, but an earlier program may have. That one is loaded.
pub(super) fn take_from<T: Saveable>(shape: &'static Shape, live: &T, mut stored: T) -> T {
    secrets::fill_blanks(shape, live, &mut stored);
    let Some(mut read) = read_back(shape, live) else {
        return by_trial(shape, live, stored);
    };
    if Patch::of_saved(shape, &read, live).is_empty() {
        return stored;
    }
    if !unsteady(shape, &read).is_none_or(|places| places.is_empty()) {
        align(shape, &stored, &mut read);
    }
    secrets::fill_blanks(shape, live, &mut read);
    let mut patched = live.clone();
    Patch::with_shape(shape, &read, &stored).write_into(&mut patched);
    match have_same_parts(&patched, &stored) {
        true => patched,
        false => by_trial(shape, live, stored),
    }
}

/// A skipped field may have a new default at each reading, such as the time. This gives `target`
/// those of `source`, so that they do not pass for changes.
pub(super) fn align<T: Saveable>(shape: &'static Shape, source: &T, target: &mut T) {
    if let Some(places) = unsteady(shape, source).filter(|places| !places.is_empty()) {
        let mut aligned = target.clone();
        places.write_into(&mut aligned);
        // A place that we cannot see into may hold saved parts too.
        if rough_json(&aligned) == rough_json(target) {
            *target = aligned;
        }
    }
}

/// Writes the places of a state that was just read which another reading gives other values.
fn unsteady<T: Saveable>(shape: &'static Shape, state: &T) -> Option<Patch<T>> {
    Some(Patch::of_saved(shape, &read_back(shape, state)?, state))
}

fn read_back<T: Saveable>(shape: &Shape, state: &T) -> Option<T> {
    let mut state = state.clone();
    secrets::blank(shape, &mut state);
    serde_json::from_str(&rough_json(&state)?).ok()
}

/// For a `live` that does not read back, as when it holds NaN: each of its fields outside rows is
/// tried in `stored`, and stays if serde tells no difference.
fn by_trial<T: Saveable>(shape: &'static Shape, live: &T, mut stored: T) -> T {
    let mut paths = vec![Vec::new()];
    while let Some(path) = paths.pop() {
        let mut tried = stored.clone();
        let (mut shape, mut from, mut to): (_, &dyn AnyValue, &mut dyn AnyValue) =
            (shape, live, &mut tried);
        for &index in &path {
            let parts = shape.parts().expect("a path leads through records");
            (shape, from) = (parts.shape(index), parts.get(from, index));
            to = parts.get_mut(to, index);
        }
        to.copy_from(from);
        if rough_json(&tried) == rough_json(&stored) && have_same_parts(&tried, &stored) {
            stored = tried;
        } else if let Some(parts) = shape.parts()
            && !matches!(parts.layout.kind, LayoutKind::Enum(..))
        {
            let fields = parts.layout.present(from);
            paths.extend(fields.map(|index| [&path[..], &[index]].concat()));
        }
    }
    stored
}
