//! Writes the two lists that would go stale if they were kept by hand.

mod pages;
mod preludes;

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(out.join("pages.rs"), pages::code()?)?;
    fs::write(out.join("preludes.rs"), preludes::code()?)
}
