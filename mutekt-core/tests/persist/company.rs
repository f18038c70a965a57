//! Saving among observers, other threads and the user's own code.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock, Weak, mpsc};
use std::thread;

use mutekt_core::persist::{Builder, MemoryStore, PersistErrorKind, Persisted, Store};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::support::{Disk, Document, PATIENCE, wait_for_failure, wait_until_saved};

fn open_merging(store: impl Store) -> Persisted<Document> {
    let builder = Builder::new(store).merge_conflicts();
    builder.open(Document::default).unwrap()
}

#[test]
fn a_reload_that_races_with_a_merge_puts_no_older_state_back() {
    let store = MemoryStore::new();
    let (ours, theirs) = (open_merging(store.clone()), open_merging(store));
    theirs.flush().unwrap();
    thread::scope(|threads| {
        let counting = threads.spawn(|| {
            for _ in 0..5000 {
                theirs.state().count.update(|count| *count += 1);
                theirs.flush().unwrap();
            }
        });
        let counting = Arc::new(counting);
        for catch_up in [Persisted::reload, Persisted::flush, Persisted::flush] {
            let (counting, ours) = (counting.clone(), &ours);
            threads.spawn(move || {
                while !counting.is_finished() {
                    // It may find the store too busy, which loses nothing.
                    let _ = catch_up(ours);
                }
            });
        }
    });
    theirs.flush().unwrap();
    assert_eq!(theirs.state().count.get(), 5000);
}

#[test]
fn an_observer_may_correct_and_flush_what_a_reload_wrote() {
    let disk = Disk::new();
    let saved = Arc::new(disk.open());
    let (inner, (sender, flushes)) = (Arc::clone(&saved), mpsc::channel());
    let _clamp = saved.state().count.observe(move |&count| {
        if count > 100 {
            inner.state().count.set(100);
            sender.send(inner.flush()).unwrap();
        }
    });
    disk.open().state().count.set(500);
    saved.reload().unwrap();
    assert_eq!(Vec::from_iter(flushes.try_iter()), [Ok(())]);
    assert_eq!(disk.document().count, 100);
}

#[test]
fn a_write_in_the_update_that_opened_the_store_is_saved_in_the_background() {
    let disk = Disk::new();
    let saved = Mutable::from_value(()).update_returning(|()| {
        let saved = disk.open();
        saved.state().count.set(1);
        saved
    });
    let saved = saved.unwrap();
    wait_until_saved(&saved.status());
    assert_eq!(disk.document().count, 1);
}

#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct Stage {
    count: u8,
    #[serde(skip)]
    guest: Option<Arc<FlushOnDrop>>,
}

struct FlushOnDrop(Arc<OnceLock<Weak<Persisted<Stage>>>>, mpsc::Sender<bool>);

impl PartialEq for FlushOnDrop {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Drop for FlushOnDrop {
    fn drop(&mut self) {
        let saved = self.0.get().and_then(Weak::upgrade);
        let _ = self.1.send(saved.is_some_and(|it| it.flush().is_ok()));
    }
}

#[test]
fn the_drop_of_a_value_that_a_save_held_last_may_flush() {
    for finish in [Persisted::flush, Persisted::reload] {
        let (slot, (sender, flushes)) = (Arc::new(OnceLock::new()), mpsc::channel());
        let guest = FlushOnDrop(slot.clone(), sender);
        let stage = Stage {
            count: 0,
            guest: Some(Arc::new(guest)),
        };
        let saved = Arc::new(Persisted::open(MemoryStore::new(), || stage).unwrap());
        slot.set(Arc::downgrade(&saved)).unwrap();
        let saving = thread::spawn(move || {
            saved.state().set(Stage::default());
            finish(&saved).unwrap();
            saved
        });
        assert_eq!(flushes.recv_timeout(PATIENCE), Ok(true));
        saving.join().unwrap();
    }
}

/// Loses each race for the store, and panics when it is reserved, for as long as the flag is set.
struct Jumpy(MemoryStore, Arc<AtomicBool>);

impl Store for Jumpy {
    fn name(&self) -> String {
        self.0.name()
    }

    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        self.0.load(max_bytes)
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        Ok(!self.1.load(Ordering::SeqCst) && self.0.compare_and_save(expected, new)?)
    }

    fn reserve_for_merge(&mut self) -> io::Result<Box<dyn Send>> {
        assert!(!self.1.load(Ordering::SeqCst), "cannot reserve");
        Ok(Box::new(()))
    }
}

#[test]
fn a_store_that_panics_when_reserved_does_not_end_the_background() {
    let (content, is_jumpy) = (MemoryStore::new(), Arc::new(AtomicBool::new(true)));
    let saved = open_merging(Jumpy(content.clone(), is_jumpy.clone()));
    saved.state().count.set(1);
    let error = wait_for_failure(&saved.status()).unwrap_err();
    assert_eq!(error.kind(), PersistErrorKind::Unsavable);

    is_jumpy.store(false, Ordering::SeqCst);
    saved.state().count.set(2);
    wait_until_saved(&saved.status());
    assert_eq!(open_merging(content).state().count.get(), 2);
}
