//! The demos' screens in Leptos. All their logic is in `demo-view-models`.

mod gallery;
mod login;
mod market;
mod notes;
mod settings;
mod task;

use demo_view_models::settings::{Settings, SettingsViewModel};
use demo_view_models::{App, Screen, Storage};
use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use strum::VariantArray;

fn main() {
    console_error_panic_hook::set_once();
    mount_to_body(Demo);
}

#[component]
fn Demo() -> impl IntoView {
    let app = App::new(&Storage::platform());
    let applied = app.settings.applied.signals();
    let zoom = app.settings.applied.map(Settings::zoom).signal();
    ViewModel::from(app.login).provide();
    ViewModel::from(app.notes).provide();
    ViewModel::from(app.market).provide();
    ViewModel::from(app.gallery).provide();
    ViewModel::from(app.settings).provide();

    let screen = RwSignal::new(screen_in_address());
    window_event_listener(leptos::ev::hashchange, move |_| {
        screen.set(screen_in_address())
    });
    let links = Screen::VARIANTS.iter().map(|&tab| {
        let current = move || (screen.get() == tab).then_some("page");
        view! { <a href=format!("#{}", tab.name()) aria-current=current>{tab.to_string()}</a> }
    });
    view! {
        <style>{move || format!(":root {{ font-size: {}% }}", zoom.get() * 100.0)}</style>
        <header>
            <p><strong>"Mutekt"</strong> <span>" with Leptos"</span></p>
            <nav>{links.collect_view()}</nav>
            <p class="user" title=applied.about>{applied.display_name}</p>
        </header>
        <main>
            {move || match screen.get() {
                Screen::Notes => notes::Notes().into_any(),
                Screen::Market => market::Market().into_any(),
                Screen::Gallery => gallery::Gallery().into_any(),
                Screen::Settings => settings::Settings().into_any(),
                Screen::Login => login::Login().into_any(),
            }}
        </main>
    }
}

fn screen_in_address() -> Screen {
    Screen::named(&location_hash().unwrap_or_default())
}

/// The height of a row of `usual` pixels, at the text size of the settings.
fn row_height(usual: u8) -> u32 {
    let zoom = expect_view_model::<SettingsViewModel>()
        .get()
        .applied
        .with(Settings::zoom);
    (f32::from(usual) * zoom).ceil() as u32
}
