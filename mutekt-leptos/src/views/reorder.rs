//! Chooses which rows keep their place in the page when a list is rearranged.

/// Marks a longest run of rows, not necessarily adjacent, that are already in order and that
/// includes the row at `pinned`. Each row is given as its old position, or `None` if it is new.
pub(super) fn rows_that_stay(old_positions: &[Option<usize>], pinned: Option<usize>) -> Vec<bool> {
    let pinned = pinned.and_then(|at| Some((at, old_positions[at]?)));
    // Of the runs of each length so far, the one that ends lowest: its last row, new and old position.
    let mut ends: Vec<(usize, usize)> = Vec::new();
    let mut previous = vec![None; old_positions.len()];
    for (at, old) in old_positions.iter().enumerate() {
        let Some(old) = *old else { continue };
        // With the rows that cross the pinned one left out, every longest run includes it.
        if pinned.is_some_and(|(pin_at, pin_old)| at.cmp(&pin_at) != old.cmp(&pin_old)) {
            continue;
        }
        let length = ends.partition_point(|(_, end)| *end < old);
        previous[at] = length.checked_sub(1).map(|shorter| ends[shorter].0);
        match ends.get_mut(length) {
            Some(end) => *end = (at, old),
            None => ends.push((at, old)),
        }
    }

    let mut stays = vec![false; old_positions.len()];
    let last = ends.last().map(|(at, _)| *at);
    for at in std::iter::successors(last, |at| previous[*at]) {
        stays[at] = true;
    }
    stays
}
