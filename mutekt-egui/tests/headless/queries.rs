use std::cell::Cell;

use egui::{Key, Modifiers, Role, ViewportId};
use mutekt_core::{prelude::*, text::*};
use mutekt_egui::prelude::*;

use crate::screen::{Screen, button, eventually, keystroke};

type Answer = Option<Result<String, String>>;
type Reply = std::pin::Pin<Box<dyn Future<Output = Result<String, String>> + Send>>;

/// A request that ends with the next answer that the test sends. `None` makes it panic.
fn server<K>() -> (Events<Answer>, impl FnMut(K) -> Reply) {
    let answers = Events::<Answer>::new(8);
    let events = answers.clone();
    let fetch = move |_| {
        let inbox = events.receiver();
        Box::pin(async move {
            let has_come = inbox.arrivals();
            loop {
                let seen = has_come.get();
                if let Some(answer) = inbox.try_recv() {
                    return answer.expect("the test asked for a panic");
                }
                _ = has_come.wait_for(move |now| *now != seen).await;
            }
        }) as _
    };
    (answers, fetch)
}

/// A spinner never lets the window go idle, so this runs single frames.
fn click_once(screen: &mut Screen, label: &str) {
    let at = screen.rect((Role::Button, label)).center();
    screen.frame([egui::Event::PointerMoved(at)]);
    screen.frame([button(at, true)]);
    screen.frame([button(at, false)]);
    screen.frame([]);
}

fn answer(screen: &mut Screen, answers: &Events<Answer>, is_busy: StateFlow<bool>, with: Answer) {
    answers.send(with).unwrap();
    // The worker's commit can be read a moment before it asks for a repaint.
    eventually(|| !is_busy.get() && screen.is_due(ViewportId::ROOT));
    screen.settle();
}

#[test]
fn a_commands_button_is_disabled_when_it_cannot_run_and_busy_while_it_does() {
    let (scope, (answers, store)) = (Scope::new(), server());
    let (is_valid, inputs) = (Mutable::from_value(false), Cell::new(0));
    let save = scope.command(store).enabled_when(&is_valid);
    let mut screen =
        Screen::new(|ui| ui.command_button(&save, "Save", || inputs.set(inputs.get() + 1)));
    let state = |screen: &Screen| {
        let node = screen.node("Save");
        (
            node.is_disabled(),
            node.data().is_busy(),
            node.description(),
        )
    };
    assert_eq!(state(&screen), (true, false, None));
    is_valid.set(true);
    screen.settle();

    click_once(&mut screen, "Save");
    click_once(&mut screen, "Save");
    assert_eq!(state(&screen), (true, true, Some("Working…".into())));
    answer(
        &mut screen,
        &answers,
        save.is_running(),
        Some(Ok("".into())),
    );
    assert_eq!((state(&screen), inputs.get()), ((false, false, None), 1));
}

#[test]
fn a_keyboard_user_has_the_focus_again_after_the_run() {
    let (scope, (answers, store)) = (Scope::new(), server());
    let save = scope.command(store);
    let mut screen = Screen::new(|ui| ui.command_button(&save, "Save", || ()));
    screen.press(Key::Tab);
    screen.frame(keystroke(Modifiers::NONE, Key::Enter));
    (0..3).for_each(|_| screen.frame([]));
    assert!(save.is_running().get());
    answer(
        &mut screen,
        &answers,
        save.is_running(),
        Some(Ok("".into())),
    );
    screen.frame([]);
    assert!(screen.node("Save").is_focused());
}

#[test]
fn a_query_shows_as_loading_failed_with_retry_or_its_value() {
    let (scope, (answers, fetch)) = (Scope::new(), server());
    let (key, id) = (Mutable::from_value(None), Cell::new(None));
    let query = scope.query_if_some(&key, fetch).start();
    let mut screen = Screen::new(|ui| {
        id.set(ui.query_view(&query, |ui, name| ui.label(name).id));
    });
    key.set(Some(()));
    screen.frame([]);
    assert!(screen.shows("Loading…"));

    for (failure, message) in [
        (Some(Err("Offline".into())), "Could not load: Offline"),
        (None, "Could not load"),
    ] {
        answer(&mut screen, &answers, query.is_loading(), failure);
        screen.node((Role::Alert, message));
        click_once(&mut screen, "Retry");
        assert!(screen.shows("Loading…") && !screen.shows("Retry"));
    }
    answer(
        &mut screen,
        &answers,
        query.is_loading(),
        Some(Ok("Ada".into())),
    );
    let first_id = id.get();

    query.refresh();
    screen.settle();
    assert!(screen.shows("Ada") && !screen.shows("Loading…"));
    answer(
        &mut screen,
        &answers,
        query.is_loading(),
        Some(Err("Offline".into())),
    );
    assert!(screen.shows("Ada") && screen.shows("Retry"));
    assert_eq!(id.get(), first_id);
}

#[test]
fn a_cancelled_query_offers_a_retry_in_the_locales_words() {
    let german = Locale::new().wording(|it| (it == Message::Retry).then(|| "Nochmal".into()));
    let _in_german = german.enter();
    let (scope, (_answers, fetch)) = (Scope::new(), server());
    let query = scope.query(&Mutable::from_value(()), fetch).start();
    query.cancel();
    let screen = Screen::new(|ui| ui.query_view(&query, |ui, name| ui.label(name)));
    assert!(screen.shows("Loading was stopped") && screen.shows("Nochmal"));
}
