use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::*;

/// Says whether the browser would go on to its own undo.
fn press(target: &Node, key: &str) -> bool {
    let event =
        format!("new KeyboardEvent('keydown', {{ bubbles: true, cancelable: true, {key} }})");
    target
        .run(&format!("return el.dispatchEvent({event})"))
        .is_truthy()
}

#[wasm_bindgen_test]
async fn the_shortcuts_drive_the_history_except_in_a_box_that_edits_something_else() {
    let ((text, bound), (_, search)) = (state("old".to_owned()), state(String::new()));
    let history = History::new(&text, 10);
    let page = mount(move || {
        undo_shortcuts(&history);
        view! { <textarea {..bound.bind_text()}/> <input {..search.bind_text()}/> <button/> }
    })
    .await;
    let (area, button) = (page.find("textarea"), page.find("button"));
    text.set("new".into());

    assert!(press(&page.find("input"), "key: 'z', ctrlKey: true"));
    assert!(press(&area, "key: 'z', ctrlKey: true, altKey: true"));
    assert!(press(&area, "key: 'z'"));
    assert_eq!(text.get(), "new");

    for (target, key, shown) in [
        (&area, "key: 'z', ctrlKey: true", "old"),
        (&area, "key: 'Z', metaKey: true, shiftKey: true", "new"),
        (&button, "key: 'я', code: 'KeyZ', ctrlKey: true", "old"),
        (&button, "key: 'y', code: 'KeyZ', ctrlKey: true", "new"),
    ] {
        assert!(!press(target, key));
        assert_eq!(area.value(), shown);
    }

    drop(page);
    let other = mount(|| view! { <button/> }).await;
    assert!(press(&other.find("button"), "key: 'z', ctrlKey: true"));
}
