use std::fmt::Display;
use std::ops::RangeInclusive;

use egui::IntoAtoms;
use egui::emath::Numeric;
use mutekt_core::adapter::CallSite;
use mutekt_core::prelude::*;
use mutekt_core::text::{Builtin, Codec, TextValue};

use super::label::Label;
use super::rule::Rule;
use super::text_edit::Format;
use super::{
    BoundButton, BoundCheckbox, BoundColorEdit, BoundComboBox, BoundDragValue, BoundRadio,
    BoundSlider, BoundTextEdit, ColorValue,
};

/// Makes widgets from a [`Mutable`] or a [`Binding`].
///
/// Each is an ordinary [`egui::Widget`] that repaints when its value changes. Showing one never
/// changes the value, and its response is `changed()` just when the user did. `configure` reaches
/// the options of egui's own builder.
///
/// ```
/// use mutekt_core::prelude::*;
/// use mutekt_egui::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Player { name: String, volume: f32, is_muted: bool }
///
/// let player = MutablePlayer::default();
/// # egui::__run_test_ui(|ui| {
/// ui.add(player.name.text_edit().configure(|edit| edit.char_limit(20)));
/// ui.add(player.volume.slider(0.0..=1.0).text("Volume"));
/// if ui.add(player.is_muted.checkbox("Mute")).changed() {
///     println!("muted: {}", player.is_muted.get());
/// }
/// # });
/// ```
pub trait WritableExt: Writable {
    /// A text box for a `String`, a number, a `PathBuf`, a `Duration`, any other `FromStr + Display`
    /// type, or an `Option` of one.
    ///
    /// Each keystroke that parses is committed. Text that does not is kept as typed, marked and
    /// explained, and makes every [`Form`] over the field invalid. Escape gives it up, and the field
    /// goes back to its value from before the edit.
    /// Numbers are read by [`mutekt_core::text`].
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// let (password, port) = (Mutable::from_value(String::new()), Mutable::from_value(Some(8080_u16)));
    /// # egui::__run_test_ui(|ui| {
    /// ui.add(password.text_edit().password(true).hint_text("Password"));
    /// ui.add(port.text_edit().desired_width(60.0));
    /// # });
    /// ```
    #[track_caller]
    fn text_edit<How>(&self) -> BoundTextEdit<'_, Self>
    where
        Self::Value: TextValue<How>,
    {
        BoundTextEdit::new(self, Format::Standard(Codec::standard::<How>))
    }

    /// A text box for a type that has no standard text format.
    #[track_caller]
    fn text_edit_with(&self, codec: Codec<Self::Value>) -> BoundTextEdit<'_, Self> {
        BoundTextEdit::new(self, Format::Custom(codec))
    }

    /// A slider. `range` limits the user's edits; a value that is already outside is shown as it is.
    #[track_caller]
    fn slider(&self, range: RangeInclusive<Self::Value>) -> BoundSlider<'_, Self>
    where
        Self::Value: Numeric + Builtin,
    {
        BoundSlider::new(self, range)
    }

    /// A number to drag, or to click and type. Typed integers are exact, also above 2<sup>53</sup>.
    #[track_caller]
    fn drag_value(&self) -> BoundDragValue<'_, Self>
    where
        Self::Value: Numeric + Builtin,
    {
        BoundDragValue::new(self)
    }

    /// A checkbox.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn checkbox<'a>(&'a self, label: impl IntoAtoms<'a>) -> BoundCheckbox<'a, Self>
    where
        Self: Writable<Value = bool>,
    {
        BoundCheckbox::new(self, Rule::flag(), Label::new(label))
    }

    /// A checkbox that adds `choice` to the end of a `Vec`, or removes it.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn checkbox_in<'a, T>(
        &'a self,
        choice: T,
        label: impl IntoAtoms<'a>,
    ) -> BoundCheckbox<'a, Self, T>
    where
        Self: Writable<Value = Vec<T>>,
        T: StateValue,
    {
        BoundCheckbox::new(self, Rule::member(choice), Label::new(label))
    }

    /// A button that stays pressed while the value is `true`.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn toggle<'a>(&'a self, label: impl IntoAtoms<'a>) -> BoundButton<'a, Self>
    where
        Self: Writable<Value = bool>,
    {
        BoundButton::new(self, Rule::flag(), Label::new(label))
    }

    /// A radio button that sets the value to `choice`.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn radio<'a>(&'a self, choice: Self::Value, label: impl IntoAtoms<'a>) -> BoundRadio<'a, Self> {
        BoundRadio {
            handle: self,
            choice,
            label: Label::new(label),
            site: CallSite::here(),
        }
    }

    /// A selectable label that sets the value to `choice`, as in a row of tabs.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn selectable<'a>(
        &'a self,
        choice: Self::Value,
        label: impl IntoAtoms<'a>,
    ) -> BoundButton<'a, Self, Self::Value> {
        BoundButton::new(self, Rule::one_of(choice), Label::new(label))
    }

    /// A combo box that names its choices by their `Display`.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// let baud_rate = Mutable::from_value(9600);
    /// # egui::__run_test_ui(|ui| {
    /// ui.add(baud_rate.combo_box([9600, 57_600, 115_200]).text("Baud rate"));
    /// # });
    /// ```
    #[expect(
        clippy::type_complexity,
        reason = "an alias would be one more public name"
    )]
    #[cfg_attr(feature = "inspector", track_caller)]
    fn combo_box<I>(&self, choices: I) -> BoundComboBox<'_, Self, I, fn(&Self::Value) -> String>
    where
        I: IntoIterator<Item = Self::Value>,
        Self::Value: Display,
    {
        BoundComboBox::new(self, choices, ToString::to_string)
    }

    /// A combo box that names its choices with `name`.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn combo_box_with<I, N>(&self, choices: I, name: N) -> BoundComboBox<'_, Self, I, N>
    where
        I: IntoIterator<Item = Self::Value>,
        N: Fn(&Self::Value) -> String,
    {
        BoundComboBox::new(self, choices, name)
    }

    /// A button that shows the colour, and opens a picker.
    #[track_caller]
    fn color_edit(&self) -> BoundColorEdit<'_, Self>
    where
        Self::Value: ColorValue,
    {
        BoundColorEdit::new(self)
    }

    /// A checkbox that switches an `Option` between `None` and `Some` of the default value.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// # use mutekt_egui::prelude::*;
    /// let limit = Mutable::from_value(None::<u32>);
    /// # egui::__run_test_ui(|ui| {
    /// ui.add(limit.option_switch("Limit"));
    /// if let Some(limit) = limit.some() {
    ///     ui.add(limit.drag_value());
    /// }
    /// # });
    /// ```
    #[cfg_attr(feature = "inspector", track_caller)]
    fn option_switch<'a, T>(
        &'a self,
        label: impl IntoAtoms<'a>,
    ) -> BoundCheckbox<'a, Self, fn() -> T>
    where
        Self: Writable<Value = Option<T>>,
        T: Default,
    {
        self.option_switch_with(label, T::default)
    }

    /// A checkbox that switches an `Option` between `None` and `Some(initial())`.
    #[cfg_attr(feature = "inspector", track_caller)]
    fn option_switch_with<'a, T, C>(
        &'a self,
        label: impl IntoAtoms<'a>,
        initial: C,
    ) -> BoundCheckbox<'a, Self, C>
    where
        Self: Writable<Value = Option<T>>,
        C: FnOnce() -> T,
    {
        BoundCheckbox::new(self, Rule::some(initial), Label::new(label))
    }
}

impl<W: Writable> WritableExt for W {}
