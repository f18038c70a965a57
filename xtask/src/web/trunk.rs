//! Reads the part of Trunk's `index.html` format that the demos use.

use anyhow::{Context, Result, bail, ensure};

/// A page with its `<link data-trunk>` tags replaced by what a browser needs.
#[derive(Debug)]
pub struct Page {
    pub html: String,
    pub bin: String,
    /// Each file or folder to copy: its path in the package, and its name beside the page.
    pub assets: Vec<(String, String)>,
}

impl Page {
    pub fn parse(source: &str, package: &str) -> Result<Self> {
        let mut page = Self {
            html: String::new(),
            bin: package.to_owned(),
            assets: Vec::new(),
        };
        let mut rest = source;
        while let Some(start) = rest.find("<link") {
            let length = rest[start..].find('>').context("a <link> is not closed")?;
            let (before, tag) = rest[..=start + length].split_at(start);
            page.html += before;
            if tag.contains("data-trunk") {
                page.replace(tag).with_context(|| format!("in {tag}"))?;
            } else {
                page.html += tag;
            }
            rest = &rest[start + length + 1..];
        }
        page.html += rest;

        ensure!(
            !page.html.contains("data-trunk"),
            "xtask understands `data-trunk` only on <link> tags"
        );
        let head_end = page.html.find("</head>").context("there is no </head>")?;
        let loader = format!(
            r#"<script type="module">import init from "./{}.js"; init();</script>"#,
            page.bin
        );
        page.html.insert_str(head_end, &loader);
        Ok(page)
    }

    fn replace(&mut self, tag: &str) -> Result<()> {
        let rel = match attribute(tag, "rel").context("`rel=\"..\"` is missing")? {
            "rust" => {
                if let Some(bin) = attribute(tag, "data-bin") {
                    bin.clone_into(&mut self.bin);
                }
                return Ok(());
            }
            "css" => Some("stylesheet"),
            "icon" => Some("icon"),
            "copy-file" | "copy-dir" => None,
            other => bail!("xtask knows rust, css, icon, copy-file and copy-dir, but not {other}"),
        };
        let href = attribute(tag, "href").context("`href=\"..\"` is missing")?;
        let path = href.trim_end_matches('/');
        let name = path.rsplit_once('/').map_or(path, |(_, name)| name);
        if let Some(rel) = rel {
            self.html += &format!(r#"<link rel="{rel}" href="{name}">"#);
        }
        self.assets.push((href.to_owned(), name.to_owned()));
        Ok(())
    }
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let opening = format!("{name}=\"");
    let mut starts = tag.match_indices(&opening).map(|(start, _)| start);
    let start = starts.find(|&start| tag[..start].ends_with(char::is_whitespace))?;
    let (value, _) = tag[start + opening.len()..].split_once('"')?;
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::Page;

    fn parse(head: &str) -> anyhow::Result<Page> {
        Page::parse(&format!("<head>{head}</head><body></body>"), "app")
    }

    #[test]
    fn a_page_loads_the_program_named_for_its_package_or_in_its_link() {
        let default = parse(r#"<link data-trunk rel="rust"/>"#).unwrap();
        assert!(default.html.contains(r#"import init from "./app.js""#));

        let named = parse("<link data-trunk\nrel=\"rust\" data-bin=\"other\">").unwrap();
        assert_eq!(named.bin, "other");
        assert!(named.html.contains(r#"import init from "./other.js""#));
    }

    #[test]
    fn assets_land_beside_the_page_and_plain_links_stay() {
        let plain = r#"<link rel="icon" href="data:,">"#;
        let page = parse(&format!(
            r#"<link data-trunk rel="css" href="../a/b.css">{plain}<link data-trunk rel="copy-dir" href="fonts/">"#
        ))
        .unwrap();

        let links = format!(r#"<head><link rel="stylesheet" href="b.css">{plain}<script"#);
        assert!(page.html.starts_with(&links), "{}", page.html);
        let assets = [("../a/b.css", "b.css"), ("fonts/", "fonts")];
        assert_eq!(page.assets, assets.map(|(a, b)| (a.into(), b.into())));
    }

    #[test]
    fn what_only_trunk_can_do_is_refused_by_name() {
        let error = parse(r#"<link data-trunk rel="scss" href="a.scss">"#).unwrap_err();
        assert!(format!("{error:#}").contains("but not scss"));
        assert!(parse(r#"<script data-trunk src="a.js"></script>"#).is_err());
    }
}
