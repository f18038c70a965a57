//! One field of a form that the user lays out.

use leptos::prelude::*;
use mutekt_core::{Form, Readable, StateValue};

use super::frame::Frame;
use crate::HandleProp;

/// A label, your control, and the field's error.
///
/// The field is marked touched when the focus leaves it. The control gets `aria-invalid` and
/// `aria-describedby`, and after a failed submit the first field with an error gets the focus.
/// The classes are those of [`AutoForm`](crate::AutoForm).
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct SignUp { email: String }
///
/// #[component]
/// fn Email(form: Form<SignUp>) -> impl IntoView {
///     view! {
///         <Field form=&form of=&form.model().email label="Email" let:email>
///             <input type="email" {..email.bind_text()}/>
///         </Field>
///     }
/// }
/// ```
#[component]
pub fn Field<T, H, F, V>(
    /// The form that checks the field.
    #[prop(into)]
    form: HandleProp<Form<T>>,
    /// The field's handle, which is passed on to the children.
    #[prop(into)]
    of: HandleProp<H>,
    /// The field's name on screen.
    #[prop(into)]
    label: TextProp,
    /// A hint below the control.
    #[prop(optional, into)]
    help: Option<TextProp>,
    /// For several controls with labels of their own, such as radio buttons: uses a `<fieldset>`.
    #[prop(optional)]
    group: bool,
    /// The control.
    children: F,
) -> impl IntoView
where
    T: StateValue,
    H: Readable,
    F: FnOnce(H) -> V,
    V: IntoView + 'static,
{
    let (form, of) = (form.0, of.0);
    let touched = (form.clone(), of.clone());
    let frame = Frame {
        label,
        shows_label: true,
        help,
        error: form.error(&of),
        failed_submits: form.failed_submits(),
        touch: Box::new(move || touched.0.touch(&touched.1)),
    };
    let control = children(of).into_any();
    if group {
        frame.around_group("mutekt-group", control)
    } else {
        frame.around_control("", control, ().into_any())
    }
}
