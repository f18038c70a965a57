//! Writes the impls of `FormValue`, which describe a type to generated screens.
//!
//! They are `#[inline]`, so that no code is generated for a type that no screen shows.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    GenericArgument, Generics, Meta, PathArguments, PathSegment, Type, ext::IdentExt, parse_quote,
    spanned::Spanned,
};

use crate::{
    choices::Choices,
    model::{Field, Model},
};

pub fn of_model(model: &Model, generics: &Generics) -> TokenStream {
    let (core, ty) = (&model.core, &model.ty);
    let (parameters, _, clause) = generics.split_for_impl();
    let probe = quote!(#core::__private::FormProbe);

    let fields = model.fields.iter().map(|field| {
        let (ty, mut options) = (&field.ty, options(field));
        if may_hold_unknown_items(ty) {
            options.extend(quote!(.around_items(#probe::<#ty>::AROUND_DEFAULT, #probe::<#ty>::AROUND)));
        }
        if options.is_empty() {
            quote!(__fields.plain(#probe::<#ty>::editor);)
        } else {
            quote!(__fields.with(#probe::<#ty>::editor, #core::__private::FormOptions::<#ty>::new() #options);)
        }
    });
    let mut editor = quote!(#core::__private::model_editor::<Self>(|__fields| { #(#fields)* }));
    if model.key().is_some() {
        editor = quote!(#probe::<Self>::with_key(#editor));
    }

    quote! {
        #[automatically_derived]
        impl #parameters #core::FormValue for #ty #clause {
            #[inline]
            fn editor() -> #core::form::Editor<Self> {
                use #core::__private::FormFallback as _;
                #probe::<Self>::with_default(#editor)
            }
        }
    }
}

/// Whether it is spelled as an `Option` or a `Vec`. A wrong guess costs only a probe that finds
/// nothing, and a right one lets the user's control for the items appear inside it.
fn may_hold_unknown_items(ty: &Type) -> bool {
    let Some(container) = last_segment(ty).filter(|it| it.ident == "Option" || it.ident == "Vec")
    else {
        return false;
    };
    let PathArguments::AngleBracketed(arguments) = &container.arguments else {
        return false;
    };
    let Some(GenericArgument::Type(item)) = arguments.args.first() else {
        return false;
    };
    const COMMON: [&str; 8] = ["String", "bool", "f32", "f64", "i32", "u32", "u64", "usize"];
    !last_segment(item).is_some_and(|item| COMMON.iter().any(|known| item.ident == known))
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match ty {
        Type::Path(ty) => ty.path.segments.last(),
        Type::Group(group) => last_segment(&group.elem),
        _ => None,
    }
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
                use #core::__private::FormFallback as _;
                let __choices: [(Self, ::std::string::String); #count] = [#(#variants),*];
                #core::__private::FormProbe::<Self>::with_default(#core::form::Editor::choice(__choices))
            }
        }
    }
}
