use std::{env, net::Ipv4Addr};

use anyhow::{Context, Result};
use axum::{
    Router,
    routing::{get, post},
};
use leptos::prelude::*;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;

use crate::{islands::Tally, routed::App};

/// The first argument is the folder with the wasm. It takes any free port.
#[tokio::main]
pub async fn run() -> Result<()> {
    let site = env::args().nth(1).context("the folder is missing")?;
    any_spawner::Executor::init_tokio()?;
    let page = |has_islands, body: fn() -> AnyView| {
        get(leptos_axum::render_app_to_stream_in_order(move || {
            shell(has_islands, body)
        }))
    };
    let app = Router::new()
        .route("/thaw", page(false, || ().into_any()))
        .route(
            "/islands",
            page(true, || view! { <Tally/> <Tally/> }.into_any()),
        )
        .route("/app/{*rest}", page(false, || App().into_any()))
        .route("/api/{*name}", post(leptos_axum::handle_server_fns))
        .nest_service("/pkg", ServeDir::new(site));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    println!("Serving on http://{}/", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}

fn shell(islands: bool, body: fn() -> AnyView) -> impl IntoView {
    let options = LeptosOptions::builder()
        .output_name("ecosystem-pages")
        .build();
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8"/>
                <link rel="icon" href="data:,"/>
                <HydrationScripts options islands/>
            </head>
            <body>{body()}</body>
        </html>
    }
}
