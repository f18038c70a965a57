//! Create an account, log in, log out.

use demo_view_models::login::{LoginViewModel, Mode};
use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Login() -> impl IntoView {
    let vm = expect_view_model::<LoginViewModel>();
    view! {
        <div class="columns login">
            <IfSome of=&vm.get().state().user fallback=Entrance let:user>
                <section class="card stack">
                    <h1>"Welcome, " {user.signal()}</h1>
                    <p class="muted">"You are logged in."</p>
                    <button on:click=move |_| vm.get().log_out()>"Log out"</button>
                </section>
            </IfSome>
            <aside class="card stack">
                <h2>"Live state"</h2>
                <pre>{vm.get().live_state().signal()}</pre>
            </aside>
        </div>
    }
}

#[component]
fn Entrance() -> impl IntoView {
    let vm = expect_view_model::<LoginViewModel>();
    let (state, can_submit) = (vm.get().state().signals(), vm.get().can_submit().signal());
    let mode = move || state.mode.get();
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        vm.get().submit();
    };
    view! {
        <form class="card stack" on:submit=submit>
            <h1>{move || mode().title()}</h1>
            {move || match mode() {
                Mode::LogIn => LogInFields().into_any(),
                Mode::SignUp => SignUpFields().into_any(),
            }}
            <p class="error" role="alert">{state.error}</p>
            <button type="submit" disabled=move || !can_submit.get()>
                {move || if state.is_loading.get() { "Please wait…" } else { mode().title() }}
            </button>
            <button type="button" class="link" on:click=move |_| vm.get().set_mode(mode().other())>
                {move || mode().other().invitation()}
            </button>
        </form>
    }
}

/// With signals, and Leptos's own `bind:`.
#[component]
fn LogInFields() -> impl IntoView {
    let input = expect_view_model::<LoginViewModel>()
        .get()
        .input
        .rw_signals();
    view! {
        <label>"Username" <input autocomplete="username" autofocus bind:value=input.username/></label>
        <label>
            "Password"
            <input type="password" autocomplete="current-password" bind:value=input.password/>
        </label>
    }
}

/// With a form, whose checks are in the view-model.
#[component]
fn SignUpFields() -> impl IntoView {
    let vm = expect_view_model::<LoginViewModel>().get();
    let (form, input) = (&vm.form, &vm.sign_up);
    view! {
        <div>
            <Field form of=&input.username label="Username" let:name>
                <input autocomplete="username" {..name.bind_text()}/>
            </Field>
            <Field form of=&input.password label="Password" help="At least 8 characters." let:word>
                <input type="password" autocomplete="new-password" {..word.bind_text()}/>
            </Field>
            <Field form of=&input.confirmation label="Repeat password" let:word>
                <input type="password" autocomplete="new-password" {..word.bind_text()}/>
            </Field>
        </div>
    }
}
