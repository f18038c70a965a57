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

/// Shown as a generated form.
#[derive(Clone, PartialEq, MutableModel)]
pub struct Invoice {
    pub company: String,
    /// Only if your company has one.
    pub tax_number: Option<String>,
    pub recipients: Vec<Recipient>,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
pub struct Recipient {
    #[mutekt(key)]
    pub number: u32,
    pub department: String,
}

pub struct OrderViewModel {
    pub order: MutableOrder,
    pub invoice: Form<Invoice>,
}

impl OrderViewModel {
    pub fn new(order: MutableOrder) -> Self {
        let recipient = |(number, department): (u32, &str)| Recipient {
            number,
            department: department.to_owned(),
        };
        let invoice = Mutable::new(Invoice {
            company: String::new(),
            tax_number: None,
            recipients: [(1, "Accounts"), (2, "Purchasing")].map(recipient).into(),
        });
        let form = Form::new(&invoice);
        form.check(&invoice.company, |company| match company.trim() {
            "" => Err("Enter a company".into()),
            _ => Ok(()),
        });
        Self {
            order,
            invoice: form,
        }
    }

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
