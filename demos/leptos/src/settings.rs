//! A screen that is wholly generated from its model.

use demo_view_models::settings::SettingsViewModel;
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Settings() -> impl IntoView {
    let vm = expect_view_model::<SettingsViewModel>();
    view! {
        <section class="card stack settings">
            <h1>"Settings"</h1>
            <AutoForm form=&vm.get().form submit_label="Save" on_submit=move || vm.get().save()>
                <p role="status">{vm.get().message().signal()}</p>
            </AutoForm>
        </section>
    }
}
