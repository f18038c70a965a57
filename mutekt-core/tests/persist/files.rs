//! How a file is replaced.

use std::fs;

use mutekt_core::persist::{FileStore, PersistErrorKind, Persisted, Store};

use crate::support::{Disk, Document};

#[test]
fn missing_folders_are_made_and_only_the_lock_is_left_beside_the_file() {
    let disk = Disk::new();
    let folder = disk.folder.path().join("new/folder");
    let store = FileStore::new(folder.join("état.json"));
    Persisted::open(store, Document::default)
        .unwrap()
        .flush()
        .unwrap();
    let mut names: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|e| e.unwrap().file_name())
        .collect();
    names.sort();
    assert_eq!(names, [".état.json.lock", "état.json"]);
}

#[test]
fn a_file_is_replaced_only_if_it_is_as_expected() {
    let disk = Disk::with("old");
    for expected in [None, Some("ol"), Some("odd"), Some("older")] {
        assert!(
            !disk
                .store()
                .compare_and_save(expected.map(str::as_bytes), b"new")
                .unwrap()
        );
    }
    assert!(disk.store().compare_and_save(Some(b"old"), b"new").unwrap());
    assert_eq!(disk.text(), "new");
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let disk = Disk::new();
    let saved = disk.open();
    saved.flush().unwrap();
    let mut permissions = fs::metadata(&disk.path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&disk.path, permissions).unwrap();
    saved.state().count.set(1);
    let denied = PersistErrorKind::Io(std::io::ErrorKind::PermissionDenied);
    disk.assert_error(saved.flush(), denied, "read-only");
}

#[cfg(unix)]
#[test]
fn a_new_file_is_private_and_an_old_one_keeps_its_permissions() {
    use std::os::unix::fs::PermissionsExt;

    let disk = Disk::new();
    let mode = || fs::metadata(&disk.path).unwrap().permissions().mode() & 0o777;
    disk.open().state().count.set(1);
    assert_eq!(mode(), 0o600);
    fs::set_permissions(&disk.path, fs::Permissions::from_mode(0o664)).unwrap();
    disk.open().state().count.set(2);
    assert_eq!((mode(), disk.document().count), (0o664, 2));
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_even_before_its_target_exists() {
    let disk = Disk::new();
    std::os::unix::fs::symlink("synced/real.json", &disk.path).unwrap();
    for count in [1, 2] {
        disk.open().state().count.set(count);
        assert!(disk.path.is_symlink());
        assert!(disk.folder.path().join("synced/real.json").is_file());
        assert_eq!(disk.document().count, count);
    }
}

#[test]
fn a_name_as_long_as_the_system_allows_can_be_saved() {
    let disk = Disk::new();
    let path = disk.folder.path().join("€".repeat(85));
    let saved = Persisted::open(FileStore::new(&path), Document::default).unwrap();
    saved.flush().unwrap();
    assert!(path.is_file());
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};

    let disk = Disk::new();
    disk.open().state().count.set(1);
    let owner = || {
        fs::metadata(&disk.path)
            .map(|m| (m.uid(), m.gid()))
            .unwrap()
    };
    // Only root can save over a private file of someone else's.
    if owner().0 == 0 {
        chown(&disk.path, Some(1234), Some(5678)).unwrap();
    }
    let before = owner();
    disk.open().state().count.set(2);
    assert_eq!((owner(), disk.document().count), (before, 2));
}
