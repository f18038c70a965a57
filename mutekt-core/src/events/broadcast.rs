//! Events that reach every receiver.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, Mutex, Weak};

use super::Inbox;
use super::queue::{Notifier, Queue, assert_capacity};
use crate::lock::lock;

/// Events that every receiver hears, such as "the user logged out".
///
/// A receiver gets what is sent after it was made, and all receivers see one order. Sending never
/// waits: a receiver that falls behind loses its oldest events, and [`Inbox::missed`] counts them.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// let session = Broadcast::new(16);
/// let (notes, settings) = (session.receiver(), session.receiver());
/// session.send("logged out");
///
/// assert_eq!(notes.try_recv(), Some("logged out"));
/// assert_eq!(settings.try_recv(), Some("logged out"));
/// ```
#[doc(alias = "SharedFlow", alias = "MutableSharedFlow")]
#[derive(Clone)]
pub struct Broadcast<T> {
    receivers: Arc<Mutex<Receivers<T>>>,
    capacity: usize,
    replay: usize,
    arrivals: Notifier,
}

struct Receivers<T> {
    queues: Vec<Weak<Queue<T>>>,
    recent: VecDeque<T>,
}

impl<T: Clone> Broadcast<T> {
    /// Creates a broadcast whose receivers each hold up to `capacity` undelivered events.
    ///
    /// # Panics
    ///
    /// If `capacity` is 0.
    #[track_caller]
    pub fn new(capacity: usize) -> Self {
        Self::with_replay(capacity, 0)
    }

    /// Like [`new`](Self::new), but a new receiver starts with the last `replay` events.
    ///
    /// # Panics
    ///
    /// If `capacity` is 0 or less than `replay`.
    #[track_caller]
    pub fn with_replay(capacity: usize, replay: usize) -> Self {
        assert_capacity(capacity);
        assert!(
            replay <= capacity,
            "a replay of {replay} events does not fit in a capacity of {capacity}"
        );
        Self {
            receivers: Arc::new(Mutex::new(Receivers {
                queues: Vec::new(),
                recent: VecDeque::new(),
            })),
            capacity,
            replay,
            arrivals: Notifier::new(),
        }
    }

    /// Sends an event to every present receiver.
    pub fn send(&self, event: T) {
        // Both outlive the lock, because dropping an event runs the user's code.
        let queues: Vec<_>;
        let mut displaced = Vec::new();
        {
            let mut receivers = lock(&self.receivers);
            queues = receivers.queues.iter().filter_map(Weak::upgrade).collect();
            for queue in &queues {
                displaced.extend(queue.push_over_oldest(event.clone()));
            }
            receivers.recent.push_back(event);
            if receivers.recent.len() > self.replay {
                displaced.extend(receivers.recent.pop_front());
            }
        }
        self.arrivals.notify();
    }

    /// Returns a receiver with a queue of its own.
    pub fn receiver(&self) -> Inbox<T> {
        let queue = Arc::new(Queue::new(self.capacity));
        let mut receivers = lock(&self.receivers);
        for event in &receivers.recent {
            queue.push_over_oldest(event.clone());
        }
        receivers.queues.retain(|queue| queue.strong_count() > 0);
        receivers.queues.push(Arc::downgrade(&queue));
        Inbox::new(queue, self.arrivals.notifications())
    }
}

impl<T> fmt::Debug for Broadcast<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Broadcast")
            .field("capacity", &self.capacity)
            .field("replay", &self.replay)
            .finish_non_exhaustive()
    }
}
