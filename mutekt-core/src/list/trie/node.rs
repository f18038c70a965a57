use std::{ops::RangeInclusive, sync::Arc};

const DIGIT_BITS: u32 = 4;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

#[derive(Clone)]
pub(super) enum Node<V> {
    Leaf { label: u64, value: V },
    Branch(Branch<V>),
}

/// Two or more nodes whose labels agree above one digit and differ in it.
///
/// The header lives in the parent, so each level costs one pointer to follow.
#[derive(Clone)]
pub(super) struct Branch<V> {
    /// The digits that all labels here share, followed by zeros.
    prefix: u64,
    /// How many bits lie below the digit that picks a child.
    shift: u8,
    /// One bit for each digit that has a child.
    occupied: u16,
    /// The number of leaves below.
    len: usize,
    children: Arc<[Node<V>]>,
}

impl<V> Branch<V> {
    fn bit(&self, label: u64) -> u16 {
        digit_bit(label, self.shift)
    }

    /// Where the child for `label` is, or else where it would go.
    fn slot(&self, label: u64) -> Result<usize, usize> {
        let bit = self.bit(label);
        let slot = (self.occupied & (bit - 1)).count_ones() as usize;
        if self.occupied & bit == 0 {
            Err(slot)
        } else {
            Ok(slot)
        }
    }

    fn span(&self) -> RangeInclusive<u64> {
        self.prefix..=self.prefix | free_bits(self.shift)
    }
}

fn digit_bit(label: u64, shift: u8) -> u16 {
    1 << ((label >> shift) & DIGIT_MASK)
}

/// The shift of the highest digit in which two labels differ.
fn shift_between(a: u64, b: u64) -> u8 {
    ((a ^ b).ilog2() / DIGIT_BITS * DIGIT_BITS) as u8
}

/// The bits in which labels may differ under a branch with this shift.
fn free_bits(shift: u8) -> u64 {
    u64::MAX >> (u64::BITS - DIGIT_BITS - u32::from(shift))
}

impl<V> Node<V> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Leaf { .. } => 1,
            Self::Branch(branch) => branch.len,
        }
    }

    /// The labels that belong under this node. Two spans are disjoint, or one holds the other.
    pub(super) fn span(&self) -> RangeInclusive<u64> {
        match self {
            Self::Leaf { label, .. } => *label..=*label,
            Self::Branch(branch) => branch.span(),
        }
    }

    pub(super) fn children(&self) -> &[Self] {
        match self {
            Self::Leaf { .. } => &[],
            Self::Branch(branch) => &branch.children,
        }
    }

    pub(super) fn entry(&self) -> Option<(u64, &V)> {
        match self {
            Self::Leaf { label, value } => Some((*label, value)),
            Self::Branch(_) => None,
        }
    }

    /// A node over `labels`, which rise and are not empty, with the next of `values` for each.
    pub(super) fn from_sorted(labels: &[u64], values: &mut dyn FnMut() -> V) -> Self {
        let (first, last) = (labels[0], labels[labels.len() - 1]);
        if first == last {
            let value = values();
            return Self::Leaf {
                label: first,
                value,
            };
        }
        let shift = shift_between(first, last);
        let occupied = (labels.iter()).fold(0, |bits, &label| bits | digit_bit(label, shift));
        let mut groups = labels.chunk_by(|a, b| a >> shift == b >> shift);
        // Of a known length, so that the children are collected straight into their `Arc`.
        let children = (0..occupied.count_ones())
            .map(|_| Self::from_sorted(groups.next().expect("one for each digit"), values));
        Self::Branch(Branch {
            prefix: first & !free_bits(shift),
            shift,
            occupied,
            len: labels.len(),
            children: children.collect(),
        })
    }

    pub(super) fn is_same_branch(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Branch(a), Self::Branch(b)) if Arc::ptr_eq(&a.children, &b.children))
    }

    pub(super) fn get(&self, wanted: u64) -> Option<&V> {
        let mut node = self;
        loop {
            match node {
                Self::Leaf { label, value } => return (*label == wanted).then_some(value),
                Self::Branch(branch) => node = &branch.children[branch.slot(wanted).ok()?],
            }
        }
    }
}

impl<V: Clone> Node<V> {
    pub(super) fn get_mut(&mut self, wanted: u64) -> Option<&mut V> {
        let mut node = self;
        loop {
            match node {
                Self::Leaf { label, value } => return (*label == wanted).then_some(value),
                Self::Branch(branch) => {
                    let slot = branch.slot(wanted).ok()?;
                    node = &mut Arc::make_mut(&mut branch.children)[slot];
                }
            }
        }
    }

    /// `label` must be vacant.
    pub(super) fn insert(&mut self, label: u64, value: V) {
        let branch = match self {
            Self::Branch(branch) if branch.span().contains(&label) => branch,
            _ => return *self = self.clone().join(Self::Leaf { label, value }),
        };
        branch.len += 1;
        match branch.slot(label) {
            Ok(slot) => Arc::make_mut(&mut branch.children)[slot].insert(label, value),
            Err(slot) => {
                branch.occupied |= branch.bit(label);
                let (before, after) = branch.children.split_at(slot);
                branch.children = splice(before, Some(Self::Leaf { label, value }), after);
            }
        }
    }

    /// Removes a leaf from somewhere below this branch.
    pub(super) fn remove(&mut self, label: u64) {
        let Self::Branch(branch) = self else { return };
        let Ok(slot) = branch.slot(label) else { return };
        branch.len -= 1;
        if let Self::Branch(_) = branch.children[slot] {
            Arc::make_mut(&mut branch.children)[slot].remove(label);
        } else if branch.children.len() == 2 {
            *self = branch.children[1 - slot].clone();
        } else {
            branch.occupied &= !branch.bit(label);
            branch.children = splice(&branch.children[..slot], None, &branch.children[slot + 1..]);
        }
    }

    /// A branch over two nodes whose spans are disjoint.
    fn join(self, other: Self) -> Self {
        let (a, b) = (*self.span().start(), *other.span().start());
        let shift = shift_between(a, b);
        Self::Branch(Branch {
            prefix: a & !free_bits(shift),
            shift,
            occupied: digit_bit(a, shift) | digit_bit(b, shift),
            len: self.len() + other.len(),
            children: Arc::new(if a < b { [self, other] } else { [other, self] }),
        })
    }
}

fn splice<N: Clone>(before: &[N], middle: Option<N>, after: &[N]) -> Arc<[N]> {
    let (before, after) = (before.iter().cloned(), after.iter().cloned());
    before.chain(middle).chain(after).collect()
}
