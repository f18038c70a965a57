use std::thread;

use mutekt_core::text::{self, Codec, Locale, Message};
use proptest::prelude::*;

use crate::refusal;

fn german() -> Locale {
    Locale::new().separators(',', '.')
}

#[test]
fn with_stated_separators_each_text_has_one_reading() {
    let readings = |locale: Locale| {
        let _entered = locale.enter();
        let floats = ["1.000", "1,000"].map(|it| text::parse::<f64>(it).unwrap());
        (
            floats,
            ["1.000", "1,000"].map(|it| text::parse::<u32>(it).unwrap()),
        )
    };
    assert_eq!(readings(german()), ([1000.0, 1.0], [1000, 1]));
    assert_eq!(
        readings(Locale::new().separators('.', ',')),
        ([1.0, 1000.0], [1, 1000])
    );
}

#[test]
fn a_number_with_other_separators_is_refused_with_an_example() {
    let _german = german().enter();
    for text in ["1.5", "1,234.5", "1,234,567", "12.34,5", "0.500"] {
        assert_eq!(
            refusal(&Codec::<f64>::standard(), text),
            "Write the number like 1.234,5"
        );
    }
    assert_eq!(text::parse("1 234,5"), Ok(1234.5));

    let _french = Locale::new().separators(',', '\u{202F}').enter();
    assert!(text::parse::<f64>("1.000").is_err());
}

#[test]
fn values_and_limits_are_shown_with_the_stated_separators() {
    let _german = german().enter();
    let shown = [-1_234_567.25, 123.0, 1.5e300, f64::NEG_INFINITY].map(|it| text::display(&it));
    assert_eq!(shown, ["-1.234.567,25", "123", "1,5e300", "-inf"]);
    assert_eq!(
        refusal(&Codec::<u16>::standard(), "70000"),
        "Enter a number from 0 to 65.535"
    );
    assert_eq!(Codec::<u16>::standard().ungrouped().display(&2030), "2030");

    let _ungrouped = Locale::new().separators(',', None).enter();
    assert_eq!(text::display(&1234.5), "1234,5");
}

#[test]
#[should_panic = "cannot group digits beside"]
fn one_mark_cannot_be_both_separators() {
    _ = Locale::new().separators(',', ',');
}

#[test]
fn a_codec_keeps_its_locale_and_other_threads_keep_theirs() {
    let entered = german().enter();
    let codec = Codec::new(text::parse::<f64>, text::display);
    let elsewhere = thread::spawn(move || (codec.parse("1.000"), text::parse::<f64>("1.000")));
    assert_eq!(elsewhere.join().unwrap(), (Ok(1000.0), Ok(1.0)));
    drop(entered);
    assert_eq!(text::parse::<f64>("1.000"), Ok(1.0));
}

#[test]
fn a_format_of_the_users_is_machine_readable_through_the_codecs_that_it_calls() {
    let _german = german().enter();
    let inner = Codec::<f64>::standard();
    let codec = Codec::new(move |text| inner.parse(text), text::display).machine_readable();
    assert_eq!(
        (codec.parse("1.234"), codec.display(&1234.5)),
        (Ok(1.234), "1234.5".into())
    );
}

#[test]
fn a_translator_gets_the_cause_and_may_leave_it_in_english() {
    let locale = german().wording(|message| match message {
        Message::OutOfRange { min, max } => Some(format!("Von {min} bis {max}")),
        Message::Invalid { .. } => Some(format!("Ungültig ({message})")),
        _ => None,
    });
    let _entered = locale.enter();
    assert_eq!(
        refusal(&Codec::<i16>::standard(), "40000"),
        "Von -32.768 bis 32.767"
    );
    assert_eq!(
        refusal(&Codec::<char>::standard(), "ab"),
        "Ungültig (Too many characters in string)"
    );
    assert_eq!(refusal(&Codec::<i16>::standard(), "x"), "Enter a number");
}

#[cfg(feature = "persist")]
#[test]
fn the_save_status_is_in_the_locales_words() {
    let locale = Locale::new().wording(|it| (it == Message::Saving).then(|| "Speichern…".into()));
    let _entered = locale.enter();
    assert_eq!(
        mutekt_core::persist::SaveStatus::Saving.to_string(),
        "Speichern…"
    );
}

proptest! {
    #[test]
    fn every_number_reads_back_in_every_locale(float in prop::num::f64::NORMAL, integer: i128, small: i16) {
        for (decimal, group) in [(',', Some('.')), ('.', Some(',')), (',', Some('\u{A0}')), ('.', Some('’')), (',', None), ('٫', Some('٬'))] {
            let _entered = Locale::new().separators(decimal, group).enter();
            for float in [float, f64::from(small) / 8.0] {
                prop_assert_eq!(text::parse(&text::display(&float)), Ok(float));
            }
            for integer in [integer, small.into()] {
                prop_assert_eq!(text::parse(&text::display(&integer)), Ok(integer));
            }
        }
    }
}
