use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;
use thaw::{ConfigProvider, Input, Slider, Switch};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Profile {
    code: String,
    is_public: bool,
    volume: f64,
}

#[component]
pub fn Page() -> impl IntoView {
    let profile = MutableProfile::default();
    let (code, signals) = (profile.code.clone(), profile.rw_signals());
    let upper_case = profile
        .code
        .with_setter(move |text| code.set(text.to_uppercase()))
        .rw_signal();
    let summary = profile
        .map(|it| format!("{} {} {}", it.code, it.is_public, it.volume))
        .signal();
    let reset = profile.calling(|profile| profile.set(Profile::default()));
    view! {
        <ConfigProvider>
            <Input value=upper_case/>
            <Switch checked=signals.is_public/>
            <Slider value=signals.volume step=5.0/>
            <output>{summary}</output>
            <button on:click=reset>"Reset"</button>
        </ConfigProvider>
    }
}
