//! The parsed struct.

use syn::{
    Attribute, DeriveInput, Generics, Ident, Path, Type, Visibility, parse_quote,
    visit_mut::{self, VisitMut},
};

use crate::{
    attributes::{self, FieldOptions},
    errors::Errors,
    validate,
};

pub struct Model<'a> {
    pub visibility: &'a Visibility,
    pub name: &'a Ident,
    /// The name with its generic arguments.
    pub ty: Type,
    pub generics: Generics,
    pub core: Path,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub docs: Vec<&'a Attribute>,
    pub visibility: &'a Visibility,
    pub name: &'a Ident,
    pub ty: Type,
    pub options: FieldOptions,
}

impl<'a> Model<'a> {
    /// `None` if the input is not a struct that can be a model.
    pub fn parse(input: &'a DeriveInput, errors: &mut Errors) -> Option<Self> {
        let declared = validate::named_fields(input, errors)?;
        let name = &input.ident;
        let (_, arguments, _) = input.generics.split_for_impl();
        let turbofish = arguments.as_turbofish();
        let mut spell_out = SpellOutSelf(parse_quote!(#name #turbofish));

        let mut generics = input.generics.clone();
        spell_out.visit_generics_mut(&mut generics);
        let core = attributes::core_path(&input.attrs, errors);
        let fields = declared
            .iter()
            .filter_map(|field| Field::parse(field, &mut spell_out, errors))
            .collect();
        Some(Self {
            visibility: &input.vis,
            name,
            ty: parse_quote!(#name #arguments),
            generics,
            core,
            fields,
        })
    }

    pub fn key(&self) -> Option<&Field<'a>> {
        self.fields.iter().find(|field| field.options.key.is_some())
    }
}

impl<'a> Field<'a> {
    fn parse(
        field: &'a syn::Field,
        spell_out: &mut SpellOutSelf,
        errors: &mut Errors,
    ) -> Option<Self> {
        let mut ty = field.ty.clone();
        spell_out.visit_type_mut(&mut ty);
        let is_doc = |attribute: &&Attribute| attribute.path().is_ident("doc");
        Some(Self {
            docs: field.attrs.iter().filter(is_doc).collect(),
            visibility: &field.vis,
            name: field.ident.as_ref()?,
            ty,
            options: FieldOptions::parse(&field.attrs, errors),
        })
    }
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
