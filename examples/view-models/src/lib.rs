//! The examples' logic. It knows no toolkit.
#![forbid(unsafe_code)]

pub mod cells;
pub mod circles;
pub mod counter;
pub mod crud;
pub mod flight;
pub mod temperature;
pub mod timer;
pub mod todos;
