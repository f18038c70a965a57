//! Typed text: the table of numbers, other types, and what holds for any input.
use std::fmt::Debug;
use std::net::{IpAddr, Ipv4Addr};
use std::num::NonZero;

use mutekt_core::text::{Builtin, Codec, ParseError, TextKind, display, parse};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[track_caller]
fn refuses<T: Builtin + Debug>(text: &str, cause: &str) {
    let message = parse::<T>(text).expect_err(text).to_string();
    assert!(message.contains(cause), "{text:?} gave {message:?}");
}

#[test]
fn whole_numbers_are_read_however_they_are_written() {
    let table: [(i32, &[&str]); 6] = [
        (
            42,
            &[
                " 42 ", "+42", "４２", "42.0", "42,00", "42.", "042", "4.2e1", "٤٢", "\t42\r\n",
            ],
        ),
        (-7, &["−7", "-7", "－７", "- 7", "–7", "\u{200E}-7"]),
        (
            1000,
            &[
                "1 000",
                "1\u{A0}000",
                "1\u{202F}000",
                "1'000",
                "1’000",
                "1e3",
                "1E+3",
            ],
        ),
        (
            1000,
            &["1,000.00", "1.000,00", "1 000,000", "1.000e3", "10000e-1"],
        ),
        (
            1_234_567,
            &["1,234,567", "1.234.567", "1 234 567", "12,34,567"],
        ),
        (0, &["0", "-0", "0,000", "0e999999999999999999999"]),
    ];
    for (value, texts) in table {
        for text in texts {
            assert_eq!(parse::<i32>(text), Ok(value), "{text:?}");
            assert_eq!(parse::<f64>(text), Ok(f64::from(value)), "{text:?}");
            assert_eq!(
                parse::<Option<f32>>(text),
                Ok(Some(value as f32)),
                "{text:?}"
            );
        }
    }
}

#[test]
fn a_fraction_suits_a_float_and_not_an_integer() {
    let table = [
        ("1,5", 1.5),
        ("0,125", 0.125),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,567", 1234.567),
        ("1234,567", 1234.567),
        ("1,2345", 1.2345),
        (".5", 0.5),
        ("-,5", -0.5),
        ("１．５", 1.5),
        ("1e-3", 0.001),
    ];
    for (text, value) in table {
        assert_eq!(parse::<f64>(text), Ok(value), "{text:?}");
        refuses::<i64>(text, "Whole numbers only");
    }
}

#[test]
fn text_with_two_readings_is_refused_with_both() {
    assert_eq!(parse::<i32>("1,000"), Ok(1000));
    assert_eq!(parse::<f64>("1.000"), Ok(1.0));
    refuses::<f64>("1,000", "ambiguous: it could mean 1000 or 1");
    refuses::<i32>("1.000", "ambiguous: it could mean 1000 or 1");
    refuses::<f32>("-10,250", "-10250 or -10.25");
    refuses::<i32>("100.000", "100000 or 100");
}

#[test]
fn a_number_that_does_not_fit_is_told_the_range() {
    refuses::<u8>("300", "from 0 to 255");
    refuses::<u32>("-1", "from 0 to 4294967295");
    refuses::<i8>("-129", "from -128 to 127");
    refuses::<u64>("18446744073709551616", "to 18446744073709551615");
    refuses::<u128>("1e99999999999999999999", "from 0 to");
    refuses::<f32>("1e39", "to 3.4028235e38");
    refuses::<f64>("1e-999", "too close to 0");
    refuses::<NonZero<u8>>("0", "other than 0");
    refuses::<NonZero<u8>>("256", "from 1 to 255");
}

#[test]
fn large_integers_are_exact() {
    assert_eq!(parse("18446744073709551615"), Ok(u64::MAX));
    assert_eq!(parse("18,446,744,073,709,551,614.0"), Ok(u64::MAX - 1));
    assert_eq!(parse(&i128::MIN.to_string()), Ok(i128::MIN));
    assert_eq!(parse("1e38"), Ok(10_u128.pow(38)));
}

#[test]
fn what_is_not_a_number_is_refused() {
    for text in [
        "NaN", "inf", "-inf", "12abc", "-", ".", "1e", "e3", "--1", "0x10", "1\t000",
    ] {
        refuses::<i32>(text, "Enter a number");
        refuses::<Option<f64>>(text, "Enter a number");
    }
    for text in [
        "1,2,3",
        "1 2",
        "1..2",
        "1,23.4",
        "1.234.56",
        "0,123,456",
        "1 000'000",
        "1.5 5",
    ] {
        refuses::<i32>(text, "misplaced");
        refuses::<f64>(text, "misplaced");
    }
    refuses::<i32>("1e999", "from");
    refuses::<f64>("1e999", "from");
    refuses::<f64>(&"1".repeat(1_000_000), "at most 1000 characters");
}

