//! How a query is doing.

use std::{fmt::Display, mem::discriminant};

use crate::{
    query::Failure,
    text::{Locale, Message},
};

/// How a query's request for its present key is doing. From [`Query::status`](super::Query::status).
///
/// In any but `Idle`, the query may also have a value.
#[derive(Debug)]
pub enum QueryStatus<E> {
    /// The key is `None`.
    Idle,
    /// An answer is awaited.
    Loading,
    /// The value is the answer.
    Ready,
    /// The last attempt returned this error.
    Failed(Failure<E>),
    /// The fetch panicked.
    Panicked,
    /// The request was cancelled, or the scope has ended.
    Cancelled,
}

impl<E: Display> QueryStatus<E> {
    /// What to say beside a Retry button, in the locale's words. `None` if there is no need for one.
    pub fn retry_message(&self, has_value: bool, locale: &Locale) -> Option<String> {
        let word = |message: Message<'_>| Some(locale.word(message).into_owned());
        match self {
            Self::Failed(error) => word(Message::LoadFailed {
                reason: &error.to_string(),
            }),
            Self::Panicked => word(Message::LoadFailed { reason: "" }),
            Self::Cancelled if !has_value => word(Message::LoadCancelled),
            Self::Idle | Self::Loading | Self::Ready | Self::Cancelled => None,
        }
    }
}

impl<E> Clone for QueryStatus<E> {
    fn clone(&self) -> Self {
        match self {
            Self::Idle => Self::Idle,
            Self::Loading => Self::Loading,
            Self::Ready => Self::Ready,
            Self::Failed(failure) => Self::Failed(failure.clone()),
            Self::Panicked => Self::Panicked,
            Self::Cancelled => Self::Cancelled,
        }
    }
}

impl<E> PartialEq for QueryStatus<E> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Failed(a), Self::Failed(b)) => a == b,
            _ => discriminant(self) == discriminant(other),
        }
    }
}

impl<E> Eq for QueryStatus<E> {}
