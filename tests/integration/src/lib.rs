//! The manual's pages as doctests. `build.rs` finds them.

include!(concat!(env!("OUT_DIR"), "/pages.rs"));
