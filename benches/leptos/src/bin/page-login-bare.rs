//! A login form on bare signals.

use bench_leptos::authenticate;
use leptos::{ev::SubmitEvent, prelude::*, task::spawn_local};

fn main() {
    mount_to_body(|| {
        let (username, password) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
        let is_loading = RwSignal::new(false);
        let (user, error) = (RwSignal::new(None), RwSignal::new(None));

        let log_in = move |event: SubmitEvent| {
            event.prevent_default();
            let request = authenticate(username.get_untracked(), password.get_untracked());
            is_loading.set(true);
            spawn_local(async move {
                let result = request.await;
                is_loading.set(false);
                user.set(result.clone().ok());
                error.set(result.err());
            });
        };
        view! {
            <form on:submit=log_in>
                <label>"Name" <input bind:value=username /></label>
                <label>"Password" <input type="password" bind:value=password /></label>
                <button disabled=move || is_loading.get()>"Log in"</button>
                <p role="alert">{move || error.get()}</p>
                <p>{move || user.get().map(|name| format!("Hello, {name}"))}</p>
            </form>
        }
    });
}
