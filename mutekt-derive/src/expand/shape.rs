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
    quote!(#core::__private::FieldInfo { name: #name, is_key: #is_key, shape: #shape #eq #secret })
}

fn of_type(core: &Path, ty: &Type) -> TokenStream {
    let by_trait = quote!(#core::__private::Probe::<#ty>::SHAPE);
    let needs_reading = |it: &Spelling| it.has(&[Holder::Box, Holder::Tuple, Holder::Result]);
    let Some(Spelling { holder, parts }) = Spelling::of(ty).filter(needs_reading) else {
        return by_trait;
    };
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
    }
}
