//! The user's own controls in a generated form.

use std::fmt;

use leptos::prelude::{AnyView, IntoAny, IntoView};
use mutekt_core::form::{FormField, OptionalControl, Overrides, ParsedControl};
use mutekt_core::{Mutable, StateValue};

type Renderer = Box<dyn Fn(&FormField) -> Option<AnyView> + Send + Sync>;

/// Controls of your own for an [`AutoForm`](crate::AutoForm). Each still gets its label, help and
/// error.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
/// use std::net::Ipv4Addr;
///
/// #[derive(Clone, PartialEq, MutableModel)]
/// struct Device { color: String, address: Ipv4Addr }
///
/// #[component]
/// fn DeviceForm(form: Form<Device>) -> impl IntoView {
///     let controls = FormControls::new()
///         .control_for(&form.model().color, |color| view! { <input type="color" {..color.bind_text()}/> })
///         .control_for_type(|address: Mutable<Ipv4Addr>| view! { <input {..address.bind_text()}/> });
///     view! { <AutoForm form=&form controls/> }
/// }
/// ```
#[derive(Default)]
#[must_use = "pass it to `AutoForm` as `controls`"]
pub struct FormControls(Overrides<Renderer>);

impl FormControls {
    /// None yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Supplies the control of one field. It wins over a control for the field's type.
    pub fn control_for<T: StateValue, V: IntoView + 'static>(
        mut self,
        field: &Mutable<T>,
        control: impl Fn(Mutable<T>) -> V + Send + Sync + 'static,
    ) -> Self {
        self.0.for_field(field, renderer(control));
        self
    }

    /// Supplies the control of every field of type `T`, also inside options and lists.
    pub fn control_for_type<T: StateValue, V: IntoView + 'static>(
        mut self,
        control: impl Fn(Mutable<T>) -> V + Send + Sync + 'static,
    ) -> Self {
        self.0.for_type::<T>(renderer(control));
        self
    }

    pub(super) fn box_for<'a>(&self, option: &'a OptionalControl) -> Option<&'a ParsedControl> {
        self.0.box_for(option)
    }

    pub(super) fn view_of(&self, field: &FormField) -> Option<AnyView> {
        self.0.find(field)?(field)
    }
}

impl fmt::Debug for FormControls {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FormControls").finish_non_exhaustive()
    }
}

fn renderer<T: StateValue, V: IntoView + 'static>(
    control: impl Fn(Mutable<T>) -> V + Send + Sync + 'static,
) -> Renderer {
    Box::new(move |field| Some(control(field.handle()?).into_any()))
}
