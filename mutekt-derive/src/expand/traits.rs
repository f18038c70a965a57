//! Writes the impls of `MutableModel` and `Keyed`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, ext::IdentExt, parse_quote};

use super::{fields_struct::marker_value, fields_struct_name, shape};
use crate::{
    bounds,
    model::{Model, Variant},
};

/// The functions are `#[inline]`, so that no code is generated for a model until it is used.
pub fn mutable_model(model: &Model, generics: &Generics, kind: &Ident) -> TokenStream {
    let (core, ty) = (&model.core, &model.ty);
    let (parameters, _, clause) = generics.split_for_impl();
    let builder = bounds::fresh_parameter(model, "B");
    let infos = model
        .fields
        .iter()
        .map(|field| shape::field_info(model, field));

    let (own_items, field, field_mut) = match &model.variants {
        Some(variants) => {
            let field = field_of_enum(model, variants);
            (
                enum_items(model, variants, kind, &builder),
                field.clone(),
                field,
            )
        }
        None => (
            struct_items(model, kind, &builder),
            field_of_struct(model, &quote!(&)),
            field_of_struct(model, &quote!(&mut)),
        ),
    };
    quote! {
        #[automatically_derived]
        impl #parameters #core::MutableModel for #ty #clause {
            #own_items

            #[inline]
            fn __fields() -> &'static [#core::__private::FieldInfo] {
                use #core::__private::{Misread as _, OpaqueShape as _};
                const { &[#(#infos),*] }
            }

            #[inline]
            fn __field(&self, __index: ::core::primitive::usize) -> &dyn #core::__private::AnyValue {
                #field
            }

            #[inline]
            fn __field_mut(&mut self, __index: ::core::primitive::usize) -> &mut dyn #core::__private::AnyValue {
                #field_mut
            }
        }
    }
}

fn struct_items(model: &Model, kind: &Ident, builder: &Ident) -> TokenStream {
    let (core, fields_struct) = (&model.core, fields_struct_name(model));
    let mut with_kind = model.generics.clone();
    with_kind.params.insert(0, parse_quote!(#kind));
    let (_, fields_arguments, _) = with_kind.split_for_impl();

    let indices = 0..model.fields.len();
    let names = model.fields.iter().map(|field| &field.member);
    let types = model.fields.iter().map(|field| &field.ty);
    let marker_value = marker_value(model);
    quote! {
        type Fields<#kind: #core::Kind> = #fields_struct #fields_arguments;

        fn build_fields<#builder: #core::model::FieldBuilder<Self>>(
            __builder: &mut #builder,
        ) -> Self::Fields<#builder::Kind> {
            #fields_struct {
                #(#names: #core::__private::build::<Self, #types, #builder>(__builder, #indices),)*
                #marker_value
            }
        }
    }
}

fn enum_items(model: &Model, variants: &[Variant], kind: &Ident, builder: &Ident) -> TokenStream {
    let core = &model.core;
    let infos = variants.iter().map(|variant| {
        let name = variant.name.unraw().to_string();
        let (start, end) = (variant.fields.start, variant.fields.end);
        quote!(#core::__private::VariantInfo { name: #name, fields: #start..#end })
    });
    quote! {
        type Fields<#kind: #core::Kind> = ();

        const __KIND: #core::__private::LayoutKind =
            #core::__private::enum_kind::<Self>(&[#(#infos),*]);

        fn build_fields<#builder: #core::model::FieldBuilder<Self>>(_: &mut #builder) {}
    }
}

fn field_of_struct(model: &Model, borrow: &TokenStream) -> TokenStream {
    let (core, indices) = (&model.core, 0..model.fields.len());
    let names = model.fields.iter().map(|field| &field.member);
    quote! {
        match __index {
            #(#indices => #borrow self.#names,)*
            _ => #core::__private::no_such_field(),
        }
    }
}

fn field_of_enum(model: &Model, variants: &[Variant]) -> TokenStream {
    let core = &model.core;
    let arms = variants.iter().flat_map(|variant| {
        variant.fields.clone().map(|index| {
            let (name, member) = (variant.name, &model.fields[index].member);
            quote!((#index, Self::#name { #member: __field, .. }) => __field,)
        })
    });
    quote! {
        match (__index, self) {
            #(#arms)*
            _ => #core::__private::no_such_field(),
        }
    }
}

pub fn keyed(model: &Model, generics: &Generics) -> TokenStream {
    let keys = model.keys();
    let Some(first) = keys.first() else {
        return TokenStream::new();
    };
    let (core, ty, key, member) = (&model.core, &model.ty, &first.ty, &first.member);
    let mut generics = generics.clone();
    let fit_key = parse_quote!(for<'__a> #key: ::core::cmp::Eq + ::core::hash::Hash);
    generics.make_where_clause().predicates.push(fit_key);
    let (parameters, _, clause) = generics.split_for_impl();

    let find_key = match &model.variants {
        Some(variants) => {
            let names = variants.iter().map(|variant| variant.name);
            let members = keys.iter().map(|key| &key.member);
            quote!(match self { #(Self::#names { #members: __key, .. } => __key,)* })
        }
        None => quote!(&self.#member),
    };
    quote! {
        #[automatically_derived]
        impl #parameters #core::Keyed for #ty #clause {
            type Key = #key;

            #[inline]
            fn key(&self) -> &#key {
                #find_key
            }
        }
    }
}
