//! Writes how the inspector shows a field: its `Debug`, and that of its parts.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, Type};

use super::shape;
use crate::{
    model::Model,
    spelling::{Holder, Spelling},
};

pub fn of_field(model: &Model, ty: &Type) -> TokenStream {
    let look = of_type(model, ty);
    quote!(.with_look(const { &#look }))
}

fn of_type(model: &Model, ty: &Type) -> TokenStream {
    let core = &model.core;
    // A parameter may stand for a model, whose `Debug` would print its secrets.
    let debug = match has_parameter(model, ty.to_token_stream()) {
        true => quote!(::core::option::Option::None),
        false => quote!(#core::__private::Probe::<#ty>::DEBUG),
    };
    let look = quote!(#core::__private::Look::new(#debug));
    let printing = |item| {
        let (shape, item) = (shape::of_type(core, item), of_type(model, item));
        quote!(#look.printing(const { &#shape }, const { &#item }))
    };
    let Some(Spelling { holder, parts }) = Spelling::of(ty) else {
        return ring_item(ty).map_or_else(|| look.clone(), printing);
    };
    let parts = match holder {
        Holder::Set => return printing(parts[0]),
        Holder::Map => &parts[1..],
        _ => &parts[..],
    };
    let looks = parts.iter().map(|part| of_type(model, part));
    quote! {
        #look.around(
            #core::__private::Spelled::<#ty, (#(::core::marker::PhantomData<#parts>,)*)>::HOLDER,
            const { &[#(#looks),*] },
        )
    }
}

fn ring_item(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last().filter(|it| it.ident == "Ring")?;
    match &last.arguments {
        PathArguments::AngleBracketed(arguments) => match arguments.args.first()? {
            GenericArgument::Type(item) => Some(item),
            _ => None,
        },
        _ => None,
    }
}

fn has_parameter(model: &Model, tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(name) => model.generics.type_params().any(|it| it.ident == name),
        TokenTree::Group(group) => has_parameter(model, group.stream()),
        _ => false,
    })
}
