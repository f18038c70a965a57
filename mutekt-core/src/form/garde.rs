//! A model's garde rules as a form's rules.

use garde::rules::inner::Inner;
use garde::rules::length::HasSimpleLength;
use garde::{Path, Report, Validate};

use super::controls::RowLayout;
use super::flow_cache::FieldRef;
use super::problem::{Problem, Source};
use super::{Control, Form, FormField, FormValue};
use crate::{
    handles::Readable,
    list::{Keyed, List},
};

impl<T: FormValue + Validate> Form<T> {
    /// Adds the model's [garde] rules. Each error appears on the field that garde names,
    /// through nested models, variants, options and the rows of a `Vec` or `List`. One inside any
    /// other type appears on the nearest field around it.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// #[derive(Clone, PartialEq, Default, MutableModel, garde::Validate)]
    /// struct SignUp {
    ///     #[garde(length(min = 3))]
    ///     name: String,
    /// }
    ///
    /// let fields = MutableSignUp::default();
    /// let form = Form::new(&fields);
    /// form.check_garde();
    ///
    /// form.touch(&fields.name);
    /// assert_eq!(form.error(&fields.name).get().unwrap(), "length is lower than 3");
    /// ```
    pub fn check_garde(&self)
    where
        T::Context: Default,
    {
        self.check_reports(T::validate);
    }

    /// Like [`check_garde`](Self::check_garde), for rules that need a context.
    pub fn check_garde_with(&self, context: T::Context)
    where
        T::Context: Send + Sync + 'static,
    {
        self.check_reports(move |model| model.validate_with(&context));
    }

    fn check_reports(&self, validate: impl Fn(&T) -> Result<(), Report> + Send + Sync + 'static) {
        let root = self.describe_apart();
        let findings = self.model().map(move |model| {
            let errors = validate(model)
                .err()
                .map(Report::into_inner)
                .unwrap_or_default();
            let problem = |(path, error): (Path, garde::Error)| {
                Problem::broken(locate(&root, &path).place_id(), error.message().to_owned())
            };
            errors.into_iter().map(problem).collect()
        });
        self.0
            .validation
            .add_rule(Source::inside(&FieldRef::of(self.model()), findings));
    }
}

/// Follows a path such as `guests[2].name`. garde offers its steps only as text.
fn locate(root: &FormField, path: &Path) -> FormField {
    let path = path.to_string();
    let mut field = root.clone();
    for step in path.split(['.', '[', ']']).filter(|step| !step.is_empty()) {
        match child(&field, step.trim_start_matches("r#")) {
            Some(child) => field = child,
            None => break,
        }
    }
    field
}

/// An array, a tuple or a box is often one control, such as a colour, which must show what is wrong inside it.
fn child(field: &FormField, step: &str) -> Option<FormField> {
    let position = step.parse::<usize>().ok();
    match field.control() {
        Control::Group(shown) if position.is_none() => {
            let mut fields = shown.iter().chain(field.skipped_fields());
            fields.find(|field| field.name() == step).cloned()
        }
        Control::List(list) if list.layout == RowLayout::List => {
            list.rows().with(|rows| rows.get(position?).cloned())
        }
        Control::Variant(variant) => {
            let fields = variant.fields().get();
            fields.into_iter().find(|field| field.name() == step)
        }
        // An option adds no step to a path.
        Control::Optional(option) => child(&option.inner()?, step),
        _ => None,
    }
}

/// For `#[garde(dive)]`.
impl<T: Keyed + Validate> Validate for List<T> {
    type Context = T::Context;

    fn validate_into(
        &self,
        context: &T::Context,
        parent: &mut dyn FnMut() -> Path,
        report: &mut Report,
    ) {
        for (index, row) in self.iter().enumerate() {
            row.validate_into(context, &mut || parent().join(index), report);
        }
    }
}

/// For `#[garde(length(..))]`.
impl<T: Keyed> HasSimpleLength for List<T> {
    fn length(&self) -> usize {
        self.len()
    }
}

/// For `#[garde(inner(..))]`.
impl<T: Keyed> Inner<T> for List<T> {
    type Key = usize;

    fn validate_inner<F: FnMut(&T, &usize)>(&self, mut check: F) {
        self.iter()
            .enumerate()
            .for_each(|(index, row)| check(row, &index));
    }
}
