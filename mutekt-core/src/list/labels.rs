//! Rows are ordered by label. A new row takes a label between its neighbours', so no other row
//! moves until a gap runs out; then only the crowded stretch is spread out.

use std::ops::Range;

/// The gap left at either end. It is a whole number of trie digits, so pushed rows fill their
/// branches.
const STEP: u64 = 1 << 32;

/// A free label between two neighbours, where `None` is an end of the list.
pub(super) fn between(before: Option<u64>, after: Option<u64>) -> Option<u64> {
    let low = before.map_or(Some(0), |label| label.checked_add(1))?;
    let high = after.map_or(Some(u64::MAX), |label| label.checked_sub(1))?;
    let roomy = high.checked_sub(low)? > 2 * STEP;
    Some(match (before, after) {
        (Some(last), None) if roomy => last + STEP,
        (None, Some(first)) if roomy => first - STEP,
        _ => low + (high - low).div_ceil(2),
    })
}

/// The labels that `count` pushes would give, or `None` if that many would need a spread.
pub(super) fn of_pushes(count: usize) -> Option<Vec<u64>> {
    let mut last = None;
    let push = |_| {
        last = between(last, None);
        last
    };
    (0..count).map(push).collect()
}

/// New, evenly spaced labels for the rows at `positions` and for one more.
pub(super) struct Spread {
    pub(super) positions: Range<usize>,
    start: u64,
    step: u64,
}

impl Spread {
    /// Picks the narrowest aligned stretch around `crowded` that is sparse enough: one of `n`
    /// labels may hold `√n` rows. That bounds the relabelling at O(log n) rows an insert,
    /// amortised (the order-maintenance scheme of Bender and others).
    ///
    /// `rank` counts the rows whose label is less than its argument.
    pub(super) fn around(crowded: u64, len: usize, rank: &dyn Fn(u64) -> usize) -> Self {
        let mut bits = 2;
        loop {
            let width = u64::MAX >> (u64::BITS - bits);
            let start = crowded & !width;
            let positions = rank(start)..(start | width).checked_add(1).map_or(len, rank);
            let rows = positions.len() as u64 + 1;
            if rows <= 1 << (bits / 2) || bits == u64::BITS {
                let step = width / rows;
                return Self {
                    positions,
                    start,
                    step,
                };
            }
            bits += 2;
        }
    }

    /// The label for the row that is to be at `position`.
    pub(super) fn label_at(&self, position: usize) -> u64 {
        self.start + self.step / 2 + self.step * (position - self.positions.start) as u64
    }

    /// The label for the row that is at `position` until one is inserted at `gap`.
    pub(super) fn label_beside(&self, gap: usize, position: usize) -> u64 {
        self.label_at(position + usize::from(position >= gap))
    }
}
