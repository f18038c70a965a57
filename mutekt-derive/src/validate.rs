//! Refuses what cannot be a model.

use quote::ToTokens;
use syn::{Data, DeriveInput, Fields};

use crate::{
    errors::Errors,
    model::{Field, Model},
};

pub fn can_be_model(input: &DeriveInput, errors: &mut Errors) -> bool {
    if let Some(parameter) = input.generics.lifetimes().next() {
        errors.at(
            &parameter.lifetime,
            "a model cannot borrow, as it is shared between threads: remove the lifetime and own \
             the data, as a `String` or an `Arc<str>` does",
        );
        return false;
    }
    match &input.data {
        Data::Struct(data) => match &data.fields {
            Fields::Named(_) => return true,
            Fields::Unnamed(fields) => errors.at(
                fields,
                "a model's fields need names: write `struct Name { field: Type }`",
            ),
            Fields::Unit => errors.at(
                &input.ident,
                "a model is a struct with braces: write `struct Name {}`",
            ),
        },
        Data::Enum(_) => return true,
        Data::Union(data) => errors.at(
            data.union_token,
            "a union cannot be a model: use an enum, or a struct with named fields",
        ),
    }
    false
}

pub fn keep_one_key(fields: &mut [Field], errors: &mut Errors) {
    let keys = fields.iter_mut().map(|field| &mut field.options.key);
    for extra in keys.filter(|key| key.is_some()).skip(1) {
        errors.at(
            extra.take(),
            "a model has one key: remove this one, or put both values in one field, such as a tuple",
        );
    }
}

/// An enum is one type of row, so its keys are of one type. If not, it is given no key.
pub fn keep_alike_keys(model: &mut Model, errors: &mut Errors) {
    let spelled = |key: &Field| key.ty.to_token_stream().to_string();
    let keys = model.keys();
    if let Some(other) = keys.iter().find(|key| spelled(key) != spelled(keys[0])) {
        let message = format!(
            "the keys of all variants have one type: write `{}`, as the first variant does",
            spelled(keys[0])
        );
        errors.at(&other.ty, &message);
        model
            .fields
            .iter_mut()
            .for_each(|field| field.options.key = None);
    }
}
