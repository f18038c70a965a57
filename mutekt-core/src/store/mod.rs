//! One model: its value, the places inside it, and the commit that changes it.
//!
//! A writer takes three things, in this order:
//!
//! 1. The *turn*, the right to write. It is all that is held while the user's closure runs.
//! 2. The *tree* lock, while it finds who is affected and marks them. Subscribing takes it too, so
//!    a subscriber comes wholly before or wholly after a commit.
//! 3. The *state* lock, for the instant of the swap. It is all that a reader needs.

mod commit;
pub(crate) mod deferred;
mod error;
mod interest;
mod listeners;
mod node;
mod numbers;
mod place;
mod step;
mod storage;
pub(crate) mod sync;
mod trace;
mod tree;
mod turn;
mod view;
mod walk;
mod write;

use std::sync::{Arc, Weak};

pub use error::{Lagged, WaitError, WriteError};
#[cfg(feature = "scope")]
pub use interest::Producer;
pub use interest::{Counted, Interest};
pub use listeners::{Event, Listener};
pub use node::Node;
pub use place::Place;
pub use step::{Lens, RowAccess, Step, StepKind, hash_key};
use storage::Storage;
use sync::{AtomicUsize, Condvar, Mutex, Ordering, unique_number};
use tree::Tree;
use turn::Turns;
pub use view::View;

use crate::reflect::value::AnyValue;

pub struct Store {
    id: u64,
    state: Mutex<State>,
    turn_freed: Condvar,
    tree: Mutex<Tree>,
    subscribers: AtomicUsize,
    #[cfg(feature = "scope")]
    producer: std::sync::OnceLock<Box<dyn Producer>>,
}

struct State {
    storage: Storage,
    turns: Turns,
    /// Whether the tree has anybody whom a commit may concern. If not, a writer skips it.
    is_watched: bool,
    is_closed: bool,
}

/// A model as one commit left it.
#[derive(Clone)]
pub struct Version {
    pub store: u64,
    pub commit: u64,
    pub root: Arc<dyn AnyValue>,
    pub is_closed: bool,
}

impl Store {
    fn new(value: Arc<dyn AnyValue>, root: Arc<Node>) -> Self {
        Self {
            id: unique_number(),
            state: Mutex::new(State {
                storage: Storage::new(value),
                turns: Turns::default(),
                is_watched: false,
                is_closed: false,
            }),
            turn_freed: Condvar::default(),
            tree: Mutex::new(Tree::new(root)),
            subscribers: AtomicUsize::new(0),
            #[cfg(feature = "scope")]
            producer: std::sync::OnceLock::new(),
        }
    }

    pub fn id(&self) -> u64 {
        self.id
    }

    #[inline]
    pub fn version(&self) -> Version {
        self.version_in(&mut self.state.lock())
    }

    #[inline]
    fn version_in(&self, state: &mut State) -> Version {
        Version {
            store: self.id,
            commit: state.storage.commit(),
            root: state.storage.current().clone(),
            is_closed: state.is_closed,
        }
    }

    pub fn last_commit(&self) -> u64 {
        self.state.lock().storage.commit()
    }

    pub fn is_closed(&self) -> bool {
        self.state.lock().is_closed
    }

    pub fn subscriber_count(&self) -> usize {
        self.subscribers.load(Ordering::SeqCst)
    }
}

/// Shared by every `Mutable` of a model. When the last is dropped, the model's streams end.
pub struct Writers(Weak<Store>);

impl Writers {
    pub fn new(place: &Place) -> Self {
        Self(Arc::downgrade(&place.store))
    }
}

impl Drop for Writers {
    fn drop(&mut self) {
        if let Some(store) = self.0.upgrade() {
            let tree = store.tree.lock();
            store.state.lock().is_closed = true;
            let version = store.version();
            tree.for_each_listener(&mut |listener| {
                listener.clone().notify(Event::Closed, &version)
            });
        }
        deferred::settle();
    }
}
