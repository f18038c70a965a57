//! A stable sort for orders that may not be total.
//!
//! The standard library's may panic on those, and the browser cannot catch a panic. Here, any two
//! neighbours in the result have been compared with each other, which a view relies on.

use std::mem;

/// The numbers below `count`, sorted. `is_in_order` always gets the lesser number first.
pub(super) fn merge_sort(count: usize, is_in_order: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut from, mut to) = (Vec::from_iter(0..count), vec![0; count]);
    let mut width = 1;
    while width < count {
        for (pair, merged) in from.chunks(2 * width).zip(to.chunks_mut(2 * width)) {
            let (left, right) = pair.split_at(width.min(pair.len()));
            if right.is_empty() || (width > 2 && is_in_order(left[width - 1], right[0])) {
                merged.copy_from_slice(pair);
            } else {
                merge(left, right, merged, &is_in_order);
            }
        }
        mem::swap(&mut from, &mut to);
        width *= 2;
    }
    from
}

fn merge(
    left: &[usize],
    right: &[usize],
    merged: &mut [usize],
    is_in_order: &impl Fn(usize, usize) -> bool,
) {
    let (mut from_left, mut from_right) = (0, 0);
    while let (Some(&a), Some(&b)) = (left.get(from_left), right.get(from_right)) {
        let takes_left = is_in_order(a, b);
        merged[from_left + from_right] = if takes_left { a } else { b };
        from_left += usize::from(takes_left);
        from_right += usize::from(!takes_left);
    }
    let rest = match from_left < left.len() {
        true => &left[from_left..],
        false => &right[from_right..],
    };
    merged[from_left + from_right..].copy_from_slice(rest);
}
