//! Writes the constants that describe a model's fields to core.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Path, Type};

use crate::{
    model::{Field, Model},
    spelling::{Holder, Spelling},
};

pub fn field_info(model: &Model, field: &Field) -> TokenStream {
    let (core, ty, options) = (&model.core, &field.ty, &field.options);
    let (name, is_key, shape) = (field.name(), options.key.is_some(), of_type(core, ty));

    let eq = options.eq.as_ref().map(
        |eq| quote!(.compared_by(|_, __a, __b| #core::__private::compare::<#ty>(__a, __b, #eq))),
    );
    let secret = options.secret.as_ref().map(|_| quote!(.secret::<#ty>()));
    let no_undo = options.no_undo.as_ref().map(|_| quote!(.no_undo()));
    let key = is_key.then(|| with_key(core, ty, &quote!(#core::__private::Probe::<#ty>::HASH)));
    let look = cfg!(feature = "inspector").then(|| super::look::of_field(model, ty));
    quote!(#core::__private::FieldInfo { name: #name, is_key: #is_key, shape: #shape #eq #secret #no_undo #key #look })
}

/// What a patch needs to show a key, and to match the rows of a `Vec`.
fn with_key(core: &Path, ty: &Type, hash: &TokenStream) -> TokenStream {
    let (shape, debug) = (
        of_type(core, ty),
        quote!(#core::__private::Probe::<#ty>::DEBUG),
    );
    quote!(.with_key(const { &#core::__private::KeyTraits { shape: #shape, debug: #debug, hash: #hash } }))
}

pub fn of_type(core: &Path, ty: &Type) -> TokenStream {
    let by_trait = quote!(#core::__private::Probe::<#ty>::SHAPE);
    let needs_reading =
        |it: &Spelling| it.has(&[Holder::Box, Holder::Tuple, Holder::Result, Holder::Map]);
    let Some(Spelling { holder, parts }) = Spelling::of(ty).filter(needs_reading) else {
        return by_trait;
    };
    let key = (holder == Holder::Map)
        .then(|| with_key(core, parts[0], &quote!(::core::option::Option::None)));
    // Keys are compared by `==`, and cannot be edited in place.
    let parts = match holder {
        Holder::Set => return by_trait,
        Holder::Map => &parts[1..],
        _ => &parts[..],
    };
    let shapes = parts.iter().map(|part| of_type(core, part));
    quote! {
        #by_trait.around(
            #core::__private::Spelled::<#ty, (#(::core::marker::PhantomData<#parts>,)*)>::HOLDER,
            const { &[#(#shapes),*] },
        )
        #key
    }
}
