//! The server function that finds products, a page at a time.

use leptos::{prelude::*, server_fn::codec::GetUrl};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
pub struct Found {
    pub names: Vec<String>,
    pub total: u32,
    /// From 0. It is the last one, if a later one was asked for.
    pub page: u32,
    pub pages: u32,
}

/// One page of the made-up products whose names hold every word of `text`.
#[server(prefix = "/api", endpoint = "products", input = GetUrl)]
pub async fn find_products(
    #[server(default)] text: String,
    page: u32,
) -> Result<Found, ServerFnError> {
    const PAGE_SIZE: u32 = 10;
    const COLOURS: [&str; 6] = ["Black", "Blue", "Green", "Grey", "Red", "White"];
    const MATERIALS: [&str; 5] = ["birch", "cork", "oak", "pine", "steel"];
    const ITEMS: [&str; 7] = ["bench", "chair", "desk", "lamp", "shelf", "stool", "table"];

    if text.chars().count() > 200 {
        return Err(ServerFnError::new("Use at most 200 characters"));
    }
    let text = text.to_lowercase();
    let names = COLOURS.iter().flat_map(|colour| {
        let of = move |material| ITEMS.map(|item| format!("{colour} {material} {item}"));
        MATERIALS.into_iter().flat_map(of)
    });
    let names = names.filter(|name| {
        let name = name.to_lowercase();
        text.split_whitespace().all(|word| name.contains(word))
    });
    let total = names.clone().count() as u32;
    let pages = total.div_ceil(PAGE_SIZE).max(1);
    let page = page.min(pages - 1);
    let names = names.skip((page * PAGE_SIZE) as usize);
    Ok(Found {
        names: names.take(PAGE_SIZE as usize).collect(),
        total,
        page,
        pages,
    })
}
