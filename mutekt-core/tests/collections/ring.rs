//! `Ring`.

use std::{collections::VecDeque, sync::Arc};

use mutekt_core::{Ring, prelude::*};
use proptest::prelude::*;

use crate::{allocations::allocations_in, heard::Heard, seeded};

fn ring<T: Clone>(capacity: usize, items: impl IntoIterator<Item = T>) -> Ring<T> {
    let mut ring = Ring::new(capacity);
    ring.extend(items);
    ring
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_ring_and_each_of_its_clones_hold_their_own_last_items(
        capacity in prop_oneof![0..3_usize, 62..67_usize, 100..300_usize],
        steps in prop::collection::vec((0..4_usize, 0..4_usize, 0..90_u32), 0..30),
    ) {
        let mut rings = vec![(Ring::new(capacity), VecDeque::new()); 4];
        for (step, (from, to, pushes)) in steps.into_iter().enumerate() {
            let (mut ring, mut plain) = rings[from].clone();
            if pushes == 0 {
                ring.clear();
                plain.clear();
            }
            ring.extend((0..pushes).map(|nth| (step, nth)));
            plain.extend((0..pushes).map(|nth| (step, nth)));
            plain.drain(..plain.len().saturating_sub(capacity));
            rings[to] = (ring, plain);

            for (ring, plain) in &rings {
                prop_assert_eq!((ring.len(), ring.last()), (plain.len(), plain.back()));
                prop_assert!(ring.iter().eq(plain));
                prop_assert!(ring.iter().rev().step_by(7).eq(plain.iter().rev().step_by(7)));
                let (first, first_plain) = &rings[0];
                let is_equal = ring.push_count() == first.push_count() && plain == first_plain;
                prop_assert_eq!(ring == first, is_equal);
            }
        }
    }
}

#[test]
fn every_push_is_a_change_and_nothing_else_is() {
    let samples = Mutable::from_value(ring(2, [f64::NAN; 2]));
    let heard = Heard::changes_of(&samples);
    samples.update(|_| {});
    assert_eq!(heard.calls(), 0);
    (0..5).for_each(|_| samples.update(|samples| samples.push(1.0)));
    assert_eq!(heard.calls(), 5);
    assert_ne!(ring(2, [1; 2]), ring(2, [1; 3]));
    assert_eq!(ring(2, [0, 1, 1]), ring(2, [1; 3]));
}

#[test]
fn a_push_that_is_rolled_back_never_shows() {
    let samples = Mutable::from_value(ring(9, [1]));
    let refused = samples.try_update(|samples| {
        samples.push(2);
        Err::<(), _>("no")
    });
    assert!(refused.is_err());
    samples.update(|samples| samples.push(3));
    assert_eq!(format!("{:?}", samples.get()), "[1, 3]");
}

#[test]
fn a_push_under_a_snapshot_allocates_no_more_in_a_long_ring_than_in_a_short_one() {
    let allocations = |capacity| {
        let samples = Mutable::from_value(ring(capacity, 0..capacity));
        let _shown = samples.observe(|_| {});
        allocations_in(|| {
            for sample in 0..640 {
                let _frame = samples.snapshot();
                samples.update(|samples| samples.push(sample));
            }
        })
    };
    assert!(allocations(100_000) <= allocations(100) + 64);
}

#[test]
fn old_items_are_dropped() {
    let item = Arc::new(());
    let ring = ring(100, std::iter::repeat_n(item.clone(), 10_000));
    assert!((ring.len() + 1..=ring.len() + 64).contains(&Arc::strong_count(&item)));
}

#[cfg(feature = "serde")]
#[test]
fn a_saved_ring_opens_equal_and_an_impossible_one_is_refused() {
    let saved = ring(3, 0..70);
    let text = serde_json::to_string(&saved).unwrap();
    assert_eq!(text, "[3,70,[67,68,69]]");
    assert_eq!(serde_json::from_str::<Ring<u8>>(&text).unwrap(), saved);
    let error = serde_json::from_str::<Ring<u8>>("[1,2,[5,6]]").unwrap_err();
    assert!(error.to_string().contains("capacity 1 cannot hold 2 items"));
}
