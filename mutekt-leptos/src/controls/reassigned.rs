//! Keeps the focus and the edit with their record, when a render gives its box to another.
//!
//! A list without keys does that after a sort: the elements stay, and their bindings move.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::queue_microtask;
use mutekt_core::adapter::path_hash;

use super::attached::Attached;
use super::text_box;
use crate::dom;

/// What one render has reassigned so far.
#[derive(Default)]
struct Render {
    bound: Vec<Rc<Attached>>,
    focused: Option<Focused>,
}

struct Focused {
    earlier: Rc<Attached>,
    selection: Option<(u32, u32)>,
    /// A handle that the render makes anew is a new place, and yet the same record.
    is_other_record: bool,
}

thread_local! {
    static RENDER: RefCell<Render> = RefCell::default();
}

/// `now` has taken the element of `earlier`, which was for another place, and has yet to write to it.
pub(super) fn note(earlier: Rc<Attached>, now: &Rc<Attached>) {
    let [before, after] = [&earlier, now].map(|it| path_hash(&it.binding.place.id()));
    let focused = match dom::has_focus(&now.element) {
        true => Some(Focused {
            selection: text_box::selection(&now.element),
            is_other_record: before != after,
            earlier,
        }),
        false => {
            earlier.link.detach();
            None
        }
    };
    let (is_first, replaced) = RENDER.with_borrow_mut(|render| {
        render.bound.push(now.clone());
        // Of two bindings in one render, the user typed under the first.
        let replaced = match render.focused {
            None => std::mem::replace(&mut render.focused, focused),
            Some(_) => focused,
        };
        (render.bound.len() == 1, replaced)
    });
    replaced.inspect(|it| it.earlier.link.detach());
    if is_first {
        queue_microtask(finish_render);
    }
}

fn finish_render() {
    let Render { bound, focused } = RENDER.take();
    let Some(Focused {
        earlier,
        selection,
        is_other_record,
    }) = focused
    else {
        return;
    };
    let is_successor = |it: &&Rc<Attached>| {
        it.binding.place.id() == earlier.binding.place.id()
            && text_box::type_of(&it.element) == text_box::type_of(&earlier.element)
    };
    // The same element may have been bound twice, and then its later binding counts.
    match bound
        .iter()
        .rfind(is_successor)
        .filter(|_| dom::has_focus(&earlier.element))
    {
        Some(successor) => {
            dom::focus(&successor.element);
            successor.link.clone().move_from(&*earlier.link);
            text_box::select(&successor.element, selection);
        }
        // The rest of a word must not land in the record that has taken the box.
        None if is_other_record && earlier.link.is_editing() => dom::blur(&earlier.element),
        None => {}
    }
    earlier.link.detach();
}
