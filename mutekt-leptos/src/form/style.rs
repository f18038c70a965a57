//! The default look of a generated form.

use leptos::prelude::*;

/// The stylesheet of [`AutoFormStyle`], to serve as a file where a policy forbids inline styles.
pub const AUTO_FORM_CSS: &str = include_str!("auto_form.css");

/// A small stylesheet for every [`AutoForm`](crate::AutoForm) and [`Field`](crate::Field) of the page.
///
/// A form is light or dark as the user's system is. To follow your page instead, add
/// `.mutekt-form { color-scheme: inherit }`. Set `--mutekt-accent` for a colour of your own.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::prelude::*;
/// use mutekt_leptos::prelude::*;
///
/// #[component]
/// fn Tags(form: Form<Vec<String>>) -> impl IntoView {
///     view! { <AutoFormStyle/> <AutoForm form=&form/> }
/// }
/// ```
#[component]
pub fn AutoFormStyle() -> impl IntoView {
    view! { <style inner_html=AUTO_FORM_CSS/> }
}
