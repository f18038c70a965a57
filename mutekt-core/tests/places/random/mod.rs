//! Random operations on a model and on a plain struct must give the same values, and wake exactly
//! the places whose plain value changed.

mod held;
mod place;
mod world;

use mutekt_core::prelude::*;
use proptest::prelude::*;

use crate::heard::Heard;
use held::{Held, Write};
use place::Place;
use world::{Dice, Item, Part, World};

#[derive(Clone, Debug)]
enum Step {
    /// Makes a handle to some place, and keeps it even when the place goes.
    Hold {
        subscribe: bool,
    },
    Release,
    Read,
    WriteThroughHeld(Write),
    WriteThroughNew(Write),
    CallListMethod,
    KeepSnapshot,
    DropSnapshots,
}

fn step() -> impl Strategy<Value = Step> {
    let write = || prop::sample::select(&Write::ALL[..]);
    prop_oneof![
        5 => prop::bool::weighted(0.7).prop_map(|subscribe| Step::Hold { subscribe }),
        1 => Just(Step::Release),
        3 => Just(Step::Read),
        6 => write().prop_map(Step::WriteThroughHeld),
        6 => write().prop_map(Step::WriteThroughNew),
        2 => Just(Step::CallListMethod),
        1 => Just(Step::KeepSnapshot),
        1 => Just(Step::DropSnapshots),
    ]
}

/// Unlike `==`, this tells -0.0 from 0.0 and takes NaN for itself, as the rules do.
fn text(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}")
}

struct Run {
    model: Mutable<World>,
    plain: World,
    held: Vec<Box<dyn Held>>,
    snapshots: Vec<(Snapshot<World>, String)>,
    keys: Option<[Heard<Vec<u8>>; 3]>,
}

impl Run {
    fn take(&mut self, step: Step, mut dice: Dice) {
        let (root, keys_before) = (Place::root(&self.model), self.plain_keys());
        let pick = if dice.roll(8) == 0 {
            world::pick_projected
        } else {
            World::pick
        };
        let chosen = usize::from(dice.roll(255)) % self.held.len().max(1);
        match (step, self.held.get_mut(chosen)) {
            (Step::Hold { subscribe }, _) => {
                let mut held = pick(root, &self.plain, &mut dice);
                if subscribe {
                    held.subscribe(&self.plain);
                }
                self.held.push(held);
            }
            (Step::Release, Some(_)) => drop(self.held.remove(chosen)),
            (Step::Read, Some(held)) => held.read(&self.plain),
            (Step::WriteThroughHeld(how), Some(held)) => held.write(how, dice, &mut self.plain),
            (Step::WriteThroughNew(how), _) => {
                pick(root, &self.plain, &mut dice).write(how, dice, &mut self.plain);
            }
            (Step::CallListMethod, _) => self.call_list_method(dice),
            (Step::KeepSnapshot, _) => self
                .snapshots
                .push((self.model.snapshot(), text(&self.plain))),
            (Step::DropSnapshots, _) => self.check_and_drop_snapshots(),
            (_, None) => {}
        }
        assert_eq!(self.model.with(text), text(&self.plain));
        self.held
            .iter_mut()
            .for_each(|held| held.check(&self.plain));
        let changes = keys_before.into_iter().zip(self.plain_keys());
        for (heard, (before, after)) in self.keys.iter().flatten().zip(changes) {
            assert_eq!(
                heard.take(),
                Vec::from_iter((before != after).then_some(after))
            );
        }
    }

    fn plain_keys(&self) -> [Vec<u8>; 3] {
        [
            self.plain.listed.iter().map(|item| item.id).collect(),
            self.plain.plain.iter().map(|item| item.id).collect(),
            self.plain.map.keys().copied().collect(),
        ]
    }

    fn call_list_method(&mut self, mut dice: Dice) {
        let (ours, plain) = (&self.model.listed, &mut self.plain.listed);
        let (item, position) = (Item::new(dice.key()), dice.position());
        match dice.roll(4) {
            0 => assert_eq!(ours.push(item.clone()).is_ok(), plain.push(item).is_ok()),
            1 => assert_eq!(
                ours.insert(position, item.clone()).is_ok(),
                plain.insert(position, item).is_ok()
            ),
            2 => assert_eq!(
                ours.move_to(&item.id, position),
                plain.move_to(&item.id, position)
            ),
            _ => assert_eq!(text(&ours.remove(&item.id)), text(&plain.remove(&item.id))),
        }
    }

    fn check_and_drop_snapshots(&mut self) {
        for (snapshot, when_taken) in self.snapshots.drain(..) {
            assert_eq!(text(&*snapshot), when_taken);
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_model_agrees_with_a_plain_struct_on_values_and_on_who_is_woken(
        steps in prop::collection::vec((step(), any::<u64>().no_shrink()), 1..80),
        watch_keys: bool,
    ) {
        let plain = World::start();
        let model = plain.clone().mutable();
        let keys = [model.listed.keys(), model.plain.keys(), model.map.keys()];
        let keys = watch_keys.then(|| keys.each_ref().map(Heard::changes_of));
        let mut run = Run { model, plain, held: vec![], snapshots: vec![], keys };
        for (step, seed) in steps {
            run.take(step, Dice(seed));
        }
        run.check_and_drop_snapshots();
        run.held.drain(..).for_each(|mut held| held.read(&run.plain));
        run.keys = None;
        assert_eq!(run.model.subscriber_count(), 0);
    }
}
