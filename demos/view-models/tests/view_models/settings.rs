use std::fs;

use demo_view_models::Storage;
use demo_view_models::settings::{SettingsViewModel, Weekday};
use mutekt_core::persist::MemoryStore;
use mutekt_core::prelude::*;

use crate::until;

async fn save(vm: &SettingsViewModel) -> Option<String> {
    vm.save();
    until(&vm.form.is_submitting(), |is| !is).await;
    vm.message().get()
}

#[tokio::test]
async fn an_empty_name_is_refused_a_mended_one_saved_and_reset_returns_to_it() {
    let storage = Storage::in_memory();
    let vm = SettingsViewModel::new(&storage);
    let name = &vm.draft.display_name;
    name.set(String::new());
    assert_eq!(save(&vm).await, None);
    assert_eq!(vm.form.error(name).get().unwrap(), "Enter a display name");

    name.set("Ada".into());
    assert_eq!(save(&vm).await.unwrap(), "Settings saved");
    name.set("unsaved".into());
    assert_eq!(vm.message().get(), None);
    assert_eq!(vm.applied.display_name.get(), "Ada");
    assert_eq!(
        SettingsViewModel::new(&storage).draft.display_name.get(),
        "Ada"
    );
    vm.reset();
    assert_eq!((&*name.get(), vm.message().get()), ("Ada", None));
}

#[tokio::test]
async fn the_token_reaches_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let vm = SettingsViewModel::new(&Storage::folder(folder.path()));
    vm.draft.server.token.set("correct horse".into());
    save(&vm).await;
    let file = fs::read_to_string(folder.path().join("settings.json")).unwrap();
    assert!(
        file.contains("localhost") && !file.contains("horse"),
        "{file}"
    );
}

#[tokio::test]
async fn settings_that_cannot_be_read_are_explained_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.json");
    fs::write(&path, "{oops").unwrap();
    let vm = SettingsViewModel::new(&Storage::folder(folder.path()));
    assert!(vm.message().get().unwrap().contains("settings.json"));
    assert!(save(&vm).await.unwrap().contains("settings.json"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "{oops");
}

#[tokio::test]
async fn another_windows_settings_are_replaced_only_after_a_warning() {
    let storage = Storage::in_memory();
    let [first, second] = [(); 2].map(|()| SettingsViewModel::new(&storage));
    first.draft.text_size.set(12);
    second.draft.text_size.set(20);
    save(&first).await;
    for (message, size) in [("Another window", 12), ("Settings saved", 20)] {
        assert!(save(&second).await.unwrap().starts_with(message));
        assert_eq!(SettingsViewModel::new(&storage).draft.text_size.get(), size);
    }
}

#[tokio::test]
async fn settings_reported_as_not_saved_are_not_saved_later() {
    let folder = tempfile::tempdir().unwrap();
    let storage = Storage::folder(folder.path());
    let vm = SettingsViewModel::new(&storage);
    let obstacle = folder.path().join(".settings.json.tmp");
    fs::create_dir(&obstacle).unwrap();
    vm.draft.text_size.set(20);
    assert!(
        save(&vm)
            .await
            .unwrap()
            .starts_with("Settings cannot be saved")
    );
    assert_eq!(vm.draft.text_size.get(), 20);

    fs::remove_dir(&obstacle).unwrap();
    drop(vm);
    assert_eq!(SettingsViewModel::new(&storage).draft.text_size.get(), 16);
}

#[tokio::test]
async fn settings_saved_by_version_1_are_read_and_outlive_a_save() {
    let store = MemoryStore::with_content(include_str!("fixtures/settings-version-1.json"));
    let storage = Storage::new(move |_| store.clone());
    let vm = SettingsViewModel::new(&storage);
    vm.draft.text_size.set(20);
    assert_eq!(save(&vm).await.unwrap(), "Settings saved");
    let read = SettingsViewModel::new(&storage).draft.get();
    assert_eq!(
        (&*read.display_name, read.week_starts_on),
        ("Ada", Weekday::Sunday)
    );
    assert_eq!((read.days_to_keep, read.server.port), (Some(30), 9090));
}
