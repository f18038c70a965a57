//! The ranges inside the rows of a keyed list, checked again only where a row has changed.

use std::collections::HashMap;
use std::ptr;
use std::sync::{Arc, Mutex};

use super::editor::MakeEditor;
use super::field::About;
use super::{FormField, ranges};
use crate::form::problem::Problem;
use crate::form::rows::{RowChecks, Verdict};
use crate::handles::{Collection, Mutable, Readable};
use crate::lock::lock;

pub(super) type RangeProblems = Arc<dyn Fn() -> Vec<Problem> + Send + Sync>;

pub(super) fn of_rows<C: Collection>(
    list: &Mutable<C>,
    editor: MakeEditor<C::Item>,
    about: &About,
) -> RangeProblems {
    let (checks, list, about) = (RowChecks::new(list), list.clone(), about.of_item());
    // Kept, since the lists inside a row remember their own rows.
    let described = Mutex::new(HashMap::<C::Key, FormField>::new());
    Arc::new(move || {
        let mut judge = |key: &C::Key, row: Option<&C::Item>| {
            let known = lock(&described).remove(key);
            if row.is_none() {
                return Verdict::Fine;
            }
            let describe = || Some(FormField::new(list.row(key)?, editor, about.clone()));
            let Some(field) = known.or_else(describe) else {
                return Verdict::RowIsGone(Vec::new());
            };
            let mut problems = Vec::new();
            ranges::collect_problems(&field, &mut problems);
            let _dropped_unlocked = lock(&described).insert(key.clone(), field.clone());
            match problems.is_empty() {
                true => Verdict::Fine,
                false => Verdict::Faulty(field.place_id(), problems),
            }
        };
        // While a snapshot is held, a write cannot be made in its place.
        let rows = list.snapshot();
        checks.run(&rows, &mut judge, || !ptr::eq(&*rows, &*list.snapshot()))
    })
}
