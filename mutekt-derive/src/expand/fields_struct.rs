//! Writes `NameFields<K>`: the model's fields, each wrapped by a kind.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, ext::IdentExt, parse_quote};

use super::{docs_or, fields_struct_name};
use crate::{bounds, model::Model};

pub fn expand(model: &Model, generics: &Generics, kind: &Ident) -> TokenStream {
    let (core, visibility) = (&model.core, model.visibility);
    let name = fields_struct_name(model);
    let doc = format!(
        " The fields of `{}`, each wrapped by `{kind}`.",
        model.name.unraw()
    );

    let mut generics = generics.clone();
    generics.params.insert(0, parse_quote!(#kind: #core::Kind));
    let clause = &generics.where_clause;

    let fields = model.fields.iter().map(|field| {
        let (visibility, name, ty) = (field.visibility, &field.member, &field.ty);
        let docs = docs_or(&field.docs, " The field, wrapped.");
        quote!(#docs #visibility #name: #kind::Of<#ty>)
    });
    let names = model.fields.iter().map(|field| &field.member);
    let marker = model
        .fields
        .is_empty()
        .then(|| quote!(__kind: ::core::marker::PhantomData<fn() -> #kind>));
    let marker_value = marker_value(model);
    let clone =
        quote!(Self { #(#names: ::core::clone::Clone::clone(&self.#names),)* #marker_value });
    let copying = bounds::clone_and_copy(model, &name, &generics, kind, &clone);

    quote! {
        #[doc = #doc]
        #[allow(dead_code, non_camel_case_types, non_snake_case, private_bounds, private_interfaces, clippy::all)]
        #visibility struct #name #generics #clause { #(#fields,)* #marker }

        #copying
    }
}

/// Only an empty struct has a marker, so that every other one can be built and taken apart.
pub fn marker_value(model: &Model) -> Option<TokenStream> {
    model
        .fields
        .is_empty()
        .then(|| quote!(__kind: ::core::marker::PhantomData))
}
