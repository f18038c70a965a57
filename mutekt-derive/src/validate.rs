//! Refuses what cannot be a model.

use syn::{Data, DeriveInput, Field, Fields, Token, punctuated::Punctuated};

use crate::{errors::Errors, model::Model};

pub fn named_fields<'a>(
    input: &'a DeriveInput,
    errors: &mut Errors,
) -> Option<&'a Punctuated<Field, Token![,]>> {
    if let Some(parameter) = input.generics.lifetimes().next() {
        errors.at(
            &parameter.lifetime,
            "a model cannot borrow, as it is shared between threads: remove the lifetime and own \
             the data, as a `String` or an `Arc<str>` does",
        );
        return None;
    }
    match &input.data {
        Data::Struct(data) => match &data.fields {
            Fields::Named(fields) => return Some(&fields.named),
            Fields::Unnamed(fields) => errors.at(
                fields,
                "a model's fields need names: write `struct Name { field: Type }`",
            ),
            Fields::Unit => errors.at(
                &input.ident,
                "a model is a struct with braces: write `struct Name {}`",
            ),
        },
        Data::Enum(data) => errors.at(
            data.enum_token,
            "an enum cannot be a model: remove this derive and use the enum as a model's field, \
             or with `Mutable::from_value`",
        ),
        Data::Union(data) => errors.at(
            data.union_token,
            "a union cannot be a model: use a struct with named fields",
        ),
    }
    None
}

pub fn keep_one_key(model: &mut Model, errors: &mut Errors) {
    let keys = model.fields.iter_mut().map(|field| &mut field.options.key);
    for extra in keys.filter(|key| key.is_some()).skip(1) {
        errors.at(
            extra.take(),
            "a model has one key: remove this one, or put both values in one field, such as a tuple",
        );
    }
}
