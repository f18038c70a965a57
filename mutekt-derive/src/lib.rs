//! `#[derive(MutableModel)]` and `#[derive(FormValue)]`. Use them through `mutekt-core`.
//!
//! The input is parsed into a small tree (`model`, `attributes`), checked (`validate`), and
//! written out (`expand`).

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod attributes;
mod bounds;
mod choices;
mod errors;
mod expand;
mod model;
mod spelling;
mod validate;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Makes a struct with named fields, or an enum, into a state model.
///
/// For `struct Login { .. }` it writes `impl MutableModel for Login`, the alias
/// `MutableLogin = Mutable<Login>`, and `LoginFields<K>`, which has the same fields, each wrapped.
/// For `enum Page { .. }` it writes `PageVariant<K>` in place of that: the same variants, each field
/// wrapped, which a handle's `variant()` gives. An enum with no fields has no `K`.
/// The type and each field's type must be `Clone + PartialEq + Send + Sync + 'static`.
///
/// | Attribute | On | Effect |
/// | --- | --- | --- |
/// | `#[mutekt(crate = path)]` | the type | where `mutekt_core` is, if it was renamed or re-exported |
/// | `#[mutekt(key)]` | one field, or one of each variant | names the row in a `List` or `Vec`; the type is also `Eq + Hash` |
/// | `#[mutekt(eq = path)]` | a field | a `fn(&T, &T) -> bool` that decides who is notified |
/// | `#[mutekt(secret)]` | a field | masked in our `Debug` output, makes no undo step, and is kept out of saved files; the type is also `Default` |
/// | `#[mutekt(no_undo)]` | a field | changing it makes no undo step, and undo leaves it alone |
///
/// It also implements `FormValue`, for generated screens, which asks nothing more of the fields.
/// There a field's doc comment is its help, a key is read-only, a secret is masked, and these apply:
///
/// | Attribute | Effect |
/// | --- | --- |
/// | `#[mutekt(label = "API token")]` | replaces the label made from the field's name |
/// | `#[mutekt(range = 0..=100)]` | a rule for a number, and a slider if it has both ends |
/// | `#[mutekt(multiline)]` | a text box of several lines |
/// | `#[mutekt(read_only)]` | shown, but not editable |
/// | `#[mutekt(skip)]` | not shown |
///
/// An enum is a drop-down and the chosen variant's fields. A variant takes `label` and `skip`, as in
/// [`FormValue`](macro@FormValue), so an enum has one derive or the other.
#[proc_macro_derive(MutableModel, attributes(mutekt))]
pub fn derive_mutable_model(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = errors::Errors::default();

    // What could be understood is still written out, so that one mistake gives one error.
    let mut output = match model::Model::parse(&input, &mut errors) {
        Some(mut model) => {
            validate::keep_alike_keys(&mut model, &mut errors);
            expand::model(&model)
        }
        None => expand::stub(&input),
    };
    output.extend(errors.into_tokens());
    output.into()
}

/// Lets a generated screen offer an enum's variants as a choice.
///
/// A variant is labelled by its name in words: "Dark blue" for `DarkBlue`. A new value starts from
/// the enum's `Default`, or else from its first variant.
///
/// | Attribute | On | Effect |
/// | --- | --- | --- |
/// | `#[mutekt(crate = path)]` | the enum | where `mutekt_core` is, if it was renamed or re-exported |
/// | `#[mutekt(label = "SOCKS 5")]` | a variant | replaces its label |
/// | `#[mutekt(skip)]` | a variant | not offered; needed on a variant that holds data |
#[proc_macro_derive(FormValue, attributes(mutekt))]
pub fn derive_form_value(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = errors::Errors::default();
    let choices = choices::Choices::parse(&input, &mut errors);
    let mut output = errors.into_tokens();
    output.extend(choices.as_ref().map(expand::form_value::of_choices));
    output.into()
}
