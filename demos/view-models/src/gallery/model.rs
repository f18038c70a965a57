use std::net::Ipv4Addr;

/// Any `FromStr + Display` type can be bound, also one from another crate.
pub use chrono::NaiveDate as Date;
use mutekt_core::prelude::*;
use strum::{Display, EnumIter, EnumString, VariantArray};

/// One field for each kind of control.
#[derive(Clone, Debug, PartialEq, MutableModel)]
pub struct Gallery {
    pub name: String,
    #[mutekt(secret)]
    pub password: String,
    pub story: String,
    pub shout: String,
    pub count: i32,
    pub price: f64,
    pub serial: u64,
    pub limit: Option<u32>,
    pub volume: f32,
    pub date: Option<Date>,
    pub host: Ipv4Addr,
    pub subscribed: bool,
    pub dark: bool,
    pub size: Size,
    pub fruit: Fruit,
    pub toppings: Vec<Topping>,
    pub color: [u8; 3],
    pub nickname: Option<String>,
    pub address: Address,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Address {
    pub street: String,
    pub city: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumIter, EnumString, VariantArray)]
pub enum Size {
    Small,
    Medium,
    Large,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumIter, EnumString, VariantArray)]
pub enum Fruit {
    Apple,
    Banana,
    Cherry,
    Mango,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumIter, EnumString, VariantArray)]
pub enum Topping {
    Cream,
    Honey,
    Nuts,
    Sprinkles,
}

impl Default for Gallery {
    fn default() -> Self {
        Self {
            name: "Mutekt".into(),
            password: String::new(),
            story: "One model,\ntwo toolkits.".into(),
            shout: String::new(),
            count: 3,
            price: 4.5,
            serial: u64::MAX - 1,
            limit: None,
            volume: 0.5,
            date: Date::from_ymd_opt(2024, 2, 29),
            host: Ipv4Addr::LOCALHOST,
            subscribed: true,
            dark: false,
            size: Size::Medium,
            fruit: Fruit::Cherry,
            toppings: vec![Topping::Honey],
            color: [0x3B, 0x6E, 0xD8],
            nickname: None,
            address: Address::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
pub struct Progress {
    pub is_running: bool,
    /// From 0 to 1.
    pub fraction: f32,
    pub label: String,
}
