//! The parsed enum of `#[derive(FormValue)]`.

use syn::{Data, DeriveInput, Generics, Ident, LitStr, Path};

use crate::{attributes, errors::Errors};

pub struct Choices<'a> {
    pub name: &'a Ident,
    pub generics: &'a Generics,
    pub core: Path,
    /// The variants that are offered, each with its `label`.
    pub variants: Vec<(&'a Ident, Option<LitStr>)>,
}

impl<'a> Choices<'a> {
    /// `None` if the input is not an enum.
    pub fn parse(input: &'a DeriveInput, errors: &mut Errors) -> Option<Self> {
        let Data::Enum(data) = &input.data else {
            errors.at(
                &input.ident,
                "`FormValue` is derived for enums: a struct gets it from `#[derive(MutableModel)]`",
            );
            return None;
        };

        let mut variants = Vec::new();
        for variant in &data.variants {
            let options = attributes::VariantOptions::parse(&variant.attrs, errors);
            if options.skip.is_some() {
                continue;
            }
            if variant.fields.is_empty() {
                variants.push((&variant.ident, options.label));
            } else {
                errors.at(
                    &variant.fields,
                    "a choice holds no data: derive `MutableModel` in place of `FormValue`, or put \
                     `#[mutekt(skip)]` on this variant",
                );
            }
        }
        Some(Self {
            name: &input.ident,
            generics: &input.generics,
            core: attributes::core_path(input, errors),
            variants,
        })
    }
}
