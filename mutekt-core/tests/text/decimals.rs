use mutekt_core::text::{self, Codec};
use proptest::prelude::*;
use rust_decimal::Decimal;

use crate::refusal;

#[test]
fn a_decimal_is_read_as_leniently_as_a_float_and_keeps_its_zeros() {
    let codec = Codec::<Decimal>::standard();
    let read = ["1,5", "1 000", "1.234,50", "−２", "1e-3", "1.5e3", "0.00"];
    let read = read.map(|text| codec.parse(text).unwrap().to_string());
    assert_eq!(
        read,
        ["1.5", "1000", "1234.50", "-2", "0.001", "1500", "0.00"]
    );
    assert!(refusal(&codec, "1,000").contains("ambiguous"));
    assert_eq!(
        text::parse(&format!("1.{}", "0".repeat(50))),
        Ok(Decimal::ONE)
    );
}

#[test]
fn a_decimal_that_would_be_rounded_is_refused() {
    let codec = Codec::<Decimal>::standard();
    for text in [
        "0.12345678901234567890123456789",
        "12345678901234567890.1234567891",
        "1e-4000000000",
    ] {
        assert_eq!(refusal(&codec, text), "This number has too many digits");
    }
    for text in ["79228162514264337593543950336", "-1e4000000000"] {
        assert!(refusal(&codec, text).starts_with("Enter a number from -79228"));
    }
}

#[test]
fn the_ready_formats_are_exact_for_a_decimal() {
    let price = Codec::<Decimal>::fixed(2);
    assert_eq!(
        price.parse("12345678901234567890.1").unwrap().to_string(),
        "12345678901234567890.10"
    );
    assert_eq!(Codec::percent().parse("19%"), Ok(Decimal::new(19, 2)));
}

proptest! {
    #[test]
    fn every_decimal_reads_back_with_its_scale(parts: [u32; 3], negative: bool, scale in 0..=28_u32) {
        let value = Decimal::from_parts(parts[0], parts[1], parts[2], negative, scale);
        let read = text::parse::<Decimal>(&text::display(&value)).unwrap();
        prop_assert_eq!((read, read.scale()), (value, scale));
    }
}
