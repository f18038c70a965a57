//! A generated list: its rows, with buttons to add and remove them.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use leptos::ev::KeyboardEvent;
use leptos::html::{Button, Div};
use leptos::prelude::*;
use mutekt_core::Readable;
use mutekt_core::form::{FormField, ListControl};
use mutekt_core::text::Message;

use super::generate::Generator;
use super::names::Names;
use super::wiring::focus_inside;
use crate::views::keyed_views;
use crate::{BindExt, SignalExt, dom};

/// Known by its place.
#[derive(Clone, PartialEq)]
pub(super) struct Row(pub(super) FormField);

impl Eq for Row {}

impl Hash for Row {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.place_id().hash(state);
    }
}

impl Generator {
    pub(super) fn list(
        self: &Arc<Self>,
        field: &FormField,
        list: &ListControl,
        names: Names,
    ) -> AnyView {
        let Names { label, path, .. } = names;
        let is_editable = !field.is_read_only() && !list.has_fixed_length();
        let (items, add_button) = (NodeRef::<Div>::new(), NodeRef::<Button>::new());

        let rows = list.rows().signal();
        let keys = move || rows.get().into_iter().map(Row).collect();
        let (this, of) = (Arc::clone(self), list.clone());
        let row = move |Row(row)| this.row(&of, row, path.clone(), is_editable, add_button);
        let rows = keyed_views(keys, row);

        let new_item = list.new_item().map(|item| {
            let binding = item.value().bind_text_with(item.codec()).commit_on_change();
            let (hint, spoken) = (self.add_label.clone(), self.spoken(&self.add_label, label.clone()));
            let kind = if field.is_secret() { "password" } else { "text" };
            // Enter adds the item, and does not also submit the form.
            let keep_form = |event: KeyboardEvent| {
                if event.key() == "Enter" {
                    event.prevent_default();
                }
            };
            view! {
                <input type=kind class="mutekt-new-item" autocomplete="off" {..binding} placeholder=move || hint.get() aria-label=spoken on:keydown=keep_form/>
            }
        });
        let add = (is_editable && list.can_add()).then(|| {
            let (list, text, site) = (list.clone(), self.add_label.clone(), self.site);
            let add = move |_| {
                let _site = site.enter();
                if list.add() {
                    queue_microtask(move || focus_last(items));
                }
            };
            let spoken = self.spoken(&text, label);
            view! {
                <button type="button" class="mutekt-add" aria-label=spoken node_ref=add_button on:click=add>
                    {move || text.get()}
                </button>
            }
        });
        view! { <div node_ref=items>{rows}</div> {new_item} {add} }.into_any()
    }

    /// What a screen reader calls a button.
    fn spoken(&self, action: &TextProp, target: TextProp) -> impl Fn() -> String + Clone + use<> {
        let (locale, action) = (self.locale.clone(), action.clone());
        move || {
            let (action, target) = (&*action.get(), &*target.get());
            locale
                .word(Message::ButtonFor { action, target })
                .into_owned()
        }
    }

    fn row(
        self: &Arc<Self>,
        list: &ListControl,
        row: FormField,
        parent: TextProp,
        is_editable: bool,
        add_button: NodeRef<Button>,
    ) -> AnyView {
        let (of, place) = (list.clone(), row.clone());
        let position = list.rows().map(move |rows| {
            let position = rows.iter().position(|other| *other == place);
            position.unwrap_or(rows.len())
        });
        let position = position.signal();
        let label = Signal::derive(move || of.row_label(position.get()));
        let names = Names {
            label: (move || label.get()).into(),
            path: (move || format!("{}[{}]", parent.get(), position.get())).into(),
            is_fixed: false,
        };
        let field = self.field(&row, names, true);

        let remove = is_editable.then(|| {
            let (list, text, site) = (list.clone(), self.remove_label.clone(), self.site);
            let remove = move |_| {
                // This button is about to go, and would take the focus with it.
                if let Some(add_button) = add_button.get_untracked() {
                    dom::focus(&add_button);
                }
                let _site = site.enter();
                list.remove(&row);
            };
            let spoken = self.spoken(&text, (move || label.get()).into());
            view! {
                <button type="button" class="mutekt-remove" aria-label=spoken on:click=remove>
                    {move || text.get()}
                </button>
            }
        });
        view! { <div class="mutekt-item">{field} {remove}</div> }.into_any()
    }
}

fn focus_last(items: NodeRef<Div>) {
    let items = items.try_get_untracked().flatten();
    if let Some(last) = items.and_then(|items| items.last_element_child()) {
        focus_inside(&last);
    }
}
