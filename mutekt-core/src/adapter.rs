//! What an adapter for a toolkit needs beyond the handles. The Leptos and egui ones use no more.
//!
//! Each function takes a handle for what it knows of its place: the equality that decides who is
//! notified, the fields inside, and which of them are secret.

use crate::{
    derived::source::Source,
    handles::{
        PlaceId, Readable, Writable,
        sealed::{Edit, Handle},
    },
    reflect::{
        diff::{self, Comparison, Writer},
        secrets,
    },
    store::deferred,
    subscribe::Subscription,
};
pub use crate::{
    handles::{
        row_order::{Rearrangement, RowOrder},
        row_source::RowSource,
        variant::VariantSource,
    },
    reflect::diff::Incomparable,
    store::call_site::{CallSite, EnteredCallSite},
    typing::{
        gesture::Gesture,
        machine::{Typing, WriteTiming},
        parse_problem::ParseProblem,
    },
};

/// Calls `notify` after each change, and when the place goes or returns: whenever a view of it is stale.
///
/// Unlike [`observe`](Readable::observe), it makes no call for the current value, so read that after
/// subscribing. Only if it is made inside an `update` is it called once when that returns.
///
/// For a derived value, only a change of the value counts. One that is taken back before `notify`
/// can run counts if anybody read it meanwhile.
#[track_caller]
pub fn on_change(
    handle: &impl Readable,
    mut notify: impl FnMut() + Send + 'static,
) -> Subscription {
    let mut is_change = deferred::holds_a_turn();
    Subscription::for_view(
        Handle::source(handle).clone(),
        Box::new(move |_| {
            if std::mem::replace(&mut is_change, true) {
                notify();
            }
        }),
    )
}

/// Calls `notify` when the value may have changed, and when the place goes or returns.
///
/// Unlike [`on_change`], it computes nothing: a derived value is stale when any of its inputs has
/// changed, and is computed when you next read it. Read it after subscribing, and after each call.
/// Only that read shows which flow a [`flat_map`](Readable::flat_map) now follows.
///
/// `notify` runs on the writer's thread with no lock held, and on several threads at once if
/// several write. No writer waits for another's call. What it writes is delivered after it returns,
/// and a cycle of such writes is stopped as one of observers is.
///
/// ```
/// use mutekt_core::{adapter::on_stale, prelude::*};
///
/// let count = Mutable::from_value(1);
/// let label = count.map(|count| format!("{count} left"));
/// let (redraw, redraws) = std::sync::mpsc::channel();
/// let _subscription = on_stale(&label, move || _ = redraw.send(()));
///
/// count.set(2);
/// assert_eq!(redraws.try_iter().count(), 1);
/// assert_eq!(label.get(), "2 left");
/// ```
#[track_caller]
pub fn on_stale(handle: &impl Readable, notify: impl Fn() + Send + Sync + 'static) -> Subscription {
    Subscription::on_stale(Handle::source(handle).clone(), std::sync::Arc::new(notify))
}

/// Whether the value is computed from others, and is not itself a place of a model.
pub fn is_derived(handle: &impl Readable) -> bool {
    matches!(Handle::source(handle), Source::Derived(_))
}

/// Reads a derived value, and gives a number that has grown if any reader has found the value or
/// its presence changed. `None` for a place, whose [`on_stale`] is called only for a change.
///
/// Comparing values would not do: a screen may show one that has come and gone between two looks.
///
/// ```
/// use mutekt_core::{adapter::revision, prelude::*};
///
/// let count = Mutable::from_value(1);
/// let is_many = count.map(|count| *count > 9);
/// let shown = revision(&is_many);
///
/// count.set(2);
/// assert_eq!(revision(&is_many), shown);
/// count.set(20);
/// assert!(revision(&is_many) > shown);
/// ```
pub fn revision(handle: &impl Readable) -> Option<u64> {
    let source @ Source::Derived(derived) = Handle::source(handle) else {
        return None;
    };
    source.sample();
    Some(derived.revision())
}

/// A hash of the way from a model's root to `place`, to make a widget's id from.
///
/// Unlike the id's own `Hash`, it is the same in each run of a program. Like places of two models
/// share one, as do all derived values.
pub fn path_hash(place: &PlaceId) -> u64 {
    place.path_hash()
}

/// Whether a change from `a` to `b` at this place would be silent.
pub fn same<H: Readable>(handle: &H, a: &H::Value, b: &H::Value) -> bool {
    Handle::source(handle).shape().same(a, b)
}

/// Writes, in one commit, only the fields in which `edited` differs from `base`, down through
/// nested models and variants. So another thread's write to another field survives. Says whether any differed.
///
/// A [`Binding`](crate::Binding)'s setter is called once, with the current value so changed.
///
/// ```
/// use mutekt_core::{adapter::{Incomparable, commit_changes}, prelude::*};
///
/// #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
/// struct Player { volume: u8, position: u32 }
///
/// let player = MutablePlayer::default();
/// let base = player.get();
/// let edited = Player { volume: 7, ..base };
///
/// player.position.set(90);
/// commit_changes(&player, &base, edited, Incomparable::Skip);
/// assert_eq!(player.get(), Player { volume: 7, position: 90 });
/// ```
#[track_caller]
pub fn commit_changes<H: Writable>(
    handle: &H,
    base: &H::Value,
    edited: H::Value,
    incomparable: Incomparable,
) -> bool {
    let shape = Handle::source(handle).shape();
    if !diff::is_edited(shape, base, &edited, incomparable) {
        return false;
    }
    if !diff::is_divisible(shape, base, &edited) {
        handle.set(edited);
    } else if let Some(mut change) =
        Comparison::of_fields(incomparable).between(shape, base, &edited)
    {
        let mut writer = Writer::overwriting();
        Edit::edit(handle, &mut |current| {
            writer.write(shape, &mut change, current)
        });
    }
    true
}

/// Whether the place is a `#[mutekt(secret)]` field, or lies inside one.
pub fn is_secret(handle: &impl Readable) -> bool {
    Handle::source(handle).is_secret()
}

/// Whether the place is secret or can hold a secret.
///
/// Secrets are found inside derived structs and enums, and inside an `Option`, `Result`, `Box`,
/// `Arc`, tuple, array, `Vec`, `VecDeque`, `List`, `HashMap` or `BTreeMap` of them. They are not found
/// inside any other type, nor behind a type parameter or an alias of a `Box`, tuple or `Result`.
pub fn holds_secrets(handle: &impl Readable) -> bool {
    is_secret(handle) || secrets::can_hold(Handle::source(handle).shape())
}

/// Resets each secret field in `value` to its default.
pub fn blank_secrets<H: Readable>(handle: &H, value: &mut H::Value) {
    secrets::blank(Handle::source(handle).shape(), value);
}

/// Gives each secret field in `to` the value that it has in `from`. Rows are matched by key, and
/// those with none by their other fields.
pub fn copy_secrets<H: Readable>(handle: &H, from: &H::Value, to: &mut H::Value) {
    secrets::copy(Handle::source(handle).shape(), from, to);
}

/// A hash of the query's present key, by which a browser can tell whether a server's answer is for it.
///
/// It is 0 if the key's handle [holds secrets](holds_secrets).
pub fn key_hash<T, E>(query: &crate::query::Query<T, E>) -> u64
where
    T: crate::StateValue,
    E: Send + Sync + 'static,
{
    query.key_hash()
}
