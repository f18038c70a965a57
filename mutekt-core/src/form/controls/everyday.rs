//! The types beyond numbers and strings that we know by name.

use std::path::PathBuf;
use std::time::Duration;

use super::{Editor, FormValue};
use crate::text::Codec;

macro_rules! edited_as_text {
    ($($ty:ty => $start:expr,)*) => {$(
        impl FormValue for $ty {
            fn editor() -> Editor<Self> {
                Editor::text(Codec::standard).starting_from(|| $start)
            }
        }
    )*};
}

edited_as_text! {
    PathBuf => PathBuf::new(),
    Duration => Duration::ZERO,
}

// jiff's default is in the year 0, which a browser's date input cannot show.
#[cfg(feature = "jiff")]
edited_as_text! {
    jiff::civil::Date => jiff::civil::date(1970, 1, 1),
    jiff::civil::Time => Self::default(),
    jiff::civil::DateTime => jiff::civil::datetime(1970, 1, 1, 0, 0, 0, 0),
}

#[cfg(feature = "chrono")]
edited_as_text! {
    chrono::NaiveDate => Self::default(),
    chrono::NaiveTime => Self::default(),
    chrono::NaiveDateTime => Self::default(),
}
