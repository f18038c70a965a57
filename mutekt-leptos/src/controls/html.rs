//! Writes bound values into HTML, where they must stay text.

/// An element that the server is writing: its open tag so far, and its content.
pub(super) struct Tag<'a> {
    open: &'a mut String,
    pub(super) content: &'a mut String,
}

impl<'a> Tag<'a> {
    pub(super) fn new(open: &'a mut String, content: &'a mut String) -> Self {
        Self { open, content }
    }

    /// Attribute values are escaped, so the last `<` is where this element starts.
    pub(super) fn name(&self) -> &str {
        let start = self.open.rfind('<').map_or(0, |at| at + 1);
        self.open[start..].split(' ').next().unwrap_or_default()
    }

    /// Its `type`, if that stands before the binding.
    pub(super) fn type_(&self) -> Option<&str> {
        let tag = &self.open[self.open.rfind('<')?..];
        tag.split_once(" type=\"")?.1.split('"').next()
    }

    pub(super) fn flag(&mut self, name: &str) {
        self.open.push(' ');
        self.open.push_str(name);
    }

    pub(super) fn attribute(&mut self, name: &str, value: &str) {
        self.flag(name);
        self.open.push_str("=\"");
        push_escaped(self.open, value);
        self.open.push('"');
    }
}

/// Safe both between tags and inside double quotes.
pub(super) fn push_escaped(html: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '&' => html.push_str("&amp;"),
            '<' => html.push_str("&lt;"),
            '>' => html.push_str("&gt;"),
            '"' => html.push_str("&quot;"),
            other => html.push(other),
        }
    }
}
