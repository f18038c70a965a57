//! The demos' screens in Leptos. All their logic is in `demo-view-models`.

mod gallery;
mod login;
mod market;
mod notes;
mod settings;
mod task;

use demo_view_models::{App, Storage};
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

const SCREENS: [(&str, &str); 5] = [
    ("login", "Account"),
    ("notes", "Notes"),
    ("market", "Market"),
    ("gallery", "Gallery"),
    ("settings", "Settings"),
];

fn main() {
    console_error_panic_hook::set_once();
    mount_to_body(Demo);
}

#[component]
fn Demo() -> impl IntoView {
    let app = App::new(&Storage::platform());
    ViewModel::from(app.login).provide();
    ViewModel::from(app.notes).provide();
    ViewModel::from(app.market).provide();
    ViewModel::from(app.gallery).provide();
    ViewModel::from(app.settings).provide();

    let screen = RwSignal::new(screen_in_address());
    window_event_listener(leptos::ev::hashchange, move |_| {
        screen.set(screen_in_address())
    });
    let links = SCREENS.map(|(name, title)| {
        let current = move || (screen.get() == name).then_some("page");
        view! { <a href=format!("#{name}") aria-current=current>{title}</a> }
    });
    view! {
        <header>
            <p><strong>"Mutekt"</strong> <span>" with Leptos"</span></p>
            <nav>{links}</nav>
        </header>
        <main>
            {move || match screen.get() {
                "notes" => notes::Notes().into_any(),
                "market" => market::Market().into_any(),
                "gallery" => gallery::Gallery().into_any(),
                "settings" => settings::Settings().into_any(),
                _ => login::Login().into_any(),
            }}
        </main>
    }
}

fn screen_in_address() -> &'static str {
    let hash = location_hash().unwrap_or_default();
    let mut names = SCREENS.into_iter().map(|(name, _)| name);
    names.find(|name| *name == hash).unwrap_or("login")
}
