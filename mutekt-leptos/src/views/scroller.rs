//! The element that scrolls a long list.

use std::ops::Range;

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::dom;

pub(super) struct Scroller {
    element: Element,
    /// How far down the scrolled content the first row is, in pixels.
    rows_top: i32,
    /// How much of the top a sticky header may cover.
    header_height: i32,
}

impl Scroller {
    /// For the element that holds the rows: a table's body, or else the only child of its own box.
    pub(super) fn of(list: &HtmlElement) -> Option<Self> {
        let parent = list.parent_element()?;
        if list.local_name() != "tbody" {
            return Some(Self {
                element: parent,
                rows_top: 0,
                header_height: 0,
            });
        }
        let header = dom::property(&parent, "tHead").dyn_into::<HtmlElement>();
        let mut ancestors = std::iter::successors(Some(parent), |it| it.parent_element());
        let element = (ancestors.find(scrolls)).or_else(|| document().scrolling_element())?;
        Some(Self {
            rows_top: top_in_page(list) - top_in_page(&element) - element.client_top(),
            header_height: header.map_or(0, |header| header.offset_height()),
            element,
        })
    }

    /// The stretch of the rows that may be in sight, in pixels from the first.
    pub(super) fn viewport(&self) -> Range<u32> {
        // The box may be hidden now, or be resized without an event. The window's height covers both.
        let window = window().inner_height().ok().and_then(|it| it.as_f64());
        let height = (window.unwrap_or_default() as u32).max(self.element.client_height() as u32);
        let top = self.scrolled().max(0) as u32;
        top..top.saturating_add(height)
    }

    pub(super) fn shows(&self, pixels: Range<i32>) -> bool {
        let top = self.scrolled();
        pixels.end > top && pixels.start < top + self.element.client_height()
    }

    /// Scrolls no further than it must.
    pub(super) fn reveal(&self, pixels: Range<i32>) {
        let least = pixels.end - self.element.client_height();
        let top = (self.scrolled().max(least)).min(pixels.start - self.header_height);
        self.element
            .set_scroll_top(top.saturating_add(self.rows_top));
    }

    fn scrolled(&self) -> i32 {
        self.element.scroll_top() - self.rows_top
    }
}

/// A box that only scrolls sideways has the same style, but is as high as its content.
fn scrolls(element: &Element) -> bool {
    let style = window().get_computed_style(element).ok().flatten();
    let overflow = style.and_then(|style| style.get_property_value("overflow-y").ok());
    let height = element.client_height();
    matches!(overflow.as_deref(), Some("auto" | "scroll"))
        && (height == 0 || element.scroll_height() > height)
}

/// As laid out, whatever is scrolled.
fn top_in_page(element: &Element) -> i32 {
    let parent = |it: &HtmlElement| it.offset_parent()?.dyn_into().ok();
    let chain = std::iter::successors(element.dyn_ref::<HtmlElement>().cloned(), parent);
    let tops = chain.enumerate().map(|(depth, it)| match depth {
        0 => it.offset_top(),
        _ => it.offset_top() + it.client_top(),
    });
    tops.sum()
}
