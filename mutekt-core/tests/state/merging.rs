//! `adapter::commit_changes`.

use mutekt_core::{
    adapter::{Incomparable, commit_changes},
    prelude::*,
};

use crate::{heard::Heard, models::Sample};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Screen {
    nested: Sample,
    selected: Option<Sample>,
    #[mutekt(eq = same_letters)]
    code: String,
    point: (f32, f32),
}

#[allow(
    clippy::ptr_arg,
    reason = "`eq` takes references to the field's own type"
)]
fn same_letters(a: &String, b: &String) -> bool {
    a.eq_ignore_ascii_case(b)
}

/// Edits a copy while `meanwhile` writes the model.
fn edit(model: &MutableScreen, change: impl FnOnce(&mut Screen), meanwhile: impl FnOnce()) -> bool {
    let base = model.get();
    let mut edited = base.clone();
    change(&mut edited);
    meanwhile();
    commit_changes(model, &base, edited, Incomparable::Skip)
}

#[test]
fn another_write_survives_inside_a_nested_or_optional_model() {
    let model = Mutable::new(Screen {
        selected: Some(Sample::default()),
        ..Screen::default()
    });
    edit(
        &model,
        |screen| (screen.nested.a, screen.selected.as_mut().unwrap().a) = (1, 1),
        || {
            [model.nested.clone(), model.selected.some().unwrap()]
                .iter()
                .for_each(|part| part.b.set(2))
        },
    );
    let both = Sample {
        a: 1,
        b: 2,
        ..Sample::default()
    };
    assert_eq!(
        (model.nested.get(), model.selected.get()),
        (both.clone(), Some(both))
    );
}

#[test]
fn an_edit_inside_an_option_does_not_bring_it_back() {
    let model = Mutable::new(Screen {
        selected: Some(Sample::default()),
        ..Screen::default()
    });
    edit(
        &model,
        |screen| screen.selected.as_mut().unwrap().a = 1,
        || model.selected.set(None),
    );
    assert_eq!(model.selected.get(), None);
}

#[test]
fn an_edit_that_the_fields_eq_overlooks_is_stored() {
    let model = Mutable::new(Screen {
        code: "ab".into(),
        ..Screen::default()
    });
    assert!(edit(&model, |screen| screen.code = "aB".into(), || {}));
    assert_eq!(model.code.get(), "aB");
}

#[test]
fn an_untouched_nan_is_no_edit() {
    let model = MutableScreen::default();
    model.update(|screen| (screen.nested.ratio, screen.point.0) = (f64::NAN, f32::NAN));
    let heard = Heard::changes_of(&model);
    assert!(!edit(&model, |_| {}, || {}));
    assert_eq!(heard.calls(), 0);

    assert!(commit_changes(
        &model.point,
        &model.point.get(),
        (f32::NAN, 2.0),
        Incomparable::Write
    ));
    assert_eq!(model.point.get().1, 2.0);
}

#[test]
fn a_bindings_setter_gets_the_changes_on_top_of_the_current_value() {
    let model = Mutable::new(Sample::default());
    let base = model.get();
    model.b.set(2);
    commit_changes(
        &model.to_binding(),
        &base,
        Sample {
            a: 1,
            ..base.clone()
        },
        Incomparable::Skip,
    );
    assert_eq!((model.a.get(), model.b.get()), (1, 2));
}
