//! The state, which knows nothing of Leptos.

use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};
use strum::{Display, EnumIter};

#[derive(Clone, PartialEq, Default, MutableModel, Serialize, Deserialize)]
#[serde(default)]
pub struct Order {
    pub name: String,
    pub note: String,
    pub count: u16,
    pub size: Size,
    pub delivery: Delivery,
    pub gift: bool,
    pub postcode: String,
}

#[derive(Clone, Copy, PartialEq, Default, Display, EnumIter, Serialize, Deserialize)]
pub enum Size {
    Small,
    Medium,
    #[default]
    Large,
}

#[derive(Clone, Copy, PartialEq, Default, Display, EnumIter, Serialize, Deserialize)]
pub enum Delivery {
    #[default]
    Post,
    Courier,
    Collect,
}

pub struct OrderViewModel {
    pub order: MutableOrder,
}

impl OrderViewModel {
    /// Takes digits only.
    pub fn postcode(&self) -> Binding<String> {
        let postcode = self.order.postcode.clone();
        self.order.postcode.with_setter(move |text| {
            if text.bytes().all(|byte| byte.is_ascii_digit()) {
                postcode.set(text);
            }
        })
    }

    pub fn summary(&self) -> StateFlow<String> {
        self.order.map(|order| {
            let Order {
                name,
                count,
                size,
                delivery,
                postcode,
                ..
            } = order;
            format!("{count} × {size} for {name}, by {delivery} to {postcode}")
        })
    }
}
