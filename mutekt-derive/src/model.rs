//! The parsed struct or enum.

use std::ops::Range;

use syn::{
    Attribute, Data, DeriveInput, Fields, Generics, Ident, Member, Path, Type, Visibility,
    ext::IdentExt,
    parse_quote,
    visit_mut::{self, VisitMut},
};

use crate::{
    attributes::{self, FieldOptions, VariantOptions},
    errors::Errors,
    validate,
};

pub struct Model<'a> {
    pub visibility: &'a Visibility,
    pub non_exhaustive: Option<&'a Attribute>,
    pub name: &'a Ident,
    /// The name with its generic arguments.
    pub ty: Type,
    pub generics: Generics,
    pub core: Path,
    /// For an enum, those of all its variants in one run.
    pub fields: Vec<Field<'a>>,
    /// `None` for a struct.
    pub variants: Option<Vec<Variant<'a>>>,
}

pub struct Field<'a> {
    pub docs: Vec<&'a Attribute>,
    pub visibility: &'a Visibility,
    pub member: Member,
    pub ty: Type,
    pub options: FieldOptions,
}

pub struct Variant<'a> {
    pub docs: Vec<&'a Attribute>,
    pub non_exhaustive: Option<&'a Attribute>,
    pub name: &'a Ident,
    /// Whether it has braces, parentheses or neither.
    pub style: &'a Fields,
    /// Its share of the model's fields.
    pub fields: Range<usize>,
    pub options: VariantOptions,
}

impl<'a> Model<'a> {
    /// `None` if the input cannot be a model.
    pub fn parse(input: &'a DeriveInput, errors: &mut Errors) -> Option<Self> {
        validate::can_be_model(input, errors).then_some(())?;
        let name = &input.ident;
        let (_, arguments, _) = input.generics.split_for_impl();
        let turbofish = arguments.as_turbofish();
        let mut spell_out = SpellOutSelf(parse_quote!(#name #turbofish));

        let mut generics = input.generics.clone();
        spell_out.visit_generics_mut(&mut generics);
        let core = attributes::core_path(input, errors);

        let mut fields = Vec::new();
        let mut add_fields = |declared: &'a Fields, errors: &mut Errors| {
            let first = fields.len();
            for (field, member) in declared.iter().zip(declared.members()) {
                fields.push(Field::parse(field, member, &mut spell_out, errors));
            }
            validate::keep_one_key(&mut fields[first..], errors);
            first..fields.len()
        };
        let variants = match &input.data {
            Data::Struct(data) => {
                add_fields(&data.fields, errors);
                None
            }
            Data::Enum(data) => Some(Vec::from_iter(data.variants.iter().map(|variant| {
                Variant {
                    docs: docs(&variant.attrs),
                    non_exhaustive: non_exhaustive(&variant.attrs),
                    name: &variant.ident,
                    style: &variant.fields,
                    options: VariantOptions::parse(&variant.attrs, errors),
                    fields: add_fields(&variant.fields, errors),
                }
            }))),
            Data::Union(_) => return None,
        };
        Some(Self {
            visibility: &input.vis,
            non_exhaustive: non_exhaustive(&input.attrs),
            name,
            ty: parse_quote!(#name #arguments),
            generics,
            core,
            fields,
            variants,
        })
    }

    pub fn fields_of(&self, variant: &Variant) -> &[Field<'a>] {
        &self.fields[variant.fields.clone()]
    }

    /// The struct's key, or that of each variant. Empty if a value can be without one.
    pub fn keys(&self) -> Vec<&Field<'a>> {
        let keys = Vec::from_iter(
            self.fields
                .iter()
                .filter(|field| field.options.key.is_some()),
        );
        match &self.variants {
            Some(variants) if variants.len() > keys.len() => Vec::new(),
            _ => keys,
        }
    }
}

impl<'a> Field<'a> {
    fn parse(
        field: &'a syn::Field,
        member: Member,
        spell_out: &mut SpellOutSelf,
        errors: &mut Errors,
    ) -> Self {
        let mut ty = field.ty.clone();
        spell_out.visit_type_mut(&mut ty);
        Self {
            docs: docs(&field.attrs),
            visibility: &field.vis,
            member,
            ty,
            options: FieldOptions::parse(&field.attrs, errors),
        }
    }

    /// Without any `r#`. A field with no name has its position.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(position) => position.index.to_string(),
        }
    }
}

fn docs(attributes: &[Attribute]) -> Vec<&Attribute> {
    Vec::from_iter(attributes.iter().filter(|it| it.path().is_ident("doc")))
}

fn non_exhaustive(attributes: &[Attribute]) -> Option<&Attribute> {
    attributes
        .iter()
        .find(|it| it.path().is_ident("non_exhaustive"))
}

/// Inside the fields struct, `Self` would mean the fields struct.
struct SpellOutSelf(syn::PathSegment);

impl VisitMut for SpellOutSelf {
    fn visit_path_mut(&mut self, path: &mut Path) {
        if let Some(first) = path.segments.first_mut()
            && first.ident == "Self"
        {
            *first = self.0.clone();
        }
        visit_mut::visit_path_mut(self, path);
    }
}
