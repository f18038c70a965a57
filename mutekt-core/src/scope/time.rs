//! Timers that work natively and in the browser.

use std::fmt;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use futures_core::Stream;

use super::platform::{Timer, start_timer};
use crate::cancellation::poll_not_cancelled;

/// Waits for `duration`, counted from the first poll.
///
/// It works under any executor and in the browser. Inside a tokio runtime it uses that runtime's
/// clock, so a test with a paused clock does not really wait.
///
/// ```
/// use std::time::Duration;
///
/// futures::executor::block_on(mutekt_core::sleep(Duration::from_millis(1)));
/// ```
///
/// # Panics
///
/// When polled inside a tokio runtime that was built without `enable_time`.
#[doc(alias = "delay")]
pub fn sleep(duration: Duration) -> Sleep {
    Sleep {
        duration,
        timer: None,
    }
}

/// The future returned by [`sleep`].
#[must_use = "futures do nothing unless awaited"]
pub struct Sleep {
    duration: Duration,
    timer: Option<Timer>,
}

impl Future for Sleep {
    type Output = ();

    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<()> {
        let Self { duration, timer } = self.get_mut();
        Pin::new(timer.get_or_insert_with(|| start_timer(*duration))).poll(cx)
    }
}

impl fmt::Debug for Sleep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Sleep").field(&self.duration).finish()
    }
}

/// An endless stream for a periodic refresh: it counts from 0, at once and then after each `pause`.
///
/// A pause starts when the reader asks for the next tick, so slow refreshes never overlap or pile up.
///
/// ```
/// use futures::StreamExt;
/// use mutekt_core::prelude::*;
/// use std::time::Duration;
///
/// # async fn fetch_price() -> u32 { 7 }
/// let scope = Scope::new();
/// let prices = ticks(Duration::from_secs(30)).then(|_| fetch_price());
/// let price = scope.state_in(prices, 0);
/// # futures::executor::block_on(price.wait_for(|price| *price == 7)).unwrap();
/// ```
#[doc(alias = "interval", alias = "ticker")]
pub fn ticks(pause: Duration) -> Ticks {
    Ticks {
        pause: sleep(pause),
        count: 0,
    }
}

/// The stream returned by [`ticks`].
#[derive(Debug)]
#[must_use = "streams do nothing unless polled"]
pub struct Ticks {
    pause: Sleep,
    count: u64,
}

impl Stream for Ticks {
    type Item = u64;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<u64>> {
        ready!(poll_not_cancelled(cx));
        let tick = self.count;
        if tick > 0 {
            ready!(Pin::new(&mut self.pause).poll(cx));
            self.pause.timer = None;
        }
        self.count += 1;
        Poll::Ready(Some(tick))
    }
}
