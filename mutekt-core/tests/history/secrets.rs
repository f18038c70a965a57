//! A secret stays with its own row.

use std::{sync::Arc, time::Duration};

use mutekt_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Login {
    host: String,
    #[mutekt(secret)]
    password: Arc<String>,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Server {
    #[mutekt(key)]
    id: u8,
    login: Login,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Team {
    name: String,
    logins: Vec<Login>,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Keyring {
    logins: Vec<Login>,
    servers: List<Server>,
    proxy: Option<Login>,
    teams: Vec<Team>,
}

fn with_password(host: &str, password: &str) -> Login {
    let (host, password) = (host.into(), Arc::new(password.into()));
    Login { host, password }
}

fn login(host: &str) -> Login {
    with_password(host, &format!("for {host}"))
}

fn server(id: u8) -> Server {
    let login = login(&id.to_string());
    Server { id, login }
}

fn start() -> Keyring {
    let logins = vec![login("a"), login("b")];
    Keyring {
        teams: vec![Team {
            name: "Ops".into(),
            logins: logins.clone(),
        }],
        logins,
        servers: [1, 2, 3].map(server).try_into().unwrap(),
        proxy: Some(login("proxy")),
    }
}

fn keyring() -> (MutableKeyring, History<Keyring>) {
    let keyring = start().mutable();
    (keyring.clone(), History::new(&keyring, 100))
}

#[test]
fn undo_and_redo_give_each_row_its_own_password() {
    let edits: [fn(&mut Keyring); 9] = [
        |it| it.logins.swap(0, 1),
        |it| it.logins.push(login("c")),
        |it| _ = it.logins.remove(0),
        |it| it.logins[0] = login("c"),
        |it| it.logins = vec![login("c"), login("a"), login("d")],
        |it| _ = it.servers.remove(&2),
        |it| it.servers.reverse(),
        |it| it.proxy = None,
        |it| it.teams[0].logins.reverse(),
    ];
    for edit in edits {
        let (keyring, history) = keyring();
        keyring.update(edit);
        let edited = keyring.get();
        assert!(history.undo());
        assert_eq!(keyring.get(), start());
        assert!(history.redo());
        assert_eq!(keyring.get(), edited);
    }
}

#[test]
fn a_password_typed_after_a_step_follows_its_row_back() {
    let (keyring, history) = keyring();
    keyring.logins.update(|logins| logins.swap(0, 1));
    keyring
        .logins
        .update(|logins| logins[0].host = "renamed".into());
    keyring
        .logins
        .update(|logins| logins[0].password = Arc::new("new".into()));
    assert!(history.undo() && history.undo() && !history.undo());
    assert_eq!(
        keyring.logins.get(),
        [login("a"), with_password("b", "new")]
    );
}

#[test]
fn rows_that_differ_only_in_their_passwords_are_told_apart() {
    let (keyring, history) = keyring();
    keyring.logins.update(|logins| logins[1].host = "a".into());
    keyring.logins.update(|logins| logins.swap(0, 1));
    while history.undo() {}
    assert_eq!(keyring.get(), start());
}

#[test]
fn a_row_inside_a_row_keeps_its_password_too() {
    let (keyring, history) = keyring();
    keyring
        .teams
        .update(|teams| teams[0].logins.insert(0, login("c")));
    keyring
        .teams
        .update(|teams| teams[0].logins[1].password = Arc::default());
    assert!(history.undo() && !history.undo());
    assert_eq!(
        keyring.teams.get()[0].logins,
        [with_password("a", ""), login("b")]
    );
}

#[test]
fn a_cleared_password_does_not_return_with_its_row() {
    let (keyring, history) = keyring();
    keyring.update(|it| {
        it.logins.push(login("c"));
        it.servers.push(server(4)).unwrap();
    });
    keyring.update(|it| it.logins[2].password = Arc::default());
    keyring
        .servers
        .row(&4)
        .unwrap()
        .login
        .password
        .set(Arc::default());
    let cleared = keyring.get();
    assert!(history.undo() && history.redo());
    assert_eq!(keyring.get(), cleared);
}

#[test]
fn a_password_cleared_in_the_commit_that_renames_its_row_does_not_return() {
    let (keyring, history) = keyring();
    let cleared = with_password("renamed", "");
    keyring.update(|it| (it.logins[0], it.proxy) = (cleared.clone(), Some(cleared)));
    history.undo();
    assert_eq!(keyring.logins.get(), [with_password("a", ""), login("b")]);
    assert_eq!(keyring.proxy.get(), Some(with_password("proxy", "")));
}

#[test]
fn a_merged_step_does_not_take_two_logins_for_one() {
    let (keyring, history) = keyring();
    let history = history.merge_within(Duration::from_secs(3600));
    keyring.proxy.set(None);
    keyring.proxy.set(Some(login("other")));
    assert!(history.undo() && !history.undo());
    assert_eq!(keyring.get(), start());
}

#[test]
fn a_step_that_only_moves_or_edits_a_row_does_not_keep_its_password() {
    let (keyring, history) = keyring();
    let password = keyring.logins.get()[0].password.clone();
    keyring.teams.set(Vec::new());
    history.clear();
    keyring
        .logins
        .update(|logins| logins[0].host = "renamed".into());
    keyring.logins.update(|logins| logins.swap(0, 1));
    assert!(history.undo() && history.redo());
    // A model may keep a few past versions as spares, so write until it has used them all.
    (0..10).for_each(|_| keyring.logins.update(|it| it[1].password = Arc::default()));
    assert_eq!(Arc::strong_count(&password), 1);
    assert!(history.can_undo().get());
}