#[test]
fn blank_text_is_none_for_an_option_and_refused_otherwise() {
    for text in ["", " \u{A0}"] {
        refuses::<u8>(text, "Enter a number");
        refuses::<f64>(text, "Enter a number");
        assert_eq!(parse::<Option<u8>>(text), Ok(None));
        assert_eq!(parse::<Option<f64>>(text), Ok(None));
    }
}

#[test]
fn a_string_keeps_its_spaces() {
    assert_eq!(parse(" a "), Ok(" a ".to_owned()));
    assert_eq!(parse(" "), Ok(Some(" ".to_owned())));
    assert_eq!(parse::<Option<String>>(""), Ok(None));
}

#[test]
fn a_foreign_type_needs_no_impl() {
    let codec = Codec::<IpAddr>::standard();
    assert_eq!(codec.parse(" 127.0.0.1\n"), Ok(Ipv4Addr::LOCALHOST.into()));
    assert_eq!(codec.display(&Ipv4Addr::LOCALHOST.into()), "127.0.0.1");
    assert_eq!(
        codec.parse("127.0"),
        Err(ParseError::new("Invalid IP address syntax"))
    );
    assert_eq!(codec.parse(""), Err(ParseError::new("Enter a value")));
    assert_eq!(Codec::<Option<IpAddr>>::standard().parse(" "), Ok(None));
    assert_eq!(Codec::<char>::standard().parse(" "), Ok(' '));
}

#[test]
fn the_standard_codec_knows_numbers_and_strings() {
    assert_eq!(Codec::<f32>::standard().parse("1,5"), Ok(1.5));
    assert_eq!(
        Codec::<Option<usize>>::standard().parse("1 000"),
        Ok(Some(1000))
    );
    assert_eq!(Codec::<Option<f64>>::standard().kind(), TextKind::Decimal);
    assert_eq!(Codec::<NonZero<i16>>::standard().kind(), TextKind::Integer);
    assert_eq!(Codec::<String>::standard().kind(), TextKind::Text);
    assert_eq!(Codec::<IpAddr>::standard().kind(), TextKind::Other);
}

#[test]
fn floats_are_shown_briefly() {
    let shown = [1.0, -0.0, 0.1, 1234.5, 1e15, 1e16, 1.5e-9, f64::NAN].map(|x| display(&x));
    assert_eq!(
        shown,
        [
            "1",
            "-0",
            "0.1",
            "1234.5",
            "1000000000000000",
            "1e16",
            "1.5e-9",
            "NaN"
        ]
    );
}

fn reads_back<T: Builtin + PartialEq + Debug>(value: T) {
    assert_eq!(parse(&display(&value)), Ok(value));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_displayed_integer_reads_back(bits: u128, shift in 0..128) {
        macro_rules! each {
            ($($int:ty),*) => {$(
                reads_back((bits >> shift) as $int);
                reads_back(NonZero::new((bits >> shift) as $int));
            )*};
        }
        each!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
    }

    #[test]
    fn a_displayed_float_reads_back_bit_for_bit(bits: u64, thousandths in -999_999..999_999) {
        for wide in [f64::from_bits(bits), f64::from(thousandths) / 1000.0, -0.0] {
            if wide.is_finite() {
                prop_assert_eq!(parse(&display(&wide)).map(f64::to_bits), Ok(wide.to_bits()));
            }
        }
        let narrow = f32::from_bits(bits as u32);
        if narrow.is_finite() {
            prop_assert_eq!(parse(&display(&narrow)).map(f32::to_bits), Ok(narrow.to_bits()));
        }
    }

    #[test]
    fn any_text_gives_a_value_that_reads_back_or_a_message(
        text in prop_oneof![any::<String>(), "[-+−0-9.,' eE０-９\u{A0}]{0,12}", "[0-9.,]{0,50}"],
    ) {
        macro_rules! each {
            ($($number:ty),*) => {$(
                match parse::<$number>(&text) {
                    Ok(value) => reads_back(value),
                    Err(error) => prop_assert!(!error.to_string().is_empty()),
                }
            )*};
        }
        each!(u8, i64, i128, Option<u128>, f32, f64);
    }

    #[test]
    fn a_float_is_rounded_as_rust_rounds_it(text in "-?[0-9]{1,25}\\.[0-9]{1,25}(e-?[0-9]{1,2})?") {
        prop_assert_eq!(parse::<f64>(&text).ok(), text.parse().ok());
    }
}
