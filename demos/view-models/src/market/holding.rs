use std::cmp::Ordering;

use mutekt_core::prelude::*;
use strum::{Display, VariantArray};

#[derive(Clone, Debug, PartialEq, MutableModel)]
pub struct Holding {
    #[mutekt(key)]
    pub id: u32,
    pub name: String,
    pub shares: u32,
    pub price: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Display, VariantArray)]
pub enum Column {
    Name,
    Shares,
    Price,
    Value,
}

impl Holding {
    pub fn value(&self) -> f64 {
        f64::from(self.shares) * self.price
    }

    pub(super) fn compare(&self, other: &Self, column: Column) -> Ordering {
        match column {
            Column::Name => self.name.cmp(&other.name),
            Column::Shares => self.shares.cmp(&other.shares),
            Column::Price => self.price.total_cmp(&other.price),
            Column::Value => self.value().total_cmp(&other.value()),
        }
    }

    pub(super) fn made_up(id: u32, random: &mut fastrand::Rng) -> Self {
        const STARTS: [&str; 8] = ["Al", "Bor", "Cal", "Dun", "Fen", "Kel", "Mar", "Tor"];
        const ENDS: [&str; 6] = ["bex", "dora", "mund", "quin", "vane", "wick"];
        const TRADES: [&str; 6] = ["Foods", "Freight", "Glass", "Mining", "Paper", "Power"];
        let mut pick = |words: &[&'static str]| words[random.u8(..words.len() as u8) as usize];
        Self {
            id,
            name: format!("{}{} {} {id}", pick(&STARTS), pick(&ENDS), pick(&TRADES)),
            shares: random.u32(1..=500),
            price: f64::from(random.u32(100..20_000)) / 100.0,
        }
    }
}
