//! The spreadsheet's language. The screens' tests cover the other view-models.

use example_view_models::cells::Sheet;
use mutekt_core::prelude::*;

#[test]
fn a_formula_gives_its_result_or_says_what_is_wrong() {
    let sheet = Sheet::default();
    for (address, text) in [(('A', 0), "2"), (('A', 1), "=A0*3"), (('B', 0), "rent")] {
        sheet.text(address).set(text.into());
    }
    let deep = format!("={}1", "(".repeat(100_000));
    for (text, shown) in [
        ("=1 + a0 * -(A1 - 2) / 4", "-1"),
        ("=8 - 2 - 1", "5"),
        ("=0.1+0.2", "0.3"),
        ("=sum(A9:A0) + SUM(Z99)", "8"),
        ("1 + 1", "1 + 1"),
        ("=B0", "#TEXT"),
        ("=1/0", "#NUMBER"),
        ("=A100", "#NAME"),
        ("=é1", "#NAME"),
        ("=1 +", "#SYNTAX"),
        ("=(1", "#SYNTAX"),
        ("=1 2", "#SYNTAX"),
        ("=sum(C0:C9)", "#CYCLE"),
        (&deep, "#DEEP"),
    ] {
        sheet.text(('C', 5)).set(text.into());
        assert_eq!(sheet.value(('C', 5)).get(), shown, "{text:.20}");
    }
}

#[test]
fn a_change_reaches_the_end_of_a_chain_and_a_broken_cycle_recovers() {
    let sheet = Sheet::default();
    (1..100).for_each(|row| sheet.text(('A', row)).set(format!("=A{} + 1", row - 1)));
    for (first, last) in [("1", "100"), ("=A99", "#CYCLE"), ("5", "104")] {
        sheet.text(('A', 0)).set(first.into());
        assert_eq!(sheet.value(('A', 99)).get(), last);
    }
}
