//! Runs of edits, ignored writes, undos and redos, beside a plain reference.

use std::collections::BTreeMap;

use mutekt_core::{adapter::blank_secrets, prelude::*};
use proptest::{collection::vec, prelude::*};

use crate::{
    document::{Document, Edit, MutableDocument, Note, document, edit, edited},
    seeded,
};

#[derive(Clone, Debug)]
enum Action {
    /// A group, with one commit for each edit.
    Edit(Vec<Edit>),
    Ignored(Edit),
    Undo,
    Redo,
}

fn actions(ignored: u32, edit: BoxedStrategy<Edit>) -> impl Strategy<Value = Vec<Action>> {
    let action = prop_oneof![
        4 => vec(edit.clone(), 1..4).prop_map(Action::Edit),
        ignored => edit.prop_map(Action::Ignored),
        3 => Just(Action::Undo),
        2 => Just(Action::Redo),
    ];
    vec(action, 0..40)
}

/// The steps as pairs of whole values: the one that a step starts from, and the one it leads to.
struct Reference<V> {
    past: Vec<(V, V)>,
    future: Vec<(V, V)>,
}

/// Runs `actions`. `see` gives what the reference keeps of a document, and `take_step` its undo.
fn check<V: Clone + PartialEq + std::fmt::Debug>(
    actions: Vec<Action>,
    see: impl Fn(&MutableDocument) -> V,
    take_step: impl Fn(V, &V, &V) -> V,
) -> Result<(), TestCaseError> {
    let model = document().mutable();
    let history = History::new(&model, usize::MAX);
    let mut steps = Reference {
        past: Vec::new(),
        future: Vec::new(),
    };
    for action in actions {
        let (before, hovered) = (see(&model), model.hovered.get());
        let (ahead, behind, has_moved) = match action {
            Action::Edit(edits) => {
                history.group(|| {
                    for edit in edits {
                        let last = see(&model);
                        model.update(|it| edit.make(it));
                        if see(&model) != last {
                            steps.future.clear();
                        }
                    }
                });
                steps
                    .past
                    .extend(Some((see(&model), before)).filter(|(a, b)| a != b));
                continue;
            }
            Action::Ignored(edit) => {
                history.ignore(|| model.set(edited(model.get(), &[edit])));
                continue;
            }
            Action::Undo => (&mut steps.past, &mut steps.future, history.undo()),
            Action::Redo => (&mut steps.future, &mut steps.past, history.redo()),
        };
        prop_assert_eq!(has_moved, !ahead.is_empty());
        if let Some((from, to)) = ahead.pop() {
            prop_assert_eq!(see(&model), take_step(before, &from, &to));
            behind.push((to, from));
        }
        prop_assert_eq!(model.hovered.get(), hovered);
    }
    Ok(())
}

/// Each place that an edit can write alone, with its value. A row's fields are under its name.
type Places = BTreeMap<String, BTreeMap<&'static str, String>>;

fn places(model: &MutableDocument) -> Places {
    let it = model.get();
    let lone = |name: &str, value: String| (name.to_owned(), [("", value)].into());
    let row = |list: &str, note: &Note| {
        let fields = [
            ("title", note.title.clone()),
            ("price", note.price.to_string()),
        ];
        (format!("{list}[{}]", note.id), fields.into())
    };
    let mut places = Places::from([
        lone("title", it.title),
        lone("address.city", it.address.city),
        lone("address.zip", it.address.zip.to_string()),
        lone("size.0", it.size.0.to_string()),
        lone("size.1", it.size.1.to_string()),
        lone("tags", format!("{:?}", it.tags)),
    ]);
    places.extend(it.spare.map(|it| {
        (
            "spare".to_owned(),
            [("city", it.city), ("zip", it.zip.to_string())].into(),
        )
    }));
    places.extend(
        it.scores
            .iter()
            .map(|(key, score)| lone(key, score.to_string())),
    );
    places.extend(it.notes.iter().map(|note| row("notes", note)));
    places.extend(it.drafts.iter().map(|note| row("drafts", note)));
    places
}

/// Writes each place that the step changed, if it holds what the step starts from.
fn take_step(mut now: Places, from: &Places, to: &Places) -> Places {
    for name in from
        .keys()
        .chain(to.keys().filter(|name| !from.contains_key(*name)))
    {
        match (from.get(name), to.get(name), now.get_mut(name)) {
            (Some(from), Some(to), Some(now)) => {
                for (field, value) in now.iter_mut().filter(|(field, it)| **it == from[*field]) {
                    value.clone_from(&to[field]);
                }
            }
            (Some(from), None, Some(row)) if row == from => _ = now.remove(name),
            (None, Some(to), None) => _ = now.insert(name.clone(), to.clone()),
            _ => {}
        }
    }
    now
}

/// Secrets have a run of their own. With none set, they tell no rows apart.
fn is_public(edit: &Edit) -> bool {
    !matches!((edit.field, edit.how), (11 | 12 | 14, 5) | (15, 4))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn with_no_other_writer_undo_and_redo_pass_through_the_same_values(
        actions in actions(0, edit().prop_filter("a secret", is_public).boxed()),
    ) {
        // A swap of rows that differ only in their secrets is a step, which `see` would miss.
        let without_twins = |action: &Action| match action {
            Action::Edit(edits) => edits.iter().all(|edit| (edit.field, edit.how) != (15, 3)),
            _ => true,
        };
        let see = |model: &MutableDocument| {
            let mut seen = Document { hovered: None, ..model.get() };
            blank_secrets(model, &mut seen);
            seen
        };
        check(actions.into_iter().filter(without_twins).collect(), see, |_, _, to| to.clone())?;
    }

    #[test]
    fn among_ignored_writes_a_step_takes_back_only_what_it_still_holds(
        actions in actions(4, edit().prop_map(in_places).boxed()),
    ) {
        // A row that one commit adds and the next edits is two changes, which are skipped apart.
        let single = |action| match action {
            Action::Edit(edits) => Action::Edit(edits[..1].to_vec()),
            other => other,
        };
        check(actions.into_iter().map(single).collect(), places, take_step)?;
    }
}

/// An edit of what [`places`] sees, which leaves out order.
fn in_places(edit: Edit) -> Edit {
    let field = [0, 2, 3, 7, 9, 11, 11, 12, 12, 17, 18][usize::from(edit.field) % 11];
    let how = if (2..4).contains(&edit.how) {
        7
    } else {
        edit.how
    };
    Edit {
        field,
        how,
        a: edit.a % 6,
        b: edit.b % 3,
    }
}
