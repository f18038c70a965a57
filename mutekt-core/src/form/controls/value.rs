//! The types that have a control.

use std::any::Any;

use super::editor::MakeEditor;
use super::{Control, Editor, ListControl, NumberControl, OptionalControl};
use crate::{
    list::{Keyed, List},
    reflect::value::StateValue,
};

/// A type that a generated screen knows how to edit.
///
/// Text, numbers, `bool`, paths, durations, dates and every model have it, as do options, lists,
/// maps, sets, arrays and tuples of such types. An enum that is not a model can derive it. A field of any other
/// type is still allowed: it gets a text box if it is `FromStr + Display`, and is else a
/// [`Control::Custom`].
///
/// Implement it by hand to offer a few values of a type, or to let a type with a control of your
/// own appear at any depth of options and lists:
///
/// ```
/// use mutekt_core::{form::Editor, prelude::*};
///
/// #[derive(Clone, PartialEq)]
/// struct Baud(u32);
///
/// impl FormValue for Baud {
///     fn editor() -> Editor<Self> {
///         Editor::choice([9600, 115_200].map(|rate| (Baud(rate), format!("{rate} baud"))))
///     }
/// }
///
/// #[derive(Clone, PartialEq, Default)]
/// struct Color([u8; 3]);
///
/// impl FormValue for Color {
///     fn editor() -> Editor<Self> {
///         Editor::custom().starting_from(Color::default)
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "a form cannot be generated for `{Self}`",
    note = "derive `MutableModel` for it"
)]
pub trait FormValue: StateValue {
    /// How a value of this type is edited.
    fn editor() -> Editor<Self>;
}

impl FormValue for String {
    fn editor() -> Editor<Self> {
        Editor::<Self>::of(|place, _| Control::Text(place.clone())).starting_from(Self::new)
    }
}

impl FormValue for bool {
    fn editor() -> Editor<Self> {
        Editor::<Self>::of(|place, _| Control::Toggle(place.clone())).starting_from(|| false)
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl FormValue for $number {
            fn editor() -> Editor<Self> {
                Editor::of(|place, about| Control::Number(NumberControl::new(place, about)))
                    .starting_from(Self::default)
            }
        }
    )*};
}
with_numbers!(numbers);

impl<T: FormValue> FormValue for Option<T> {
    fn editor() -> Editor<Self> {
        option_editor(T::editor)
    }
}

pub(super) fn option_editor<T: StateValue>(item: MakeEditor<T>) -> Editor<Option<T>> {
    Editor::of(move |place, about| Control::Optional(OptionalControl::new(place, item, about)))
        .starting_from(|| None)
}

impl<T: FormValue> FormValue for Vec<T> {
    fn editor() -> Editor<Self> {
        vec_editor(T::editor)
    }
}

pub(super) fn vec_editor<T: StateValue>(item: MakeEditor<T>) -> Editor<Vec<T>> {
    let build = item().keyed_vec.unwrap_or(ListControl::by_index);
    Editor::of(move |place, about| Control::List(build(place, item, about))).starting_from(Vec::new)
}

impl<T: FormValue + Keyed> FormValue for List<T> {
    fn editor() -> Editor<Self> {
        Editor::of(|place, about| Control::List(ListControl::of_list(place, T::editor, about)))
            .starting_from(Self::new)
    }
}

/// For a type that the derive could not see, such as a parameter that turns out to be `String`.
pub(super) fn editor_by_type_id<T: StateValue>() -> Editor<T> {
    macro_rules! first_that_is_t {
        ($($known:ty)*) => {$(
            let editor: fn() -> Editor<$known> = <$known>::editor;
            if let Some(editor) = (&editor as &dyn Any).downcast_ref::<fn() -> Editor<T>>() {
                return editor();
            }
        )*};
    }
    first_that_is_t!(String bool);
    with_numbers!(first_that_is_t);
    Editor::custom()
}
