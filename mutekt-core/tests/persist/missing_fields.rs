//! A file from before the model gained a field.

use std::collections::HashMap;

use mutekt_core::persist::PersistErrorKind::{Damaged, Migration};
use mutekt_core::persist::{Builder, Persisted};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::Disk;

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Settings {
    font_size: f32,
    serial: u128,
    #[serde(default)]
    width: u32,
    title: Option<String>,
    window: Window,
    spare: Option<Window>,
    recent: Vec<Window>,
    named: HashMap<String, Window>,
}

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
struct Window {
    #[serde(alias = "w")]
    width: u32,
    height: u32,
}

const fn window(width: u32, height: u32) -> Window {
    Window { width, height }
}

fn default() -> Settings {
    Settings {
        font_size: 7.038531e-26,
        serial: u128::MAX,
        width: 99,
        title: Some("Untitled".into()),
        window: window(800, 600),
        spare: Some(window(80, 60)),
        recent: vec![window(8, 6)],
        named: [("main".into(), window(4, 3))].into(),
    }
}

/// What serde makes of a file with no fields, given the default for those that it requires.
fn bare() -> Settings {
    Settings {
        width: 0,
        title: None,
        spare: None,
        ..default()
    }
}

fn disk_with(state: &str) -> Disk {
    Disk::with(format!(r#"{{"version":1,"state":{state}}}"#))
}

fn opened(state: &str) -> Settings {
    let disk = disk_with(state);
    Persisted::open(disk.store(), default)
        .unwrap()
        .state()
        .get()
}

#[test]
fn a_required_field_comes_from_the_default_and_any_other_from_serde() {
    assert_eq!(opened("{ }"), bare());
    let expected = Settings {
        font_size: 2.5,
        window: window(800, 2),
        spare: Some(window(1, 60)),
        ..bare()
    };
    let state = r#"{"spare": {"w": 1}, "window": {"height": 2}, "fontSize": 2.5}"#;
    assert_eq!(opened(state), expected);
}

#[test]
fn a_field_of_a_row_or_of_a_maps_entry_is_never_taken_from_the_default() {
    for state in [
        r#"{"window":{},"recent":[{"width":1}]}"#,
        r#"{"window":{},"named":{"main":{"width":1}}}"#,
    ] {
        let disk = disk_with(state);
        let column = disk.text().find("1}").unwrap() + 2;
        let cause = format!("missing field `height` at line 1 column {column}");
        disk.assert_error(Persisted::open(disk.store(), default), Damaged, &cause);
    }
}

#[test]
fn a_map_gains_no_entry_that_is_named_like_a_missing_field() {
    let disk = disk_with(r#"{"named":{}}"#);
    let named = [("serial".into(), window(1, 1))].into();
    let saved = Persisted::open(disk.store(), || Settings { named, ..default() }).unwrap();
    assert_eq!(saved.state().named.get(), HashMap::new());
}

#[test]
fn a_field_that_the_default_lacks_too_is_damage() {
    let disk = disk_with(r#"{"spare":{"width":1}}"#);
    disk.assert_error(Persisted::open(disk.store(), bare), Damaged, "`height`");
}

#[test]
fn fields_are_found_inside_flattened_structs_and_variants() {
    #[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
    struct Screen {
        #[serde(flatten)]
        frame: Frame,
        mode: Mode,
    }
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Frame {
        border: u8,
        inner: Window,
    }
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    enum Mode {
        Fixed { width: u32, scale: u8 },
        Full { scale: u8 },
    }
    let screen = |border, inner, width| Screen {
        frame: Frame { border, inner },
        mode: Mode::Fixed { width, scale: 2 },
    };
    let open = |disk: &Disk| Persisted::open(disk.store(), || screen(3, window(8, 6), 9));

    let disk = disk_with(r#"{"inner":{"height":1},"mode":{"Fixed":{"width":5}}}"#);
    assert_eq!(
        open(&disk).unwrap().state().get(),
        screen(3, window(8, 1), 5)
    );
    let disk = disk_with(r#"{"mode":{"Full":{}}}"#);
    disk.assert_error(open(&disk), Damaged, "missing field `scale`");
}

#[test]
fn a_migration_must_give_every_field() {
    let disk = disk_with("{}");
    let builder = Builder::new(disk.store()).version(2);
    let opened = builder.migration(1, |_| Ok(())).open(default);
    disk.assert_error(opened, Migration, "missing field `fontSize`");
}

#[test]
fn the_file_gains_the_field_at_a_flush_and_needs_no_copy() {
    let disk = disk_with("{}");
    let before = disk.text();
    drop(Persisted::open(disk.store(), default).unwrap());
    assert_eq!(disk.text(), before);

    Persisted::open(disk.store(), default)
        .unwrap()
        .flush()
        .unwrap();
    let saved = Persisted::<Settings>::open(disk.store(), || unreachable!()).unwrap();
    assert_eq!((saved.state().get(), disk.copies()), (bare(), vec![]));
}

#[test]
fn attach_takes_the_field_from_its_handle_and_reload_drops_an_edit_of_it() {
    let (disk, settings) = (disk_with(r#"{"fontSize":1}"#), default().mutable());
    let saved = Builder::new(disk.store()).attach(&settings).unwrap();
    assert_eq!(settings.window.get(), window(800, 600));

    std::fs::write(&disk.path, r#"{"version":1,"state":{"fontSize":2}}"#).unwrap();
    settings.serial.set(1);
    saved.reload().unwrap();
    assert_eq!(
        (settings.font_size.get(), settings.serial.get()),
        (2.0, u128::MAX)
    );
}
