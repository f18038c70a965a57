use mutekt_core::prelude::*;

use crate::heard::Heard;

#[derive(Clone, Debug, Default, PartialEq, MutableModel)]
struct Pair<T> {
    left: T,
    right: T,
}

type Tree = Pair<Pair<Pair<u8>>>;

/// The paths of the observed places that one write wakes.
fn woken_by(write: impl FnOnce(&Mutable<Tree>)) -> Vec<&'static str> {
    fn calls<T: StateValue>(place: &Mutable<T>) -> Box<dyn Fn() -> usize> {
        let heard = Heard::changes_of(place);
        Box::new(move || heard.calls())
    }
    let tree = Tree::default().mutable();
    let places = [
        ("", calls(&tree)),
        ("l", calls(&tree.left)),
        ("ll", calls(&tree.left.left)),
        ("lll", calls(&tree.left.left.left)),
        ("llr", calls(&tree.left.left.right)),
        ("lr", calls(&tree.left.right)),
        ("r", calls(&tree.right)),
        ("rll", calls(&tree.right.left.left)),
    ];
    write(&tree);
    places
        .iter()
        .flat_map(|(path, calls)| vec![*path; calls()])
        .collect()
}

#[test]
fn a_write_wakes_its_leaf_and_the_ancestors_at_whatever_level_it_is_made() {
    let expected = ["", "l", "ll", "llr"];
    assert_eq!(woken_by(|tree| tree.left.left.right.set(1)), expected);
    assert_eq!(
        woken_by(|tree| tree.left.left.set(Pair { left: 0, right: 1 })),
        expected
    );
    assert_eq!(
        woken_by(|tree| tree.left.update(|l| l.left.right = 1)),
        expected
    );
    assert_eq!(
        woken_by(|tree| tree.update(|t| t.left.left.right = 1)),
        expected
    );
}

#[test]
fn replacing_a_parent_with_an_equal_one_wakes_nothing() {
    assert_eq!(woken_by(|tree| tree.left.set(Pair::default())), [""; 0]);
}

#[test]
fn handles_made_before_their_parent_was_replaced_read_and_write_the_new_one() {
    let tree = Tree::default().mutable();
    let leaf = tree.left.right.left.clone();
    let flow = tree.as_state_flow().left.right.clone();
    tree.left.set(Pair {
        left: Pair::default(),
        right: Pair { left: 1, right: 2 },
    });
    assert_eq!((leaf.get(), flow.right.get()), (1, 2));
    leaf.set(3);
    assert_eq!(tree.get().left.right, Pair { left: 3, right: 2 });
}

#[test]
fn a_leaf_handle_outlives_the_handles_above_it() {
    let leaf = Tree::default().mutable().left.left.left.clone();
    let heard = Heard::changes_of(&leaf);
    leaf.set(1);
    assert_eq!((heard.take(), leaf.is_present()), (vec![1], true));
}

#[test]
fn a_field_wakes_though_its_parents_own_equality_ignores_it() {
    #[derive(Clone, MutableModel)]
    struct User {
        id: u32,
        name: String,
    }
    impl PartialEq for User {
        fn eq(&self, other: &Self) -> bool {
            self.id == other.id
        }
    }
    #[derive(Clone, PartialEq, MutableModel)]
    struct Session {
        user: User,
    }
    let user = |name: &str| User {
        id: 1,
        name: name.into(),
    };
    let session = Session { user: user("old") }.mutable();
    let (name, whole) = (
        Heard::changes_of(&session.user.name),
        Heard::changes_of(&session),
    );
    session.set(Session { user: user("new") });
    assert_eq!((name.take(), whole.calls()), (vec!["new".to_owned()], 1));
}
