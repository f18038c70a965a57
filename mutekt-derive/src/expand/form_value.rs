//! Writes the impls of `FormValue`, which describe a type to generated screens.
//!
//! They are `#[inline]`, so that no code is generated for a type that no screen shows.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Generics, Meta, Type, ext::IdentExt, parse_quote, spanned::Spanned};

use crate::{
    choices::Choices,
    model::{Field, Model, Variant},
    spelling::{Holder, Spelling},
};

pub fn of_model(model: &Model, generics: &Generics) -> TokenStream {
    let (core, ty) = (&model.core, &model.ty);
    let (parameters, _, clause) = generics.split_for_impl();
    let probe = quote!(__Probe);

    let mut editor = match &model.variants {
        Some(variants) => of_enum(model, variants),
        None => of_struct(model),
    };
    if !model.keys().is_empty() {
        editor = quote!(#probe::<Self>::with_key(#editor));
    }

    quote! {
        #[automatically_derived]
        impl #parameters #core::FormValue for #ty #clause {
            #[inline]
            fn editor() -> #core::form::Editor<Self> {
                use #core::__private::{FormProbe as #probe, form_probes::*};
                #probe::<Self>::with_default(#editor)
            }
        }
    }
}

fn of_struct(model: &Model) -> TokenStream {
    let core = &model.core;
    let fields = model.fields.iter().map(|field| {
        let (ty, options) = (&field.ty, options(field));
        let probe = quote!(__Probe::<#ty>::IT);
        let editor = match from_parts(&probe, ty) {
            Some(editor) => quote!(#probe.made_by(|| #editor)),
            None => quote!(#probe.editor()),
        };
        if options.is_empty() {
            quote!(__fields.plain(#editor);)
        } else {
            quote!(__fields.with(#editor, #core::__private::FormOptions::<#ty>::new() #options);)
        }
    });
    quote!(#core::__private::model_editor::<Self>(|__fields| { #(#fields)* }))
}

fn of_enum(model: &Model, variants: &[Variant]) -> TokenStream {
    let core = &model.core;
    let variant_options = variants.iter().map(|variant| {
        let label = match &variant.options.label {
            Some(label) => quote!(::core::option::Option::Some(#label)),
            None => quote!(::core::option::Option::None),
        };
        let is_skipped = variant.options.skip.is_some();
        quote!(#core::__private::VariantOptions { label: #label, is_skipped: #is_skipped })
    });
    let fields = model.fields.iter().map(|field| {
        let (ty, options) = (&field.ty, options(field));
        let editor = of_part(&quote!(__Probe::<#ty>::IT), ty);
        quote!(__fields.with(#editor, #core::__private::FormOptions::<#ty>::new() #options);)
    });
    let constructors = variants.iter().enumerate().map(|(index, variant)| {
        let (name, members) = (
            variant.name,
            model.fields_of(variant).iter().map(|it| &it.member),
        );
        quote!(#index => Self::#name { #(#members: __new.take()),* },)
    });
    quote! {
        #core::__private::enum_editor::<Self>(
            &[#(#variant_options),*],
            |__fields| { #(#fields)* },
            |__variant, __new| match __variant {
                #(#constructors)*
                _ => #core::__private::no_such_field(),
            },
        )
    }
}

/// An expression for the editor of a container that the probe cannot see through by itself.
fn from_parts(probe: &TokenStream, ty: &Type) -> Option<TokenStream> {
    const EDITED: [Holder; 5] = [
        Holder::Sequence,
        Holder::Set,
        Holder::Map,
        Holder::Box,
        Holder::Tuple,
    ];
    let is_edited =
        |it: &Spelling| ![Holder::Arc, Holder::Result].contains(&it.holder) && it.has(&EDITED);
    let parts = Spelling::of(ty).filter(is_edited)?.parts;
    let count = parts.len();
    let parts = parts.iter().enumerate();
    let parts = parts.map(|(index, part)| of_part(&quote!(#probe.part::<#index>().probe()), part));
    Some(quote!(#probe.whole::<#count>().around((#(#parts,)*), #probe.editor())))
}

/// A function that makes the editor of a value which the screen may have to create.
fn of_part(probe: &TokenStream, ty: &Type) -> TokenStream {
    let editor = from_parts(probe, ty).unwrap_or_else(|| quote!(#probe.editor()()));
    quote!(#probe.made_by(|| #probe.or_default(#editor)))
}

/// One call for each attribute, which points at the attribute if its field's type does not suit.
fn options(field: &Field) -> TokenStream {
    let options = &field.options;
    let docs: Vec<_> = field
        .docs
        .iter()
        .filter_map(|doc| match &doc.meta {
            Meta::NameValue(doc) => Some(&doc.value),
            _ => None,
        })
        .collect();

    let mut calls = TokenStream::new();
    calls.extend((!docs.is_empty()).then(|| quote!(.doc(&[#(#docs),*]))));
    calls.extend(options.label.iter().map(|label| quote!(.label(#label))));
    calls.extend(
        options
            .range
            .iter()
            .map(|range| quote_spanned!(range.span()=> .range(#range))),
    );
    let flags = [&options.multiline, &options.read_only, &options.skip];
    calls.extend(flags.into_iter().flatten().map(|flag| quote!(.#flag())));
    calls
}

pub fn of_choices(choices: &Choices) -> TokenStream {
    let (core, name) = (&choices.core, choices.name);
    // As for a model, an unfit type is reported once, by the check, and not by each line here.
    let mut generics = choices.generics.clone();
    generics
        .make_where_clause()
        .predicates
        .push(parse_quote!(for<'__a> Self: #core::StateValue));
    let (parameters, arguments, clause) = generics.split_for_impl();
    let check = generics
        .params
        .is_empty()
        .then(|| quote!(const _: () = #core::__private::check_field::<#name>();));
    let variants = choices.variants.iter().map(|(variant, label)| {
        let label = label.as_ref().map_or_else(
            || {
                let name = variant.unraw().to_string();
                quote!(#core::__private::in_words(#name))
            },
            |label| quote!(::std::string::String::from(#label)),
        );
        quote!((Self::#variant {}, #label))
    });
    let count = choices.variants.len().to_token_stream();

    quote! {
        #check

        #[automatically_derived]
        impl #parameters #core::FormValue for #name #arguments #clause {
            #[inline]
            fn editor() -> #core::form::Editor<Self> {
                use #core::__private::form_probes::*;
                let __choices: [(Self, ::std::string::String); #count] = [#(#variants),*];
                #core::__private::FormProbe::<Self>::with_default(#core::form::Editor::choice(__choices))
            }
        }
    }
}
