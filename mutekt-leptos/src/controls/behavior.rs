//! What differs from one kind of control to the next.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use web_sys::{Element, Event};

use super::ControlBinding;
use super::html::Tag;

/// One kind of control on one place, before it has an element.
pub(super) trait Behavior: Send + Sync {
    /// Writes the model's value into the server's HTML.
    fn write_html(&self, tag: Tag<'_>);

    /// `from_server` says that the element is the server's, which the user may have edited since.
    fn attach(
        self: Arc<Self>,
        binding: &ControlBinding,
        element: &Element,
        from_server: bool,
    ) -> Rc<dyn Link>;
}

/// Keeps one element and its place in step.
///
/// Writing the model can come back here by any route, so each method expects to be re-entered.
pub(super) trait Link: Any {
    /// Takes over what the user was doing under an earlier binding of the same place.
    fn continue_from(self: Rc<Self>, _earlier: &dyn Any) {}

    /// The same, where that binding was on another element.
    fn move_from(self: Rc<Self>, _earlier: &dyn Any) {}

    fn is_editing(&self) -> bool {
        false
    }

    /// The element now has all its attributes and children, and the page has hydrated.
    fn settle(self: Rc<Self>);

    fn on_event(self: Rc<Self>, name: &str, event: &Event);

    /// The model may have changed.
    fn refresh(self: Rc<Self>);

    /// Shows the model's value, whatever the user was typing.
    fn reset(self: Rc<Self>);

    /// Drops the text that the model was not given, and says whether there was any.
    fn undo_unwritten_text(self: Rc<Self>) -> bool {
        false
    }

    /// Lets go of the element, which may live on with another binding.
    fn detach(&self);
}

/// A function that calls `method` for as long as `this` lives.
pub(super) fn callback<T: 'static>(this: &Rc<T>, method: fn(Rc<T>)) -> Box<dyn Fn()> {
    let weak = Rc::downgrade(this);
    Box::new(move || weak.upgrade().into_iter().for_each(method))
}
