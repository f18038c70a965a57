//! Numbers that nobody watches are cached beside the model. No way of reading may show that.

use std::sync::mpsc;

use mutekt_core::prelude::*;
use proptest::{
    prelude::*,
    test_runner::{RngSeed, TestRunner},
};

#[derive(Clone, Copy, Debug, PartialEq, Default, MutableModel)]
struct Triple {
    a: i16,
    b: i16,
    c: i16,
}

#[derive(Clone, Copy, Debug, PartialEq, Default, MutableModel)]
struct Six {
    left: Triple,
    right: Triple,
}

impl Six {
    fn field(&mut self, index: usize) -> &mut i16 {
        let side = [&mut self.left, &mut self.right].into_iter().nth(index / 3);
        let Triple { a, b, c } = side.unwrap();
        [a, b, c].into_iter().nth(index % 3).unwrap()
    }
}

#[test]
fn every_type_of_number_keeps_its_extremes() {
    fn check<T: StateValue + Default + std::fmt::Debug>(values: [T; 2]) {
        let number = Mutable::from_value(T::default());
        for value in values {
            number.set(value.clone());
            // By `Debug`, which tells -0.0 from 0.0 and matches NaN.
            let read = [number.get(), T::clone(&number.snapshot()), number.get()];
            assert_eq!(format!("{read:?}"), format!("{:?}", [&value; 3]));
        }
    }
    macro_rules! check {
        ($($type:ty)*) => { $(check([<$type>::MIN, <$type>::MAX]);)* };
    }
    check!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 char);
    check([true, false]);
    check([f32::NAN, -0.0]);
    check([f64::NAN, -0.0]);
}

#[test]
fn a_models_own_drop_sees_the_last_number_written() {
    #[derive(Clone)]
    struct Report(mpsc::Sender<u32>);

    impl PartialEq for Report {
        fn eq(&self, _: &Self) -> bool {
            true
        }
    }

    #[derive(Clone, PartialEq, MutableModel)]
    struct Session {
        count: u32,
        report: Report,
    }

    impl Drop for Session {
        fn drop(&mut self) {
            self.report.0.send(self.count).unwrap();
        }
    }

    let (sender, reported) = mpsc::channel();
    let report = Report(sender);
    Session { count: 0, report }.mutable().count.set(7);
    assert_eq!(Vec::from_iter(reported), [7]);
}

#[test]
fn any_mix_of_reads_writes_and_snapshots_matches_a_plain_struct() {
    let steps = prop::collection::vec((0..10_u8, 0..6_usize, any::<i16>()), 0..80);
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    });
    let outcome = runner.run(&steps, |steps| {
        let (model, mut plain) = (MutableSix::default(), Six::default());
        let fields = [&model.left, &model.right].map(|side| [&side.a, &side.b, &side.c]);
        let (mut held, mut subscription) = (Vec::new(), None);
        for (step, index, value) in steps {
            let field = fields.as_flattened()[index];
            match step {
                0 | 1 => {
                    field.set(value);
                    *plain.field(index) = value;
                }
                2 => {
                    field.update(|field| *field ^= value);
                    *plain.field(index) ^= value;
                }
                3 => {
                    plain.left.b = value;
                    model.left.set(plain.left);
                }
                4 => {
                    model.update(|model| *model.field(index) ^= value);
                    *plain.field(index) ^= value;
                }
                5 => held.push((model.snapshot(), plain)),
                6 => held.truncate(index / 3),
                7 => subscription = (index == 0).then(|| field.observe(|_| {})),
                _ => prop_assert_eq!(field.get(), *plain.field(index)),
            }
            prop_assert!(held.iter().all(|(snapshot, then)| **snapshot == *then));
        }
        drop(subscription);
        prop_assert_eq!(model.get(), plain);
        Ok(())
    });
    outcome.unwrap();
}
