//! Flows that follow another at a slower pace.

use std::mem;
use std::sync::Arc;
use std::time::Duration;

use super::output::Output;
use super::race::{StreamReader, Winner, race};
use super::{ScopeHandle, sleep};
use crate::{
    handles::{Mutable, Readable, StateFlow, sealed::Handle},
    reflect::value::{AnyValue, StateValue},
    subscribe::Subscription,
};

impl ScopeHandle {
    /// Returns a flow that takes the source's value once that has not changed for `quiet`.
    ///
    /// It starts at the source's present value. If the source closes, it takes the final value
    /// without waiting, and closes too. It lets go of the source when the scope drops, or when the
    /// flow and all that reads it have.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use std::time::Duration;
    ///
    /// let scope = Scope::new();
    /// let typed = Mutable::from_value("");
    /// let settled = scope.debounce(&typed, Duration::from_millis(20));
    ///
    /// typed.set("a");
    /// typed.set("ab");
    /// futures::executor::block_on(settled.wait_for(|text| *text == "ab"))?;
    /// # Ok::<(), WaitError>(())
    /// ```
    #[track_caller]
    pub fn debounce<R: Readable>(&self, source: &R, quiet: Duration) -> StateFlow<R::Value> {
        let mut values = StreamReader::new(source.stream());
        let shape = Handle::source(source).shape();
        self.produce(source.get(), shape, None, move |output| async move {
            while let Some(mut value) = values.next().await {
                while output.differs_from(&value) {
                    match race(values.next(), sleep(quiet)).await {
                        Winner::First(Some(newer)) => value = newer,
                        Winner::First(None) | Winner::Second(()) => {
                            output.set(R::Value::clone(&value));
                            break;
                        }
                    }
                }
            }
        })
    }

    /// Returns a flow that takes the source's first change at once, and then at most one in each
    /// `period`. It always ends on the source's latest value.
    ///
    /// It starts at the source's present value. If the source closes, it takes the final value in
    /// its turn, and closes too. It lets go of the source as [`debounce`](Self::debounce) does.
    ///
    /// ```
    /// use mutekt_core::prelude::*;
    /// use std::time::Duration;
    ///
    /// let scope = Scope::new();
    /// let percent = Mutable::from_value(0);
    /// let shown = scope.throttle(&percent, Duration::from_millis(20));
    ///
    /// percent.set(1);
    /// assert_eq!(shown.get(), 1);
    ///
    /// (2..=100).for_each(|done| percent.set(done));
    /// futures::executor::block_on(shown.wait_for(|percent| *percent == 100))?;
    /// # Ok::<(), WaitError>(())
    /// ```
    #[doc(alias = "sample")]
    #[track_caller]
    pub fn throttle<R: Readable>(&self, source: &R, period: Duration) -> StateFlow<R::Value> {
        let shape = Handle::source(source).shape();
        self.produce(source.get(), shape, None, |output| {
            let throttle = Arc::new(Throttle {
                output,
                phase: Mutable::from_value(Phase::Open),
            });
            // The task drops the observer, but only some time after the scope has dropped.
            let (offered, scope) = (throttle.clone(), self.clone());
            let offer = move |value: &dyn AnyValue| {
                if !scope.is_closed() {
                    offered.offer(value.cast());
                }
            };
            // The end of a period reads the source for itself.
            let observer = Subscription::for_view(Handle::source(source).clone(), Box::new(offer));
            let source = source.to_state_flow();
            async move {
                let _observer = observer;
                race(throttle.finish(&source), throttle.pace(&source, period)).await;
            }
        })
    }
}

struct Throttle<T> {
    output: Output<T>,
    /// The output is written only inside an `update` of this, so its values stay in order.
    phase: Mutable<Phase>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// The next change passes at once.
    Open,
    /// A period is running.
    Shut,
    /// A period is running, and the source has changed during it.
    Behind,
}

impl<T: StateValue> Throttle<T> {
    fn pass(&self, value: &T) -> Phase {
        if !self.output.differs_from(value) {
            return Phase::Open;
        }
        self.output.set(value.clone());
        Phase::Shut
    }

    fn offer(&self, value: &T) {
        self.phase.update(|phase| {
            *phase = match phase {
                Phase::Open => self.pass(value),
                Phase::Shut | Phase::Behind => Phase::Behind,
            }
        });
    }

    /// Times each period, and passes what was held back during it.
    async fn pace(&self, source: &StateFlow<T>, period: Duration) {
        while self.phase.wait_for(|it| *it != Phase::Open).await.is_ok() {
            sleep(period).await;
            self.phase.update(|phase| {
                if mem::replace(phase, Phase::Open) == Phase::Behind {
                    *phase = self.pass(&source.snapshot());
                }
            });
        }
    }

    /// Ends once the source has closed and its final value has passed.
    async fn finish(&self, source: &StateFlow<T>) {
        let mut values = StreamReader::new(source.stream());
        while values.next().await.is_some() {}
        _ = self.phase.wait_for(|it| *it != Phase::Behind).await;
        // The observer may be late, on another thread: neither wait for it nor let it write.
        self.phase.update(|phase| {
            self.pass(&source.snapshot());
            *phase = Phase::Shut;
        });
    }
}
