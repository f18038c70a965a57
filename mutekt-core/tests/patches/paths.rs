//! How a patch names its places.

use std::collections::{BTreeMap, HashMap};

use mutekt_core::{patch::Patch, prelude::*};
use uuid::Uuid;

use crate::document::{Document, Figure, Login, document, login, note, notes};

type Case = (fn(&mut Document), &'static [&'static str]);

#[test]
fn each_kind_of_place_has_its_path() {
    let cases: [Case; 19] = [
        (|_| {}, &[]),
        (|it| it.address.city = "Oslo".into(), &["address.city"]),
        (|it| it.spare.as_mut().unwrap().zip = 1, &["spare.zip"]),
        (|it| it.spare = None, &["spare"]),
        (|it| it.figure = Figure::At(it.address.clone()), &["figure"]),
        (|it| it.boxed.zip = 1, &["boxed.zip"]),
        (|it| it.size.1 = 1, &["size.1"]),
        (
            |it| _ = it.scores.insert("ann".into(), 2),
            &[r#"scores["ann"]"#],
        ),
        (
            |it| it.offices.get_mut(&1).unwrap().zip = 1,
            &["offices[1].zip"],
        ),
        (
            |it| it.offices = [10, 9].map(|id| (id, it.address.clone())).into(),
            &["offices[1]", "offices[9]", "offices[10]"],
        ),
        (
            |it| _ = it.notes.edit(&3, |note| note.price = 1),
            &["notes[3].price"],
        ),
        (|it| _ = it.notes.insert(2, note(9)), &["notes[9]"]),
        (|it| _ = it.notes.move_to(&0, 3), &["notes"]),
        (|it| _ = it.drafts.remove(1), &["drafts[1]"]),
        (|it| it.drafts.reverse(), &["drafts"]),
        (|it| it.queue[2].price = 1, &["queue[2].price"]),
        (
            |it| _ = it.folders.get_mut(&0).unwrap().pop(),
            &["folders[0][2]"],
        ),
        (|it| it.logins[1].host = "c".into(), &["logins"]),
        (
            |it| (it.tags, it.hovered) = (vec![1], Some(1)),
            &["tags", "hovered"],
        ),
    ];
    for (edit, paths) in cases {
        let before = document();
        let mut after = before.clone();
        edit(&mut after);
        assert_eq!(Patch::between(&before, &after).paths(), paths);
    }
}

#[test]
fn the_root_may_be_an_enum_or_a_list() {
    let circle = |radius| Figure::Circle {
        radius,
        filled: true,
    };
    assert_eq!(Patch::between(&circle(1), &circle(2)).paths(), ["radius"]);
    assert_eq!(Patch::between(&circle(1), &Figure::Dot).paths(), [""]);
    assert_eq!(
        Patch::between(&notes([1, 2]), &notes([2, 1, 3])).paths(),
        ["[3]", ""]
    );
}

#[test]
fn an_untouched_nan_is_no_change() {
    let with_nan = || Document {
        ratio: f64::NAN,
        ..document()
    };
    assert!(Patch::between(&with_nan(), &with_nan()).is_empty());
}

#[test]
fn a_key_is_shown_if_it_is_debug() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Unprintable(u8);
    #[derive(Clone, PartialEq, MutableModel)]
    struct Row<K> {
        #[mutekt(key)]
        id: K,
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Device {
        #[mutekt(key)]
        id: Uuid,
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Tables {
        devices: Vec<Device>,
        cells: HashMap<(u8, char), bool>,
        hidden: HashMap<Unprintable, bool>,
        numbered: Vec<Row<u8>>,
        unprintable: Vec<Row<Unprintable>>,
    }
    let after = Tables {
        devices: vec![Device { id: Uuid::nil() }],
        cells: [((1, 'a'), true)].into(),
        hidden: [(Unprintable(1), true)].into(),
        numbered: vec![Row { id: 7 }],
        unprintable: vec![Row { id: Unprintable(1) }],
    };
    let device = format!("devices[{}]", Uuid::nil());
    assert_eq!(
        Patch::between(&Tables::default(), &after).paths(),
        [
            &device,
            "cells[(1, 'a')]",
            "hidden[?]",
            "numbered[7]",
            "unprintable[?]"
        ]
    );
}

#[test]
fn no_path_and_no_debug_output_holds_a_secret() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Default, MutableModel)]
    struct Token {
        #[mutekt(key, secret)]
        text: String,
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Vault {
        main: Login,
        tokens: List<Token>,
        uses: HashMap<Token, u8>,
        #[mutekt(secret)]
        codes: BTreeMap<String, u8>,
    }
    let token = Token {
        text: "horse".into(),
    };
    let after = Vault {
        main: login("horse"),
        tokens: [token.clone()].try_into().unwrap(),
        uses: [(token, 1)].into(),
        codes: [("horse".into(), 1)].into(),
    };
    assert_eq!(
        format!("{:?}", Patch::between(&Vault::default(), &after)),
        r#"Patch(["main.host", "main.password", "tokens[?]", "uses[?]", "codes"])"#
    );
}
