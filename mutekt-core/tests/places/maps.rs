use mutekt_core::prelude::*;

use crate::{heard::Heard, models::*};

macro_rules! map_tests {
    ($field:ident) => {
        mod $field {
            use super::*;

            #[test]
            fn a_write_to_one_entry_wakes_neither_another_nor_keys() {
                let board = board_of(notes(1..=2)).mutable();
                let entries = [1, 2].map(|id| Heard::changes_of(&board.$field.row(&id).unwrap()));
                let keys = Heard::changes_of(&board.$field.keys());
                board.$field.row(&2).unwrap().stars.set(1);
                board
                    .$field
                    .update(|map| map.get_mut(&2).unwrap().stars = 2);
                assert_eq!(entries.each_ref().map(Heard::calls), [0, 2]);
                assert_eq!(keys.calls(), 0);
            }

            #[test]
            fn a_rebuilt_map_with_the_same_keys_does_not_wake_keys() {
                let board = board_of(notes(0..50)).mutable();
                let keys = Heard::changes_of(&board.$field.keys());
                let mut rebuilt = board_of(notes((0..50).rev()));
                rebuilt.$field.get_mut(&7).unwrap().stars = 1;
                board.set(rebuilt);
                assert_eq!(keys.calls(), 0);
            }

            #[test]
            fn keys_follows_membership() {
                let board = board_of(notes(1..=2)).mutable();
                let keys = Heard::changes_of(&board.as_state_flow().$field.keys());
                board.$field.update(|map| {
                    map.remove(&1);
                    map.insert(3, note(3));
                });
                let mut heard = keys.take();
                heard.iter_mut().for_each(|keys| keys.sort_unstable());
                assert_eq!(heard, [[2, 3]]);
                assert!(board.$field.row(&1).is_none());
            }

            #[test]
            fn an_entrys_key_is_the_maps_and_not_the_values() {
                let board = board_of(notes([1])).mutable();
                let entry = board.$field.row(&1).unwrap();
                entry.set(note(9));
                assert_eq!(
                    (entry.is_present(), &board.get().$field[&1]),
                    (true, &note(9))
                );
            }
        }
    };
}

map_tests!(hashed);
map_tests!(sorted);
