//! Create an account, log in, log out.

use demo_view_models::login::{LoginViewModel, Mode};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::{InspectorPanel, prelude::*};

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
            <InspectorPanel inspector=vm.get().inspector()/>
        </div>
    }
}

#[component]
fn Entrance() -> impl IntoView {
    let vm = expect_view_model::<LoginViewModel>();
    let mode = vm.get().state().mode.signal();
    let mode = move || mode.get();
    view! {
        <form class="card stack">
            <h1>{move || mode().title()}</h1>
            {move || match mode() {
                Mode::LogIn => LogInFields().into_any(),
                Mode::SignUp => SignUpFields().into_any(),
            }}
            <p class="error" role="alert">{vm.get().error.signal()}</p>
            <button type="button" class="link" on:click=move |_| vm.get().set_mode(mode().other())>
                {move || mode().other().invitation()}
            </button>
        </form>
    }
}

/// With signals, and Leptos's own `bind:`.
#[component]
fn LogInFields() -> impl IntoView {
    let vm = expect_view_model::<LoginViewModel>().get();
    let (input, typed) = (vm.input.rw_signals(), vm.input.clone());
    view! {
        <label>"Username" <input autocomplete="username" autofocus bind:value=input.username/></label>
        <label>
            "Password"
            <input type="password" autocomplete="current-password" bind:value=input.password/>
        </label>
        <CommandButton of=(&vm.log_in, move || typed.get()) submits=true>{Mode::LogIn.title()}</CommandButton>
    }
}

/// With a form, whose checks are in the view-model.
#[component]
fn SignUpFields() -> impl IntoView {
    let vm = expect_view_model::<LoginViewModel>().get();
    let (form, input) = (&vm.form, vm.form.model());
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
        <CommandButton of=&vm.create submits=true>{Mode::SignUp.title()}</CommandButton>
    }
}
