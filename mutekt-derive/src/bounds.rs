//! The generics of what we write, and the checks on the user's types.
//!
//! Every item is conditional on its fields' types being fit. The `for<'__a>` keeps the compiler
//! from reporting an unfit type at each item, so that the one check at the field reports it. Such
//! bounds are the costliest thing that we ask of the compiler, so a type that is plainly fit has none.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Generics, Ident, Type, parse_quote};

use crate::{model::Model, spelling};

/// The model's own generics, with what wrapping its fields needs of them.
pub fn of_fields(model: &Model) -> Generics {
    let core = &model.core;
    let mut generics = model.generics.clone();
    let parameters = model.generics.type_params().map(|param| &param.ident);
    let types = doubtful_types(model);
    let added: syn::WhereClause = parse_quote! {
        where #(#parameters: #core::StateValue,)* #(for<'__a> #types: #core::StateValue,)*
    };
    generics
        .make_where_clause()
        .predicates
        .extend(added.predicates);
    generics
}

/// The same, with what the traits need of the model itself.
pub fn of_model(model: &Model, of_fields: &Generics) -> Generics {
    let (core, ty, mut generics) = (&model.core, &model.ty, of_fields.clone());
    let is_fit = parse_quote!(for<'__a> #ty: #core::StateValue);
    generics.make_where_clause().predicates.push(is_fit);
    generics
}

fn doubtful_types<'m>(model: &'m Model) -> impl Iterator<Item = &'m Type> {
    distinct_types(model).filter(|ty| !spelling::is_plain_data(ty))
}

pub fn distinct_types<'m>(model: &'m Model) -> impl Iterator<Item = &'m Type> {
    let mut seen = HashSet::new();
    let types = model.fields.iter().map(|field| &field.ty);
    types.filter(move |ty| seen.insert(ty.to_token_stream().to_string()))
}

/// The impls for a type of wrapped fields, which is `Clone` or `Copy` where they are.
pub fn clone_and_copy(
    model: &Model,
    name: &Ident,
    generics: &Generics,
    kind: &Ident,
    clone: &TokenStream,
) -> TokenStream {
    let (parameters, arguments, clause) = generics.split_for_impl();
    let predicates = Vec::from_iter(clause.iter().flat_map(|clause| &clause.predicates));
    let types: Vec<_> = distinct_types(model).collect();
    quote! {
        #[automatically_derived]
        impl #parameters ::core::clone::Clone for #name #arguments
        where #(#predicates,)* #(#kind::Of<#types>: ::core::clone::Clone,)*
        {
            fn clone(&self) -> Self {
                #clone
            }
        }

        #[automatically_derived]
        impl #parameters ::core::marker::Copy for #name #arguments
        where #(#predicates,)* #(#kind::Of<#types>: ::core::marker::Copy,)*
        {}
    }
}

/// A name for a generic parameter of ours that hides none of the user's names.
pub fn fresh_parameter(model: &Model, wanted: &str) -> Ident {
    let (generics, core) = (&model.generics, &model.core);
    let (name, clause) = (model.name, &generics.where_clause);
    let types = distinct_types(model);
    let used = quote!(#name #generics #clause #core #(#types)*);

    let mut candidate = format_ident!("{wanted}");
    while mentions(used.clone(), &candidate) {
        candidate = format_ident!("{candidate}{wanted}");
    }
    candidate
}

/// Fails to compile, at the user's own token, where a type is unfit.
///
/// A type that depends on a parameter is checked where the model is used.
pub fn checks(model: &Model) -> TokenStream {
    let core = &model.core;
    let parameters = model.generics.type_params().map(|param| &param.ident);
    let constants = model.generics.const_params().map(|param| &param.ident);
    let open: Vec<_> = parameters.chain(constants).chain([model.name]).collect();
    let is_known = |ty: &&Type| !open.iter().any(|name| mentions(ty.to_token_stream(), name));

    let fields = doubtful_types(model).filter(is_known);
    let key = model
        .keys()
        .into_iter()
        .take(1)
        .map(|key| &key.ty)
        .filter(is_known);
    let whole = model
        .generics
        .params
        .is_empty()
        .then_some(model.name)
        .into_iter();
    quote! {
        const _: () = {
            #(#core::__private::check_field::<#fields>();)*
            #(#core::__private::check_key::<#key>();)*
            #(#core::__private::check_model::<#whole>();)*
        };
    }
}

fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}
