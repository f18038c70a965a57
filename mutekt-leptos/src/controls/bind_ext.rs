//! The methods that make a binding.

use std::fmt::Display;

use mutekt_core::text::{Codec, Locale, TextValue};
use mutekt_core::{StateValue, Writable};

use super::select::{Many, One, Select};
use super::text::Text;
use super::toggle::Toggle;
use super::{ControlBinding, IntoChoices, color};

/// Binds a `Mutable` or a `Binding` to an HTML control, in both directions.
///
/// Each method returns a [`ControlBinding`] to spread onto your own element, which keeps its own
/// type, classes and handlers. The model is written before your handlers run.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Order { count: u32, gift: bool }
///
/// let order = Order { count: 2, gift: true }.mutable();
/// let view = view! {
///     <input type="number" {..order.count.bind_text()}/>
///     <input type="checkbox" {..order.gift.bind_checkbox()}/>
/// };
/// assert_eq!(view.to_html(), r#"<input type="number" value="2"><input type="checkbox" checked>"#);
/// ```
pub trait BindExt: Writable {
    /// For a `<textarea>`, and every `<input>` that holds text: text, password, number, range, date
    /// and the rest. The value is a `String`, a number, a `PathBuf`, a `Duration`, any other
    /// `FromStr + Display` type, or an
    /// `Option` of one, for which an empty box is `None`.
    ///
    /// It also binds a `<select>` with options of your own, by their `value`.
    ///
    /// What is typed stays as typed until the box is left. Text that is not a value stays too, and
    /// has a [`problem`](ControlBinding::problem). A `#[mutekt(secret)]` field is left out of the
    /// server's HTML.
    #[doc(alias("bind_number", "bind_range", "bind_date", "bind_textarea", "text_edit"))]
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_text<How>(&self) -> ControlBinding
    where
        Self::Value: TextValue<How>,
    {
        self.bind_text_with(Codec::standard())
    }

