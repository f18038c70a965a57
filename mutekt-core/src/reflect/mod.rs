//! Values with their type erased: how they compare, and what is inside them. It knows no handle.

pub(crate) mod composite;
pub(crate) mod diff;
pub(crate) mod items;
pub(crate) mod keys;
pub(crate) mod layout;
pub(crate) mod look;
pub(crate) mod secrets;
pub(crate) mod shape;
pub(crate) mod spelled;
pub(crate) mod structured;
pub(crate) mod value;
