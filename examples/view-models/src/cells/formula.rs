//! Formulas such as `=(A0 + 2) * sum(B0:C9)`, evaluated as they are read.

use std::collections::HashMap;

use super::{Address, COLUMNS, ROWS};

/// Of brackets, signs and references, each inside the last.
const MOST_DEPTH: usize = 300;
const SYNTAX: &str = "#SYNTAX";

type Outcome<T = f64> = Result<T, &'static str>;

/// What a cell shows: its text, or its formula's result or error.
pub(super) fn shown(address: Address, text_of: &dyn Fn(Address) -> String) -> String {
    let text = text_of(address);
    if !text.starts_with('=') {
        return text;
    }
    let mut sheet = Evaluation {
        text_of,
        known: HashMap::new(),
        depth: 0,
    };
    match sheet.cell(address) {
        // A spreadsheet shows 0.1 + 0.2 as 0.3, and no minus zero.
        Ok(number) => format!("{number:.14e}")
            .parse()
            .map_or(number, |it: f64| it + 0.0)
            .to_string(),
        Err(error) => error.to_owned(),
    }
}

struct Evaluation<'a> {
    text_of: &'a dyn Fn(Address) -> String,
    known: HashMap<Address, Outcome>,
    depth: usize,
}

impl Evaluation<'_> {
    fn cell(&mut self, address: Address) -> Outcome {
        if let Some(known) = self.known.get(&address) {
            return *known;
        }
        // What the cell finds if its own formula leads back to it.
        self.known.insert(address, Err("#CYCLE"));
        let text = (self.text_of)(address).to_uppercase();
        let outcome = match text.strip_prefix('=') {
            Some(mut rest) => (self.terms(&mut rest))
                .and_then(|number| rest.trim().is_empty().then_some(number).ok_or(SYNTAX)),
            None if text.trim().is_empty() => Ok(0.0),
            None => text.trim().parse().or(Err("#TEXT")),
        };
        let outcome = outcome.and_then(|it| it.is_finite().then_some(it).ok_or("#NUMBER"));
        self.known.insert(address, outcome);
        outcome
    }

    fn terms(&mut self, rest: &mut &str) -> Outcome {
        let mut sum = self.factors(rest)?;
        loop {
            match ["+", "-"].into_iter().find(|sign| take(rest, sign)) {
                Some("+") => sum += self.factors(rest)?,
                Some(_) => sum -= self.factors(rest)?,
                None => return Ok(sum),
            }
        }
    }

    fn factors(&mut self, rest: &mut &str) -> Outcome {
        let mut product = self.nested(rest)?;
        loop {
            match ["*", "/"].into_iter().find(|sign| take(rest, sign)) {
                Some("*") => product *= self.nested(rest)?,
                Some(_) => product /= self.nested(rest)?,
                None => return Ok(product),
            }
        }
    }

    fn nested(&mut self, rest: &mut &str) -> Outcome {
        if self.depth == MOST_DEPTH {
            return Err("#DEEP");
        }
        self.depth += 1;
        let outcome = self.operand(rest);
        self.depth -= 1;
        outcome
    }

    fn operand(&mut self, rest: &mut &str) -> Outcome {
        let inside = if take(rest, "-") {
            return Ok(-self.nested(rest)?);
        } else if take(rest, "(") {
            self.terms(rest)?
        } else if take(rest, "SUM(") {
            self.range_sum(rest)?
        } else {
            let word = take_word(rest);
            return match word.starts_with(char::is_alphabetic) {
                true => self.cell(address(word)?),
                false => word.parse().or(Err(SYNTAX)),
            };
        };
        take(rest, ")").then_some(inside).ok_or(SYNTAX)
    }

    fn range_sum(&mut self, rest: &mut &str) -> Outcome {
        let a = address(take_word(rest))?;
        let b = if take(rest, ":") {
            address(take_word(rest))?
        } else {
            a
        };
        let rows = a.1.min(b.1)..=a.1.max(b.1);
        let cells =
            (a.0.min(b.0)..=a.0.max(b.0)).flat_map(|it| rows.clone().map(move |row| (it, row)));
        cells.map(|address| self.cell(address)).sum()
    }
}

fn take(rest: &mut &str, token: &str) -> bool {
    let after = rest.trim_start().strip_prefix(token);
    after.inspect(|after| *rest = after).is_some()
}

fn take_word<'a>(rest: &mut &'a str) -> &'a str {
    let text = rest.trim_start();
    let after = text.trim_start_matches(|it: char| it.is_alphanumeric() || it == '.');
    *rest = after;
    &text[..text.len() - after.len()]
}

fn address(word: &str) -> Outcome<Address> {
    let mut letters = word.chars();
    let column = letters.next().filter(|column| COLUMNS.contains(column));
    let row = letters.as_str().parse().ok().filter(|row| *row < ROWS);
    column.zip(row).ok_or("#NAME")
}
