//! A content of the store, and what it means.

use std::sync::Arc;

use super::Saveable;
use super::format::Decoded;
use crate::{
    handles::{Mutable, Readable},
    store::Snapshot,
};

pub(super) type Bytes = Arc<Vec<u8>>;

pub(super) struct Entry<T> {
    /// `None` for an empty store.
    pub content: Option<Bytes>,
    pub meaning: Meaning<T>,
    pub origin: Origin,
}

impl<T> Entry<T> {
    pub(super) fn new(content: Option<Bytes>, meaning: Meaning<T>, origin: Origin) -> Self {
        Self {
            content,
            meaning,
            origin,
        }
    }
}

/// The state that a content stands for.
pub(super) enum Meaning<T> {
    /// Until the first save, so that opening encodes nothing.
    State(Snapshot<T>),
    /// Our own saved form of it, if it has one. The content differs after an editor or a migration.
    Form(Option<Bytes>),
}

impl<T: Saveable> Meaning<T> {
    pub(super) fn of(state: T) -> Self {
        Self::State(Mutable::from_value(state).snapshot())
    }

    pub(super) fn is_other_than(&self, form: &Bytes) -> bool {
        !matches!(self, Self::Form(Some(own)) if own == form)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Us,
    /// It may hold more than the model does.
    Elsewhere,
    /// The same, and it was migrated or lacks a field, so a flush replaces it.
    Outdated,
    /// It has been set aside, so any save replaces it.
    Damaged,
}

impl Origin {
    pub(super) fn of<T>(decoded: &Decoded<T>) -> Self {
        match decoded.is_outdated {
            true => Self::Outdated,
            false => Self::Elsewhere,
        }
    }
}
