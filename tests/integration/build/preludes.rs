//! Imports each name in our preludes, since two globs clash only where the name is used.

use std::{fs, io, path::Path};

use syn::{Item, UseTree};

pub fn code() -> io::Result<String> {
    let mut names = Vec::new();
    for library in ["mutekt-core", "mutekt-egui", "mutekt-leptos"] {
        let before = names.len();
        for item in prelude(&Path::new("../..").join(library).join("src"))? {
            if let Item::Use(item) = item {
                collect(&item.tree, &mut names);
            }
        }
        assert!(names.len() > before, "found no name in {library}'s prelude");
    }
    names.sort();
    names.dedup();
    Ok(format!(
        "use super::everything::{{{}}};\n",
        names.join(", ")
    ))
}

fn prelude(source: &Path) -> io::Result<Vec<Item>> {
    let inline = items(&source.join("lib.rs"))?
        .into_iter()
        .find_map(|item| match item {
            Item::Mod(module) if module.ident == "prelude" => module.content,
            _ => None,
        });
    inline.map_or_else(|| items(&source.join("prelude.rs")), |(_, items)| Ok(items))
}

fn items(file: &Path) -> io::Result<Vec<Item>> {
    println!("cargo::rerun-if-changed={}", file.display());
    let parsed = syn::parse_file(&fs::read_to_string(file)?).map_err(io::Error::other)?;
    Ok(parsed.items)
}

fn collect(tree: &UseTree, names: &mut Vec<String>) {
    match tree {
        UseTree::Path(path) => collect(&path.tree, names),
        UseTree::Group(group) => group.items.iter().for_each(|tree| collect(tree, names)),
        UseTree::Name(name) => names.push(name.ident.to_string()),
        UseTree::Rename(name) if name.rename == "_" => {}
        UseTree::Rename(name) => names.push(name.rename.to_string()),
        UseTree::Glob(_) => panic!("a prelude names each item, so that clashes can be checked"),
    }
}
