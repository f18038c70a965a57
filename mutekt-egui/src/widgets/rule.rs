//! How a value maps to a control that is on or off.

use mutekt_core::prelude::*;

use super::commit::is_equal;

/// `choice` is what the control stands for, such as one variant of an enum.
pub(super) struct Rule<T, C> {
    choice: C,
    is_on: fn(&T, &C) -> bool,
    turned: fn(&T, C, bool) -> T,
}

impl<T, C> Rule<T, C> {
    pub(super) fn is_on(&self, value: &T) -> bool {
        (self.is_on)(value, &self.choice)
    }

    /// The value once the control is turned on or off. It starts from the latest value, not the
    /// one shown, to keep what a worker added to a list meanwhile.
    pub(super) fn apply(self, handle: &impl Readable<Value = T>, is_on: bool) -> T {
        handle.with(|value| (self.turned)(value, self.choice, is_on))
    }
}

impl Rule<bool, ()> {
    pub(super) fn flag() -> Self {
        Self {
            choice: (),
            is_on: |value, ()| *value,
            turned: |_, (), is_on| is_on,
        }
    }
}

impl<T: PartialEq + 'static> Rule<T, T> {
    /// A click selects `choice`, and never clears it.
    pub(super) fn one_of(choice: T) -> Self {
        Self {
            choice,
            is_on: is_equal,
            turned: |_, choice, _| choice,
        }
    }
}

impl<T: Clone + PartialEq + 'static> Rule<Vec<T>, T> {
    pub(super) fn member(choice: T) -> Self {
        Self {
            choice,
            is_on: |members, choice| members.iter().any(|member| is_equal(member, choice)),
            turned: |members, choice, is_on| {
                let mut members: Vec<T> = members
                    .iter()
                    .filter(|member| !is_equal(*member, &choice))
                    .cloned()
                    .collect();
                members.extend(is_on.then_some(choice));
                members
            },
        }
    }
}

impl<T, C: FnOnce() -> T> Rule<Option<T>, C> {
    pub(super) fn some(initial: C) -> Self {
        Self {
            choice: initial,
            is_on: |value, _| value.is_some(),
            turned: |_, initial, is_on| is_on.then(initial),
        }
    }
}
