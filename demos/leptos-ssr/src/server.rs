//! Serves the pages on loopback. The address's query fills each in: `/?name=Ada&count=2`,
//! `/search?text=oak&page=1`.

use std::env;
use std::net::Ipv4Addr;

use anyhow::{Context, Result, bail};
use axum::Router;
use axum::extract::{Query, Request};
use axum::response::Response;
use axum::routing::get;
use leptos::prelude::*;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;

use crate::order::Order;
use crate::page::OrderPage;
use crate::search::{Search, SearchPage};

#[tokio::main]
pub async fn run() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [site, port] = arguments.as_slice() else {
        bail!(
            "usage: demo-leptos-ssr <folder with the wasm> <port>; or run `cargo xtask demo ssr`"
        );
    };
    let port: u16 = port.parse().context("the port must be a number")?;
    any_spawner::Executor::init_tokio()?;

    let app = Router::new()
        .route("/", get(order))
        .route("/search", get(search))
        .route("/api/{*name}", get(leptos_axum::handle_server_fns))
        .fallback_service(ServeDir::new(site));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("Serving on http://{}/", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}

async fn order(Query(order): Query<Order>, request: Request) -> Response {
    let context = move || provide_context(order.clone());
    leptos_axum::render_app_to_stream_with_context(context, || shell(OrderPage))(request).await
}

/// In order, so that the results are there without JavaScript.
async fn search(Query(search): Query<Search>, request: Request) -> Response {
    let (context, app) = (
        move || provide_context(search.clone()),
        || shell(SearchPage),
    );
    leptos_axum::render_app_to_stream_in_order_with_context(context, app)(request).await
}

fn shell<V: IntoView>(page: fn() -> V) -> impl IntoView {
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8"/>
                <meta name="viewport" content="width=device-width, initial-scale=1"/>
                <title>"Mutekt with server rendering"</title>
                <link rel="icon" href="data:,"/>
                <style>{include_str!("style.css")}</style>
                <script type="module">"import init from '/demo-leptos-ssr.js'; init();"</script>
            </head>
            <body>{page()}</body>
        </html>
    }
}
