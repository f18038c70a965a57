use std::future::poll_fn;
use std::io;
use std::sync::Arc;
use std::task::Poll;

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::EventTarget;

use crate::persist::known_content::Mode;
use crate::persist::saver::{Next, Saving};

pub(in crate::persist) fn start(saver: Arc<dyn Saving>) -> io::Result<()> {
    let listeners = listen(&saver);
    wasm_bindgen_futures::spawn_local(async move {
        run(&*saver).await;
        drop(listeners);
    });
    Ok(())
}

async fn run(saver: &dyn Saving) {
    loop {
        let next = poll_fn(|context| match saver.next(context.waker()) {
            Next::Idle => Poll::Pending,
            next => Poll::Ready(next),
        });
        match next.await {
            Next::Save => drop(saver.save(Mode::IfChanged)),
            Next::Sleep(time) => crate::scope::sleep(time).await,
            Next::Idle | Next::Stop => return,
        }
    }
}

fn listen(saver: &Arc<dyn Saving>) -> Vec<Listener> {
    let Some(window) = web_sys::window() else {
        return Vec::new();
    };
    let on = |target: &EventTarget, event, action: fn(&dyn Saving)| {
        let saver = Arc::clone(saver);
        Listener::new(target, event, move || action(&*saver))
    };
    let save = |saver: &dyn Saving| drop(saver.save(Mode::IfChanged));
    let mut listeners = vec![
        on(&window, "pagehide", save),
        // Tabs have no lock, so two can save at one instant. The one that lost hears of it here.
        on(&window, "storage", |saver| saver.check_store()),
    ];
    // Phones discard a hidden page with no `pagehide`.
    listeners.extend(window.document().map(|d| on(&d, "visibilitychange", save)));
    listeners
}

struct Listener {
    target: EventTarget,
    event: &'static str,
    callback: Closure<dyn Fn()>,
}

impl Listener {
    fn new(target: &EventTarget, event: &'static str, action: impl Fn() + 'static) -> Self {
        let callback = Closure::<dyn Fn()>::new(action);
        let _ = target.add_event_listener_with_callback(event, callback.as_ref().unchecked_ref());
        Self {
            target: target.clone(),
            event,
            callback,
        }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let callback = self.callback.as_ref().unchecked_ref();
        let _ = (self.target).remove_event_listener_with_callback(self.event, callback);
    }
}
