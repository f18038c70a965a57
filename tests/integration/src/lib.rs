//! The manual's pages as doctests. The build script finds them.

include!(concat!(env!("OUT_DIR"), "/pages.rs"));
