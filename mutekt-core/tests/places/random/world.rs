//! The model under test, with one field of each kind, and random changes to each.

use std::{collections::BTreeMap, fmt::Debug};

use mutekt_core::{EditError, prelude::*};

use super::{
    held::Held,
    place::{Edit, Place, Refusal, edit_part},
};

/// A seed that makes the same choices for the model as for the plain struct.
#[derive(Clone, Copy)]
pub struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self, sides: u8) -> u8 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        ((self.0 >> 33) % u64::from(sides)) as u8
    }

    /// Keys are few, so that rows often return.
    pub fn key(&mut self) -> u8 {
        self.roll(4)
    }

    pub fn position(&mut self) -> usize {
        self.roll(5).into()
    }
}

pub trait Part: StateValue + Debug {
    /// Changes the value, or by chance leaves it equal.
    fn change(&mut self, dice: &mut Dice);

    /// This place, or one inside it.
    fn pick(place: Place<Self>, plain: &World, _: &mut Dice) -> Box<dyn Held> {
        place.hold(plain)
    }
}

macro_rules! model {
    ($name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty),* }) => {
        #[derive(Clone, Debug, PartialEq, MutableModel)]
        pub struct $name { $($(#[$attribute])* pub $field: $type),* }

        impl Part for $name {
            fn change(&mut self, dice: &mut Dice) {
                $(if dice.roll(3) == 0 { self.$field.change(dice) })*
            }

            fn pick(place: Place<Self>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
                let names = [$(stringify!($field)),*];
                match names.get(usize::from(dice.roll(names.len() as u8 + 1))) {
                    $(Some(&name @ stringify!($field)) => {
                        let handle = Some(place.handle.$field.clone());
                        let step = |model: &mut Self, edit: Edit<$type>| edit_part(Some(&mut model.$field), edit);
                        place.pick_in(name, handle, step, plain, dice)
                    })*
                    _ => place.hold(plain),
                }
            }
        }
    };
}

model!(Point { x: u8, y: u8 });
model!(Item {
    #[mutekt(key)]
    id: u8,
    weight: f64,
    at: Point
});
model!(World {
    count: u8,
    item: Item,
    selected: Option<Item>,
    listed: List<Item>,
    plain: Vec<Item>,
    map: BTreeMap<u8, Point>,
    page: Result<Point, u8>
});

const ORIGIN: Point = Point { x: 0, y: 0 };

impl Item {
    pub fn new(id: u8) -> Self {
        Self {
            id,
            weight: 0.0,
            at: ORIGIN,
        }
    }
}

impl World {
    pub fn start() -> Self {
        let items = Vec::from([0, 1, 2].map(Item::new));
        Self {
            count: 0,
            item: Item::new(0),
            selected: Some(Item::new(0)),
            listed: items.clone().try_into().unwrap(),
            plain: items,
            map: [(0, ORIGIN), (1, ORIGIN)].into(),
            page: Ok(ORIGIN),
        }
    }
}

/// A place at or below a projection from the root, which overlaps the places of the fields.
pub fn pick_projected(root: Place<World>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
    let world = &root.handle;
    match dice.roll(2) {
        0 => {
            let handle = world.project(|it| &it.item.at, |it| &mut it.item.at);
            let step = |it: &mut World, edit: Edit<Point>| edit_part(Some(&mut it.item.at), edit);
            root.pick_in("project", Some(handle), step, plain, dice)
        }
        _ => {
            let handle = world.try_project(|it| it.page.as_ref().ok(), |it| it.page.as_mut().ok());
            let step = |it: &mut World, edit: Edit<Point>| edit_part(it.page.as_mut().ok(), edit);
            root.pick_in("try_project", handle, step, plain, dice)
        }
    }
}

impl Part for u8 {
    fn change(&mut self, dice: &mut Dice) {
        *self = dice.key();
    }
}

impl Part for f64 {
    fn change(&mut self, dice: &mut Dice) {
        *self = [0.0, -0.0, f64::NAN, 1.5][usize::from(dice.roll(4))];
    }
}

impl Part for Option<Item> {
    fn change(&mut self, dice: &mut Dice) {
        match (dice.roll(3), &mut *self) {
            (0, _) => *self = None,
            (1, Some(item)) => item.change(dice),
            _ => *self = Some(Item::new(dice.key())),
        }
    }

    fn pick(place: Place<Self>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
        let handle = place.handle.some();
        match dice.roll(3) {
            0 => place.hold(plain),
            _ => place.pick_in(
                "some",
                handle,
                |it, edit| edit_part(it.as_mut(), edit),
                plain,
                dice,
            ),
        }
    }
}

impl Part for Result<Point, u8> {
    fn change(&mut self, dice: &mut Dice) {
        match (dice.roll(3), &mut *self) {
            (0, _) => *self = Err(dice.key()),
            (1, Ok(point)) => point.change(dice),
            _ => *self = Ok(ORIGIN),
        }
    }

    fn pick(place: Place<Self>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
        let handle = place
            .handle
            .try_project(|it| it.as_ref().ok(), |it| it.as_mut().ok());
        match dice.roll(3) {
            0 => place.hold(plain),
            _ => place.pick_in(
                "ok",
                handle,
                |it, edit| edit_part(it.as_mut().ok(), edit),
                plain,
                dice,
            ),
        }
    }
}

impl Part for List<Item> {
    fn change(&mut self, dice: &mut Dice) {
        let (key, position) = (dice.key(), dice.position());
        match dice.roll(7) {
            0 | 1 => _ = self.insert(position, Item::new(key)),
            2 => _ = self.remove(&key),
            3 => _ = self.move_to(&key, position),
            4 => _ = self.edit(&key, |item| item.change(dice)),
            5 => self.reverse(),
            _ => *self = self.to_vec().try_into().unwrap(),
        }
        if dice.roll(3) == 0 {
            self.change(dice);
        }
    }

    fn pick(place: Place<Self>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
        let key = dice.key();
        let handle = place.handle.row(&key);
        let step = move |list: &mut Self, edit: Edit<Item>| {
            list.edit(&key, edit).map_err(|error| match error {
                EditError::Missing => Refusal::Gone,
                _ => Refusal::KeyChanged,
            })
        };
        match dice.roll(4) {
            0 => place.hold(plain),
            _ => place.pick_in(&key.to_string(), handle, step, plain, dice),
        }
    }
}

/// Unlike the list, this often holds a key twice.
impl Part for Vec<Item> {
    fn change(&mut self, dice: &mut Dice) {
        let position = dice.position().min(self.len());
        match (dice.roll(5), self.get_mut(position)) {
            (0 | 1, Some(item)) => item.change(dice),
            (2, Some(_)) => _ = self.remove(position),
            (3, _) => self.reverse(),
            _ => self.insert(position, Item::new(dice.key())),
        }
    }

    fn pick(place: Place<Self>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
        let key = dice.key();
        let handle = place.handle.row(&key);
        let step = move |items: &mut Self, edit: Edit<Item>| {
            let item = items
                .iter_mut()
                .find(|item| item.id == key)
                .ok_or(Refusal::Gone)?;
            edit(item);
            (item.id == key).then_some(()).ok_or(Refusal::KeyChanged)
        };
        match dice.roll(4) {
            0 => place.hold(plain),
            _ => place.pick_in(&key.to_string(), handle, step, plain, dice),
        }
    }
}

impl Part for BTreeMap<u8, Point> {
    fn change(&mut self, dice: &mut Dice) {
        let key = dice.key();
        match dice.roll(3) {
            0 => _ = self.remove(&key),
            _ => self.entry(key).or_insert(ORIGIN).change(dice),
        }
    }

    fn pick(place: Place<Self>, plain: &World, dice: &mut Dice) -> Box<dyn Held> {
        let key = dice.key();
        let handle = place.handle.row(&key);
        let step = move |map: &mut Self, edit: Edit<Point>| edit_part(map.get_mut(&key), edit);
        match dice.roll(4) {
            0 => place.hold(plain),
            _ => place.pick_in(&key.to_string(), handle, step, plain, dice),
        }
    }
}
