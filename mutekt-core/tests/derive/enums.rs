use mutekt_core::{
    model::{Kind, MutableKind},
    prelude::*,
};

use crate::heard::Heard;

#[test]
fn an_enum_with_no_fields_has_no_kind() {
    #[derive(Clone, Copy, PartialEq, Default, MutableModel)]
    #[repr(u8)]
    enum Size {
        #[default]
        Small = 3,
        Large {} = 9,
    }
    let size = MutableSize::default();
    let variant: SizeVariant = size.variant();
    assert_eq!(variant, SizeVariant::Small);
    size.set(Size::Large {});
    assert_eq!(size.as_state_flow().variant(), SizeVariant::Large {});
}

#[test]
fn an_enum_may_have_no_variants() {
    #[derive(Clone, PartialEq, MutableModel)]
    enum Never {}
    assert!(Mutable::from_value(None::<Never>).some().is_none());
}

#[test]
fn an_enum_may_be_generic() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Remote<K, B = String, const N: usize = 2>
    where
        K: Default,
    {
        Loading,
        Loaded([K; N]),
        Failed { error: B, tried: Vec<(K, u8)> },
    }
    let remote = Remote::<u8>::Loaded([1, 2]).mutable();
    let variant: RemoteVariant<MutableKind, u8> = remote.variant();
    let RemoteVariant::Loaded(pair) = variant else {
        panic!("another variant")
    };
    pair.set([3, 4]);
    assert_eq!(remote.get(), Remote::Loaded([3, 4]));

    let (error, tried) = ("Offline".into(), Vec::new());
    for other in [Remote::Loading, Remote::Failed { error, tried }] {
        remote.set(other);
        assert!(!pair.is_present());
    }
}

#[test]
fn an_enum_may_hold_itself() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Sum {
        Add(Box<Self>, Box<Sum>),
        All(Vec<Self>),
        Number(f64),
    }
    let (nan, all) = (Sum::Number(f64::NAN), Sum::All(vec![Sum::Number(1.0)]));
    let sum = Sum::Add(Box::new(nan), Box::new(all)).mutable();
    let heard = Heard::changes_of(&sum);
    sum.set(sum.get());
    assert_eq!(heard.calls(), 0);

    let SumVariant::Add(left, _) = sum.variant() else {
        panic!("another variant")
    };
    let SumVariant::Number(number) = left.inside_box().variant() else {
        panic!("another variant")
    };
    number.set(2.0);
    assert_eq!((heard.calls(), *left.get()), (1, Sum::Number(2.0)));
}

#[test]
fn a_variants_field_takes_its_own_equality() {
    #[allow(clippy::ptr_arg, reason = "it gets references to the field's own type")]
    fn ignoring_case(a: &String, b: &String) -> bool {
        a.eq_ignore_ascii_case(b)
    }
    #[derive(Clone, PartialEq, MutableModel)]
    enum Name {
        Loose(#[mutekt(eq = ignoring_case)] String),
        Exact(String),
    }
    let name = Name::Loose("ada".into()).mutable();
    let heard = Heard::changes_of(&name);
    name.set(Name::Loose("ADA".into()));
    assert_eq!(heard.calls(), 0);
    name.set(Name::Exact("ADA".into()));
    name.set(Name::Exact("ada".into()));
    assert_eq!(heard.calls(), 2);
}

#[test]
fn an_enum_with_a_key_in_each_variant_is_a_row() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Block {
        Text(#[mutekt(key)] u32, String),
        Rule {
            #[mutekt(key)]
            id: u32,
        },
    }
    let blocks = [Block::Rule { id: 1 }, Block::Text(2, "Hello".into())];
    let blocks = Mutable::from_value(List::try_from(blocks).unwrap());
    let BlockVariant::Text(id, text) = blocks.row(&2).unwrap().variant() else {
        panic!("another variant")
    };
    text.set("Goodbye".into());
    assert_eq!(
        id.update_returning(|id| *id = 1),
        Err(WriteError::KeyChanged)
    );
    assert_eq!(
        blocks.get().get(&2),
        Some(&Block::Text(2, "Goodbye".into()))
    );
}

#[test]
fn a_variant_may_be_named_like_a_keyword_or_one_of_our_items() {
    #[derive(Clone, PartialEq, MutableModel)]
    #[allow(non_camel_case_types)]
    #[non_exhaustive]
    enum Token {
        r#if {
            r#type: u8,
        },
        Variant(u8),
        Fields,
        Key,
        #[cfg(any())]
        Absent(Unknown),
    }
    let token = Token::r#if { r#type: 1 }.mutable();
    let names = Heard::changes_of(&token.variant_name());
    for other in [Token::Variant(1), Token::Fields, Token::Key, token.get()] {
        token.set(other);
    }
    assert_eq!(names.take(), ["Variant", "Fields", "Key", "if"]);
}

#[test]
fn the_variant_enum_takes_any_kind_and_is_copy_when_its_fields_are() {
    #[derive(Clone, PartialEq, MutableModel)]
    enum Reply {
        Text(String),
    }
    struct Flags;
    impl Kind for Flags {
        type Of<T: StateValue> = bool;
    }
    let flags = ReplyVariant::<Flags>::Text(true);
    assert!(matches!([flags, flags], [_, ReplyVariant::Text(true)]));

    let variant = Reply::Text("Yes".into()).mutable().variant();
    let (ReplyVariant::Text(clone), ReplyVariant::Text(text)) = (variant.clone(), variant);
    assert_eq!(clone.place_id(), text.place_id());
}
