use mutekt_core::persist::Persisted;
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::Disk;

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
struct Login {
    #[mutekt(key)]
    host: String,
    #[mutekt(secret)]
    password: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel, Serialize, Deserialize)]
enum Session {
    #[default]
    SignedOut,
    SignedIn(Login),
}

fn login(password: &str) -> Login {
    Login {
        host: "example.org".into(),
        password: password.into(),
    }
}

#[test]
fn a_list_can_be_the_whole_state() {
    let disk = Disk::new();
    let open = || Persisted::open(disk.store(), List::<Login>::new).unwrap();
    open().state().push(login("correct horse")).unwrap();
    assert_eq!(open().state().get().to_vec(), [login("")]);
}

#[test]
fn an_enum_can_be_the_whole_state() {
    let disk = Disk::new();
    let open = || Persisted::open(disk.store(), Session::default).unwrap();
    open()
        .state()
        .set(Session::SignedIn(login("correct horse")));
    assert_eq!(open().state().get(), Session::SignedIn(login("")));
}
