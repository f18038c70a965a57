use example_view_models::temperature::Converter;
use leptos::prelude::*;
use mutekt_leptos::prelude::*;

#[component]
pub fn Screen() -> impl IntoView {
    let converter = Converter::default();
    view! {
        <div class="row">
            <label><input size="8" {..converter.celsius.bind_text()}/> " Celsius"</label> "="
            <label><input size="8" {..converter.fahrenheit.bind_text()}/> " Fahrenheit"</label>
        </div>
    }
}
