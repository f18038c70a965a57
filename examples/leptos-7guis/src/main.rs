//! The seven tasks of 7GUIs. The address chooses one: `#timer`.

mod cells;
mod circles;
mod counter;
mod crud;
mod flight;
mod temperature;
mod timer;

use leptos::prelude::*;

type Screen = fn() -> AnyView;

const TASKS: [(&str, &str, Screen); 7] = [
    ("counter", "Counter", || counter::Screen().into_any()),
    ("temperature", "Temperature", || {
        temperature::Screen().into_any()
    }),
    ("flight", "Flight booker", || flight::Screen().into_any()),
    ("timer", "Timer", || timer::Screen().into_any()),
    ("crud", "CRUD", || crud::Screen().into_any()),
    ("circles", "Circle drawer", || circles::Screen().into_any()),
    ("cells", "Cells", || cells::Screen().into_any()),
];

fn main() {
    console_error_panic_hook::set_once();
    mount_to_body(|| {
        let task = RwSignal::new(task_in_address());
        window_event_listener(leptos::ev::hashchange, move |_| task.set(task_in_address()));
        let links = TASKS.map(|(name, title, _)| {
            let current = move || (task.get().0 == name).then_some("page");
            view! { <a href=format!("#{name}") aria-current=current>{title}</a> }
        });
        view! {
            <nav>{links}</nav>
            <main><h1>{move || task.get().1}</h1> {move || task.get().2()}</main>
        }
    });
}

fn task_in_address() -> (&'static str, &'static str, Screen) {
    let hash = location_hash().unwrap_or_default();
    *TASKS
        .iter()
        .find(|task| task.0 == hash)
        .unwrap_or(&TASKS[0])
}
