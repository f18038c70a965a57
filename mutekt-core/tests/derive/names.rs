//! Names of the user's that could clash with ours.

use mutekt_core::prelude::*;

#[test]
fn raw_identifiers_name_fields_and_models() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct r#Token {
        #[mutekt(key)]
        r#type: u8,
        r#match: bool,
    }
    let token = MutableToken::default();
    token.r#type.set(3);
    assert_eq!((*token.get().key(), token.r#match.get()), (3, false));
}

#[test]
fn fields_may_be_named_like_the_handles_methods() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Verbs {
        get: u8,
        set: u8,
        update: u8,
        clone: u8,
    }
    let verbs = MutableVerbs::default();
    verbs.get.set(1);
    verbs.set.set(2);
    verbs.update.update(|update| *update = 3);
    verbs.clone().clone.clone().set(4);
    assert!(
        verbs.get()
            == Verbs {
                get: 1,
                set: 2,
                update: 3,
                clone: 4
            }
    );
    assert_eq!(verbs.as_state_flow().get.get(), 1);
}

#[test]
fn fields_may_be_named_like_the_handles_own() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Inside {
        place: u8,
        node: u8,
        inner: u8,
        fields: u8,
        builder: u8,
        other: u8,
        _hidden: u8,
    }
    let it = MutableInside::default();
    for field in [
        &it.place,
        &it.node,
        &it.inner,
        &it.fields,
        &it.builder,
        &it.other,
        &it._hidden,
    ] {
        field.set(1);
    }
    let Inside {
        place,
        node,
        inner,
        fields,
        builder,
        other,
        _hidden,
    } = it.get();
    assert_eq!(
        [place, node, inner, fields, builder, other, _hidden],
        [1; 7]
    );
}

#[test]
fn a_models_own_methods_do_not_capture_the_derives_calls() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Tricky {
        value: u8,
    }
    #[allow(dead_code, clippy::should_implement_trait)]
    impl Tricky {
        fn clone(&self) {}
        fn eq(&self) {}
        fn build_fields() {}
    }
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Outer {
        tricky: Tricky,
    }
    let outer = MutableOuter::default();
    outer.tricky.value.set(1);
    assert_eq!(outer.get().tricky.value, 1);
}

#[no_implicit_prelude]
mod with_nothing_in_scope {
    #![allow(dead_code, non_camel_case_types, non_upper_case_globals)]

    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Clone;
    struct Mutable;
    struct bool;
    struct usize;
    struct str;
    mod core {}
    mod std {}
    mod mutekt_core {}
    const a: () = ();
    const b: () = ();
    const builder: () = ();
    const model: () = ();
    const value: () = ();

    #[derive(::mutekt_core::MutableModel)]
    pub struct Bare {
        #[mutekt(key)]
        pub id: u8,
        pub ratio: ::core::option::Option<f32>,
    }
}

#[test]
fn the_derive_needs_nothing_in_scope_and_ignores_what_is() {
    use with_nothing_in_scope::Bare;
    #[allow(non_local_definitions)]
    impl Clone for Bare {
        fn clone(&self) -> Self {
            Self { ..*self }
        }
    }
    #[allow(non_local_definitions)]
    impl PartialEq for Bare {
        fn eq(&self, other: &Self) -> bool {
            (self.id, self.ratio) == (other.id, other.ratio)
        }
    }
    assert_eq!(Bare { id: 1, ratio: None }.mutable().id.get(), 1);
}

#[test]
fn a_users_own_option_or_vec_is_an_ordinary_value() {
    #[derive(Clone, Debug, PartialEq)]
    struct Option<T>(T);
    #[derive(Clone, Debug, PartialEq)]
    struct Vec(u8);
    #[derive(Clone, Debug, PartialEq)]
    struct List<A, B>(A, B);
    #[derive(Clone, PartialEq, MutableModel)]
    struct Shadowed {
        option: Option<f64>,
        vec: Vec,
        list: List<f32, u8>,
    }
    let it = Shadowed {
        option: Option(1.0),
        vec: Vec(1),
        list: List(1.0, 1),
    }
    .mutable();
    it.option.set(Option(2.0));
    assert_eq!(
        (it.get().option, it.vec.get(), it.list.get()),
        (Option(2.0), Vec(1), List(1.0, 1))
    );
}

#[test]
fn a_macro_may_supply_the_names_and_types() {
    macro_rules! settings {
        ($name:ident { $($visibility:vis $field:ident: $type:ty),* }) => {
            #[derive(Clone, Default, PartialEq, MutableModel)]
            struct $name { $($visibility $field: $type,)* version: u8 }
        };
    }
    settings!(Audio { pub volume: Option<f32> });
    let audio = MutableAudio::default();
    let heard = crate::heard::Heard::changes_of(&audio.volume);
    audio.volume.set(Some(f32::NAN));
    audio.volume.set(Some(f32::NAN));
    assert_eq!((heard.calls(), audio.version.get()), (1, 0));
}

mod facade {
    pub use ::mutekt_core as state;
}

#[test]
fn the_core_crate_may_be_renamed_or_re_exported() {
    use ::mutekt_core as renamed;

    #[derive(Clone, Default, PartialEq, renamed::MutableModel)]
    #[mutekt(crate = renamed)]
    struct Renamed {
        #[mutekt(key)]
        id: u8,
    }
    #[derive(Clone, Default, PartialEq, facade::state::MutableModel)]
    #[mutekt(crate = crate::names::facade::state)]
    struct ReExported {
        inner: Renamed,
    }
    let model = MutableReExported::default();
    model.inner.id.set(1);
    assert_eq!(model.get().inner.id, 1);
}
