//! A model with every kind of place, and random edits of it.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    sync::Arc,
};

use mutekt_core::prelude::*;
use proptest::prelude::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Address {
    pub city: String,
    pub zip: u8,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub enum Figure {
    #[default]
    Dot,
    Circle {
        radius: u8,
        filled: bool,
    },
    At(Address),
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Note {
    #[mutekt(key)]
    pub id: u8,
    pub title: String,
    pub price: u8,
    #[mutekt(secret)]
    pub pin: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Login {
    pub host: String,
    #[mutekt(secret)]
    pub password: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Document {
    pub title: String,
    pub ratio: f64,
    pub address: Address,
    pub spare: Option<Address>,
    pub figure: Figure,
    pub boxed: Box<Address>,
    pub shared: Arc<Address>,
    pub size: (u8, u8),
    pub outcome: Option<Result<Address, u8>>,
    pub scores: BTreeMap<String, u8>,
    pub offices: HashMap<u8, Address>,
    pub notes: List<Note>,
    pub drafts: Vec<Note>,
    pub queue: VecDeque<Box<Note>>,
    pub folders: BTreeMap<u8, List<Note>>,
    pub logins: Vec<Login>,
    pub corners: [Address; 2],
    pub tags: Vec<u8>,
    #[mutekt(no_undo)]
    pub hovered: Option<u8>,
}

pub fn note(id: u8) -> Note {
    let pin = format!("pin {id}");
    Note {
        id,
        pin,
        ..Note::default()
    }
}

pub fn notes(ids: impl IntoIterator<Item = u8>) -> List<Note> {
    List::try_from(Vec::from_iter(ids.into_iter().map(note))).unwrap()
}

pub fn login(host: &str) -> Login {
    let (host, password) = (host.into(), format!("for {host}"));
    Login { host, password }
}

pub fn document() -> Document {
    Document {
        spare: Some(Address::default()),
        scores: [("ann".into(), 1)].into(),
        offices: [(1, Address::default())].into(),
        notes: notes(0..5),
        drafts: notes(0..5).into(),
        queue: (0..3).map(|id| note(id).into()).collect(),
        folders: [(0, notes(0..3))].into(),
        logins: vec![login("a"), login("b")],
        ..Document::default()
    }
}

/// An edit of one of the document's fields. Two more numbers say which, and to what.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub field: u8,
    pub how: u8,
    pub a: u8,
    pub b: u8,
}

pub fn edit() -> impl Strategy<Value = Edit> {
    let field = prop_oneof![0..19_u8, 11..16_u8];
    (field, 0..8_u8, 0..8_u8, 0..8_u8).prop_map(|(field, how, a, b)| Edit { field, how, a, b })
}

pub fn edited(mut document: Document, edits: &[Edit]) -> Document {
    edits.iter().for_each(|edit| edit.make(&mut document));
    document
}

impl Edit {
    pub fn make(self, it: &mut Document) {
        let Self { field, how, a, b } = self;
        match (field, how) {
            (0, _) => it.title = a.to_string(),
            (1, _) => it.ratio = f64::from(a) / 4.0,
            (2, _) => self.of_address(&mut it.address),
            (3, 0) => it.spare = None,
            (3, _) => self.of_address(it.spare.get_or_insert_default()),
            (4, 0) => it.figure = Figure::Dot,
            (4, 1) => {
                it.figure = Figure::At(Address {
                    zip: a,
                    ..Address::default()
                })
            }
            (4, _) => {
                it.figure = Figure::Circle {
                    radius: a % 2,
                    filled: b > 3,
                }
            }
            (5, _) => self.of_address(&mut it.boxed),
            (6, _) => self.of_address(Arc::make_mut(&mut it.shared)),
            (7, ..4) => it.size.0 = a,
            (7, _) => it.size.1 = a,
            (8, ..2) => it.outcome = Some(Err(a)),
            (8, _) => {
                it.outcome = Some(Ok(Address {
                    zip: a,
                    ..Address::default()
                }))
            }
            (9, ..2) => _ = it.scores.remove(&a.to_string()),
            (9, _) => _ = it.scores.insert(a.to_string(), b),
            (10, ..2) => _ = it.offices.remove(&(b % 3)),
            (10, _) => self.of_address(it.offices.entry(b % 3).or_default()),
            (11, _) => self.of_list(&mut it.notes),
            (12, _) => {
                let mut drafts = List::try_from(it.drafts.clone()).unwrap();
                self.of_list(&mut drafts);
                it.drafts = drafts.into();
            }
            // Its keys may repeat.
            (13, ..3) => it.queue.push_front(note(a).into()),
            (13, 3..6) => _ = it.queue.remove(a.into()),
            (13, _) => it.queue.iter_mut().take(1).for_each(|note| note.price = b),
            (14, _) => self.of_list(it.folders.entry(b % 2).or_default()),
            (15, _) => self.of_logins(&mut it.logins),
            (16, _) => self.of_address(&mut it.corners[usize::from(b % 2)]),
            (17, _) => it.tags = vec![a; usize::from(b % 3)],
            _ => it.hovered = Some(a),
        }
    }

    fn of_address(self, address: &mut Address) {
        match self.how % 2 {
            0 => address.city = self.a.to_string(),
            _ => address.zip = self.a,
        }
    }

    pub fn of_list(self, notes: &mut List<Note>) {
        let Self { how, a, b, .. } = self;
        match how {
            0 => _ = notes.insert(b.into(), note(a)),
            1 => _ = notes.remove(&a),
            2 => _ = notes.move_to(&a, b.into()),
            3 => notes.sort_by_key(|note| note.id.wrapping_mul(a * 31 + b)),
            4 => _ = notes.push(note(a)),
            5 => _ = notes.edit(&a, |note| note.pin = b.to_string()),
            6 => _ = notes.edit(&a, |note| note.title = b.to_string()),
            _ => _ = notes.edit(&a, |note| note.price = b),
        }
    }

    fn of_logins(self, logins: &mut Vec<Login>) {
        let at = |n: u8| usize::from(n).checked_rem(logins.len());
        match (self.how, at(self.a).zip(at(self.b))) {
            (0 | 1, Some((a, b))) => logins.swap(a, b),
            (2, Some((a, _))) => _ = logins.remove(a),
            (3, Some((a, _))) => logins[a].host = self.b.to_string(),
            (4, Some((a, _))) => logins[a].password = self.b.to_string(),
            _ => logins.push(login(&self.a.to_string())),
        }
    }
}
