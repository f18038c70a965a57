//! Makes a documented item of every Markdown page in the checkout, so that rustdoc runs its samples.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
};

fn main() -> io::Result<()> {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap()).join("../..");
    let root = root.canonicalize()?;
    println!("cargo::rerun-if-changed=../../docs");

    let mut pages = Vec::new();
    for folder in [
        "",
        "docs",
        "mutekt-core",
        "mutekt-derive",
        "mutekt-egui",
        "mutekt-leptos",
    ] {
        for entry in fs::read_dir(root.join(folder))? {
            let page = Path::new(folder).join(entry?.file_name());
            if page.extension().is_some_and(|extension| extension == "md") {
                pages.push(page.to_string_lossy().replace('\\', "/"));
            }
        }
    }
    pages.sort();

    let mut code =
        format!("/// The pages whose samples are run.\npub const PAGES: &[&str] = &{pages:?};\n");
    for page in pages {
        let name = page.trim_end_matches(".md").to_lowercase();
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let text =
            format!(r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../", {page:?}))"#);
        code += &format!("#[cfg(doctest)]\n#[doc = {text}]\nmod {name} {{}}\n");
    }
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap()).join("pages.rs"),
        code,
    )
}
