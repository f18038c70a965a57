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
