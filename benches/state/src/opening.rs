//! Opens a saved file of 50 MB, beside reading it and calling `serde_json::from_slice`.

use std::fs;

use bench_measure::{Comparison, Target, Unit, interleave, row, seconds};
use mutekt_core::persist::{Builder, FileStore, Persisted, SavedRoot};
use mutekt_core::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

const FILE_BYTES: usize = 50_000_000;
const PEER: &str = "`serde_json::from_slice`";

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
struct Note {
    #[mutekt(key)]
    id: u64,
    title: String,
    body: String,
    stars: u64,
}

#[derive(Serialize, Deserialize)]
struct Form<T> {
    version: u32,
    state: T,
}

/// Opens a file, and gives the result to be dropped once the measuring is over.
type Open = fn(&NamedTempFile) -> Box<dyn Send>;

/// Prints the rows for time.
pub fn times() {
    rows("Open", |ours, peer, file| {
        let time = |open: Open| {
            let mut opened = None;
            seconds(|| opened = Some(open(file)))
        };
        interleave(11, || time(ours), || time(peer))
    });
}

/// Prints the rows for memory. `peak` gives the most bytes that its argument holds at once.
pub fn peaks(peak: impl Fn(&mut dyn FnMut()) -> u64) {
    rows("Peak bytes to open", |ours, peer, file| {
        let [ours, peer] = [ours, peer].map(|open| {
            let mut opened = None;
            peak(&mut || opened = Some(open(file))) as f64
        });
        Comparison::exact(Unit::Bytes, ours, peer)
    });
}

fn rows(verb: &str, compare: impl Fn(Open, Open, &NamedTempFile) -> Comparison) {
    let (list, vec) = (parse::<List<Note>>, parse::<Vec<Note>>);
    let cases: [(&str, usize, Open, Open); 4] = [
        ("short notes in a `List`", 1, open::<List<Note>>, list),
        ("short notes in a `Vec`", 1, open::<Vec<Note>>, vec),
        ("long notes in a `List`", 100, open::<List<Note>>, list),
        ("short notes in a `List`, by `attach`", 1, attach, list),
    ];
    for (what, sentences, ours, peer) in cases {
        let work = format!("{verb} 50 MB of {what}");
        row(&work, PEER, Target::Times(2.0), || {
            compare(ours, peer, &file(sentences))
        });
    }
}

fn file(sentences: usize) -> NamedTempFile {
    let body = "Buy bread, water the plants and book the train.\n".repeat(sentences);
    let note = |id| Note {
        id,
        title: format!("Note {id}"),
        body: body.clone(),
        stars: 0,
    };
    let bytes_each = serde_json::to_vec(&note(100_000)).unwrap().len();
    let state = Vec::from_iter((0..(FILE_BYTES / bytes_each) as u64).map(note));
    let file = NamedTempFile::new().unwrap();
    fs::write(
        &file,
        serde_json::to_vec(&Form { version: 1, state }).unwrap(),
    )
    .unwrap();
    file
}

fn open<T: SavedRoot + Serialize + DeserializeOwned>(file: &NamedTempFile) -> Box<dyn Send> {
    Box::new(Persisted::<T>::open(FileStore::new(file), || unreachable!()).unwrap())
}

fn attach(file: &NamedTempFile) -> Box<dyn Send> {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Screen {
        notes: List<Note>,
    }
    let screen = MutableScreen::default();
    Box::new(
        Builder::new(FileStore::new(file))
            .attach(&screen.notes)
            .unwrap(),
    )
}

fn parse<T: DeserializeOwned + Send + 'static>(file: &NamedTempFile) -> Box<dyn Send> {
    Box::new(serde_json::from_slice::<Form<T>>(&fs::read(file).unwrap()).unwrap())
}
