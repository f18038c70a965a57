use mutekt_core::text::{Codec, Locale, TextKind};
use proptest::prelude::*;

use crate::refusal;

#[test]
fn fixed_decimals_round_what_is_shown_and_never_what_is_typed() {
    let codec = Codec::<f64>::fixed(2);
    let shown = [0.0, 1.005, 9.999, -0.001, -0.005, 1200.0, f64::NAN].map(|it| codec.display(&it));
    assert_eq!(
        shown,
        ["0.00", "1.01", "10.00", "0.00", "-0.01", "1200.00", "NaN"]
    );
    assert_eq!(codec.parse("1,50000"), Ok(1.5));
    assert_eq!(refusal(&codec, "1.2345"), "Enter at most 2 decimals");

    let whole = Codec::<f32>::fixed(0);
    assert_eq!([0.4, 99.5].map(|it| whole.display(&it)), ["0", "100"]);
    assert_eq!(refusal(&whole, "0.5"), "Whole numbers only");
}

#[test]
fn a_percentage_moves_the_point_and_nothing_else() {
    let codec = Codec::<f64>::percent();
    assert_eq!(
        [0.07, 0.575, 2.0, 0.0].map(|it| codec.display(&it)),
        ["7%", "57.5%", "200%", "0%"]
    );
    assert_eq!(
        ["57.5%", "57,5 %", "57.5"].map(|it| codec.parse(it).unwrap()),
        [0.575; 3]
    );
    assert_eq!(refusal(&codec, "%"), "Enter a number");
    assert!(codec.parse("1e999999999999").is_err());
    assert_eq!(Codec::fixed_percent(1).display(&0.12345_f32), "12.3%");
}

#[test]
fn a_prefix_or_a_suffix_is_shown_and_need_not_be_typed() {
    let price = Codec::<f64>::fixed(2).with_prefix("$").optional();
    assert_eq!(
        [Some(-3.0), None].map(|it| price.display(&it)),
        ["-$3.00", ""]
    );
    for text in ["-$3", "$-3", " - $ 3.0", "-3"] {
        assert_eq!(price.parse(text), Ok(Some(-3.0)), "{text}");
    }
    for text in ["€3", "$$3", "-$-3", "$"] {
        assert_eq!(refusal(&price, text), "Enter a number");
    }
    assert_eq!(price.kind(), TextKind::Decimal);

    let power = Codec::<Option<u32>>::standard().with_suffix(" mW");
    assert_eq!(
        (power.display(&None), power.parse("5mW")),
        (String::new(), Ok(Some(5)))
    );
    assert!(power.parse("5 MW").is_err());

    let handle = Codec::<String>::standard().with_prefix("@");
    assert_eq!(
        handle.parse(&handle.display(&"@-a ".into())).unwrap(),
        "@-a "
    );
}

#[test]
fn the_ready_formats_follow_the_locale_except_for_a_machine() {
    let _german = Locale::new().separators(',', '.').enter();
    let price = Codec::<f64>::fixed(2).with_suffix(" €");
    assert_eq!(price.display(&1234.5), "1.234,50 €");
    assert_eq!(price.parse("1.000 €"), Ok(1000.0));

    let price = price.machine_readable();
    assert_eq!(price.display(&1234.5), "1234.50");
    assert_eq!(price.parse("1.000"), Ok(1.0));
}

proptest! {
    #[test]
    fn every_percentage_reads_back(value in prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL) {
        let codec = Codec::percent();
        prop_assert_eq!(codec.parse(&codec.display(&value)), Ok(value));
    }

    #[test]
    fn fixed_decimals_agree_with_integer_arithmetic(thousandths in 0..10_000_000_u32) {
        let cents = (thousandths + 5) / 10;
        let shown = Codec::fixed(2).display(&(f64::from(thousandths) / 1000.0));
        prop_assert_eq!(shown, format!("{}.{:02}", cents / 100, cents % 100));
    }
}
