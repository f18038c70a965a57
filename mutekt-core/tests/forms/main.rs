//! Forms: rules, editing state, and the description behind generated screens.

#![cfg(not(target_arch = "wasm32"))]

#[cfg(feature = "scope")]
mod async_checks;
mod checks;
mod containers;
mod controls;
mod costs;
mod editing;
mod entries;
mod everyday_types;
#[cfg(feature = "garde")]
mod garde_rules;
mod lists;
mod parse_problems;
mod row_rules;
mod variants;
mod wording;

#[path = "../support/allocations.rs"]
mod allocations;

use mutekt_core::form::{Control, FormField};
use mutekt_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Booking {
    email: String,
    #[mutekt(secret)]
    password: String,
    repeat: String,
    nights: u8,
    price: f64,
    address: Address,
    billing: Option<Address>,
    guests: List<Guest>,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Address {
    street: String,
    city: String,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Guest {
    #[mutekt(key)]
    id: u8,
    name: String,
}

fn guest(id: u8, name: &str) -> Guest {
    let name = name.to_owned();
    Guest { id, name }
}

fn booking() -> (MutableBooking, Form<Booking>) {
    let fields = MutableBooking::default();
    (fields.clone(), Form::new(&fields))
}

#[allow(
    clippy::ptr_arg,
    reason = "a rule gets a reference to the field's own type"
)]
fn required(text: &String) -> Result<(), String> {
    match text.is_empty() {
        true => Err("Required".into()),
        false => Ok(()),
    }
}

/// The error that shows on a field, or "".
fn shown<T: StateValue>(form: &Form<T>, field: &impl Readable) -> String {
    form.error(field).get().unwrap_or_default()
}

fn fields_of(group: &FormField) -> Vec<FormField> {
    match group.control() {
        Control::Group(fields) => fields.clone(),
        other => panic!("{other:?} is not a group"),
    }
}

/// The inside of a field's control, which must be of the given variant.
macro_rules! control {
    ($field:expr, $variant:ident) => {
        match $field.control().clone() {
            mutekt_core::form::Control::$variant(inside) => inside,
            other => panic!("{other:?} is not a {}", stringify!($variant)),
        }
    };
}
use control;
