//! Keeps `computed` functions that run inside one another from overflowing the stack.
//!
//! A function that reads a stale `computed` waits on the stack while that one runs. This is the one
//! recursion that cannot be turned into a loop.

use std::cell::Cell;

use super::{reading::reads_itself, rule::Track};
use crate::store::{
    deferred::{self, ThreadTag},
    sync::Mutex,
};

/// How many levels go on the reader's own stack, whose size we do not know.
const LEVELS_ON_FIRST_STACK: u32 = 200;
/// A function that writes a model may run an observer that reads its value, but not without end.
const MOST_RUNS_ON_A_THREAD: usize = 4;

#[cfg(not(mutekt_loom))]
thread_local!(static DEPTH: Cell<u32> = const { Cell::new(0) });
#[cfg(mutekt_loom)]
loom::thread_local!(static DEPTH: Cell<u32> = Cell::new(0));

/// Wraps the function of a `computed`.
pub(super) fn guard(compute: Box<Track>) -> Box<Track> {
    let threads = Mutex::default();
    Box::new(move |tracker| {
        let depth = DEPTH.with(Cell::get);
        with_room(depth, || {
            let _run = Run::begin(&threads, depth);
            compute(tracker)
        })
    })
}

/// One call of a function. A reading finds a cycle for itself, unless that goes through a plain `get`.
struct Run<'a> {
    /// Each thread that is running the function, once for each call.
    threads: &'a Mutex<Vec<ThreadTag>>,
}

impl<'a> Run<'a> {
    fn begin(threads: &'a Mutex<Vec<ThreadTag>>, depth: u32) -> Self {
        let me = deferred::this_thread();
        let mut running = threads.lock();
        if running.iter().filter(|it| **it == me).count() == MOST_RUNS_ON_A_THREAD {
            drop(running);
            reads_itself();
        }
        running.push(me);
        DEPTH.with(|it| it.set(depth + 1));
        Self { threads }
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        DEPTH.with(|it| it.set(it.get() - 1));
        let (me, mut running) = (deferred::this_thread(), self.threads.lock());
        if let Some(position) = running.iter().position(|it| *it == me) {
            running.swap_remove(position);
        }
    }
}

/// Deeper levels borrow the stack of a new thread, while this one waits.
#[cfg(not(target_arch = "wasm32"))]
fn with_room<R: Send>(depth: u32, run: impl FnOnce() -> R + Send) -> R {
    use std::{panic::resume_unwind, thread};

    const MOST_LEVELS: u32 = 50_000;
    const LEVELS_ON_NEW_STACK: u32 = 2_000;
    const BYTES_FOR_A_LEVEL: usize = 16 * 1024;

    if depth == MOST_LEVELS {
        too_deep(depth);
    }
    if depth % LEVELS_ON_NEW_STACK != LEVELS_ON_FIRST_STACK {
        return run();
    }
    thread::scope(|scope| {
        let thread = thread::Builder::new()
            .name("mutekt-computed".into())
            .stack_size(LEVELS_ON_NEW_STACK as usize * BYTES_FOR_A_LEVEL)
            .spawn_scoped(scope, run);
        let outcome = thread.unwrap_or_else(|_| too_deep(depth)).join();
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    })
}

#[cfg(target_arch = "wasm32")]
fn with_room<R>(depth: u32, run: impl FnOnce() -> R) -> R {
    if depth == LEVELS_ON_FIRST_STACK {
        too_deep(depth);
    }
    run()
}

#[cold]
fn too_deep(limit: u32) -> ! {
    panic!(
        "more than {limit} `computed` functions are running inside one another: \
         loop over the inputs in one of them, or use `map` or `combine`, which have no limit"
    )
}
