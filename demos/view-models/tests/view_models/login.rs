use std::fs;
use std::sync::Arc;
use std::time::Duration;

use demo_view_models::Storage;
use demo_view_models::login::*;
use mutekt_core::persist::MemoryStore;
use mutekt_core::prelude::*;

use crate::until;

const PASSWORD: &str = "correct horse";

fn open(storage: &Storage) -> LoginViewModel {
    LoginViewModel::new(StoredAccounts::new(storage))
}

/// The user, or else the error that the screen shows.
fn outcome(vm: &LoginViewModel) -> Result<String, String> {
    let error = vm.error.get().unwrap_or_default();
    vm.state().user.get().ok_or(error)
}

async fn sign_up(vm: &LoginViewModel, name: &str, password: &str) -> Result<String, String> {
    vm.set_mode(Mode::SignUp);
    vm.form.model().set(SignUp {
        username: name.into(),
        password: password.into(),
        confirmation: password.into(),
    });
    _ = vm.create.run(()).unwrap().await;
    outcome(vm)
}

async fn log_in(vm: &LoginViewModel, name: &str, password: &str) -> Result<String, String> {
    vm.set_mode(Mode::LogIn);
    vm.input.username.set(name.into());
    vm.input.password.set(password.into());
    _ = vm.log_in.run(vm.input.get()).unwrap().await;
    outcome(vm)
}

#[tokio::test]
async fn a_user_signs_up_logs_out_mistypes_and_logs_in() {
    let vm = open(&Storage::in_memory());
    assert_eq!(sign_up(&vm, " Ada ", PASSWORD).await.unwrap(), "Ada");
    let left = vm.form.model().get();
    assert_eq!(left.password + &left.confirmation, "");
    vm.log_out();

    for (name, password) in [("nobody", PASSWORD), ("Ada", "wrong horse")] {
        let refused = log_in(&vm, name, password).await;
        assert_eq!(refused.unwrap_err(), "Wrong username or password");
        let left = vm.input.get();
        assert_eq!((&*left.username, &*left.password), (name, ""));
    }
    assert_eq!(log_in(&vm, "ADA", PASSWORD).await.unwrap(), "Ada");
    assert_eq!((vm.error.get(), &*vm.input.password.get()), (None, ""));
}

#[tokio::test]
async fn a_name_taken_in_another_window_is_refused_on_its_field_and_kept() {
    let storage = Storage::in_memory();
    let (first, second) = (open(&storage), open(&storage));
    sign_up(&first, "Ada", PASSWORD).await.unwrap();
    let refused = sign_up(&second, "ada", "another one").await;
    assert_eq!(refused.unwrap_err(), "");
    let name = &second.form.model().username;
    assert_eq!(name.get(), "ada");
    let error = second.form.error(name).get();
    assert_eq!(error.unwrap(), "That username is taken");
    assert_eq!(log_in(&second, "Ada", PASSWORD).await.unwrap(), "Ada");
}

#[tokio::test]
async fn an_invalid_sign_up_shows_each_error_and_keeps_what_was_typed() {
    let vm = open(&Storage::in_memory());
    vm.set_mode(Mode::SignUp);
    let typed = vm.form.model();
    typed.password.set("short".into());
    assert!(vm.create.run(()).is_none());
    let fields = [&typed.username, &typed.password, &typed.confirmation];
    assert_eq!(
        fields.map(|field| vm.form.error(field).get().unwrap()),
        [
            "Enter a username",
            "Use at least 8 characters",
            "The passwords differ"
        ]
    );
    assert_eq!(typed.password.get(), "short");
}

#[tokio::test]
async fn accounts_survive_a_restart_as_salted_hashes_only() {
    let folder = tempfile::tempdir().unwrap();
    let storage = Storage::folder(folder.path());
    for name in ["Ada", "Grace"] {
        sign_up(&open(&storage), name, PASSWORD).await.unwrap();
    }
    let user = log_in(&open(&storage), "Grace", PASSWORD).await;
    assert_eq!(user.unwrap(), "Grace");

    let file = fs::read_to_string(folder.path().join("accounts.json")).unwrap();
    let hashes: Vec<_> = file
        .split('"')
        .filter(|s| s.starts_with("$argon2id$"))
        .collect();
    assert!(
        hashes.len() == 2 && hashes[0] != hashes[1] && !file.contains("horse"),
        "{file}"
    );
}

#[tokio::test]
async fn accounts_that_cannot_be_read_are_explained_at_once_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("accounts.json");
    fs::write(&path, "{oops").unwrap();
    let vm = open(&Storage::folder(folder.path()));
    let error = until(&vm.error, Option::is_some).await.unwrap();
    assert!(
        error.contains("accounts.json: not a valid saved state"),
        "{error}"
    );
    assert_eq!(sign_up(&vm, "Ada", PASSWORD).await.unwrap_err(), error);
    assert_eq!(fs::read_to_string(&path).unwrap(), "{oops");
}

/// A server that never answers. Each open request holds a clone.
struct Silent(Arc<()>);

impl Accounts for Silent {
    fn check_available(&self) -> Reply<()> {
        Box::pin(async { Ok(()) })
    }

    fn create(&self, credentials: Credentials) -> Reply<String> {
        self.log_in(credentials)
    }

    fn log_in(&self, _: Credentials) -> Reply<String> {
        let request = Arc::clone(&self.0);
        Box::pin(async move {
            let _open = request;
            std::future::pending().await
        })
    }
}

#[tokio::test(start_paused = true)]
async fn submitting_is_off_while_a_field_is_empty_or_a_request_runs() {
    let server = Arc::new(());
    let vm = LoginViewModel::new(Silent(Arc::clone(&server)));
    let requests = || Arc::strong_count(&server) - 2;
    for (name, password, can_submit, sent) in [
        ("Ada", "", false, 0),
        (" ", "x", false, 0),
        ("Ada", "x", true, 1),
        ("Ada", "y", false, 1),
    ] {
        vm.input
            .update(|i| (i.username, i.password) = (name.into(), password.into()));
        assert_eq!(vm.log_in.can_run().get(), can_submit);
        vm.log_in.run(vm.input.get());
        tokio::time::sleep(Duration::from_secs(1)).await;
        assert_eq!(requests(), sent);
    }

    let never = vm.state().wait_for(|state| state.user.is_some());
    drop(vm);
    assert!(
        never.await.is_err(),
        "dropping the view-model ends its request"
    );
}

#[tokio::test]
async fn switching_the_mode_brings_the_name_and_leaves_no_password_or_error() {
    let vm = open(&Storage::in_memory());
    log_in(&vm, "Ada", PASSWORD).await.unwrap_err();
    vm.input.password.set("horse".into());
    vm.set_mode(Mode::SignUp);
    assert_eq!(vm.form.model().username.get(), "Ada");
    assert_eq!((vm.error.get(), &*vm.input.password.get()), (None, ""));
}

#[tokio::test]
async fn an_account_saved_by_version_1_can_log_in() {
    let saved = include_str!("fixtures/accounts-version-1.json");
    let vm = open(&Storage::new(move |_| MemoryStore::with_content(saved)));
    assert_eq!(log_in(&vm, "ada", PASSWORD).await.unwrap(), "Ada");
}
