//! The store never writes what it could not read back as the same state.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Debug;

use mutekt_core::persist::PersistErrorKind::{TooDeep, TooLarge, Unsavable};
use mutekt_core::persist::{Builder, MAX_DEPTH, MemoryStore, PersistErrorKind, Persisted, Value};
use mutekt_core::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::support::{Disk, Document, wait_for_failure, wait_until_saved};

#[derive(Clone, Debug, PartialEq, MutableModel, Serialize, Deserialize)]
struct Holder<T: StateValue> {
    value: T,
}

trait Sample: StateValue + Debug + Serialize + DeserializeOwned {}
impl<T: StateValue + Debug + Serialize + DeserializeOwned> Sample for T {}

fn read_back<T: Sample>(value: T) -> T {
    let store = MemoryStore::new();
    let saved = Persisted::open(store.clone(), || Holder { value }).unwrap();
    saved.flush().unwrap();
    let reopened = Persisted::<Holder<T>>::open(store, || unreachable!()).unwrap();
    reopened.state().value.get()
}

/// `bad` is refused, the file keeps `good`, and saving resumes once the value is mended.
#[track_caller]
fn assert_refused<T: Sample>(good: T, bad: T, kind: PersistErrorKind, cause: &str) {
    let disk = Disk::new();
    let saved = Persisted::open(disk.store(), || Holder {
        value: good.clone(),
    })
    .unwrap();
    saved.flush().unwrap();
    let before = disk.text();

    saved.state().value.set(bad);
    disk.assert_error(saved.flush(), kind, cause);
    disk.assert_error(wait_for_failure(&saved.status()), kind, cause);
    assert_eq!(disk.text(), before);

    saved.state().value.set(good);
    wait_until_saved(&saved.status());
}

#[test]
fn a_float_that_json_cannot_hold_is_refused_with_its_place() {
    assert_refused(1.0, f64::NAN, Unsavable, "NaN (at state.value)");
    assert_refused(None, Some(f32::INFINITY), Unsavable, "inf (at state.value)");
    assert_refused(
        vec![],
        vec![0.0, f64::NEG_INFINITY],
        Unsavable,
        "-inf (at state.value[1])",
    );
    let map = |x: f64| BTreeMap::from([(1, (Some(x), 0))]);
    assert_refused(
        map(1.0),
        map(f64::NAN),
        Unsavable,
        "NaN (at state.value[..][0])",
    );
}

#[test]
fn a_some_that_would_come_back_as_none_is_refused() {
    let cause = "from `None` (at state.value)";
    assert_refused(None, Some(None::<u8>), Unsavable, cause);
    assert_refused(None, Some(()), Unsavable, cause);
    assert_refused(Some(Value::from(1)), Some(Value::Null), Unsavable, cause);
    assert_eq!(read_back(Some(Some(1))), Some(Some(1)));
}

#[test]
fn a_nested_option_that_its_type_can_read_back_is_saved() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Patch {
        #[serde(
            default,
            skip_serializing_if = "Option::is_none",
            deserialize_with = "present"
        )]
        limit: Option<Option<u8>>,
    }
    fn present<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Option<Option<u8>>, D::Error> {
        Option::deserialize(from).map(Some)
    }
    for limit in [None, Some(None), Some(Some(1))] {
        assert_eq!(read_back(Patch { limit }), Patch { limit });
    }
}

#[test]
fn a_type_whose_two_halves_disagree_is_refused() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Amount {
        Measured(f64),
        Counted(u64),
    }
    assert_refused(
        Amount::Measured(1.0),
        Amount::Counted(1),
        Unsavable,
        "`Deserialize`",
    );

    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct NoDefault {
        #[serde(skip_serializing_if = "String::is_empty")]
        name: String,
    }
    let named = |name: &str| NoDefault { name: name.into() };
    assert_refused(named("a"), named(""), Unsavable, "missing field `name`");

    let grid = HashMap::from([((1, 2), true)]);
    assert_refused(HashMap::new(), grid, Unsavable, "key must be a string");
}

#[test]
fn a_skipped_field_does_not_stop_saving_also_beside_unordered_collections() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    struct Tags {
        set: HashSet<u32>,
        map: HashMap<u32, u32>,
        #[serde(skip)]
        hovered: bool,
    }
    let tags = |hovered| Tags {
        set: (0..50).collect(),
        map: (0..50).zip(50..).collect(),
        hovered,
    };
    assert_eq!(read_back(tags(true)), tags(false));
}

#[test]
fn nesting_is_saved_up_to_the_limit_and_no_further() {
    // The holder is one level.
    let nested = |depth| (1..depth).fold(Value::Null, |inner, _| Value::Array(vec![inner]));
    assert_eq!(read_back(nested(MAX_DEPTH)), nested(MAX_DEPTH));
    for depth in [MAX_DEPTH + 1, 600] {
        assert_refused(Value::Null, nested(depth), TooDeep, "120 levels");
    }
}

#[test]
fn a_state_past_the_size_limit_is_refused_and_stays_in_memory() {
    let disk = Disk::new();
    let saved = Builder::new(disk.store())
        .max_bytes(100)
        .open(Document::default)
        .unwrap();
    saved.state().text.set("short".into());
    saved.flush().unwrap();
    saved.state().text.set("long".repeat(100));
    disk.assert_error(saved.flush(), TooLarge, "limit of 100 bytes");
    assert_eq!(
        (saved.state().text.get().len(), &*disk.document().text),
        (400, "short")
    );
}

#[test]
fn a_panic_while_saving_is_a_failure_like_any_other() {
    #[derive(Clone, Debug, PartialEq, Deserialize)]
    struct Fragile(bool);
    impl Serialize for Fragile {
        fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            assert!(!self.0, "a broken Serialize");
            to.serialize_bool(self.0)
        }
    }
    assert_refused(Fragile(false), Fragile(true), Unsavable, "panicked");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn numbers_and_text_come_back_exactly(bits: Vec<u64>, whole: (u64, i64, u128), text: String) {
        let floats = bits.iter().map(|&b| (f64::from_bits(b), f32::from_bits(b as u32)));
        let edges = [(-0.0, -0.0), (f64::MAX, f32::MAX), (5e-324, 1e-45)];
        let floats: Vec<_> = floats.filter(|f| f.0.is_finite() && f.1.is_finite()).chain(edges).collect();
        let to_bits = |all: &[(f64, f32)]| Vec::from_iter(all.iter().map(|f| (f.0.to_bits(), f.1.to_bits())));

        let read = read_back((floats.clone(), whole, text.clone()));
        prop_assert_eq!((to_bits(&read.0), read.1, read.2), (to_bits(&floats), whole, text));
    }
}
