//! Keeps the rows on a screen and the entries of a map in step.

use std::any::Any;
use std::collections::HashSet;
use std::mem;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, TryLockError, Weak};

use super::Entries;
use super::row::{Row, State};
use crate::adapter::on_change;
use crate::form::controls::{
    FormField, editor::MakeEditor, field::About, keys, list::Edits, makers::Make,
};
use crate::handles::{Mutable, Readable};
use crate::lock::lock;
use crate::subscribe::Subscription;

pub(super) struct Table<M: Entries> {
    _watch: Option<Subscription>,
    this: Weak<Self>,
    pub place: Mutable<M>,
    pub about: About,
    pub key_editor: MakeEditor<M::Key>,
    /// `None` for a set.
    pub value_editor: Option<MakeEditor<M::Value>>,
    make_key: Option<Make<M::Key>>,
    pub make_value: Option<Make<M::Value>>,
    pub shown: Mutable<Vec<FormField>>,
    /// Held while the model is written, whose observers come back here. So nobody waits for it: a
    /// caller sets `is_unsettled`, and whoever has the lock goes round again.
    rows: Mutex<Vec<Row<M>>>,
    is_unsettled: AtomicBool,
    requests: Mutex<Vec<Request<M>>>,
    rows_made: AtomicUsize,
}

enum Request<M: Entries> {
    Add(M::Key, M::Value),
    Remove(FormField),
}

impl<M: Entries> Table<M> {
    pub fn new(
        place: &Mutable<M>,
        key_editor: MakeEditor<M::Key>,
        value_editor: Option<MakeEditor<M::Value>>,
        make_value: Option<Make<M::Value>>,
        about: &About,
    ) -> Arc<Self> {
        let table = Arc::new_cyclic(|this: &Weak<Self>| Self {
            _watch: (about.is_on_screen()).then(|| on_change(place, settler(this.clone()))),
            this: this.clone(),
            place: place.clone(),
            about: about.clone(),
            key_editor,
            value_editor,
            make_key: about.makers.get().or_else(|| key_editor().blank),
            make_value,
            shown: Mutable::from_value(Vec::new()),
            rows: Mutex::default(),
            is_unsettled: AtomicBool::new(false),
            requests: Mutex::default(),
            rows_made: AtomicUsize::new(0),
        });
        if about.is_on_screen() {
            table.settle();
        }
        table
    }

    pub fn settler(&self) -> impl FnMut() + Send + use<M> {
        settler(self.this.clone())
    }

    pub fn next_row_number(&self) -> usize {
        self.rows_made.fetch_add(1, Ordering::Relaxed)
    }

    pub fn add_key(&self, key: M::Key) -> bool {
        let value = self.make_value.as_ref().map(|make| make());
        value
            .map(|value| self.request(Request::Add(key, value)))
            .is_some()
    }

    fn request(&self, request: Request<M>) {
        lock(&self.requests).push(request);
        self.settle();
    }

    fn settle(&self) {
        self.is_unsettled.store(true, Ordering::SeqCst);
        while self.is_unsettled.load(Ordering::SeqCst) {
            let mut rows = match self.rows.try_lock() {
                Ok(rows) => rows,
                Err(TryLockError::Poisoned(rows)) => rows.into_inner(),
                Err(TryLockError::WouldBlock) => return,
            };
            self.is_unsettled.store(false, Ordering::SeqCst);

            self.follow_model(&mut rows);
            rows.retain_mut(|row| !row.was_discarded() || row.revert());
            let requests = mem::take(&mut *lock(&self.requests));
            requests
                .into_iter()
                .for_each(|request| self.grant(request, &mut rows));
            // A row that moves may free the key that another is waiting for.
            while rows.iter_mut().any(|row| row.store(self)) {}
            rows.iter_mut().for_each(|row| row.report(self));
            self.shown
                .set(rows.iter().map(|row| row.field.clone()).collect());
        }
    }

    /// Rows keep their order, and keys that someone else has added come last.
    fn follow_model(&self, rows: &mut Vec<Row<M>>) {
        let map = self.place.snapshot();
        let count = rows.len();
        rows.retain(|row| row.stored_key().is_none_or(|key| M::has(&map, key)));

        let known: HashSet<_> = rows.iter().filter_map(Row::stored_key).collect();
        let mut added = M::keys(&map);
        added.retain(|key| !known.contains(key));
        if rows.len() < count || !added.is_empty() {
            // This may be another record, which a key that was waiting must not land in.
            rows.retain(|row| !row.is_repeated || row.revert());
        }
        if !M::IS_SORTED && added.len() > 1 {
            // So that a server and a browser, whose hashes differ, show the same rows.
            let codec = (self.key_editor)().text_boxes.map(|boxes| boxes.codec());
            added.sort_by_cached_key(|key| {
                let text = codec.as_ref().map(|codec| codec.display(key));
                let text = text.or_else(|| (key as &dyn Any).downcast_ref::<String>().cloned());
                (keys::signed_number_of(key), text)
            });
        }
        rows.extend(
            added
                .into_iter()
                .map(|key| Row::new(self, key.clone(), State::Stored(key))),
        );
    }

    fn grant(&self, request: Request<M>, rows: &mut Vec<Row<M>>) {
        match request {
            Request::Add(key, value) => rows.push(Row::new(self, key, State::New(value))),
            Request::Remove(field) => {
                for row in rows.extract_if(.., |row| row.field == field) {
                    if let Some(key) = row.stored_key() {
                        let _dropped_after_the_write =
                            self.place.try_update(|map| map.take_out(key).ok_or(()));
                    }
                }
            }
        }
    }
}

fn settler<M: Entries>(table: Weak<Table<M>>) -> impl FnMut() + Send {
    move || _ = table.upgrade().inspect(|table| table.settle())
}

impl<M: Entries> Edits for Table<M> {
    fn can_add(&self) -> bool {
        !self.about.is_read_only && self.make_key.is_some() && self.make_value.is_some()
    }

    fn add(&self) -> bool {
        let Some(make_key) = self.make_key.as_ref().filter(|_| self.can_add()) else {
            return false;
        };
        let (mut key, map) = (make_key(), self.place.snapshot());
        if M::has(&map, &key) && !(&key as &dyn Any).is::<String>() {
            let taken = M::keys(&map)
                .iter()
                .filter_map(|key| keys::number_of(key))
                .collect();
            keys::renumber(&mut key, &taken, 0);
        }
        drop(map);
        self.add_key(key)
    }

    fn remove(&self, row: &FormField) {
        if !self.about.is_read_only {
            self.request(Request::Remove(row.clone()));
        }
    }
}
