use mutekt_core::{model::Kind, prelude::*};

use crate::heard::Heard;

#[test]
fn a_model_may_have_no_fields() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Empty {}
    let empty = MutableEmpty::default();
    let heard = Heard::changes_of(&empty);
    empty.set(Empty {});
    assert_eq!(heard.calls(), 0);
}

#[test]
fn each_of_two_hundred_fields_is_a_place_of_its_own() {
    macro_rules! check_wide_model {
        ($($field:ident)*) => {
            #[derive(Clone, Default, PartialEq, MutableModel)]
            struct Wide { $($field: usize),* }
            let wide = MutableWide::default();
            let (fields, reads) = ([$(&wide.$field),*], |it: &Wide| vec![$(it.$field),*]);
            let heard = fields.map(Heard::changes_of);
            for (nth, field) in fields.iter().enumerate() {
                field.set(nth + 1);
            }
            assert_eq!(wide.with(reads), Vec::from_iter(1..=200));
            assert_eq!(heard.each_ref().map(Heard::calls), [1; 200]);
            wide.update(|wide| wide.f199 = 0);
            assert_eq!(heard.iter().position(|heard| heard.calls() > 0), Some(199));
        };
    }
    check_wide_model! {
        f000 f001 f002 f003 f004 f005 f006 f007 f008 f009 f010 f011 f012 f013 f014 f015 f016 f017
        f018 f019 f020 f021 f022 f023 f024 f025 f026 f027 f028 f029 f030 f031 f032 f033 f034 f035
        f036 f037 f038 f039 f040 f041 f042 f043 f044 f045 f046 f047 f048 f049 f050 f051 f052 f053
        f054 f055 f056 f057 f058 f059 f060 f061 f062 f063 f064 f065 f066 f067 f068 f069 f070 f071
        f072 f073 f074 f075 f076 f077 f078 f079 f080 f081 f082 f083 f084 f085 f086 f087 f088 f089
        f090 f091 f092 f093 f094 f095 f096 f097 f098 f099 f100 f101 f102 f103 f104 f105 f106 f107
        f108 f109 f110 f111 f112 f113 f114 f115 f116 f117 f118 f119 f120 f121 f122 f123 f124 f125
        f126 f127 f128 f129 f130 f131 f132 f133 f134 f135 f136 f137 f138 f139 f140 f141 f142 f143
        f144 f145 f146 f147 f148 f149 f150 f151 f152 f153 f154 f155 f156 f157 f158 f159 f160 f161
        f162 f163 f164 f165 f166 f167 f168 f169 f170 f171 f172 f173 f174 f175 f176 f177 f178 f179
        f180 f181 f182 f183 f184 f185 f186 f187 f188 f189 f190 f191 f192 f193 f194 f195 f196 f197
        f198 f199
    }
}

#[test]
fn a_model_may_hold_itself() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Tree {
        #[mutekt(key)]
        id: u8,
        children: Vec<Self>,
        by_name: Vec<Tree>,
        listed: List<Self>,
        next: Option<Box<Self>>,
    }
    let leaf = |id| Tree {
        id,
        ..Tree::default()
    };
    let tree = MutableTree::default();
    tree.children.set(vec![leaf(1)]);
    let child = tree.children.row(&1).unwrap();
    assert!(child.listed.push(leaf(2)).is_ok());
    child
        .listed
        .row(&2)
        .unwrap()
        .next
        .set(Some(Box::new(leaf(3))));
    assert_eq!(
        tree.get().children[0]
            .listed
            .get(&2)
            .unwrap()
            .next
            .as_ref()
            .unwrap()
            .id,
        3
    );
}

#[test]
fn two_models_may_hold_each_other() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Menu {
        entries: Vec<Entry>,
    }
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Entry {
        submenu: Option<Menu>,
    }
    let entry = Entry {
        submenu: Some(Menu::default()),
    }
    .mutable();
    entry
        .submenu
        .some()
        .unwrap()
        .entries
        .set(vec![Entry::default()]);
    assert_eq!(entry.get().submenu.unwrap().entries.len(), 1);
}

#[test]
fn a_generic_model_may_hold_itself() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Node<T> {
        value: T,
        children: Vec<Node<T>>,
        siblings: Vec<Self>,
    }
    let leaf = |value| Node {
        value,
        children: vec![],
        siblings: vec![],
    };
    let node = leaf(1).mutable();
    node.children.set(vec![leaf(2)]);
    assert_eq!(node.get().children[0].value, 2);
}

#[test]
fn self_may_stand_anywhere_in_a_fields_type() {
    trait Identified {
        type Id;
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Packet {
        id: <Self as Identified>::Id,
        bytes: [u8; Self::SIZE],
        label: &'static str,
    }
    impl Packet {
        const SIZE: usize = 2;
    }
    impl Identified for Packet {
        type Id = u16;
    }
    let packet = Packet {
        id: 1,
        bytes: [2; 2],
        label: "ping",
    }
    .mutable();
    assert_eq!(
        (packet.id.get(), packet.bytes.get(), packet.label.get()),
        (1, [2; 2], "ping")
    );
}

#[test]
fn a_model_may_implement_drop() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Guarded {
        secret: String,
    }
    impl Drop for Guarded {
        fn drop(&mut self) {
            self.secret.clear();
        }
    }
    let guarded = MutableGuarded::default();
    guarded.secret.set("kept".into());
    assert_eq!(guarded.get().secret, "kept");
}

#[test]
fn the_fields_struct_takes_any_kind_and_is_clone_or_copy_when_its_fields_are() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Labelled<T> {
        label: String,
        value: T,
    }
    struct Flags;
    impl Kind for Flags {
        type Of<T: StateValue> = bool;
    }
    struct Drafts;
    impl Kind for Drafts {
        type Of<T: StateValue> = Option<T>;
    }

    let flags = LabelledFields::<Flags, Vec<u8>> {
        label: true,
        value: false,
    };
    let copies = [flags, flags];
    assert!(copies[1].label && !copies[1].value);

    let drafts = LabelledFields::<Drafts, u8> {
        label: Some("a".into()),
        value: None,
    };
    let clone = drafts.clone();
    assert_eq!((clone.label, clone.value), (drafts.label, drafts.value));
}
