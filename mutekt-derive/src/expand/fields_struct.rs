//! Writes `NameFields<K>`: the model's fields, each wrapped by a kind.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, ext::IdentExt, parse_quote};

use super::fields_struct_name;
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
    let (parameters, arguments, clause) = generics.split_for_impl();
    let predicates = clause.map(|clause| clause.predicates.iter().collect::<Vec<_>>());
    let predicates = predicates.unwrap_or_default();

    let fields = model.fields.iter().map(|field| {
        let (docs, visibility, name, ty) = (&field.docs, field.visibility, field.name, &field.ty);
        // A crate that forbids `missing_docs` would refuse an `allow`.
        let stand_in = docs
            .is_empty()
            .then(|| quote!(#[doc = " The field, wrapped."]));
        quote!(#(#docs)* #stand_in #visibility #name: #kind::Of<#ty>)
    });
    let names = model.fields.iter().map(|field| field.name);
    let types: Vec<_> = bounds::distinct_types(model).collect();
    let marker = model
        .fields
        .is_empty()
        .then(|| quote!(__kind: ::core::marker::PhantomData<fn() -> #kind>));
    let marker_value = marker_value(model);

    quote! {
        #[doc = #doc]
        #[allow(dead_code, non_camel_case_types, non_snake_case, private_bounds, private_interfaces, clippy::all)]
        #visibility struct #name #generics #clause { #(#fields,)* #marker }

        #[automatically_derived]
        impl #parameters ::core::clone::Clone for #name #arguments
        where #(#predicates,)* #(#kind::Of<#types>: ::core::clone::Clone,)*
        {
            fn clone(&self) -> Self {
                Self { #(#names: ::core::clone::Clone::clone(&self.#names),)* #marker_value }
            }
        }

        #[automatically_derived]
        impl #parameters ::core::marker::Copy for #name #arguments
        where #(#predicates,)* #(#kind::Of<#types>: ::core::marker::Copy,)*
        {}
    }
}

/// Only an empty struct has a marker, so that every other one can be built and taken apart.
pub fn marker_value(model: &Model) -> Option<TokenStream> {
    model
        .fields
        .is_empty()
        .then(|| quote!(__kind: ::core::marker::PhantomData))
}
