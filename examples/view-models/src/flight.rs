//! 7GUIs 3: a form whose fields constrain each other.

use chrono::NaiveDate;
use mutekt_core::prelude::*;
use strum::{Display, EnumIter};

#[derive(Clone, Copy, PartialEq, Display, EnumIter)]
pub enum Kind {
    #[strum(to_string = "one-way flight")]
    OneWay,
    #[strum(to_string = "return flight")]
    Return,
}

#[derive(Clone, PartialEq, MutableModel)]
pub struct Trip {
    pub kind: Kind,
    pub start: NaiveDate,
    pub back: NaiveDate,
}

/// Text that is no date makes the form invalid, with no check of ours.
pub struct Booker {
    pub form: Form<Trip>,
    pub is_return: StateFlow<bool>,
    pub can_book: StateFlow<bool>,
    booked: Mutable<String>,
}

impl Default for Booker {
    fn default() -> Self {
        let day = NaiveDate::from_ymd_opt(2030, 4, 4).expect("April has a fourth day");
        let trip = Mutable::new(Trip {
            kind: Kind::OneWay,
            start: day,
            back: day,
        });
        let form = Form::new(&trip);
        form.check_across(&trip.back, |trip| match trip.kind {
            Kind::Return if trip.back < trip.start => Err("Return on or after the start".into()),
            _ => Ok(()),
        });
        Self {
            is_return: trip.kind.map(|kind| *kind == Kind::Return),
            can_book: form.is_valid(),
            booked: Mutable::from_value(String::new()),
            form,
        }
    }
}

impl Booker {
    pub fn booked(&self) -> StateFlow<String> {
        self.booked.as_state_flow()
    }

    pub fn book(&self) {
        if let Some(trip) = self.form.submit() {
            let Trip { kind, start, back } = *trip;
            self.booked.set(match kind {
                Kind::OneWay => format!("You have booked a {kind} on {start}."),
                Kind::Return => format!("You have booked a {kind} on {start}, and back on {back}."),
            });
        }
    }
}
