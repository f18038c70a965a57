//! `InspectorPanel`, and the lines that bound controls are put down to.

use std::cell::Cell;
use std::rc::Rc;

use leptos::prelude::*;
use mutekt_core::{inspector::Inspector, prelude::*};
use mutekt_leptos::{InspectorPanel, prelude::*};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::{Node, Page, mount, settle};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Player {
    name: String,
    volume: u8,
    is_muted: bool,
    #[mutekt(secret)]
    pin: String,
    played: Vec<u32>,
}

fn inspected() -> (Inspector, MutablePlayer) {
    let (inspector, player) = (Inspector::with_capacity(100), MutablePlayer::default());
    inspector.add("player", &player);
    (inspector, player)
}

async fn panel(inspector: &Inspector) -> Page {
    let inspector = inspector.clone();
    mount(move || view! { <InspectorPanel inspector/> }).await
}

/// Waits for the innermost element with just this text.
async fn shown(page: &Page, text: &str) -> Node {
    for _ in 0..5_000 {
        let mut all = page.all("button, span, p, strong");
        if let Some(index) = all.iter().rposition(|node| node.text() == text) {
            return all.swap_remove(index);
        }
        settle().await;
    }
    panic!(
        "no {text:?} in {}",
        page.find(".mutekt-upper").text() + &page.find(".mutekt-lower").text()
    );
}

async fn click(page: &Page, text: &str) {
    shown(page, text).await.click();
    settle().await;
}

