//! Stands in for an exchange: it moves one price each millisecond.

use std::time::Duration;

use futures::{Stream, StreamExt};
use mutekt_core::{Ring, prelude::*};
use web_time::Instant;

use super::Holding;

const TICK: Duration = Duration::from_millis(20);
/// A machine that cannot keep up skips updates, and stays usable.
const MOST_IN_A_TICK: u128 = 50;

#[derive(Clone)]
pub(super) struct Feed {
    pub holdings: Mutable<List<Holding>>,
    pub history: History<List<Holding>>,
    pub is_live: StateFlow<bool>,
    pub total: StateFlow<f64>,
    pub totals: Mutable<Ring<f64>>,
    pub random: fastrand::Rng,
}

impl Feed {
    /// Yields how many updates it has made.
    pub fn run(mut self) -> impl Stream<Item = u64> {
        let (started, mut passed, mut updates) = (Instant::now(), 0, 0);
        ticks(TICK).map(move |_| {
            let now = started.elapsed().as_millis();
            let due = (now - std::mem::replace(&mut passed, now)).min(MOST_IN_A_TICK) as u64;
            if self.is_live.get() {
                (0..due).for_each(|_| self.move_a_price());
                let total = self.total.get();
                self.totals.update(|totals| totals.push(total));
                updates += due;
            }
            updates
        })
    }

    fn move_a_price(&mut self) {
        let id = self.random.u32(..self.holdings.with(List::len) as u32);
        let factor = 0.98 + 0.04 * self.random.f64();
        let in_cents = |price: &mut f64| *price = (*price * factor * 100.0).round() / 100.0;
        if let Some(holding) = self.holdings.row(&id) {
            self.history.ignore(|| holding.price.update(in_cents));
        }
    }
}
