//! The same login form on two models and a scope.

use bench_leptos::authenticate;
use leptos::{ev::SubmitEvent, prelude::*};
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Credentials {
    username: String,
    password: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct LoginState {
    is_loading: bool,
    user: Option<String>,
    error: Option<String>,
}

fn main() {
    mount_to_body(|| {
        let (credentials, login) = (MutableCredentials::default(), MutableLoginState::default());
        let (input, state) = (credentials.rw_signals(), login.as_state_flow().signals());
        let scope = Scope::new();

        let log_in = move |event: SubmitEvent| {
            event.prevent_default();
            let (login, Credentials { username, password }) = (login.clone(), credentials.get());
            login.is_loading.set(true);
            scope.launch(async move {
                let result = authenticate(username, password).await;
                login.update(|login| {
                    login.is_loading = false;
                    login.user = result.clone().ok();
                    login.error = result.err();
                });
            });
        };
        view! {
            <form on:submit=log_in>
                <label>"Name" <input bind:value=input.username /></label>
                <label>"Password" <input type="password" bind:value=input.password /></label>
                <button disabled=move || state.is_loading.get()>"Log in"</button>
                <p role="alert">{move || state.error.get()}</p>
                <p>{move || state.user.get().map(|name| format!("Hello, {name}"))}</p>
            </form>
        }
    });
}
