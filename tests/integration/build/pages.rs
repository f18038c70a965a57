//! Makes a documented item of each Markdown page, so that rustdoc runs its samples.

use std::{fs, io, path::Path};

const FOLDERS: [&str; 7] = [
    "",
    "docs/",
    "examples/",
    "mutekt-core/",
    "mutekt-derive/",
    "mutekt-egui/",
    "mutekt-leptos/",
];

pub fn code() -> io::Result<String> {
    println!("cargo::rerun-if-changed=../../docs");
    let mut pages = Vec::new();
    for folder in FOLDERS {
        for entry in fs::read_dir(Path::new("../..").join(folder))? {
            pages.push(format!("{folder}{}", entry?.file_name().display()));
        }
    }
    pages.retain(|path| path.ends_with(".md"));
    pages.sort();

    let mut code =
        format!("/// The pages whose samples are run.\npub const PAGES: &[&str] = &{pages:?};\n");
    for page in pages {
        let name = page.trim_end_matches(".md").to_lowercase();
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/../../", {page:?})"#);
        code += &format!("#[cfg(doctest)]\n#[doc = include_str!({path})]\nmod {name} {{}}\n");
    }
    Ok(code)
}
