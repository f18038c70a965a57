//! Writes the impls of `MutableModel` and `Keyed`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, ext::IdentExt, parse_quote};

use super::{fields_struct::marker_value, fields_struct_name};
use crate::{
    bounds,
    model::{Field, Model},
};

pub fn mutable_model(model: &Model, generics: &Generics, kind: &Ident) -> TokenStream {
    let (core, ty) = (&model.core, &model.ty);
    let (parameters, _, clause) = generics.split_for_impl();
    let fields_struct = fields_struct_name(model);
    let builder = bounds::fresh_parameter(model, "B");

    let mut with_kind = model.generics.clone();
    with_kind.params.insert(0, parse_quote!(#kind));
    let (_, fields_arguments, _) = with_kind.split_for_impl();

    let indices: Vec<_> = (0..model.fields.len()).collect();
    let names: Vec<_> = model.fields.iter().map(|field| field.name).collect();
    let types = model.fields.iter().map(|field| &field.ty);
    let infos = model.fields.iter().map(|field| field_info(model, field));
    let marker_value = marker_value(model);

    quote! {
        #[automatically_derived]
        impl #parameters #core::MutableModel for #ty #clause {
            type Fields<#kind: #core::Kind> = #fields_struct #fields_arguments;

            fn build_fields<#builder: #core::model::FieldBuilder<Self>>(
                __builder: &mut #builder,
            ) -> Self::Fields<#builder::Kind> {
                #fields_struct {
                    #(#names: #core::__private::build::<Self, #types, #builder>(__builder, #indices),)*
                    #marker_value
                }
            }

            fn __fields() -> &'static [#core::__private::FieldInfo] {
                use #core::__private::OpaqueShape as _;
                const { &[#(#infos),*] }
            }

            fn __field(&self, __index: ::core::primitive::usize) -> &dyn #core::__private::AnyValue {
                match __index {
                    #(#indices => &self.#names,)*
                    _ => #core::__private::no_such_field(),
                }
            }

            fn __field_mut(&mut self, __index: ::core::primitive::usize) -> &mut dyn #core::__private::AnyValue {
                match __index {
                    #(#indices => &mut self.#names,)*
                    _ => #core::__private::no_such_field(),
                }
            }
        }
    }
}

fn field_info(model: &Model, field: &Field) -> TokenStream {
    let (core, ty, options) = (&model.core, &field.ty, &field.options);
    let name = field.name.unraw().to_string();
    let is_key = options.key.is_some();

    let eq = options
        .eq
        .as_ref()
        .map(|eq| quote!(.compared_by(|__a, __b| #core::__private::compare::<#ty>(__a, __b, #eq))));
    let secret = options.secret.as_ref().map(|_| quote!(.secret::<#ty>()));
    quote! {
        #core::__private::FieldInfo {
            name: #name,
            is_key: #is_key,
            shape: #core::__private::Probe::<#ty>::SHAPE #eq #secret,
        }
    }
}

pub fn keyed(model: &Model, generics: &Generics) -> TokenStream {
    let Some(Field { name, ty: key, .. }) = model.key() else {
        return TokenStream::new();
    };
    let (core, ty) = (&model.core, &model.ty);
    let mut generics = generics.clone();
    let fit_key = parse_quote!(for<'__a> #key: ::core::cmp::Eq + ::core::hash::Hash);
    generics.make_where_clause().predicates.push(fit_key);
    let (parameters, _, clause) = generics.split_for_impl();

    quote! {
        #[automatically_derived]
        impl #parameters #core::Keyed for #ty #clause {
            type Key = #key;

            fn key(&self) -> &#key {
                &self.#name
            }
        }
    }
}
