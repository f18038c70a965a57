//! A map from numbers, for what one read meets: mostly one or two entries, and sometimes thousands.

use hashbrown::HashTable;

/// The first ids are searched one by one, and need no table.
const FEW: usize = 4;

/// Keeps its values in the order of their insertion.
pub struct IdMap<T> {
    values: Vec<T>,
    positions: Positions,
}

impl<T> IdMap<T> {
    #[inline]
    pub fn get(&self, id: u64) -> Option<&T> {
        self.values.get(self.positions.find(id)?)
    }

    pub fn get_mut(&mut self, id: u64) -> Option<&mut T> {
        self.values.get_mut(self.positions.find(id)?)
    }

    #[inline]
    pub fn get_or_insert_with(&mut self, id: u64, make: impl FnOnce() -> T) -> &mut T {
        let position = self.positions.find(id).unwrap_or_else(|| {
            // Quicker than growing from nothing, and most maps stop at one entry.
            if self.values.is_empty() {
                self.values = Vec::with_capacity(1);
            }
            self.values.push(make());
            self.positions.push(id)
        });
        &mut self.values[position]
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn into_values(self) -> Vec<T> {
        self.values
    }
}

impl<T> Default for IdMap<T> {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            positions: Positions::default(),
        }
    }
}

/// Of two entries with one id, the first stays.
impl<T> FromIterator<(u64, T)> for IdMap<T> {
    fn from_iter<I: IntoIterator<Item = (u64, T)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (id, value) in entries {
            map.get_or_insert_with(id, || value);
        }
        map
    }
}

/// Not generic, so that a page downloads one table's code.
#[derive(Default)]
struct Positions {
    len: usize,
    first: [u64; FEW],
    rest: HashTable<(u64, usize)>,
}

impl Positions {
    #[inline]
    fn find(&self, id: u64) -> Option<usize> {
        let mut first = self.first.iter().take(self.len);
        match first.position(|known| *known == id) {
            None if self.len > FEW => Some(self.rest.find(hash(id), |it| it.0 == id)?.1),
            position => position,
        }
    }

    fn push(&mut self, id: u64) -> usize {
        let position = self.len;
        self.len += 1;
        match self.first.get_mut(position) {
            Some(slot) => *slot = id,
            None => {
                _ = self
                    .rest
                    .insert_unique(hash(id), (id, position), |it| hash(it.0))
            }
        }
        position
    }
}

/// Ids are counters and addresses, whose high and low bits vary too little for the table.
fn hash(id: u64) -> u64 {
    let spread = id.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    spread ^ (spread >> 32)
}
