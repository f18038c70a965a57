/// The same tests for each library.
macro_rules! date_tests {
    ($library:ident: $date:ty, $time:ty, $date_time:ty) => {
        mod $library {
            use mutekt_core::text::{Codec, TextKind};

            use crate::refusal;

            #[test]
            fn what_a_browser_sends_is_read_and_goes_back_the_same() {
                let codec = Codec::<$date_time>::standard().machine_readable();
                for text in [
                    "2024-02-29T13:45",
                    "0002-01-01T00:00:07",
                    "2024-03-01T13:45:30.25",
                ] {
                    assert_eq!(codec.display(&codec.parse(text).unwrap()), text);
                }
                let expected: $date_time = "2024-02-29T13:45:00".parse().unwrap();
                assert_eq!(codec.parse("2024-02-29T13:45"), Ok(expected));
                assert_eq!(codec.kind(), TextKind::DateTime);
            }

            #[test]
            fn a_browser_is_given_nothing_finer_than_a_millisecond() {
                let time: $time = "13:45:30.123456789".parse().unwrap();
                let codec = Codec::<$time>::standard();
                assert_eq!(codec.parse(&codec.display(&time)), Ok(time));
                assert_eq!(codec.machine_readable().display(&time), "13:45:30.123");
            }

            #[test]
            fn a_person_may_leave_out_zeros_and_the_t() {
                let codec = Codec::<Option<$date_time>>::standard();
                assert_eq!(
                    codec.display(&codec.parse(" 2024-2-9  8:05 ").unwrap()),
                    "2024-02-09 08:05"
                );
                assert_eq!(codec.parse(""), Ok(None));
            }

            #[test]
            fn a_text_that_would_lose_a_part_or_be_guessed_is_refused() {
                let date = Codec::<$date>::standard();
                for text in [
                    "2023-02-29",
                    "24-01-02",
                    "01/02/2024",
                    "2024-01-02T10:00",
                    "2024-+1-02",
                    "999999-01-01",
                ] {
                    assert_eq!(refusal(&date, text), "Enter a date such as 2030-12-31");
                }
                for text in [
                    "24:00",
                    "8:5",
                    "8:05 pm",
                    "8:05+02:00",
                    "8:05:00.1234567891",
                ] {
                    assert_eq!(
                        refusal(&Codec::<$time>::standard(), text),
                        "Enter a time such as 17:30"
                    );
                }
                for text in ["2024-01-02", "2024-01-02T10:00Z"] {
                    assert!(Codec::<$date_time>::standard().parse(text).is_err());
                }
            }

            #[test]
            fn the_first_and_the_last_date_read_back() {
                let codec = Codec::standard();
                for date in [<$date>::MIN, <$date>::MAX] {
                    assert_eq!(codec.parse(&codec.display(&date)), Ok(date));
                }
            }
        }
    };
}

#[cfg(feature = "jiff")]
date_tests!(with_jiff: jiff::civil::Date, jiff::civil::Time, jiff::civil::DateTime);
#[cfg(feature = "chrono")]
date_tests!(with_chrono: chrono::NaiveDate, chrono::NaiveTime, chrono::NaiveDateTime);
