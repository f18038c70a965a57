//! `#[derive(MutableModel)]`. Use it through `mutekt-core`, which re-exports it.
//!
//! The input is parsed into a small tree (`model`, `attributes`), checked (`validate`), and
//! written out (`expand`).

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod attributes;
mod bounds;
mod errors;
mod expand;
mod model;
mod validate;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Makes a struct with named fields into a state model.
///
/// For `struct Login { .. }` it writes `impl MutableModel for Login`, the alias
/// `MutableLogin = Mutable<Login>`, and `LoginFields<K>`, which has the same fields, each wrapped.
/// The struct and each field's type must be `Clone + PartialEq + Send + Sync + 'static`.
///
/// | Attribute | On | Effect |
/// | --- | --- | --- |
/// | `#[mutekt(crate = path)]` | the struct | where `mutekt_core` is, if it was renamed or re-exported |
/// | `#[mutekt(key)]` | one field | names the row in a `List` or `Vec`; the type is also `Eq + Hash` |
/// | `#[mutekt(eq = path)]` | a field | a `fn(&T, &T) -> bool` that decides who is notified |
/// | `#[mutekt(secret)]` | a field | masked in our `Debug` output, and kept out of undo steps and saved files; the type is also `Default` |
#[proc_macro_derive(MutableModel, attributes(mutekt))]
pub fn derive_mutable_model(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = errors::Errors::default();

    // What could be understood is still written out, so that one mistake gives one error.
    let mut output = match model::Model::parse(&input, &mut errors) {
        Some(mut model) => {
            validate::keep_one_key(&mut model, &mut errors);
            expand::model(&model)
        }
        None => expand::stub(&input),
    };
    output.extend(errors.into_tokens());
    output.into()
}
