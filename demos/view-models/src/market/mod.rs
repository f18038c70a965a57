//! A large table whose prices a background task keeps moving, while the user sorts, filters and edits.

mod feed;
mod holding;

use std::time::Duration;

use mutekt_core::{ListView, Ring, SortOrder, prelude::*};

use crate::search::{self, Search};
use feed::Feed;
pub use holding::*;

pub const NOTICE: &str = "These companies and their prices are made up.";

const SEED: u64 = 1;
/// About ten seconds of the feed's ticks.
const PLOTTED_TOTALS: usize = 500;
const TYPING_PAUSE: Duration = Duration::from_secs(1);

/// The screen may write `query`, `order` and `is_live`, and the name and shares of a row of `shown`.
pub struct MarketViewModel {
    pub query: Mutable<String>,
    pub order: Mutable<SortOrder<Column>>,
    pub is_live: Mutable<bool>,
    pub shown: ListView<Holding>,
    /// The number of rows that are shown, and their value.
    pub summary: StateFlow<String>,
    /// The recent totals of all rows, as points in the unit square, with y downwards.
    pub plot: StateFlow<Vec<[f32; 2]>>,
    /// How many prices have moved. They move only while something watches this.
    pub updates: StateFlow<u64>,
    /// The user's edits, and not the prices.
    pub history: History<List<Holding>>,
    _scope: Scope,
}

impl MarketViewModel {
    pub fn new(count: u32) -> Self {
        let (scope, mut random) = (Scope::new(), fastrand::Rng::with_seed(SEED));
        let holdings = List::try_from_iter((0..count).map(|id| Holding::made_up(id, &mut random)));
        let holdings = holdings.expect("the ids differ").mutable();
        let history = History::new(&holdings, 100).merge_within(TYPING_PAUSE);

        let query = Mutable::from_value(String::new());
        let order = Mutable::from_value(SortOrder::ascending(Column::Name));
        let shown = (holdings.live_view())
            .filter_with(&search::settled(&scope, &query), |row, search: &Search| {
                search.is_in(&[&row.name])
            })
            .sort_by_with(&order, |a, b, order| {
                order.apply(a.compare(b, order.column))
            });

        let is_live = Mutable::from_value(true);
        let totals = Mutable::from_value(Ring::new(PLOTTED_TOTALS));
        let plot = totals.map(plot);
        let feed = Feed {
            total: holdings.live_view().sum(Holding::value),
            history: history.clone(),
            is_live: is_live.as_state_flow(),
            holdings,
            totals,
            random,
        };
        Self {
            summary: combine(
                (&shown.len(), &shown.sum(Holding::value)),
                |(rows, value)| format!("{rows} rows, worth {value:.2}"),
            ),
            updates: scope.state_in_while_subscribed(move || feed.clone().run(), Duration::ZERO, 0),
            query,
            order,
            is_live,
            shown,
            plot,
            history,
            _scope: scope,
        }
    }
}

impl Default for MarketViewModel {
    fn default() -> Self {
        Self::new(100_000)
    }
}

fn plot(totals: &Ring<f64>) -> Vec<[f32; 2]> {
    let least = totals.iter().copied().fold(f64::INFINITY, f64::min);
    let most = totals.iter().copied().fold(least + 1.0, f64::max);
    let point = |(nth, total): (usize, &f64)| {
        let down = (most - total) / (most - least);
        [nth as f32 / totals.capacity() as f32, down as f32]
    };
    totals.iter().enumerate().map(point).collect()
}
