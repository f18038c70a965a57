//! The value and the status, which change together.

use super::QueryStatus;
use crate::query::shared::Shared;

pub(super) struct View<T, E> {
    pub value: Option<Shared<T>>,
    pub status: QueryStatus<E>,
}

impl<T, E> View<T, E> {
    pub const IDLE: Self = Self::without_value(QueryStatus::Idle);

    pub const fn without_value(status: QueryStatus<E>) -> Self {
        Self {
            value: None,
            status,
        }
    }

    pub fn of_answer(value: T) -> Self {
        Self {
            value: Some(Shared::new(value)),
            status: QueryStatus::Ready,
        }
    }
}

impl<T, E> Clone for View<T, E> {
    fn clone(&self) -> Self {
        Self {
            value: self.value.clone(),
            status: self.status.clone(),
        }
    }
}

impl<T, E> PartialEq for View<T, E> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.status == other.status
    }
}
