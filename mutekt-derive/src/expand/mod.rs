//! Writes the alias, the wrapped fields and the trait impls.

mod fields_struct;
pub mod form_value;
mod look;
mod shape;
mod traits;
mod variant_enum;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, DeriveInput, GenericParam, Generics, Ident, Path, Visibility, ext::IdentExt};

use crate::{attributes, bounds, errors::Errors, model::Model};

pub fn model(model: &Model) -> TokenStream {
    let of_fields = bounds::of_fields(model);
    let generics = bounds::of_model(model, &of_fields);
    let kind = bounds::fresh_parameter(model, "K");
    [
        alias(model.visibility, model.name, &model.generics, &model.core),
        match &model.variants {
            Some(variants) => variant_enum::expand(model, variants, &generics, &kind),
            None => fields_struct::expand(model, &of_fields, &kind),
        },
        traits::mutable_model(model, &generics, &kind),
        traits::keyed(model, &generics),
        form_value::of_model(model, &generics),
        bounds::checks(model),
    ]
    .into_iter()
    .collect()
}

/// For an input that cannot be a model: enough that code naming the alias still resolves.
pub fn stub(input: &DeriveInput) -> TokenStream {
    let core = attributes::core_path(input, &mut Errors::default());
    alias(&input.vis, &input.ident, &input.generics, &core)
}

fn alias(visibility: &Visibility, name: &Ident, generics: &Generics, core: &Path) -> TokenStream {
    let alias = format_ident!("Mutable{}", name.unraw(), span = ours(name));
    let doc = format!(" A handle that reads and writes a `{}`.", name.unraw());
    let (_, arguments, _) = generics.split_for_impl();

    // The compiler warns about bounds on an alias.
    let parameters = generics.params.iter().cloned().map(|mut parameter| {
        if let GenericParam::Type(parameter) = &mut parameter {
            parameter.colon_token = None;
            parameter.bounds.clear();
        }
        parameter
    });
    quote! {
        #[doc = #doc]
        #[allow(dead_code, non_camel_case_types)]
        #visibility type #alias<#(#parameters),*> = #core::Mutable<#name #arguments>;
    }
}

fn fields_struct_name(model: &Model) -> Ident {
    format_ident!("{}Fields", model.name.unraw(), span = ours(model.name))
}

/// Points at the user's name, but counts as generated code, which lints such as `dead_code` skip.
fn ours(name: &Ident) -> Span {
    Span::call_site().located_at(name.span())
}

/// A crate that forbids `missing_docs` would refuse an `allow`.
fn docs_or(docs: &[&Attribute], stand_in: &str) -> TokenStream {
    match docs {
        [] => quote!(#[doc = #stand_in]),
        _ => quote!(#(#docs)*),
    }
}
