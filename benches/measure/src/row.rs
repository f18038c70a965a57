//! One line of the table that `cargo xtask bench` prints.

use std::env;

use crate::{Comparison, Unit};

/// What we must stay within.
#[derive(Clone, Copy)]
pub enum Target {
    /// At most this many times the peer's figure.
    Times(f64),
    /// At most this much more than the peer's figure.
    Plus(f64),
    /// Less than this, whatever the peer's figure is.
    Under(f64),
    /// The row only informs.
    None,
}

/// Measures and prints a row, if its name holds the program's argument or there is no argument.
pub fn row(work: &str, beside: &str, target: Target, measure: impl FnOnce() -> Comparison) {
    let filter = env::args().nth(1).unwrap_or_default().to_lowercase();
    let name = format!("{work}, beside {beside}");
    if name.to_lowercase().contains(&filter) {
        eprintln!("    {name}");
        println!("{work}\t{beside}\t{}", cells(&measure(), target).join("\t"));
    }
}

/// Ours, the peer's, how they compare, the spread of that, the target and the verdict.
fn cells(result: &Comparison, target: Target) -> [String; 6] {
    let show = |value| figure(value, result.unit);
    let extra = result.ours - result.peer;
    let compared = match target {
        Target::Plus(_) => format!("{}{}", if extra < 0.0 { "" } else { "+" }, show(extra)),
        _ if result.ratio.is_finite() => format!("{}×", rounded(result.ratio)),
        _ => String::new(),
    };
    let verdict = |is_met| if is_met { "met" } else { "missed" };
    let (limit, verdict) = match target {
        Target::Times(limit) => (format!("{limit:?}×"), verdict(result.ratio <= limit)),
        Target::Plus(limit) => (format!("+{}", show(limit)), verdict(extra <= limit)),
        Target::Under(limit) => (
            format!("under {}", show(limit)),
            verdict(result.ours < limit),
        ),
        Target::None => (String::new(), ""),
    };
    let spread = |(low, high)| format!("{}–{}", rounded(low), rounded(high));
    let spread = result.spread.map(spread).unwrap_or_default();
    let (ours, peer) = (show(result.ours), show(result.peer));
    [ours, peer, compared, spread, limit, verdict.to_owned()]
}

fn figure(value: f64, unit: Unit) -> String {
    let (scale, name) = match (unit, value.abs()) {
        (Unit::Seconds, ..1e-6) => (1e9, "ns"),
        (Unit::Seconds, ..1e-3) => (1e6, "µs"),
        (Unit::Seconds, ..1.0) => (1e3, "ms"),
        (Unit::Seconds, _) => (1.0, "s"),
        (Unit::Bytes, ..1e4) => return format!("{value:.0} B"),
        (Unit::Bytes, _) => return format!("{:.1} KB", value / 1e3),
        (Unit::Count, _) => return format!("{value}"),
    };
    format!("{} {name}", rounded(value * scale))
}

fn rounded(value: f64) -> String {
    let decimals = match value {
        ..0.1 => 3,
        ..10.0 => 2,
        ..100.0 => 1,
        _ => 0,
    };
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::{Comparison, Target, Unit, cells};

    #[test]
    fn a_ratio_is_met_up_to_its_target_and_missed_beyond() {
        let show = |ours| {
            let result = Comparison::exact(Unit::Seconds, ours, 0.5);
            cells(&result, Target::Times(2.0))
        };
        assert_eq!(show(1.0), ["1.00 s", "500 ms", "2.00×", "", "2.0×", "met"]);
        assert_eq!(show(1.001)[5], "missed");
    }

    #[test]
    fn a_limit_of_our_own_ignores_the_peer() {
        let show = |ours| {
            let result = Comparison::exact(Unit::Bytes, ours, 10.0);
            cells(&result, Target::Under(1_000.0))
        };
        assert_eq!(show(999.0)[4..], ["under 1000 B", "met"]);
        assert_eq!(show(1_000.0)[5], "missed");
    }

    #[test]
    fn a_size_is_judged_by_its_difference() {
        let result = Comparison::exact(Unit::Bytes, 126_000.0, 100_000.0);
        let shown = cells(&result, Target::Plus(25_000.0));
        assert_eq!(shown[2..], ["+26.0 KB", "", "+25.0 KB", "missed"]);
    }
}
