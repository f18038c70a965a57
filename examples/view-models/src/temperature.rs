//! 7GUIs 2: two boxes, each of which updates the other.

use mutekt_core::prelude::*;

pub struct Converter {
    pub celsius: Binding<Option<f64>>,
    pub fahrenheit: Binding<Option<f64>>,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Degrees {
    celsius: Option<f64>,
    fahrenheit: Option<f64>,
}

impl Default for Converter {
    fn default() -> Self {
        let degrees = MutableDegrees::default();
        let (celsius, fahrenheit) = (&degrees.celsius, &degrees.fahrenheit);
        Self {
            celsius: linked(celsius, fahrenheit, |celsius| celsius * 1.8 + 32.0),
            fahrenheit: linked(fahrenheit, celsius, |fahrenheit| (fahrenheit - 32.0) / 1.8),
        }
    }
}

type Field = Mutable<Option<f64>>;

/// An empty box leaves the other as it is.
fn linked(own: &Field, other: &Field, convert: fn(f64) -> f64) -> Binding<Option<f64>> {
    let both = (own.clone(), other.clone());
    own.with_setter(move |typed| {
        let converted = typed.map(|typed| (convert(typed) * 100.0).round() / 100.0);
        _ = update_together((&both.0, &both.1), |(own, other)| {
            (*own, *other) = (typed, converted.or(*other));
        });
    })
}
