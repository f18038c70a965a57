use std::collections::VecDeque;

use mutekt_core::persist::{Builder, PersistErrorKind, Persisted};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::Disk;

#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Login {
    #[mutekt(key)]
    name: String,
    #[mutekt(secret)]
    password: String,
}

#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Keyring {
    #[mutekt(secret)]
    master: String,
    own: Login,
    spare: Option<Login>,
    recent: Vec<Login>,
    all: List<Login>,
}

fn keyring(password: &str) -> Keyring {
    let login = Login {
        name: "ada".into(),
        password: password.into(),
    };
    Keyring {
        master: password.into(),
        own: login.clone(),
        spare: Some(login.clone()),
        recent: vec![login.clone()],
        all: [login].try_into().unwrap(),
    }
}

#[test]
fn a_secret_reaches_no_file_wherever_it_is_in_the_model() {
    let disk = Disk::new();
    let open = || Persisted::open(disk.store(), Keyring::default).unwrap();
    let saved = open();
    saved.state().set(keyring("correct horse"));
    saved.flush().unwrap();

    assert!(!disk.text().contains("horse"), "{}", disk.text());
    assert!(open().state().get() == keyring(""));
    assert!(saved.state().get() == keyring("correct horse"));
}

#[test]
fn reloading_keeps_the_secrets_in_memory() {
    let disk = Disk::new();
    let saved = Persisted::open(disk.store(), || keyring("correct horse")).unwrap();
    saved.flush().unwrap();
    saved.reload().unwrap();
    assert!(saved.state().get() == keyring("correct horse"));
}

#[test]
fn a_secret_field_cannot_be_attached() {
    let (disk, keyring) = (Disk::new(), keyring("correct horse").mutable());
    let attached = Builder::new(disk.store()).attach(&keyring.master);
    disk.assert_error(attached, PersistErrorKind::Unsavable, "secret");
}

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
enum Access {
    Anonymous,
    Named(Login),
    Token(#[mutekt(secret)] String),
}

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
struct Wrapped {
    named: Access,
    token: Access,
    boxed: Option<Box<Login>>,
    checked: Result<Login, String>,
    pairs: Vec<(u8, Login)>,
    queue: VecDeque<Login>,
}

fn wrapped(password: &str) -> Wrapped {
    let login = || keyring(password).own;
    Wrapped {
        named: Access::Named(login()),
        token: Access::Token(password.into()),
        boxed: Some(Box::new(login())),
        checked: Ok(login()),
        pairs: vec![(1, login())],
        queue: [login()].into(),
    }
}

#[test]
fn a_secret_inside_an_enum_a_box_or_a_tuple_reaches_no_file() {
    let disk = Disk::new();
    let saved = Persisted::open(disk.store(), || wrapped("")).unwrap();
    saved.state().set(wrapped("correct horse"));
    saved.overwrite().unwrap();
    assert!(disk.text().contains("ada") && !disk.text().contains("horse"));

    saved.reload().unwrap();
    assert!(saved.state().get() == wrapped("correct horse"));
}

#[test]
fn a_secret_that_a_file_holds_is_loaded_and_goes_with_the_next_save() {
    let in_the_clear = wrapped("correct horse");
    let disk = Disk::with(serde_json::json!({ "version": 1, "state": in_the_clear }).to_string());

    let attached = Builder::new(disk.store())
        .attach(&wrapped("").mutable())
        .unwrap();
    assert!(attached.state().get() == in_the_clear);
    drop(attached);

    let opened = Persisted::open(disk.store(), || wrapped("")).unwrap();
    assert!(opened.state().get() == in_the_clear);
    opened.state().token.set(Access::Anonymous);
    opened.flush().unwrap();
    assert_eq!(disk.copies(), []);
    assert!(!disk.text().contains("horse"), "{}", disk.text());
}