    /// As [`bind_text`](Self::bind_text), in a format of your own.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_text_with(&self, codec: Codec<Self::Value>) -> ControlBinding {
        let place = self.to_binding();
        ControlBinding::new(
            place.clone(),
            Text {
                place,
                codec,
                locale: Locale::current(),
            },
        )
    }

    /// For an `<input type="color">`, as red, green and blue.
    #[doc(alias = "color_edit")]
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_color(&self) -> ControlBinding
    where
        Self: Writable<Value = [u8; 3]>,
    {
        self.bind_text_with(color::codec())
    }

    /// For an `<input type="checkbox">`.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_checkbox(&self) -> ControlBinding
    where
        Self: Writable<Value = bool>,
    {
        let toggle = Toggle {
            place: self.to_binding(),
            item: (),
            is_on: |value, ()| *value,
            switched: |_, (), is_on| Some(is_on),
            is_in_group: false,
        };
        ControlBinding::new(self.to_binding(), toggle)
    }

    /// For an `<input type="checkbox">` that switches an `Option` between `None` and `Some` of the
    /// default value.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    ///
    /// #[component]
    /// fn Limit(limit: Mutable<Option<u32>>) -> impl IntoView {
    ///     view! {
    ///         <input type="checkbox" {..limit.bind_option_switch()}/>
    ///         <IfSome of=&limit let:limit><input {..limit.bind_text()}/></IfSome>
    ///     }
    /// }
    /// ```
    #[doc(alias = "option_switch")]
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_option_switch<T: Default + 'static>(&self) -> ControlBinding
    where
        Self: Writable<Value = Option<T>>,
        Option<T>: StateValue,
    {
        self.bind_option_switch_with(T::default)
    }

    /// As [`bind_option_switch`](Self::bind_option_switch), between `None` and `Some(initial())`.
    #[doc(alias = "option_switch_with")]
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_option_switch_with<T>(
        &self,
        initial: impl Fn() -> T + Send + Sync + 'static,
    ) -> ControlBinding
    where
        Self: Writable<Value = Option<T>>,
        Option<T>: StateValue,
    {
        let toggle = Toggle {
            place: self.to_binding(),
            item: initial,
            is_on: |value, _| value.is_some(),
            switched: |value, initial, is_on| {
                (is_on != value.is_some()).then(|| is_on.then(initial))
            },
            is_in_group: false,
        };
        ControlBinding::new(self.to_binding(), toggle)
    }

    /// For one `<input type="checkbox">` of a group: ticked while the `Vec` holds `item`.
    ///
    /// Ticking it adds the item at the end.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_checkbox_in<T: StateValue>(&self, item: T) -> ControlBinding
    where
        Self: Writable<Value = Vec<T>>,
    {
        let toggle = Toggle {
            place: self.to_binding(),
            item,
            is_on: |items, item| items.contains(item),
            switched: |items, item, is_on| {
                let others = items.iter().filter(|other| *other != item);
                Some(others.chain(is_on.then_some(item)).cloned().collect())
            },
            is_in_group: true,
        };
        ControlBinding::new(self.to_binding(), toggle)
    }

    /// For one `<input type="radio">` of a group: chosen while the place holds `choice`.
    ///
    /// Give the group's buttons one `name`, so that the arrow keys move between them. A button
    /// with no `value` gets one in the browser, for a posted form: a string or integer choice's own
    /// text, or else its label.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_radio(&self, choice: Self::Value) -> ControlBinding {
        let toggle = Toggle {
            place: self.to_binding(),
            item: choice,
            is_on: |value, choice| value == choice,
            switched: |_, choice, is_on| is_on.then(|| choice.clone()),
            is_in_group: true,
        };
        ControlBinding::new(self.to_binding(), toggle)
    }

    /// For a `<select>`, which gets an option for each choice, after any of your own.
    ///
    /// While the value is not among the choices, the model is left alone, and the control shows your
    /// placeholder, an `<option value="">`, or else nothing. A choice of `None` does not satisfy `required`.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use mutekt_core::prelude::*;
    /// use mutekt_leptos::prelude::*;
    /// use strum::{Display, EnumIter, IntoEnumIterator};
    ///
    /// #[derive(Clone, PartialEq, Display, EnumIter)]
    /// enum Size { Small, Large }
    ///
    /// let size = Mutable::from_value(Size::Large);
    /// assert_eq!(
    ///     view! { <select {..size.bind_select(Size::iter())}/> }.to_html(),
    ///     "<select><option>Small</option><option selected>Large</option></select>",
    /// );
    /// ```
    #[doc(alias = "combo_box")]
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_select<How>(&self, choices: impl IntoChoices<Self::Value, How>) -> ControlBinding
    where
        Self::Value: Display,
    {
        self.bind_select_with(choices, ToString::to_string)
    }

    /// As [`bind_select`](Self::bind_select), with labels of your own. It suits an `Option` too.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_select_with<How>(
        &self,
        choices: impl IntoChoices<Self::Value, How>,
        label: impl Fn(&Self::Value) -> String + Send + Sync + 'static,
    ) -> ControlBinding {
        let select = Select::new(One, self.to_binding(), choices.into_flow(), label);
        ControlBinding::new(self.to_binding(), select)
    }

    /// For an empty `<select multiple>`, which gets an option for each choice.
    ///
    /// The `Vec` keeps its order, and any items that are not among the choices.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_multi_select<T, How>(&self, choices: impl IntoChoices<T, How>) -> ControlBinding
    where
        Self: Writable<Value = Vec<T>>,
        T: StateValue + Display,
    {
        self.bind_multi_select_with(choices, ToString::to_string)
    }

    /// As [`bind_multi_select`](Self::bind_multi_select), with labels of your own.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn bind_multi_select_with<T: StateValue, How>(
        &self,
        choices: impl IntoChoices<T, How>,
        label: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> ControlBinding
    where
        Self: Writable<Value = Vec<T>>,
    {
        let select = Select::new(Many, self.to_binding(), choices.into_flow(), label);
        ControlBinding::new(self.to_binding(), select)
    }
}

impl<W: Writable> BindExt for W {}
