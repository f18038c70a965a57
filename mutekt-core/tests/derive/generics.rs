use std::{fmt::Debug, hash::Hash, marker::PhantomData};

use mutekt_core::prelude::*;

#[test]
fn parameters_may_have_bounds_defaults_and_where_clauses() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Range<A: Ord + Copy, B = String>
    where
        B: Debug,
    {
        low: A,
        label: Option<B>,
    }
    let range: MutableRange<u8> = Range {
        low: 1,
        label: None,
    }
    .mutable();
    range.label.set(Some("low".to_owned()));
    assert_eq!(
        (range.low.get(), range.get().label),
        (1, Some("low".into()))
    );
}

#[test]
fn a_parameter_needs_no_bounds_of_its_own() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Page<T> {
        items: Vec<T>,
    }
    let page = MutablePage::<char>::default();
    page.items.set(vec!['a']);
    assert_eq!(page.get().items, ['a']);
}

#[test]
fn const_parameters_may_size_fields_and_have_defaults() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Grid<const N: usize, T, const SQUARE: bool = true> {
        cells: [T; N],
        weights: [f32; N],
    }
    let grid: MutableGrid<2, u8> = Grid {
        cells: [0; 2],
        weights: [0.0; 2],
    }
    .mutable();
    grid.cells.update(|cells| cells[1] = 7);
    assert_eq!((grid.get().cells, grid.weights.get()), ([0, 7], [0.0; 2]));
}

#[test]
fn parameters_may_take_the_names_that_the_derive_would_choose() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Entry<K, B, T, Kind, const V: usize> {
        key: K,
        builder: B,
        value: (T, Kind, [u8; V]),
    }
    let entry = Entry {
        key: 1,
        builder: 'b',
        value: ((), true, [0; 1]),
    }
    .mutable();
    entry.key.set(2);
    assert_eq!((entry.get().key, entry.builder.get()), (2, 'b'));
}

#[test]
fn a_field_may_be_of_a_type_named_k() {
    #[derive(Clone, Debug, PartialEq)]
    struct K(u8);
    #[derive(Clone, PartialEq, MutableModel)]
    struct Thermometer {
        reading: K,
    }
    assert_eq!(Thermometer { reading: K(3) }.mutable().reading.get(), K(3));
}

#[test]
fn a_field_may_be_an_associated_type() {
    trait Backend {
        type Id;
    }
    #[derive(Clone, PartialEq)]
    struct Local;
    impl Backend for Local {
        type Id = u8;
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Session<B: Backend> {
        id: B::Id,
        marker: PhantomData<B>,
    }
    let session = Session::<Local> {
        id: 1,
        marker: PhantomData,
    }
    .mutable();
    session.id.set(2);
    assert_eq!(session.get().id, 2);
}

#[test]
fn a_key_may_be_generic_with_or_without_its_bounds() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Bare<Id> {
        #[mutekt(key)]
        id: Id,
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Bounded<K: Eq + Hash> {
        #[mutekt(key)]
        id: K,
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Tables<T> {
        bare: List<Bare<T>>,
        bounded: Vec<Bounded<char>>,
    }
    let tables = Tables {
        bare: List::new(),
        bounded: vec![Bounded { id: 'a' }],
    }
    .mutable();
    assert!(tables.bare.push(Bare { id: 7 }).is_ok());
    assert_eq!(
        (tables.bare.keys().get(), tables.bounded.keys().get()),
        (vec![7], vec!['a'])
    );
}

#[test]
fn self_may_appear_in_a_bound() {
    trait Describes<M> {}
    impl<M> Describes<M> for u8 {}
    #[derive(Clone, PartialEq, MutableModel)]
    struct Tagged<T: Describes<Self>>
    where
        Self: Sized,
    {
        tag: T,
    }
    assert_eq!(Tagged { tag: 1 }.mutable().tag.get(), 1);
}
