use mutekt_core::{adapter::Gesture, prelude::*};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Mixer {
    left: u8,
    right: u8,
}

fn steps<T: StateValue>(history: &History<T>) -> usize {
    std::iter::from_fn(|| history.undo().then_some(())).count()
}

#[test]
fn each_gesture_is_one_step_also_through_a_derived_binding() {
    let mixer = MutableMixer::default();
    let history = History::new(&mixer, 100);
    let target = mixer.left.clone();
    let doubled = (mixer.left.map(|left| left * 2)).with_setter(move |twice| target.set(twice / 2));
    for levels in [[2, 4, 6], [8, 10, 12]] {
        let _drag = Gesture::begin(&doubled);
        levels.into_iter().for_each(|level| doubled.set(level));
    }
    assert_eq!(steps(&history), 2);
}

#[test]
fn a_gesture_does_not_group_the_history_of_another_field() {
    let mixer = MutableMixer::default();
    let history = History::new(&mixer.right, 100);
    let drag = Gesture::begin(&mixer.left);
    (1..=3).for_each(|level| mixer.right.set(level));
    drop(drag);
    assert_eq!(steps(&history), 3);
}
