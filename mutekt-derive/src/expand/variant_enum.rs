//! Writes `NameVariant<K>`, an enum's variants with each field wrapped, and `impl ModelEnum`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Fields, Generics, Ident, ext::IdentExt, parse_quote};

use super::{docs_or, ours};
use crate::{
    bounds,
    model::{Model, Variant},
};

pub fn expand(
    model: &Model,
    variants: &[Variant],
    generics: &Generics,
    kind: &Ident,
) -> TokenStream {
    let (core, ty) = (&model.core, &model.ty);
    let name = format_ident!("{}Variant", model.name.unraw(), span = ours(model.name));
    let (parameters, _, clause) = generics.split_for_impl();

    let mut with_kind = generics.clone();
    if !model.fields.is_empty() {
        with_kind.params.insert(0, parse_quote!(#kind: #core::Kind));
    }
    let declaration = declaration(model, variants, &name, &with_kind, kind);
    let (_, arguments, _) = with_kind.split_for_impl();

    let idents: Vec<_> = variants.iter().map(|variant| variant.name).collect();
    let indices = 0..variants.len();
    let handles = variants.iter().map(|variant| {
        let fields = variant.fields.clone().map(|index| {
            let (member, ty) = (&model.fields[index].member, &model.fields[index].ty);
            quote!(#member: __fields.field::<#ty>(#index))
        });
        quote!(#(#fields),*)
    });
    quote! {
        #declaration

        #[automatically_derived]
        impl #parameters #core::model::ModelEnum for #ty #clause {
            type Variant<#kind: #core::Kind> = #name #arguments;

            #[inline]
            fn __variant_index(&self) -> ::core::primitive::usize {
                match *self { #(Self::#idents { .. } => #indices,)* }
            }

            fn __variant<#kind: #core::__private::HandleKind>(
                &self,
                __fields: &#core::__private::VariantHandles<'_, #kind>,
            ) -> <Self as #core::model::ModelEnum>::Variant<#kind> {
                match *self { #(Self::#idents { .. } => #name::#idents { #handles },)* }
            }
        }
    }
}

fn declaration(
    model: &Model,
    variants: &[Variant],
    name: &Ident,
    generics: &Generics,
    kind: &Ident,
) -> TokenStream {
    let (visibility, open, clause) = (
        model.visibility,
        model.non_exhaustive,
        &generics.where_clause,
    );
    let doc = format!(
        " The variants of `{}`, with each field wrapped.",
        model.name.unraw()
    );
    let declared = variants.iter().map(|variant| {
        let fields = model.fields_of(variant).iter().map(|field| {
            let (docs, member, ty) = (
                docs_or(&field.docs, " The field, wrapped."),
                &field.member,
                &field.ty,
            );
            match variant.style {
                Fields::Named(_) => quote!(#docs #member: #kind::Of<#ty>),
                _ => quote!(#docs #kind::Of<#ty>),
            }
        });
        let fields = match variant.style {
            Fields::Named(_) => quote!({ #(#fields),* }),
            Fields::Unnamed(_) => quote!((#(#fields),*)),
            Fields::Unit => quote!(),
        };
        let docs = docs_or(&variant.docs, " The variant of this name.");
        let (open, name) = (variant.non_exhaustive, variant.name);
        quote!(#docs #open #name #fields)
    });
    let (derives, copying) = match model.fields.is_empty() {
        true => {
            let derives = quote! {
                #[derive(
                    ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                    ::core::cmp::PartialEq, ::core::cmp::Eq,
                )]
            };
            (derives, quote!())
        }
        false => (quote!(), copying(model, variants, name, generics, kind)),
    };
    quote! {
        #[doc = #doc]
        #[allow(dead_code, non_camel_case_types, non_snake_case, private_bounds, private_interfaces, clippy::all)]
        #derives
        #open
        #visibility enum #name #generics #clause { #(#declared,)* }

        #copying
    }
}

fn copying(
    model: &Model,
    variants: &[Variant],
    name: &Ident,
    generics: &Generics,
    kind: &Ident,
) -> TokenStream {
    let arms = variants.iter().map(|variant| {
        let members: Vec<_> = model
            .fields_of(variant)
            .iter()
            .map(|it| &it.member)
            .collect();
        let values: Vec<_> = variant
            .fields
            .clone()
            .map(|it| format_ident!("__{it}"))
            .collect();
        let name = variant.name;
        quote! {
            Self::#name { #(#members: #values),* } => {
                Self::#name { #(#members: ::core::clone::Clone::clone(#values)),* }
            }
        }
    });
    bounds::clone_and_copy(
        model,
        name,
        generics,
        kind,
        &quote!(match self { #(#arms)* }),
    )
}
