use std::collections::{BTreeMap, HashMap, VecDeque};
use std::path::Path;
use std::sync::Arc;

use mutekt_core::adapter::{Incomparable, commit_changes, holds_secrets};
use mutekt_core::prelude::*;

use crate::heard::Heard;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Login {
    #[mutekt(key)]
    host: String,
    #[mutekt(secret)]
    password: String,
}

fn login(host: &str) -> Login {
    Login {
        host: host.into(),
        password: format!("horse at {host}"),
    }
}

#[test]
fn debug_masks_a_secret_inside_each_wrapper() {
    type Result<T> = std::result::Result<T, u8>;
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    enum Access {
        Named(Login),
        Token(#[mutekt(secret)] String),
    }
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    struct All {
        variants: [Access; 2],
        boxed: Box<Login>,
        shared: Arc<Login>,
        slices: (Box<[Login]>, Arc<[Login]>),
        failed: std::result::Result<String, Login>,
        aliased: Result<Login>,
        queue: VecDeque<Login>,
        deep: BTreeMap<u8, Option<Arc<(String, Login)>>>,
    }
    let value = All {
        variants: [Access::Named(login("a")), Access::Token("horse".into())],
        boxed: login("b").into(),
        shared: login("c").into(),
        slices: ([login("d")].into(), [login("e")].into()),
        failed: Err(login("f")),
        aliased: Ok(login("g")),
        queue: [login("h")].into(),
        deep: [(1, Some(Arc::new((String::new(), login("i")))))].into(),
    };
    let all = value.clone().mutable();
    let shown = format!("{all:?}");
    assert!(!shown.contains("horse"), "{shown}");
    assert_eq!(shown.matches("********").count(), 10);
    assert!(!format!("{:?}", all.boxed.inside_box()).contains("horse"));
    assert_eq!(all.get().shared.password, "horse at c");
    assert_eq!(all.get(), value);
}

#[test]
fn a_float_inside_a_wrapper_is_compared_by_its_bits() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Readings {
        labelled: Vec<(String, f64)>,
        checked: Result<Box<f32>, String>,
        recent: VecDeque<f64>,
    }
    let readings = |number: f64| Readings {
        labelled: vec![("first".into(), number)],
        checked: Ok(Box::new(number as f32)),
        recent: [number].into(),
    };
    let model = readings(f64::NAN).mutable();
    let (labelled, checked, recent) = (
        Heard::changes_of(&model.labelled),
        Heard::changes_of(&model.checked),
        Heard::changes_of(&model.recent),
    );
    for (number, wakes) in [(f64::NAN, 0), (0.0, 1), (-0.0, 1)] {
        model.set(readings(number));
        assert_eq!(
            [labelled.calls(), checked.calls(), recent.calls()],
            [wakes; 3]
        );
    }
}

#[test]
fn committing_changes_leaves_the_other_parts_of_a_wrapper_alone() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    struct Window {
        size: (u32, u32),
        owner: Option<Box<Login>>,
        shared: Arc<Login>,
    }
    let base = Window {
        size: (1, 1),
        owner: Some(login("a").into()),
        shared: login("a").into(),
    };
    let (window, mut edited) = (base.clone().mutable(), base.clone());
    edited.size.0 = 2;
    edited.owner.as_mut().unwrap().host = "b".into();

    window.size.set((1, 3));
    window
        .owner
        .some()
        .unwrap()
        .inside_box()
        .password
        .set("new".into());
    commit_changes(&window, &base, edited, Incomparable::Skip);

    let now = window.get();
    let owner = now.owner.unwrap();
    assert_eq!(
        (now.size, &*owner.host, &*owner.password),
        ((2, 3), "b", "new")
    );
    assert!(Arc::ptr_eq(&now.shared, &base.shared));
}

#[test]
fn undo_keeps_each_boxed_rows_secret_with_its_key() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    struct Keyring {
        #[allow(clippy::vec_box)]
        logins: Vec<Box<Login>>,
    }
    let logins = vec![login("a").into(), login("b").into()];
    let keyring = Keyring { logins }.mutable();
    let (before, history) = (keyring.get(), History::new(&keyring, 10));
    keyring.logins.update(|logins| logins.swap(0, 1));
    history.undo();
    assert_eq!(keyring.get(), before);
}

#[test]
fn a_name_that_stands_for_another_type_is_left_opaque() {
    mod own {
        #[derive(Clone, PartialEq)]
        pub struct Box<T>(pub T);
        pub type Result<A, B> = std::result::Result<B, A>;
        pub type Vec<T> = std::collections::BTreeMap<u8, T>;
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Odd<T> {
        boxed: own::Box<(Login, u8)>,
        swapped: own::Result<f64, Login>,
        numbered: own::Vec<(u8, u8)>,
        no_size: (Box<str>, Box<Path>, Arc<[u8]>),
        by_name: HashMap<String, Box<T>>,
    }
    let odd = Mutable::new(Odd {
        boxed: own::Box((login("a"), 1)),
        swapped: Ok(login("b")),
        numbered: [(1, (2, 3))].into(),
        no_size: ("a".into(), Path::new("b").into(), [1].into()),
        by_name: HashMap::from([("a".into(), Box::new(1))]),
    });
    let heard = Heard::changes_of(&odd);
    odd.set(odd.get());
    odd.swapped.set(Err(1.0));
    assert_eq!((heard.calls(), holds_secrets(&odd)), (1, false));
    assert!(Form::new(&odd).field(&odd.numbered).is_some());
}
