//! The specification asks for a bare JSON array. An app of your own would use `Persisted`.

use example_view_models::todos::Todo;
use leptos::{ev, logging::warn, prelude::*};
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

const KEY: &str = "todos-mutekt";

/// Todos that are saved at each change, and follow those of other tabs.
pub fn stored_todos() -> Mutable<List<Todo>> {
    let todos = load().mutable();
    StoredValue::new(todos.observe(|todos| {
        if *todos != load() {
            save(
                KEY,
                &serde_json::to_string(todos).expect("todos are plain JSON"),
            );
        }
    }));
    window_event_listener(ev::storage, todos.calling(|todos| todos.set(load())));
    todos
}

fn load() -> List<Todo> {
    let stored = || window().local_storage().ok()??.get_item(KEY).ok()?;
    let Some(json) = stored() else {
        return List::new();
    };
    serde_json::from_str(&json).unwrap_or_else(|error| {
        warn!("the stored todos cannot be read, and are kept as {KEY}.damaged: {error}");
        save(&format!("{KEY}.damaged"), &json);
        List::new()
    })
}

fn save(key: &str, json: &str) {
    let storage = window().local_storage().ok().flatten();
    if storage.is_none_or(|storage| storage.set_item(key, json).is_err()) {
        warn!("the browser refuses to store the todos");
    }
}