#[wasm_bindgen_test]
async fn a_write_shows_as_text_in_the_tree_and_the_timeline_and_a_secret_nowhere() {
    let (inspector, player) = inspected();
    let page = panel(&inspector).await;
    player.pin.set("hunter2".into());
    player.name.set("<img src=x>".into());
    let line = line!() - 1;

    shown(&page, r#"name "<img src=x>""#).await;
    shown(&page, r#"player.name: "" → "<img src=x>""#).await;
    assert!(page.all("img").is_empty());
    assert!(page.find("[data-path='player.name']").is(".mutekt-changed"));
    assert!(
        !page
            .find("[data-path='player.volume']")
            .is(".mutekt-changed")
    );
    let heading = page.find(".mutekt-commit .mutekt-note").text();
    assert!(
        heading.ends_with(&format!("browser_leptos/inspector.rs:{line}")),
        "{heading}"
    );

    click(&page, "pin ********").await;
    shown(&page, "player.pin cannot be edited here.").await;
    let html = page.find(".mutekt-inspector").run("return el.outerHTML");
    assert!(!html.as_string().unwrap().contains("hunter2"));
}

#[wasm_bindgen_test]
async fn a_selected_value_is_edited_in_a_box_that_outlasts_the_panels_updates() {
    let (inspector, player) = inspected();
    let page = panel(&inspector).await;
    click(&page, "volume 0").await;
    let input = page.find(".mutekt-detail input");
    input.retype("4");
    shown(&page, "volume 4").await;
    assert!(input.has_focus());
    input.type_text("2");
    assert_eq!(player.volume.get(), 42);

    click(&page, "is_muted false").await;
    page.find(".mutekt-detail [type=checkbox]").click();
    assert!(player.is_muted.get());
    inspector.remove("player");
    while !page.all(".mutekt-tree-row").is_empty() {
        settle().await;
    }
    settle().await;
    assert!(page.all(".mutekt-detail").is_empty());
}

#[wasm_bindgen_test]
async fn a_chosen_commit_shows_the_past_which_is_restored_and_taken_back() {
    let (inspector, player) = inspected();
    player.volume.set(1);
    player.volume.set(2);
    let page = panel(&inspector).await;
    click(&page, "player.volume: 0 → 1").await;
    player.is_muted.set(true);
    shown(&page, "3 shown, 0 dropped").await;
    shown(&page, "is_muted false").await;
    assert_eq!(player.volume.get(), 2);

    click(&page, "volume 1").await;
    click(&page, "Restore selected").await;
    assert_eq!((player.volume.get(), player.is_muted.get()), (1, true));
    click(&page, "player.volume: 2 → 1").await;
    click(&page, "Take back").await;
    assert_eq!(player.volume.get(), 2);

    click(&page, "player.volume: 0 → 1").await;
    click(&page, "Back to now").await;
    shown(&page, "is_muted true").await;
    click(&page, "player.volume: 0 → 1").await;
    click(&page, "Restore all").await;
    assert_eq!((player.volume.get(), player.is_muted.get()), (1, false));
}

#[wasm_bindgen_test]
async fn a_press_chooses_a_commit_since_new_ones_may_move_it_before_the_release() {
    let (inspector, player) = inspected();
    player.volume.set(1);
    let page = panel(&inspector).await;
    let row = shown(&page, "player.volume: 0 → 1").await;
    row.run("el.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }))");
    shown(&page, "State after #1").await;
}

#[wasm_bindgen_test]
async fn the_timeline_counts_what_a_flood_dropped_and_is_filtered_paused_and_cleared() {
    let (inspector, player) = inspected();
    let page = panel(&inspector).await;
    (1..=5_000).for_each(|n| player.name.set(n.to_string()));
    player.volume.set(1);
    shown(&page, "100 shown, 4901 dropped").await;
    assert!(page.all(".mutekt-commit").len() < 100);

    page.find("[type=search]").type_text("VOL");
    shown(&page, "1 shown, 4901 dropped").await;
    click(&page, "Pause").await;
    player.volume.set(2);
    shown(&page, "volume 2").await;
    assert_eq!(page.all(".mutekt-commit").len(), 1);
    click(&page, "Resume").await;
    click(&page, "Clear").await;
    shown(&page, "0 shown, 0 dropped").await;
    assert!(!inspector.is_paused());
}

#[wasm_bindgen_test]
async fn a_long_list_has_only_its_rows_in_sight_and_scrolls() {
    let (inspector, player) = inspected();
    player.played.set((0..100_000).collect());
    let page = panel(&inspector).await;
    page.find("[data-path='player.played'] .mutekt-arrow")
        .click();
    shown(&page, "[3] 3").await;
    page.find("[aria-label=State]")
        .run("el.scrollTop = 1000000");
    shown(&page, "[50000] 50000").await;
    assert!(page.all(".mutekt-tree-row").len() < 200);
}

#[wasm_bindgen_test]
async fn the_watchers_follow_subscribers_that_come_and_go_and_a_closed_panel_leaves_none() {
    let (inspector, player) = inspected();
    let leaked = Vec::from_iter((0..3).map(|_| player.name.observe(|_| {})));
    let page = panel(&inspector).await;
    click(&page, "Watchers").await;
    shown(&page, "3 player.name").await;
    shown(&page, "3 in all, at 1 place").await;
    drop(leaked);
    shown(&page, "0 in all, at 0 places").await;

    click(&page, "volume 0").await;
    assert!(player.subscriber_count() > 0);
    drop(page);
    settle().await;
    assert_eq!(
        (
            player.subscriber_count(),
            inspector.revision().subscriber_count()
        ),
        (0, 0)
    );
}

#[wasm_bindgen_test]
async fn each_kind_of_binding_is_put_down_to_the_line_that_made_it() {
    let ((inspector, player), first) = (inspected(), Rc::new(Cell::new(0)));
    let line = first.clone();
    let page = mount(move || {
        line.set(line!() + 1);
        let name = player.name.bind_text();
        let mute = player.is_muted.bind_checkbox();
        let volume = player.volume.bind_select([0, 9]);
        let signal = player.name.rw_signal();
        let signals = player.rw_signals();
        let form = Form::new(&player.played);
        view! {
            <input id="name" {..name}/>
            <input id="mute" type="checkbox" {..mute}/>
            <select {..volume}/>
            <input id="signal" bind:value=signal/>
            <input id="signals" bind:value=signals.pin/>
            <AutoForm form/>
        }
    })
    .await;
    page.find("#name").type_text("a");
    page.find("#mute").click();
    page.find("select").pick("9");
    page.find("#signal").type_text("b");
    page.find("#signals").type_text("c");
    page.find(".mutekt-add").click();
    settle().await;
    page.find(".mutekt-item input").retype("7");
    page.find(".mutekt-remove").click();

    let callers = inspector
        .commits("")
        .into_iter()
        .map(|it| it.caller().unwrap());
    let callers = Vec::from_iter(callers.map(|it| (it.file(), it.line())));
    let expected = [0, 1, 2, 3, 4, 5, 5, 5].map(|offset| (file!(), first.get() + offset));
    assert_eq!(callers, expected);
}
