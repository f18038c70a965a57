//! Which writes count as changes.

use mutekt_core::prelude::*;

use crate::heard::Heard;

#[derive(Clone, Default, PartialEq, MutableModel)]
struct Reading {
    #[mutekt(key)]
    id: u8,
    value: f64,
}

type Metres = f32;

#[derive(Clone, Default, PartialEq, MutableModel)]
struct Floats {
    plain: f64,
    aliased: Metres,
    qualified: std::option::Option<core::primitive::f64>,
    array: [f32; 2],
    vec: Vec<f64>,
    model: Reading,
    optional_model: Option<Reading>,
    models: [Reading; 1],
    vec_of_models: Vec<Reading>,
    list: List<Reading>,
}

/// Checks a field, and the model through it, with values made from one float.
#[track_caller]
fn assert_compares_by_bits<T: StateValue>(
    field: impl Fn(&MutableFloats) -> &Mutable<T>,
    make: impl Fn(f64) -> T,
) {
    let floats = MutableFloats::default();
    let field = field(&floats);
    field.set(make(1.0));
    let (own, whole) = (Heard::changes_of(field), Heard::changes_of(&floats));
    for (value, calls) in [(f64::NAN, 1), (f64::NAN, 0), (0.0, 1), (-0.0, 1), (-0.0, 0)] {
        field.set(make(value));
        floats.set(floats.get());
        assert_eq!(
            (own.calls(), whole.calls()),
            (calls, calls),
            "setting {value}"
        );
    }
}

#[test]
fn floats_compare_by_bits_wherever_the_derive_can_see_them() {
    assert_compares_by_bits(|it| &it.plain, |x| x);
    assert_compares_by_bits(|it| &it.aliased, |x| x as f32);
    assert_compares_by_bits(|it| &it.qualified, Some);
    assert_compares_by_bits(|it| &it.array, |x| [1.0, x as f32]);
    assert_compares_by_bits(|it| &it.vec, |x| vec![1.0, x]);
}

#[test]
fn models_compare_field_by_field_wherever_the_derive_can_see_them() {
    let reading = |value| Reading { id: 1, value };
    assert_compares_by_bits(|it| &it.model, reading);
    assert_compares_by_bits(|it| &it.optional_model, |x| Some(reading(x)));
    assert_compares_by_bits(|it| &it.models, |x| [reading(x)]);
    assert_compares_by_bits(|it| &it.vec_of_models, |x| vec![reading(x)]);
    assert_compares_by_bits(|it| &it.list, |x| [reading(x)].try_into().unwrap());
}

#[test]
fn a_generic_field_compares_with_its_own_equality() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Holder<T> {
        value: T,
    }
    let holder = Holder { value: 0.0_f64 }.mutable();
    let heard = Heard::changes_of(&holder.value);
    holder.value.set(-0.0);
    assert_eq!(
        (heard.calls(), holder.value.get().is_sign_negative()),
        (0, true)
    );
}

#[test]
fn a_fields_eq_decides_who_is_told_and_the_write_is_stored_all_the_same() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Search {
        #[mutekt(eq = Self::same_word)]
        query: String,
        page: u8,
    }
    impl Search {
        fn same_word<T: AsRef<str>>(a: &T, b: &T) -> bool {
            a.as_ref().eq_ignore_ascii_case(b.as_ref())
        }
    }
    let search = MutableSearch::default();
    let (query, whole) = (Heard::changes_of(&search.query), Heard::changes_of(&search));
    search.query.set("rust".into());
    search.query.set("Rust".into());
    search.update(|search| search.query = "RUST".into());
    assert_eq!((query.take(), whole.calls()), (vec!["rust".to_owned()], 1));
    for page in 1..=4 {
        search.page.set(page);
        assert_eq!(search.query.get(), "RUST");
    }
}
