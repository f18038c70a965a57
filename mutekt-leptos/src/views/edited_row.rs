//! Finds the row that the user is editing: from when one of its text boxes gets the focus, until
//! the focus leaves the row.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event};

use super::keyed::{Key, Shown};
use crate::dom::{self, Listener};

/// Told the key of the edited row when that changes.
pub(crate) type OnEdit<K> = Arc<dyn Fn(Option<K>) + Send + Sync>;

pub(super) fn watch_edits<K: Key>(shown: Rc<RefCell<Shown<K>>>, on_edit: OnEdit<K>) -> Listener {
    let edited = RefCell::new(None);
    let focus_goes_to = move |element: Option<Element>| {
        let key = element.and_then(|element| {
            let takes_text = element.matches(":read-write").unwrap_or(false);
            let may_matter = takes_text || edited.borrow().is_some();
            // The rows are borrowed while they change, and removing one can move the focus.
            let key = may_matter.then(|| shown.try_borrow().ok()?.key_around(&element))??;
            (takes_text || edited.borrow().as_ref() == Some(&key)).then_some(key)
        });
        if edited.replace(key.clone()) != key {
            on_edit(key);
        }
    };
    // The user may have begun before the page was hydrated.
    focus_goes_to(document().active_element());

    let hear = move |event: Event| {
        let element = |name| dom::property(&event, name).dyn_into::<Element>().ok();
        // The target keeps the focus when it is the window that loses it.
        let target = element("target").filter(dom::has_focus);
        focus_goes_to(target.or_else(|| element("relatedTarget")));
    };
    Listener::new(&document(), &["focusin", "focusout"], Box::new(hear))
}
