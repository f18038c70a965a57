//! The Markdown pages: none escapes the doctests, and none leads nowhere.

use std::{
    fs,
    path::{Path, PathBuf},
};

use integration::PAGES;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn read(page: &str) -> String {
    fs::read_to_string(root().join(page)).unwrap()
}

fn pages_under(folder: &str) -> Vec<String> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(root().join(folder)).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let path = format!("{folder}{name}");
        if name.ends_with(".md") {
            pages.push(path);
        } else if root().join(&path).is_dir() && !name.starts_with('.') && name != "target" {
            pages.extend(pages_under(&format!("{path}/")));
        }
    }
    pages
}

/// What follows each opening fence, and the text outside the fences.
fn fences_and_prose(page: &str) -> (Vec<String>, String) {
    let (mut tags, mut prose, mut is_inside) = (Vec::new(), String::new(), false);
    for line in read(page).lines() {
        if let Some(tag) = line.trim().strip_prefix("```") {
            is_inside = !is_inside;
            tags.extend(is_inside.then(|| tag.to_owned()));
        } else if !is_inside {
            prose += &format!("{line}\n");
        }
    }
    (tags, prose)
}

fn headings(page: &str) -> Vec<String> {
    let (_, prose) = fences_and_prose(page);
    let titles = prose.lines().filter(|line| line.starts_with('#'));
    let anchor = |title: &str| {
        let title = title.trim_start_matches('#').trim().to_lowercase();
        let kept = title.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        kept.replace(' ', "-")
    };
    titles.map(anchor).collect()
}

#[test]
fn every_page_with_a_rust_sample_is_among_the_doctests() {
    let pages = pages_under("");
    assert!(pages.iter().any(|page| page.starts_with("docs/")));
    for page in pages.iter().filter(|page| read(page).contains("```rust")) {
        assert!(
            PAGES.contains(&page.as_str()),
            "build/pages.rs misses {page}"
        );
    }
}

#[test]
fn no_sample_is_kept_from_the_compiler() {
    for page in PAGES {
        for tag in fences_and_prose(page).0 {
            let is_skipped = tag.contains("ignore") || tag == "rs";
            assert!(!is_skipped, "rustdoc skips the `{tag}` sample in {page}");
        }
    }
}

#[test]
fn the_readme_links_to_every_page_of_the_manual() {
    let readme = read("README.md");
    let mut unlisted = pages_under("docs/");
    unlisted.retain(|page| !readme.contains(page.as_str()));
    assert_eq!(unlisted, [""; 0]);
}

#[test]
fn every_link_within_the_checkout_has_its_target() {
    let mut broken = Vec::new();
    for page in PAGES {
        let (_, prose) = fences_and_prose(page);
        let links = [("](", ')'), ("src=\"", '"')]
            .into_iter()
            .flat_map(|(start, end)| {
                let rests = prose.split(start).skip(1);
                rests.filter_map(move |rest| rest.split(end).next())
            });
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.to_string(),
                _ => Path::new(page).with_file_name(file).display().to_string(),
            };
            let has_anchor = || anchor.is_empty() || headings(&target).iter().any(|h| h == anchor);
            if !(root().join(&target).exists() && has_anchor()) {
                broken.push(format!("{page}: {link}"));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}
