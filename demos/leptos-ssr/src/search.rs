//! A search with paging. The server sends the first result with the page.

use std::time::Duration;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::{in_current_owner, prelude::*};
use serde::{Deserialize, Serialize};

use crate::catalogue::{Found, find_products};
use crate::page::Footer;

#[derive(Clone, PartialEq, Eq, Hash, Default, MutableModel, Serialize, Deserialize)]
#[serde(default)]
pub struct Search {
    text: String,
    page: u32,
}

#[component]
pub fn SearchPage() -> impl IntoView {
    let search = model_from_server(expect_context::<Search>);
    let fetch = |search: Search| find_products(search.text, search.page);
    let query = (provide_view_model(Scope::new()).get())
        .query(&search, in_current_owner(fetch))
        .debounce(Duration::from_millis(150))
        .timeout(Duration::from_secs(60), || ServerFnError::new("No answer"))
        .retries(1)
        .fresh_for(Duration::from_secs(600))
        .keep_previous()
        .start();
    let found = query.resource();

    let (whole, page) = (search.clone(), search.page.clone());
    let text = (search.text).with_setter(move |text| whole.set(Search { text, page: 0 }));
    view! {
        <main>
            <h1>"Products"</h1>
            <p>"These products are made up."</p>
            <form action="/search" role="search">
                <label>"Search" <input name="text" type="search" {..text.bind_text()}/></label>
            </form>
            <Transition fallback=|| "Searching…">
                <QueryView of=found let:found><Results found page=page.clone()/></QueryView>
            </Transition>
        </main>
        <Footer/>
    }
}

#[component]
fn Results(found: StateFlow<Found>, page: Mutable<u32>) -> impl IntoView {
    let summary = found.map(|found| {
        let (total, page, pages) = (found.total, found.page + 1, found.pages);
        format!("{total} found, page {page} of {pages}")
    });
    let button = |label: &'static str, target: fn(&Found) -> Option<u32>| {
        let (target, page) = (found.map(target).signal(), page.clone());
        let turn = move |_| _ = target.get().map(|target| page.set(target));
        view! { <button disabled=move || target.get().is_none() on:click=turn>{label}</button> }
    };
    view! {
        <p role="status">{summary.signal()}</p>
        <ul><Rows of=&found.names let:name><li>{name.signal()}</li></Rows></ul>
        {button("Previous", |found| found.page.checked_sub(1))} " "
        {button("Next", |found| Some(found.page + 1).filter(|next| *next < found.pages))}
    }
}
