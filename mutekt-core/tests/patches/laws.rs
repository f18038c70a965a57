//! What holds for any patch.

use mutekt_core::{patch::Patch, prelude::*};
use proptest::{collection::vec, prelude::*};

use crate::{
    document::{Document, Edit, Note, document, edit, edited, note, notes},
    seeded,
};

fn applied<T: StateValue>(start: &T, patches: &[&Patch<T>]) -> T {
    let place = Mutable::from_value(start.clone());
    patches.iter().for_each(|patch| patch.apply_to(&place));
    place.get()
}

/// Whether one is the other, or lies inside it.
fn overlap(a: &str, b: &str) -> bool {
    let holds = |outer: &str, inner: &str| {
        (inner.strip_prefix(outer))
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    };
    holds(a, b) || holds(b, a)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_patch_leads_from_before_to_after_and_its_inverse_back(
        earlier in vec(edit(), 0..12),
        edits in vec(edit(), 0..12),
    ) {
        let before = edited(document(), &earlier);
        let after = edited(before.clone(), &edits);
        let patch = Patch::between(&before, &after);
        prop_assert_eq!(patch.is_empty(), before == after);
        prop_assert_eq!(patch.paths().is_empty(), before == after);
        prop_assert_eq!(&applied(&before, &[&patch]), &after);
        prop_assert_eq!(&applied(&after, &[&patch.inverse()]), &before);
    }

    #[test]
    fn a_list_and_a_vec_of_the_same_rows_have_the_same_paths(edits in vec(edit(), 0..10)) {
        let (before, mut after) = (notes(0..6), notes(0..0));
        after.clone_from(&before);
        edits.iter().for_each(|edit| edit.of_list(&mut after));
        let of_vecs = Patch::between(&before.to_vec(), &after.to_vec());
        prop_assert_eq!(Patch::between(&before, &after).paths(), of_vecs.paths());
    }

    #[test]
    fn patches_of_different_places_commute(
        earlier in vec(edit(), 0..8),
        ours in vec(edit(), 1..4),
        theirs in vec(edit(), 1..4),
    ) {
        // Two patches that each put several rows into one collection can disagree on the order.
        let is_of_rows = |edit: &Edit| (11..15).contains(&edit.field) && edit.how < 5
            || edit.field == 13;
        let shares_order = |edit: &Edit| is_of_rows(edit)
            && ours.iter().any(|other| other.field == edit.field && is_of_rows(other));
        let theirs = Vec::from_iter(theirs.into_iter().filter(|edit| !shares_order(edit)));

        let start = edited(document(), &earlier);
        let patch_of = |edits| Patch::<Document>::between(&start, &edited(start.clone(), edits));
        let (a, b) = (patch_of(&ours), patch_of(&theirs));
        prop_assume!(!a.paths().iter().any(|a| b.paths().iter().any(|b| overlap(a, b))));
        prop_assert_eq!(applied(&start, &[&a, &b]), applied(&start, &[&b, &a]));
    }
}

#[test]
fn adding_or_removing_one_row_commutes_with_doing_so_to_another() {
    let start = notes(0..4);
    let mut versions = Vec::<(u8, List<Note>)>::new();
    for id in 0..4 {
        versions.push((id, notes((0..4).filter(|other| *other != id))));
    }
    for (id, position) in [9, 10]
        .into_iter()
        .flat_map(|id| (0..=4).map(move |at| (id, at)))
    {
        let mut added = start.clone();
        added.insert(position, note(id)).unwrap();
        versions.push((id, added));
    }
    for (our_id, ours) in &versions {
        for (_, theirs) in versions.iter().filter(|(id, _)| id != our_id) {
            let (a, b) = (Patch::between(&start, ours), Patch::between(&start, theirs));
            assert_eq!(applied(&start, &[&a, &b]), applied(&start, &[&b, &a]));
        }
    }
}

#[test]
fn a_patch_is_right_where_a_crowded_list_has_renumbered_its_rows() {
    let mut list = notes(0..40);
    for id in 40..=255 {
        let before = list.clone();
        list.insert(20, note(id)).unwrap();
        let patch = Patch::between(&before, &list);
        assert_eq!(patch.paths(), [format!("[{id}]")]);
        assert_eq!(applied(&before, &[&patch]), list);
        assert_eq!(applied(&list, &[&patch.inverse()]), before);
    }
}
