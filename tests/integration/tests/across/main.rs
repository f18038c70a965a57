//! What no one crate can test.

mod both_toolkits;
mod manual;
mod preludes;
