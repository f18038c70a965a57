//! Rules that answer at once.

use super::Form;
use super::flow_cache::FieldRef;
use super::problem::{Findings, Problem, Source};
use super::rows::{RowChecks, Verdict};
use crate::{
    handles::{Collection, PlaceId, Readable, StateFlow},
    reflect::value::StateValue,
};

/// A rule reads only its argument, and runs again only when that changes. When a field breaks
/// several rules, the one that was added first gives the message.
impl<T: StateValue> Form<T> {
    /// Adds a rule for one field, at any depth.
    ///
    /// A rule on a row's field counts only while the row exists. For rows that come and go, use
    /// [`check_each`](Self::check_each).
    pub fn check<R: Readable>(
        &self,
        field: &R,
        rule: impl Fn(&R::Value) -> Result<(), String> + Send + Sync + 'static,
    ) {
        let findings = judge(field, field.place_id(), rule);
        self.0
            .validation
            .add_rule(Source::on(&FieldRef::of(field), findings));
    }

    /// Adds a rule that reads the whole model, and shows its error on `field`.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// #[derive(Clone, PartialEq, Default, MutableModel)]
    /// struct Stay { first_night: u32, last_night: u32 }
    ///
    /// let stay = MutableStay::default();
    /// let form = Form::new(&stay);
    /// form.check_across(&stay.last_night, |stay| {
    ///     if stay.last_night < stay.first_night { Err("Leave after you arrive".into()) } else { Ok(()) }
    /// });
    ///
    /// stay.first_night.set(3);
    /// assert!(!form.is_valid().get());
    /// ```
    pub fn check_across(
        &self,
        field: &impl Readable,
        rule: impl Fn(&T) -> Result<(), String> + Send + Sync + 'static,
    ) {
        let findings = judge(self.model(), field.place_id(), rule);
        self.0
            .validation
            .add_rule(Source::on(&FieldRef::of(field), findings));
    }

    /// Adds a rule for every row of a list or map, present or future. `field` says where in the
    /// row its error shows. After an edit, it runs for the rows that changed.
    ///
    /// ```
    /// # use mutekt_core::prelude::*;
    /// #[derive(Clone, PartialEq, MutableModel)]
    /// struct Guest { #[mutekt(key)] id: u32, name: String }
    ///
    /// let guests = Mutable::from_value(List::<Guest>::new());
    /// let form = Form::new(&guests);
    /// form.check_each(&guests, |guest| &guest.name, |guest| {
    ///     if guest.name.is_empty() { Err("Enter a name".into()) } else { Ok(()) }
    /// });
    ///
    /// guests.push(Guest { id: 1, name: String::new() }).ok();
    /// assert!(!form.is_valid().get());
    /// guests.remove(&1);
    /// assert!(form.is_valid().get());
    /// ```
    pub fn check_each<C: Collection, V: StateValue>(
        &self,
        rows: &impl Readable<Value = C>,
        field: fn(&StateFlow<C::Item>) -> &StateFlow<V>,
        rule: impl Fn(&C::Item) -> Result<(), String> + Send + Sync + 'static,
    ) {
        let (flow, checks) = (rows.to_state_flow(), RowChecks::new(rows));
        let judge = move |key: &C::Key, row: Option<&C::Item>| {
            let Some(Err(message)) = row.map(&rule) else {
                return Verdict::Fine;
            };
            let row = flow.row(key);
            let problems = vec![Problem::broken(
                place_in(row.clone(), field, &flow),
                message,
            )];
            match row {
                Some(row) => Verdict::Faulty(row.place_id(), problems),
                None => Verdict::RowIsGone(problems),
            }
        };
        let findings = rows.map(move |rows| checks.run(rows, &mut &judge, || false));
        self.0
            .validation
            .add_rule(Source::inside(&FieldRef::of(rows), findings));
    }

    /// Adds a rule for what is inside an option, which counts while that is `Some`. `field` says
    /// where in the value its error shows: `|inside| inside` for the value itself.
    pub fn check_some<I: StateValue, V: StateValue>(
        &self,
        option: &impl Readable<Value = Option<I>>,
        field: fn(&StateFlow<I>) -> &StateFlow<V>,
        rule: impl Fn(&I) -> Result<(), String> + Send + Sync + 'static,
    ) {
        let flow = option.to_state_flow();
        let findings = option.map(move |option| {
            let message = option.as_ref().and_then(|inside| rule(inside).err());
            let place = || place_in(flow.some(), field, &flow);
            Vec::from_iter(message.map(|message| Problem::broken(place(), message)))
        });
        self.0
            .validation
            .add_rule(Source::inside(&FieldRef::of(option), findings));
    }
}

/// Another thread may have removed the item since it was judged. The problem still counts.
fn place_in<I: StateValue, V: StateValue>(
    item: Option<StateFlow<I>>,
    field: fn(&StateFlow<I>) -> &StateFlow<V>,
    container: &impl Readable,
) -> PlaceId {
    item.map_or_else(|| container.place_id(), |item| field(&item).place_id())
}

fn judge<R: Readable>(
    input: &R,
    shown_on: PlaceId,
    rule: impl Fn(&R::Value) -> Result<(), String> + Send + Sync + 'static,
) -> Findings {
    input.map(move |value| match rule(value) {
        Ok(()) => Vec::new(),
        Err(message) => vec![Problem::broken(shown_on.clone(), message)],
    })
}
