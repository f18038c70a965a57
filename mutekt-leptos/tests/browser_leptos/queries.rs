use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use futures::{FutureExt, channel::oneshot, future::LocalBoxFuture};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::page::{Page, mount, settle, state};

type Answer = Result<String, String>;

/// Keeps each request open until the test answers it.
#[derive(Clone, Default)]
struct Server(Rc<RefCell<VecDeque<oneshot::Sender<Answer>>>>);

impl Server {
    fn fetch<K>(&self) -> impl FnMut(K) -> LocalBoxFuture<'static, Answer> + use<K> {
        let open = self.0.clone();
        move |_| {
            let (sender, answer) = oneshot::channel();
            open.borrow_mut().push_back(sender);
            answer.map(Result::unwrap).boxed_local()
        }
    }

    async fn answer(&self, answer: Result<&str, &str>) {
        settle().await;
        let oldest = self.0.borrow_mut().pop_front().expect("no request");
        oldest
            .send(answer.map(Into::into).map_err(Into::into))
            .unwrap();
        settle().await;
    }
}

async fn shown(page: &Page) -> String {
    settle().await;
    page.find("main").text()
}

#[wasm_bindgen_test]
async fn a_query_shows_as_loading_failed_with_retry_or_its_value() {
    let (scope, server, key) = (Scope::new(), Server::default(), Mutable::from_value(None));
    let name = scope.query_if_some(&key, server.fetch()).start();
    let query = name.clone();
    let page = mount(move || {
        view! { <main><QueryView of=&name let:name><b>{name.signal()}</b></QueryView></main> }
    })
    .await;
    assert_eq!(shown(&page).await, "");
    key.set(Some(1));
    assert_eq!(shown(&page).await, "Loading…");
    page.find("[role=status]");

    server.answer(Err("<i>Offline</i>")).await;
    assert_eq!(
        page.texts("[role=alert]"),
        ["Could not load: <i>Offline</i>"]
    );
    page.find("button").click();
    assert_eq!(shown(&page).await, "Loading…");
    server.answer(Ok("Ada")).await;
    let element = page.find("b");

    query.refresh();
    assert_eq!(shown(&page).await, "Ada");
    server.answer(Err("Offline")).await;
    assert_eq!(shown(&page).await, "Could not load: Offline RetryAda");
    page.find("button").click();
    server.answer(Ok("Ada L.")).await;
    assert_eq!((&*shown(&page).await, page.find("b")), ("Ada L.", element));

    key.set(Some(2));
    assert_eq!(shown(&page).await, "Loading…");
    query.cancel();
    assert_eq!(shown(&page).await, "Loading was stopped Retry");
}

#[wasm_bindgen_test]
async fn an_inner_query_that_loads_leaves_the_outer_one_in_sight() {
    let (scope, server, key) = (Scope::new(), Server::default(), Mutable::from_value(1));
    let [list, detail] = [(); 2].map(|()| scope.query(&key, server.fetch()).start());
    let page = mount(move || {
        view! {
            <main><QueryView of=&list let:list>
                {list.signal()} <QueryView of=&detail loading=|| "…" let:detail>{detail.signal()}</QueryView>
            </QueryView></main>
        }
    })
    .await;
    server.answer(Ok("List ")).await;
    assert_eq!(shown(&page).await, "List …");
    server.answer(Ok("detail")).await;
    assert_eq!(shown(&page).await, "List detail");
}

#[wasm_bindgen_test]
async fn suspense_falls_back_for_each_new_key_and_a_transition_only_at_first() {
    let (scope, server, key) = (Scope::new(), Server::default(), Mutable::from_value(1));
    let query = scope.query(&key, server.fetch()).start();
    let (name, (pending, is_pending)) = (query.clone(), state(false));
    let page = mount(move || {
        let (name, set_pending) = (name.local_resource(), pending.rw_signal());
        view! {
            <p><Suspense fallback=|| "wait">{move || name.get()}</Suspense></p>
            <p><Suspense fallback=|| "wait"><QueryView of=name let:name>{name.signal()}</QueryView></Suspense></p>
            <p><Transition fallback=|| "wait" set_pending>{move || name.get()}</Transition></p>
            <p><Transition fallback=|| "wait"><QueryView of=name let:name>{name.signal()}</QueryView></Transition></p>
            <p>{move || name.get()}</p>
        }
    })
    .await;
    assert_eq!(page.texts("p"), ["wait", "wait", "wait", "wait", ""]);
    server.answer(Ok("Ada")).await;
    query.refresh();
    settle().await;
    assert_eq!(page.texts("p"), ["Ada"; 5]);
    server.answer(Ok("Ada")).await;
    assert!(!is_pending.get());

    key.set(2);
    settle().await;
    assert_eq!(page.texts("p"), ["wait", "wait", "Ada", "Ada", ""]);
    assert!(is_pending.get());
    server.answer(Err("Gone")).await;
    assert_eq!(page.texts("p:not(:has(button))"), [""; 3]);
    assert_eq!(page.texts("[role=alert]"), ["Could not load: Gone"; 2]);
    assert!(!is_pending.get());

    query.refresh();
    settle().await;
    assert_eq!(page.texts("[role=status]"), ["Loading…"]);
    server.answer(Ok("Grace")).await;
    assert_eq!(page.texts("p"), ["Grace"; 5]);
}

#[wasm_bindgen_test]
async fn a_boundary_stops_waiting_when_the_scope_ends() {
    let (scope, server) = (Scope::new(), Server::default());
    let name = scope.query(&Mutable::from_value(1), server.fetch()).start();
    let page = mount(move || {
        let name = name.local_resource();
        view! { <main><Suspense fallback=|| "wait">"Name: " {move || name.get()}</Suspense></main> }
    })
    .await;
    assert_eq!(shown(&page).await, "wait");
    drop(scope);
    assert_eq!(shown(&page).await, "Name: ");
}

#[wasm_bindgen_test]
async fn a_commands_button_is_disabled_and_busy_and_gets_the_focus_back() {
    let (scope, server, is_valid) = (Scope::new(), Server::default(), Mutable::from_value(false));
    let save = scope.command(server.fetch::<u8>()).enabled_when(&is_valid);
    let page = mount(move || {
        view! { <CommandButton of=(&save, || 7) attr:class="primary">"Save"</CommandButton> }
    })
    .await;
    let button = page.find("button.primary");
    let looks = || {
        [
            ":disabled",
            "[aria-busy=true]",
            ":has([aria-label='Working…'])",
        ]
        .map(|css| button.is(css))
    };
    assert_eq!(looks(), [true, false, false]);
    is_valid.set(true);
    settle().await;

    button.click();
    button.click();
    settle().await;
    assert_eq!((looks(), server.0.borrow().len()), ([true; 3], 1));
    button.blur();
    server.answer(Ok("")).await;
    settle().await;
    assert_eq!((looks(), button.has_focus()), ([false; 3], true));
}

#[wasm_bindgen_test]
async fn a_submit_button_runs_nothing_while_a_box_holds_bad_text() {
    let (scope, server, count) = (Scope::new(), Server::default(), Mutable::from_value(1_u8));
    let save = scope.command(server.fetch());
    let is_running = save.is_running();
    let page = mount(move || {
        view! { <form><input {..count.bind_text()}/><CommandButton of=&save submits=true>"Save"</CommandButton></form> }
    })
    .await;
    for (text, runs) in [("many", false), ("2", true)] {
        page.find("input").retype(text);
        settle().await;
        page.find("[type=submit]").click();
        assert_eq!(is_running.get(), runs);
    }
}
