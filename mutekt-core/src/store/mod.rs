//! One model: its value, the places inside it, and the commit that changes it.
//!
//! A writer takes three things, in this order:
//!
//! 1. The *turn*, the right to write. It is all that is held while the user's closure runs.
//! 2. The *tree* lock, while it compares values to find who is concerned, and tells them.
//!    Subscribing takes it too, so a subscriber comes wholly before or wholly after a commit.
//! 3. The *state* lock, for the instant of the swap. It is all that a reader needs, and none of the
//!    user's code runs under it.

pub(crate) mod call_site;
mod commit;
mod companions;
pub(crate) mod deferred;
mod draft;
mod error;
mod interest;
mod listeners;
mod node;
pub(crate) mod origin;
mod place;
mod small_queue;
mod snapshot;
mod spare;
mod step;
pub(crate) mod sync;
#[cfg(feature = "inspector")]
pub(crate) mod tap;
mod together;
mod trace;
mod tree;
mod turn;
mod versions;
mod view;
mod walk;
mod write;
mod writers;

use std::sync::Arc;

pub use draft::Change;
pub use error::{Lagged, WaitError, WriteError};
#[cfg(feature = "scope")]
pub use interest::Producer;
pub use interest::{CountedSubscriber, Interest};
pub use listeners::{Event, Listener};
pub use node::Node;
pub use place::Place;
pub use snapshot::Snapshot;
pub use step::{LengthOf, Lens, ReplaceShared, RowAccess, Step, StepKind, hash_key, is_std_key};
use sync::{AtomicUsize, Condvar, Mutex, Ordering, unique_number};
pub use together::begin_together;
use tree::Tree;
use turn::Turns;
pub use versions::Version;
use versions::{Root, Versions};
pub use view::View;
#[cfg(feature = "scope")]
pub use writers::WeakWriter;

use crate::reflect::value::AnyValue;

pub struct Store {
    id: u64,
    state: Mutex<State>,
    turn_freed: Condvar,
    tree: Mutex<Tree>,
    subscribers: AtomicUsize,
    /// The `Mutable`s, but for those inside a struct of fields. Loom need not see the count.
    writers: std::sync::atomic::AtomicUsize,
    companions: companions::Companions,
    #[cfg(feature = "scope")]
    producer: std::sync::OnceLock<Box<dyn Producer>>,
}

struct State {
    versions: Versions,
    turns: Turns,
    is_closed: bool,
}

impl Store {
    fn new(value: Arc<dyn AnyValue>, root: Arc<Node>) -> Arc<Self> {
        Arc::new_cyclic(|store| Self {
            id: unique_number(),
            state: Mutex::new(State {
                versions: Versions::new(Root::new(value, store.clone())),
                turns: Turns::default(),
                is_closed: false,
            }),
            turn_freed: Condvar::default(),
            tree: Mutex::new(Tree::new(root)),
            subscribers: AtomicUsize::new(0),
            writers: 0.into(),
            companions: Default::default(),
            #[cfg(feature = "scope")]
            producer: std::sync::OnceLock::new(),
        })
    }

    #[inline]
    pub fn id(&self) -> u64 {
        self.id
    }

    /// The model as the last commit left it.
    #[inline]
    pub fn current(&self) -> Arc<Root> {
        self.state.lock().versions.current.clone()
    }

    #[inline]
    pub fn version(&self) -> Version {
        self.version_in(&self.state.lock())
    }

    #[inline]
    fn version_in(&self, state: &State) -> Version {
        Version {
            store: self.id,
            commit: state.versions.commit,
            root: state.versions.current.clone(),
            is_closed: state.is_closed,
        }
    }

    pub fn last_commit(&self) -> u64 {
        self.state.lock().versions.commit
    }

    pub fn is_closed(&self) -> bool {
        self.state.lock().is_closed
    }

    pub fn subscriber_count(&self) -> usize {
        self.subscribers.load(Ordering::SeqCst)
    }
}
