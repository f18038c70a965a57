//! No secret is shown, offered for editing, or brought back.

use std::collections::{BTreeMap, BTreeSet};

use mutekt_core::{
    Ring,
    inspector::{Inspector, StateTree},
    prelude::*,
};

use crate::shop::*;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Default, MutableModel)]
struct Login {
    user: String,
    #[mutekt(secret)]
    password: String,
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Session {
    #[mutekt(key, secret)]
    token: String,
    hits: u8,
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Wrapper<T: std::fmt::Debug> {
    inside: T,
}

#[derive(Clone, PartialEq, MutableModel)]
struct Vault {
    login: Login,
    spare: Option<Box<Login>>,
    all: Vec<(u8, Login)>,
    set: BTreeSet<Login>,
    by_login: BTreeMap<Login, u8>,
    recent: Ring<Login>,
    wrapped: Wrapper<Login>,
    sessions: List<Session>,
    #[mutekt(secret)]
    keys: BTreeMap<String, Login>,
}

fn login(user: &str, password: &str) -> Login {
    Login {
        user: user.into(),
        password: password.into(),
    }
}

fn vault(password: &str) -> Vault {
    let (one, mut recent) = (login("ada", password), Ring::new(2));
    recent.push(one.clone());
    let token = password.to_owned();
    Vault {
        login: one.clone(),
        spare: Some(Box::new(one.clone())),
        all: vec![(1, one.clone())],
        set: [one.clone()].into(),
        by_login: [(one.clone(), 1)].into(),
        recent,
        wrapped: Wrapper {
            inside: one.clone(),
        },
        sessions: List::try_from(vec![Session { token, hits: 0 }]).unwrap(),
        keys: [(password.to_owned(), one)].into(),
    }
}

#[test]
fn no_text_of_the_tree_the_timeline_or_the_watchers_holds_a_secret() {
    let (inspector, state) = (Inspector::new(), vault("hunter1").mutable());
    inspector.add("vault", &state);
    inspector.add("password", &state.login.password);
    state.set(vault("hunter2"));
    let key = state.keys.row(&"hunter2".into()).unwrap();
    let session = state.sessions.row(&"hunter2".into()).unwrap();
    inspector.add("key", &key.user);
    let _watching = (key.user.observe(|_| {}), session.hits.observe(|_| {}));
    key.user.set("hunter3".into());
    session.hits.set(1);
    state.spare.set(None);
    state.all.set(Vec::new());

    let tree = &mut StateTree::new(&inspector);
    let mut text = all_text(tree);
    assert!(tree.travel_to(&inspector.commits("")[0]));
    text += &all_text(tree);
    text += &format!("{:?} {:?}", inspector.commits(""), inspector.watchers());
    assert!(!text.contains("hunter"), "{text}");
    for shown in [
        "vault.login.password",
        "vault.sessions[?].hits",
        "********",
        "ada",
    ] {
        assert!(text.contains(shown), "no {shown} in {text}");
    }
}

#[test]
fn a_secret_and_what_holds_one_have_no_control() {
    let inspector = Inspector::new();
    let state = vault("hunter1").mutable();
    inspector.add("vault", &state);
    let tree = &mut StateTree::new(&inspector);
    for path in [
        "login.password",
        "login",
        "spare",
        "set",
        "by_login",
        "keys",
    ] {
        select(tree, &format!("vault.{path}"));
        assert!(tree.editor().is_none(), "{path}");
    }
    select(tree, "vault.login.user");
    assert!(tree.editor().is_some());
}

#[test]
fn a_restore_does_not_bring_back_a_password_that_was_cleared() {
    let (inspector, state) = (Inspector::new(), Login::default().mutable());
    inspector.add("login", &state);
    state.set(login("ada", "hunter1"));
    let tree = &mut StateTree::new(&inspector);
    tree.travel_to(&last(&inspector));
    state.set(Login::default());

    assert!(inspector.take_back(&last(&inspector)));
    assert_eq!(state.get(), login("ada", ""));
    state.user.set("grace".into());
    assert!(tree.restore_all());
    assert_eq!(state.get(), login("ada", ""));
}

#[test]
fn a_ring_or_a_set_prints_no_secret_however_deep_that_lies() {
    #[derive(Clone, Debug, PartialEq, MutableModel)]
    struct Team {
        members: BTreeSet<Login>,
    }
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, MutableModel)]
    struct Folder {
        inside: BTreeSet<Folder>,
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Deep {
        teams: Ring<Team>,
        wrapped: Ring<Wrapper<Login>>,
        sets: Ring<Option<BTreeSet<Login>>>,
        folders: BTreeSet<Folder>,
    }
    fn ring<T: StateValue>(item: T) -> Ring<T> {
        let mut ring = Ring::new(1);
        ring.push(item);
        ring
    }
    let deep = |password| {
        let one = || login("ada", password);
        Deep {
            teams: ring(Team {
                members: [one()].into(),
            }),
            wrapped: ring(Wrapper { inside: one() }),
            sets: ring(Some([one()].into())),
            folders: [Folder { inside: [].into() }].into(),
        }
    };
    let (inspector, state) = (Inspector::new(), deep("hunter1").mutable());
    inspector.add("deep", &state);
    state.set(deep("hunter2"));

    let text = all_text(&mut StateTree::new(&inspector)) + &last_changes(&inspector).concat();
    assert!(!text.contains("hunter"), "{text}");
    assert!(text.contains("{Folder { inside: {} }}"), "{text}");
}
