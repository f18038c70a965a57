use std::io;
use std::sync::Arc;
use std::task::{Wake, Waker};
use std::thread::{self, Thread};

use crate::persist::known_content::Mode;
use crate::persist::saver::{Next, Saving};

/// A thread of its own, so that saving goes on when a runtime is blocked, paused or shut down.
pub(in crate::persist) fn start(saver: Arc<dyn Saving>) -> io::Result<()> {
    let builder = thread::Builder::new().name("mutekt-save".to_owned());
    // As much as a main thread has, so that whatever it can open, this can read back.
    let builder = builder.stack_size(8 << 20);
    builder.spawn(move || run(&*saver)).map(drop)
}

fn run(saver: &dyn Saving) {
    let waker = Waker::from(Arc::new(Unpark(thread::current())));
    loop {
        match saver.next(&waker) {
            Next::Save => drop(saver.save(Mode::IfChanged)),
            Next::Sleep(time) => thread::park_timeout(time),
            Next::Idle => thread::park(),
            Next::Stop => return,
        }
    }
}

struct Unpark(Thread);

impl Wake for Unpark {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}
