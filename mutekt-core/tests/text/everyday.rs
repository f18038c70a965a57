use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use mutekt_core::adapter::Typing;
use mutekt_core::prelude::*;
use mutekt_core::text::Codec;
use proptest::prelude::*;

use crate::refusal;

#[test]
fn a_duration_is_read_in_any_units_and_shown_in_the_largest() {
    let codec = Codec::<Duration>::standard();
    for text in [
        "1h 30m",
        "1h30m",
        "90m",
        "5400s",
        "1.5h",
        "1,5 Hours",
        "30 min 1 hr",
        " 5 400 s ",
    ] {
        assert_eq!(codec.parse(text), Ok(Duration::from_secs(5400)), "{text}");
    }
    assert_eq!(codec.display(&Duration::from_secs(90)), "1m 30s");
    assert_eq!(
        codec.display(&Duration::from_millis(86_400_250)),
        "1d 250ms"
    );
    assert_eq!(codec.display(&codec.parse("0").unwrap()), "0s");
    assert_eq!(Codec::<Option<Duration>>::standard().parse(" "), Ok(None));
}

#[test]
fn a_duration_that_could_mean_two_things_or_nothing_is_refused() {
    let codec = Codec::<Duration>::standard();
    for text in [
        "", "90", "1h 30", "1:30", "-5s", "1h -5m", "1M", "1y", "1m 1m", "h", "1h,5m", "1e3s",
    ] {
        assert_eq!(
            refusal(&codec, text),
            "Enter a duration such as 1h 30m or 90s",
            "{text}"
        );
    }
    assert!(refusal(&codec, "1,500s").contains("ambiguous"));
    assert_eq!(refusal(&codec, "0.5ns"), "This number has too many digits");
    for text in ["18446744073709551616s".to_owned(), "9".repeat(60) + "d"] {
        assert!(refusal(&codec, &text).ends_with("or less"));
    }
}

proptest! {
    #[test]
    fn every_duration_reads_back(seconds: u64, nanos in 0..1_000_000_000_u32) {
        let (codec, duration) = (Codec::standard(), Duration::new(seconds, nanos));
        prop_assert_eq!(codec.parse(&codec.display(&duration)), Ok(duration));
    }

    #[test]
    fn no_text_makes_a_duration_panic(text in "[0-9., hmsdµé-]{0,20}") {
        _ = Codec::<Duration>::standard().parse(&text);
    }
}

#[test]
fn a_path_can_be_typed_through_its_slashes() {
    let path = Mutable::from_value(PathBuf::new());
    let mut typing = Typing::new(&path, Codec::standard());
    for text in ["a", "a/", "a/b "] {
        typing.input(text);
        assert_eq!(typing.text(), Some(text));
    }
    assert_eq!(path.get(), PathBuf::from("a/b "));
}

#[cfg(unix)]
#[test]
fn a_path_that_is_not_unicode_is_not_written_back_as_another() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let codec = Codec::<PathBuf>::standard();
    let shown = codec.display(&OsStr::from_bytes(b"caf\xe9").into());
    assert_eq!(
        refusal(&codec, &(shown + ".txt")),
        "This is not a valid value"
    );
}

#[test]
fn a_type_whose_error_says_nothing_still_has_a_format() {
    #[derive(Debug, PartialEq)]
    struct Yes;

    impl FromStr for Yes {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            (text == "yes").then_some(Self).ok_or(())
        }
    }

    impl fmt::Display for Yes {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("yes")
        }
    }

    let codec = Codec::<Option<Yes>>::standard();
    assert_eq!(codec.parse(" yes"), Ok(Some(Yes)));
    assert_eq!(refusal(&codec, "no"), "This is not a valid value");
}
