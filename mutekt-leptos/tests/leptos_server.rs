//! Queries and models in pages that `leptos_axum` renders. Hydration is in the end-to-end tests.
#![cfg(all(not(target_arch = "wasm32"), feature = "serde"))]

use std::{future::pending, time::Duration};

use axum::body::{Body, to_bytes};
use axum::http::Request;
use futures::{StreamExt, future::join_all};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::{in_current_owner, prelude::*};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
struct User {
    name: String,
    #[mutekt(secret)]
    token: String,
}

fn user(name: &str) -> User {
    User {
        name: name.into(),
        token: "hunter2".into(),
    }
}

/// A scope that ends with the request.
fn scope() -> ScopeHandle {
    provide_view_model(Scope::new()).get().handle()
}

fn key<K: StateValue>(key: K) -> Mutable<K> {
    Mutable::from_value(key)
}

async fn later<T>(value: T) -> Result<T, String> {
    sleep(Duration::from_millis(2)).await;
    Ok(value)
}

/// The whole response, split into what is shown and the scripts that follow it.
async fn render<V: IntoView + 'static>(
    app: impl Fn() -> V + Clone + Send + Sync + 'static,
) -> (String, String) {
    _ = any_spawner::Executor::init_tokio();
    let response = leptos_axum::render_app_to_stream_in_order(app)(Request::default()).await;
    let body = to_bytes(response.into_body(), usize::MAX);
    let body = tokio::time::timeout(Duration::from_secs(120), body).await;
    let page = String::from_utf8(body.expect("the page never ended").unwrap().into()).unwrap();
    let (html, scripts) = page.split_at(page.find("<script").unwrap());
    (html.replace("<!>", ""), scripts.into())
}

#[tokio::test(flavor = "multi_thread")]
async fn the_page_waits_and_sends_the_value_as_text_and_without_its_secrets() {
    let (html, scripts) = render(|| {
        let query = scope().query(&key(1), |_| later(user("</script><i>Ada")));
        let user = query.start().resource();
        view! {
            <Suspense fallback=|| "wait">
                <QueryView of=user let:user><b>{user.name.signal()} {user.token.signal()}</b></QueryView>
            </Suspense>
        }
    })
    .await;
    assert!(html.contains("<b>&lt;/script&gt;&lt;i&gt;Ada"), "{html}");
    assert!(
        scripts.contains(r"\\u003c/script>\\u003ci>Ada"),
        "{scripts}"
    );
    assert!(!(html + &scripts).contains("hunter2"));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_streamed_page_starts_with_the_fallback() {
    _ = any_spawner::Executor::init_tokio();
    let may_answer = key(false);
    let gate = may_answer.clone();
    let app = move || {
        let gate = gate.clone();
        let fetch = move |_| {
            let opened = gate.wait_for(|is_open| *is_open);
            async { opened.await.map(|_| String::from("Ada")) }
        };
        let name = scope().query(&key(1), fetch).start().resource();
        view! { <Transition fallback=|| "wait"><b>{move || name.get()}</b></Transition> }
    };
    let response = leptos_axum::render_app_to_stream(app)(Request::<Body>::default()).await;
    let chunks = response.into_body().into_data_stream();
    let mut chunks = chunks.map(|chunk| String::from_utf8(chunk.unwrap().into()).unwrap());
    assert!(chunks.next().await.unwrap().contains("wait"));
    may_answer.set(true);
    assert!(chunks.collect::<String>().await.contains("<b>Ada</b>"));
}

#[tokio::test(flavor = "multi_thread")]
async fn what_cannot_be_sent_is_left_to_the_browser_and_no_error_is_told() {
    for case in ["error", "panic", "cancel", "NaN", "local"] {
        let fetch = move |_| async move {
            later(()).await?;
            match case {
                "error" => Err(String::from("db password refused")),
                "panic" => panic!("the test asked for a panic"),
                "NaN" => Ok(Some(f64::NAN)),
                _ => pending().await,
            }
        };
        let (html, scripts) = render(move || {
            let query = scope().query(&key(1), fetch).start();
            let level = match case {
                "local" => query.local_resource(),
                _ => query.resource(),
            };
            if case == "cancel" {
                query.cancel();
            }
            view! { <Suspense fallback=|| "wait"><QueryView of=level let:_level>"shown"</QueryView></Suspense> }
        })
        .await;
        assert_eq!(html, "wait", "{case}");
        assert!(!scripts.contains("__INCOMPLETE_CHUNKS=[]"), "{scripts}");
        assert!(!scripts.contains("password"), "{scripts}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_query_whose_key_is_anothers_value_is_waited_for_and_one_with_no_key_is_not() {
    let (html, scripts) = render(|| {
        let scope = scope();
        let id = scope.query(&key(7_u32), later).start();
        let name = scope.query_if_some(&id.value(), |id| later(format!("user{id}")));
        let idle = scope.query_if_some(&key(None::<u32>), later).start();
        let (_id, name, idle) = (id.resource(), name.start().resource(), idle.resource());
        view! { <Suspense fallback=|| "wait">{move || name.get()} "|" {move || idle.get()}</Suspense> }
    })
    .await;
    assert_eq!(html, "user7|");
    assert!(scripts.contains("user7"), "{scripts}");
}

#[tokio::test(flavor = "multi_thread")]
async fn outside_a_boundary_the_page_says_loading_however_quick_the_answer() {
    let (html, scripts) = render(|| {
        let query = scope().query(&key(String::new()), later).start();
        query.set_value("Ada".into());
        let name = query.resource();
        view! { <QueryView of=name loading=|| "wait" let:name>{name.signal()}</QueryView> {move || name.get()} }
    })
    .await;
    assert_eq!(html, "wait");
    assert!(scripts.contains("Ada"), "{scripts}");
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn requests_for_one_key_share_neither_a_cache_nor_a_context() {
    let page = |id: u32| {
        tokio::spawn(render(move || {
            provide_context(id);
            let fetch = in_current_owner(|()| async {
                later(()).await?;
                later(format!("user{}.", expect_context::<u32>())).await
            });
            let query = scope().query(&key(()), fetch).fresh_for(Duration::MAX);
            let name = query.start().resource();
            view! { <Suspense>{move || name.get()}</Suspense> }
        }))
    };
    for (id, page) in join_all((0..300).map(page)).await.into_iter().enumerate() {
        let (html, scripts) = page.unwrap();
        assert_eq!(html, format!("user{id}."));
        assert!(scripts.contains(&html), "{scripts}");
    }
}

#[test]
fn a_fetch_that_outlives_its_owner_finds_nobody_elses_context() {
    let mut fetch = Owner::new().with(|| in_current_owner(|()| async { use_context::<u32>() }));
    Owner::new().with(|| {
        provide_context(7_u32);
        assert_eq!(futures::executor::block_on(fetch(())), None);
    });
}

#[tokio::test(flavor = "multi_thread")]
async fn a_model_goes_with_the_page_and_its_secret_stays_on_the_server() {
    let (html, scripts) = render(|| {
        let user = model_from_server(|| user("<!--Ada"));
        view! { <b>{user.token.get().len()}</b> }
    })
    .await;
    assert_eq!(html, "<b>7</b>");
    assert!(scripts.contains(r"\\u003c!--Ada"), "{scripts}");
    assert!(!scripts.contains("hunter2"));
}
