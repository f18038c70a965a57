use leptos::prelude::*;
use leptos_router::{components::*, hooks::use_params_map, path};
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

#[derive(Clone, PartialEq, MutableModel)]
struct Food {
    #[mutekt(key)]
    name: String,
    kind: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Order {
    name: String,
    count: u8,
}

#[component]
pub fn App() -> impl IntoView {
    let status = RwSignal::new("Rendered on the server");
    Effect::new(move || status.set("Hydrated"));
    view! {
        <Router>
            <A href="/app/food/fruit">"Fruit"</A> <A href="/app/food/nut">"Nuts"</A> <A href="/app/order">"Order"</A>
            <Routes fallback=|| "No such page">
                <Route path=path!("/app/food/:kind") view=Foods/>
                <Route path=path!("/app/order") view=OrderForm/>
            </Routes>
        </Router>
        <footer>{status}</footer>
    }
}

#[component]
fn Foods() -> impl IntoView {
    let parameters = use_params_map();
    let kind = flow_from_signal(Memo::new(move |_| parameters.read().get("kind")));
    let foods = [("Fig", "fruit"), ("Pecan", "nut"), ("Plum", "fruit")];
    let foods = foods.map(|(name, kind)| Food {
        name: name.into(),
        kind: kind.into(),
    });
    let foods = List::try_from(foods).unwrap_or_default().mutable();
    let shown = foods
        .live_view()
        .filter_with(&kind, |food, kind| Some(&food.kind) == kind.as_ref());
    view! { <ul><Rows of=shown let:food><li>{food.name.signal()}</li></Rows></ul> }
}

#[server(prefix = "/api", endpoint = "order")]
async fn place_order(name: String, count: u8) -> Result<String, ServerFnError> {
    Ok(format!("{count} for {name}"))
}

#[component]
fn OrderForm() -> impl IntoView {
    let (action, order) = (ServerAction::<PlaceOrder>::new(), MutableOrder::default());
    view! {
        <ActionForm action>
            <label>"Name" <input name="name" {..order.name.bind_text()}/></label>
            <label>"Count" <input name="count" {..order.count.bind_text()}/></label>
            <button>"Send"</button>
        </ActionForm>
        <output>{move || action.value().get()} " in " {action.version()}</output>
    }
}
