//! Tasks that follow a stream or a flow.

use std::future::pending;
use std::pin::pin;
use std::time::Duration;

use futures_core::Stream;

use super::race::{StreamReader, Winner, finishes_at_once, race};
use super::{Job, ScopeHandle, sleep};
use crate::{
    handles::{Mutable, Readable, StateFlow},
    maybe_send::MaybeSend,
    reflect::{shape::Shape, value::StateValue},
    subscribe::Transitions,
};

impl ScopeHandle {
    /// Runs `action` for each item, and drops the running one as soon as a newer item arrives.
    ///
    /// The job ends when the stream and the last action have.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// # async fn search(query: &str) -> Vec<String> { vec![query.to_uppercase()] }
    /// let scope = Scope::new();
    /// let query = Mutable::from_value(String::from("ab"));
    /// let results = Mutable::from_value(Vec::new());
    ///
    /// let found = results.clone();
    /// scope.collect_latest(query.stream(), move |query| {
    ///     let found = found.clone();
    ///     async move { found.set(search(&query).await) }
    /// });
    /// # futures::executor::block_on(results.wait_for(|found| *found == ["AB"])).unwrap();
    /// ```
    #[doc(alias = "collectLatest")]
    #[track_caller]
    pub fn collect_latest<S, F>(
        &self,
        stream: S,
        action: impl FnMut(S::Item) -> F + MaybeSend + 'static,
    ) -> Job
    where
        S: Stream<Item: MaybeSend> + MaybeSend + 'static,
        F: Future<Output = ()> + MaybeSend + 'static,
    {
        self.launch(run_latest(stream, action))
    }

    /// Returns a flow of the stream's latest item, which is `initial` until the first arrives.
    ///
    /// The stream is read from now on, subscribed to or not. When it ends or the scope drops, the
    /// flow keeps its last value and closes.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    ///
    /// let scope = Scope::new();
    /// let percent = scope.state_in(futures::stream::iter([10, 60, 100]), 0);
    /// futures::executor::block_on(percent.wait_for(|percent| *percent == 100))?;
    /// # Ok::<(), WaitError>(())
    /// ```
    #[doc(alias = "stateIn")]
    #[track_caller]
    pub fn state_in<T: StateValue>(
        &self,
        stream: impl Stream<Item = T> + MaybeSend + 'static,
        initial: T,
    ) -> StateFlow<T> {
        let state = Mutable::from_value(initial);
        let flow = state.as_state_flow();
        self.launch(async move { forward(stream, |item| state.set(item)).await });
        flow
    }

    /// Like [`state_in`](Self::state_in), but reads a stream only while the flow is in use.
    ///
    /// The first subscriber starts a stream from `make_stream`. It is dropped `grace` after the
    /// last one leaves; the flow keeps its value, and the next subscriber starts a new stream.
    /// Observers, streams and widgets are subscribers. A plain `get` is not.
    ///
    /// ```
    /// use futures::StreamExt;
    /// use mutekt_core::prelude::*;
    /// use std::time::Duration;
    ///
    /// # async fn count_unread() -> u32 { 3 }
    /// let scope = Scope::new();
    /// let poll = || ticks(Duration::from_secs(30)).then(|_| count_unread());
    /// let unread = scope.state_in_while_subscribed(poll, Duration::from_secs(5), 0);
    ///
    /// assert_eq!(unread.get(), 0);
    /// futures::executor::block_on(unread.wait_for(|unread| *unread == 3))?;
    /// # Ok::<(), WaitError>(())
    /// ```
    #[doc(alias = "WhileSubscribed")]
    #[track_caller]
    pub fn state_in_while_subscribed<T, S>(
        &self,
        mut make_stream: impl FnMut() -> S + MaybeSend + 'static,
        grace: Duration,
        initial: T,
    ) -> StateFlow<T>
    where
        T: StateValue,
        S: Stream<Item = T> + MaybeSend + 'static,
    {
        let has_subscribers = Mutable::from_value(false);
        let mut demand = Demand(StreamReader::new(has_subscribers.transitions(1)));
        self.produce(
            initial,
            &Shape::OPAQUE,
            Some(has_subscribers),
            move |output| async move {
                loop {
                    while !demand.next().await {}
                    let stream = make_stream();
                    let run = async {
                        forward(stream, |item| output.set(item)).await;
                        // A stream that ends is not started again for the same subscribers.
                        pending::<()>().await
                    };
                    race(demand.absent_for(grace), run).await;
                }
            },
        )
    }
}

async fn forward<T>(stream: impl Stream<Item = T>, set: impl Fn(T)) {
    let mut items = StreamReader::new(stream);
    while let Some(item) = items.next().await {
        set(item);
    }
}

async fn run_latest<S: Stream, F>(stream: S, mut action: impl FnMut(S::Item) -> F)
where
    F: Future<Output = ()>,
{
    let mut items = StreamReader::new(stream);
    let mut next = items.next().await;
    while let Some(item) = next {
        let mut work = pin!(action(item));
        // Every action gets to start, so one that never waits sees every item.
        next = if finishes_at_once(work.as_mut()).await {
            items.next().await
        } else {
            match race(items.next(), work.as_mut()).await {
                Winner::First(None) => return work.await,
                Winner::First(newer) => newer,
                Winner::Second(()) => items.next().await,
            }
        };
    }
}

/// Whether a model has subscribers. Transitions, so that even the briefest one counts.
struct Demand(StreamReader<Transitions<bool>>);

impl Demand {
    async fn next(&mut self) -> bool {
        match self.0.next().await {
            Some(Ok(wanted)) => *wanted,
            // It has changed, so somebody was subscribed. The present value comes next.
            Some(Err(_lagged)) => true,
            None => pending().await,
        }
    }

    async fn absent_for(&mut self, grace: Duration) {
        let mut wanted = true;
        loop {
            while wanted {
                wanted = self.next().await;
            }
            match race(self.next(), sleep(grace)).await {
                Winner::First(now) => wanted = now,
                Winner::Second(()) => return,
            }
        }
    }
}
