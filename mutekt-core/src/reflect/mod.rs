//! Values with their type erased: how they compare, and what is inside them. It knows no handle.

pub(crate) mod composite;
pub(crate) mod layout;
pub(crate) mod merge;
pub(crate) mod secrets;
pub(crate) mod shape;
pub(crate) mod spelled;
pub(crate) mod structured;
pub(crate) mod value;
