//! What a setter that answers later has yet to answer.

use std::time::Duration;

use super::target::{Target, Value};

/// A refusal wakes nobody, so a box that was left does not wait for ever.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Default)]
pub(super) struct Unanswered {
    /// The oldest first.
    sent: Vec<Value>,
    waited: Duration,
}

impl Unanswered {
    pub fn latest(&self) -> Option<&Value> {
        self.sent.last()
    }

    pub fn send(&mut self, value: Value) {
        self.sent.push(value);
        self.waited = Duration::ZERO;
    }

    /// The field was written `writes` times, and now holds `answer`.
    ///
    /// The echo of an earlier key leaves the later ones unanswered. Any other value is the last word.
    /// Says whether it was an echo.
    pub fn hear(&mut self, target: &(dyn Target + 'static), answer: &Value, writes: usize) -> bool {
        let is_echoed = |sent: &Value| target.is_identical(&**sent, &**answer);
        let echoed = self.sent.iter().position(is_echoed);
        let answered = match echoed {
            Some(echoed) => writes.clamp(echoed + 1, self.sent.len()),
            None => self.sent.len(),
        };
        self.sent.drain(..answered);
        self.waited = Duration::ZERO;
        echoed.is_some()
    }

    pub fn wait(&mut self, time: Duration) {
        self.waited = self.waited.saturating_add(time);
        if self.waited >= PATIENCE {
            self.sent.clear();
        }
    }
}
