//! Takes samples of two sides in turn, so that a change in the machine's load hits both alike.

use std::time::{Duration, Instant};

/// Shorter than a time slice, so that most batches run without being interrupted.
const BATCH_SECONDS: f64 = 0.000_2;
const TIME_PER_ROW: Duration = Duration::from_secs(1);
const ROUNDS: std::ops::RangeInclusive<usize> = 31..=1001;

/// What a figure counts.
#[derive(Clone, Copy)]
pub enum Unit {
    /// Time.
    Seconds,
    /// Memory, or the size of a file.
    Bytes,
    /// Anything else.
    Count,
}

/// Our figure beside a peer's. Less is better.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub(crate) unit: Unit,
    pub(crate) ours: f64,
    pub(crate) peer: f64,
    /// The median of the rounds' own ratios.
    pub(crate) ratio: f64,
    /// The first and third quartiles of those ratios, if there were several rounds.
    pub(crate) spread: Option<(f64, f64)>,
}

impl Comparison {
    /// For figures that are the same in every run.
    pub fn exact(unit: Unit, ours: f64, peer: f64) -> Self {
        Self {
            unit,
            ours,
            peer,
            ratio: if ours == peer { 1.0 } else { ours / peer },
            spread: None,
        }
    }

    /// Sums up several timings, so that a quick one counts as much as a slow one.
    pub fn geometric_mean(timings: &[Self]) -> Self {
        let mean = |figure: fn(&Self) -> f64| {
            let logarithms = timings.iter().map(|timing| figure(timing).ln());
            (logarithms.sum::<f64>() / timings.len() as f64).exp()
        };
        Self {
            unit: Unit::Seconds,
            ours: mean(|timing| timing.ours),
            peer: mean(|timing| timing.peer),
            ratio: mean(|timing| timing.ratio),
            spread: None,
        }
    }
}

/// Times one call of each side. Each gets a number that it has not had before, to write.
pub fn race(ours: impl FnMut(u64), peer: impl FnMut(u64)) -> Comparison {
    let (mut ours, mut peer) = (batches(ours), batches(peer));
    let warm_up = Instant::now();
    for _ in 0..3 {
        ours();
        peer();
    }
    let rounds = 3.0 * TIME_PER_ROW.div_duration_f64(warm_up.elapsed());
    let rounds = (rounds as usize).clamp(*ROUNDS.start(), *ROUNDS.end());
    interleave(rounds, ours, peer)
}

/// Compares two sides that time themselves, in seconds. They take turns at going first.
pub fn interleave(
    rounds: usize,
    mut ours: impl FnMut() -> f64,
    mut peer: impl FnMut() -> f64,
) -> Comparison {
    let round = |number: usize| {
        if number.is_multiple_of(2) {
            (ours(), peer())
        } else {
            let first = peer();
            (ours(), first)
        }
    };
    let pairs: Vec<(f64, f64)> = (0..rounds).map(round).collect();
    let [low, ratio, high] = quartiles(pairs.iter().map(|(ours, peer)| ours / peer));
    Comparison {
        unit: Unit::Seconds,
        ours: quartiles(pairs.iter().map(|pair| pair.0))[1],
        peer: quartiles(pairs.iter().map(|pair| pair.1))[1],
        ratio,
        spread: Some((low, high)),
    }
}

/// How long `work` takes.
pub fn seconds(work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    work();
    started.elapsed().as_secs_f64()
}

/// Returns a function that times a batch of calls, and gives the seconds per call.
fn batches(mut call: impl FnMut(u64)) -> impl FnMut() -> f64 {
    let mut next = 1;
    let mut run = move |size: u64| {
        let numbers = next..next + size;
        next = numbers.end;
        seconds(|| numbers.for_each(&mut call))
    };
    let mut size = 1;
    // The quickest of three, so that one interruption does not end the search.
    while (0..3).any(|_| run(size) < BATCH_SECONDS) {
        size *= 2;
    }
    move || run(size) / size as f64
}

fn quartiles(samples: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut samples: Vec<f64> = samples.collect();
    samples.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| samples[(samples.len() - 1) * quarter / 4])
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::interleave;

    #[test]
    fn a_few_interrupted_rounds_do_not_move_the_result() {
        let mut ours = [2.0, 900.0, 2.0, 2.0, 2.0].into_iter();
        let mut peer = [1.0, 1.0, 1.0, 700.0, 1.0].into_iter();
        let result = interleave(5, || ours.next().unwrap(), || peer.next().unwrap());
        assert_eq!((result.ours, result.peer, result.ratio), (2.0, 1.0, 2.0));
    }

    #[test]
    fn the_sides_take_turns_at_going_first() {
        let order = RefCell::new(String::new());
        let side = |name| {
            order.borrow_mut().push(name);
            1.0
        };
        interleave(3, || side('a'), || side('b'));
        assert_eq!(*order.borrow(), "abbaab");
    }
}
