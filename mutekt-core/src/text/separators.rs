//! The marks that an app has stated for its numbers.

use super::numeral::plain;

#[derive(Clone, Copy)]
pub(super) struct Separators {
    pub decimal: char,
    pub group: Option<char>,
    pub shows_groups: bool,
    /// Reached through a pointer, so that a page which states no separators lacks the code.
    write: fn(Self, &str) -> String,
}

impl Separators {
    #[track_caller]
    pub fn new(decimal: char, group: Option<char>) -> Self {
        assert!(
            matches!(plain(decimal), Some('.' | ',')),
            "{decimal:?} cannot be a decimal separator: use a point or a comma"
        );
        if let Some(group) = group {
            assert!(
                matches!(plain(group), Some('.' | ',' | ' ' | '\''))
                    && plain(group) != plain(decimal),
                "{group:?} cannot group digits beside {decimal:?}: \
                 use the other of point and comma, a space or an apostrophe"
            );
        }
        Self {
            decimal,
            group,
            shows_groups: true,
            write,
        }
    }

    /// The digits before and after the decimal mark. `None` if the first have a point or a comma
    /// that was not stated.
    pub fn split(self, mantissa: &str) -> Option<(&str, &str)> {
        let parts = mantissa.split_once(plain(self.decimal)?);
        let (whole, fraction) = parts.unwrap_or((mantissa, ""));
        let group = self.group.and_then(plain);
        let is_foreign = |mark| matches!(mark, '.' | ',') && Some(mark) != group;
        (!whole.contains(is_foreign)).then_some((whole, fraction))
    }

    pub fn write(self, number: &str) -> String {
        (self.write)(self, number)
    }
}

fn write(marks: Separators, number: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    let (sign, unsigned) = number.split_at(number.find(is_digit).unwrap_or(number.len()));
    let rest = unsigned.trim_start_matches(is_digit);
    let whole = &unsigned[..unsigned.len() - rest.len()];

    let mut written = sign.to_owned();
    for (at, digit) in whole.char_indices() {
        let starts_group = marks.shows_groups && at > 0 && (whole.len() - at).is_multiple_of(3);
        written.extend(marks.group.filter(|_| starts_group));
        written.push(digit);
    }
    written.extend(
        rest.chars()
            .map(|c| if c == '.' { marks.decimal } else { c }),
    );
    written
}
