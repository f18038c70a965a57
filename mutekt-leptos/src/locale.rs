//! A locale for each page that a server renders.

use leptos::prelude::{TextProp, provide_context, use_context};
use mutekt_core::text::{Locale, Message};

/// Makes `locale` the current one for this component and those inside it: for their bindings, and
/// for the forms that they create.
///
/// A server calls it at the top of its page with each user's locale, and the browser with the same
/// one. An app with one user can call [`Locale::set_default`] instead.
///
/// ```
/// use leptos::prelude::*;
/// use mutekt_core::{prelude::*, text::Locale};
/// use mutekt_leptos::{prelude::*, provide_locale};
///
/// #[component]
/// fn Page(is_german: bool, price: Mutable<f64>) -> impl IntoView {
///     provide_locale(if is_german { Locale::new().separators(',', '.') } else { Locale::new() });
///     view! { <input type="text" {..price.bind_text()}/> }
/// }
/// ```
pub fn provide_locale(locale: Locale) {
    Locale::find_with(use_context::<Locale>);
    provide_context(locale);
}

/// Worded each time that it is read, so it follows any signal that the translator reads.
pub(crate) fn worded(message: Message<'static>) -> TextProp {
    let locale = Locale::current();
    (move || locale.word(message).into_owned()).into()
}

/// The same for a label or a help text that the model gives.
pub(crate) fn reworded(text: &str, kind: fn(&str) -> Message<'_>) -> TextProp {
    let (locale, text) = (Locale::current(), text.to_owned());
    (move || locale.word(kind(&text)).into_owned()).into()
}
