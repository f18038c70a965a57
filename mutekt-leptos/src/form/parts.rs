//! The controls that are made of other fields: an enum's variant, a map's entry and a box.

use std::sync::Arc;

use leptos::prelude::*;
use mutekt_core::Readable;
use mutekt_core::form::{EntryControl, FormField, VariantControl};

use super::frame::Frame;
use super::generate::{Generator, select};
use super::list::Row;
use super::names::Names;
use crate::SignalExt;
use crate::views::keyed_views;

impl Generator {
    pub(super) fn variant(
        self: &Arc<Self>,
        frame: Frame,
        field: &FormField,
        variant: &VariantControl,
        names: Names,
    ) -> AnyView {
        let offered = variant.offered();
        let offered = offered.map(|all| Vec::from_iter(all.iter().copied().map(Some)));
        let select = select(field, &names, variant.choice(), offered);
        let choice = frame.around_control("mutekt-choice", select, ().into_any());
        let fields = variant.fields().signal();
        let fields = self.changing(move || fields.get(), names);
        view! { <div class="mutekt-variant">{choice} <div class="mutekt-fields">{fields}</div></div> }
            .into_any()
    }

    pub(super) fn entry(
        self: &Arc<Self>,
        frame: Frame,
        entry: &EntryControl,
        names: Names,
    ) -> AnyView {
        let key = self.all(std::slice::from_ref(entry.key()), Some(&names));
        let value = entry.value().signal();
        let value = self.changing(move || Vec::from_iter(value.get()), names);
        frame.around_group("mutekt-group mutekt-entry", (key, value).into_any())
    }

    pub(super) fn boxed(
        self: &Arc<Self>,
        frame: Frame,
        inside: &FormField,
        names: Names,
    ) -> AnyView {
        let inside = self.field(inside, names.unfixed(), frame.shows_label);
        let frame = Frame {
            shows_label: false,
            ..frame
        };
        frame.around_group("mutekt-boxed", inside)
    }

    /// Each field keeps its elements for as long as it is among `fields`.
    fn changing(
        self: &Arc<Self>,
        fields: impl Fn() -> Vec<FormField> + Send + 'static,
        parent: Names,
    ) -> AnyView {
        let (this, parent) = (Arc::clone(self), parent.unfixed());
        let keys = move || fields().into_iter().map(Row).collect();
        keyed_views(keys, move |Row(field)| this.all(&[field], Some(&parent))).into_any()
    }
}
