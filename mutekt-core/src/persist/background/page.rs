use std::future::poll_fn;
use std::io;
use std::sync::Arc;
use std::task::Poll;

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::EventTarget;

use crate::persist::known_content::Mode;
use crate::persist::saver::{Next, Saving};
use crate::persist::{LocalStore, Store};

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
    let on = |target: &EventTarget, event, action: fn(&dyn Saving, &JsValue)| {
        let saver = Arc::clone(saver);
        Listener::new(target, event, move |event| action(&*saver, &event))
    };
    let save = |saver: &dyn Saving, _: &JsValue| saver.save_or_keep();
    let mut listeners = vec![
        on(&window, "pagehide", |saver, _| {
            saver.give_up_bad_text();
            saver.save_or_keep();
        }),
        // Tabs have no lock, so two can save at one instant. Both hear of it here.
        on(&window, "storage", hear_of_save),
    ];
    // Phones discard a hidden page with no `pagehide`.
    listeners.extend(window.document().map(|d| on(&d, "visibilitychange", save)));
    listeners
}

fn hear_of_save(saver: &dyn Saving, event: &JsValue) {
    let text = |name: &str| js_sys::Reflect::get(event, &name.into()).ok()?.as_string();
    let bytes = |name| text(name).map(String::into_bytes);
    let store = LocalStore::new(text("key").unwrap_or_default()).name();
    saver.hear_of_save(
        &store,
        bytes("oldValue").as_deref(),
        bytes("newValue").as_deref(),
    );
}

struct Listener {
    target: EventTarget,
    event: &'static str,
    callback: Closure<dyn Fn(JsValue)>,
}

impl Listener {
    fn new(target: &EventTarget, event: &'static str, action: impl Fn(JsValue) + 'static) -> Self {
        let callback = Closure::<dyn Fn(JsValue)>::new(action);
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
