use std::{
    fmt,
    marker::PhantomData,
    pin::Pin,
    task::{Context, Poll, ready},
};

use futures_core::{FusedStream, Stream};

use super::{polled::Polled, watch::LastSeen};
use crate::{derived::source::Source, store::Snapshot};

/// The latest value, whenever it differs from the last one yielded.
/// Made by [`stream`](crate::Readable::stream).
///
/// # Cancel safety
///
/// Dropping a pending `next()` loses nothing.
#[must_use = "a stream does nothing unless it is polled"]
pub struct StateStream<T> {
    /// `None` once the value is final.
    polled: Option<Polled>,
    last: LastSeen,
    value_type: PhantomData<fn() -> T>,
}

impl<T> StateStream<T> {
    pub(crate) fn new(source: Source) -> Self {
        Self {
            polled: Some(Polled::new(source)),
            last: LastSeen::default(),
            value_type: PhantomData,
        }
    }
}

impl<T> Stream for StateStream<T> {
    type Item = Snapshot<T>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Snapshot<T>>> {
        let Self { polled, last, .. } = self.get_mut();
        let Some(live) = polled else {
            return Poll::Ready(None);
        };
        let (news, is_final) = ready!(live.poll(context, |sample, is_final, source| {
            let news = last.advance(sample, source);
            (news.is_some() || is_final).then_some((news, is_final))
        }));
        if is_final {
            (*polled, *last) = Default::default();
        }
        Poll::Ready(news.map(Snapshot::new))
    }
}

impl<T> FusedStream for StateStream<T> {
    fn is_terminated(&self) -> bool {
        self.polled.is_none()
    }
}

impl<T> fmt::Debug for StateStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StateStream").finish_non_exhaustive()
    }
}
