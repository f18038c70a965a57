//! Parses `#[mutekt(..)]`.

use syn::{
    Attribute, Data, DeriveInput, Expr, ExprPath, LitStr, Path, meta::ParseNestedMeta,
    parse::Parse, parse_quote,
};

use crate::errors::Errors;

/// The path to `mutekt_core`, from the type's attributes.
pub fn core_path(input: &DeriveInput, errors: &mut Errors) -> Path {
    let mut core = None;
    for_each_option(&input.attrs, errors, |option| {
        if option.path.is_ident("crate") {
            let path = value(
                option,
                "expected a path: write `crate = my_crate::mutekt_core`",
            )?;
            set_once(&mut core, path, option)
        } else if let Data::Enum(_) = input.data {
            Err(option.error(
                "unknown attribute: the enum takes only `crate = path`, and the others go on \
                 variants and fields",
            ))
        } else {
            Err(option.error(
                "unknown attribute: the struct takes only `crate = path`, and the others go on fields",
            ))
        }
    });
    core.unwrap_or_else(|| parse_quote!(::mutekt_core))
}

/// A flag is kept as its own token, for errors to point at.
#[derive(Default)]
pub struct FieldOptions {
    pub key: Option<Path>,
    pub secret: Option<Path>,
    pub no_undo: Option<Path>,
    pub eq: Option<ExprPath>,
    pub label: Option<LitStr>,
    pub range: Option<Expr>,
    pub multiline: Option<Path>,
    pub read_only: Option<Path>,
    pub skip: Option<Path>,
}

impl FieldOptions {
    pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for_each_option(attributes, errors, |option| {
            if option.path.is_ident("key") {
                set_once(&mut options.key, flag(option)?, option)
            } else if option.path.is_ident("secret") {
                set_once(&mut options.secret, flag(option)?, option)
            } else if option.path.is_ident("no_undo") {
                set_once(&mut options.no_undo, flag(option)?, option)
            } else if option.path.is_ident("eq") {
                let path = value(
                    option,
                    "expected the path of a `fn(&T, &T) -> bool`: write `eq = my_function`",
                )?;
                set_once(&mut options.eq, path, option)
            } else if option.path.is_ident("label") {
                set_once(&mut options.label, label(option)?, option)
            } else if option.path.is_ident("range") {
                let range = value(option, "expected a range: write `range = 0..=100`")?;
                set_once(&mut options.range, range, option)
            } else if option.path.is_ident("multiline") {
                set_once(&mut options.multiline, flag(option)?, option)
            } else if option.path.is_ident("read_only") {
                set_once(&mut options.read_only, flag(option)?, option)
            } else if option.path.is_ident("skip") {
                set_once(&mut options.skip, flag(option)?, option)
            } else {
                Err(option.error(
                    "unknown attribute: a field takes `key`, `eq = path`, `secret`, `no_undo`, \
                     `label = \"..\"`, `range = low..=high`, `multiline`, `read_only` and `skip`",
                ))
            }
        });
        options
    }
}

#[derive(Default)]
pub struct VariantOptions {
    pub label: Option<LitStr>,
    pub skip: Option<Path>,
}

impl VariantOptions {
    pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for_each_option(attributes, errors, |option| {
            if option.path.is_ident("label") {
                set_once(&mut options.label, label(option)?, option)
            } else if option.path.is_ident("skip") {
                set_once(&mut options.skip, flag(option)?, option)
            } else {
                Err(option.error(
                    "unknown attribute: a variant takes `label = \"..\"` and `skip`, and the others go on fields",
))
            }
        });
        options
    }
}

fn label(option: &ParseNestedMeta) -> syn::Result<LitStr> {
    value(option, "expected a string: write `label = \"Your words\"`")
}

fn for_each_option(
    attributes: &[Attribute],
    errors: &mut Errors,
    mut parse: impl FnMut(&ParseNestedMeta) -> syn::Result<()>,
) {
    for attribute in attributes {
        if attribute.path().is_ident("mutekt") {
            errors.keep(attribute.parse_nested_meta(|option| parse(&option)));
        }
    }
}

fn flag(option: &ParseNestedMeta) -> syn::Result<Path> {
    if option.input.is_empty() || option.input.peek(syn::Token![,]) {
        Ok(option.path.clone())
    } else {
        Err(option.error("this attribute takes no value: write its name alone"))
    }
}

fn value<T: Parse>(option: &ParseNestedMeta, advice: &str) -> syn::Result<T> {
    let input = option.value().map_err(|_| option.error(advice))?;
    input
        .parse()
        .map_err(|error| syn::Error::new(error.span(), advice))
}

fn set_once<T>(slot: &mut Option<T>, value: T, option: &ParseNestedMeta) -> syn::Result<()> {
    if slot.is_some() {
        let message = "this attribute is repeated: remove one";
        return Err(syn::Error::new_spanned(&option.path, message));
    }
    *slot = Some(value);
    Ok(())
}
