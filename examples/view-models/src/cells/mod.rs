//! 7GUIs 7: a spreadsheet. A change computes only the cells that depend on it.

mod formula;

use std::{ops::RangeInclusive, sync::Arc};

use mutekt_core::{computed, prelude::*};

pub const COLUMNS: RangeInclusive<char> = 'A'..='Z';
const ROWS: usize = 100;

/// A column and a row: `('B', 3)` is B3.
pub type Address = (char, usize);

#[derive(Clone, PartialEq, MutableModel)]
pub struct Row {
    #[mutekt(key)]
    pub number: usize,
    texts: [String; 26],
}

pub struct Sheet {
    pub rows: Mutable<List<Row>>,
    /// The cell that shows its formula in a box.
    pub editing: Mutable<Option<Address>>,
    texts: Arc<[Mutable<String>]>,
    values: Vec<StateFlow<String>>,
}

impl Default for Sheet {
    fn default() -> Self {
        let row = |number| Row {
            number,
            texts: Default::default(),
        };
        let rows = List::try_from_iter((0..ROWS).map(row))
            .unwrap_or_default()
            .mutable();
        let addresses = (0..ROWS).flat_map(|row| COLUMNS.map(move |column| (column, row)));
        let text = |at: Address| rows.row(&at.1)?.texts.item_by_position(index(at) % 26);
        let texts: Arc<[_]> = addresses.clone().filter_map(text).collect();
        let value = |address| {
            let texts = texts.clone();
            computed(move |read| formula::shown(address, &|at| read.get(&texts[index(at)])))
        };
        Self {
            values: addresses.map(value).collect(),
            editing: Mutable::from_value(None),
            rows,
            texts,
        }
    }
}

impl Sheet {
    pub fn text(&self, address: Address) -> &Mutable<String> {
        &self.texts[index(address)]
    }

    pub fn value(&self, address: Address) -> &StateFlow<String> {
        &self.values[index(address)]
    }

    pub fn stop_editing(&self, address: Address) {
        self.editing.compare_and_set(&Some(address), None);
    }
}

fn index((column, row): Address) -> usize {
    row * 26 + (column as usize - 'A' as usize)
}
