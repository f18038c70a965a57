//! Our only use of the renderer's traits, which change between Leptos versions.

use leptos::attr::any_attribute::AnyAttribute;
use leptos::attr::{Attribute, NextAttribute};
use leptos::prelude::{AddAnyAttr, AnyView, IntoAny, Mountable, Render, RenderHtml};
use leptos::tachys::hydration::Cursor;
use leptos::tachys::ssr::StreamBuilder;
use leptos::tachys::view::{Position, PositionState, ToTemplate};
use web_sys::{Element, Node};

use crate::controls::{BindingState, ControlBinding};
use crate::views::{Key, KeyedViews, MountedRows};

impl Attribute for ControlBinding {
    const MIN_LENGTH: usize = 0;

    type State = BindingState;
    type AsyncOutput = Self;
    type Cloneable = Self;
    type CloneableOwned = Self;

    fn html_len(&self) -> usize {
        0
    }

    fn to_html(self, buf: &mut String, _: &mut String, _: &mut String, inner_html: &mut String) {
        self.write_html(buf, inner_html);
    }

    fn hydrate<const FROM_SERVER: bool>(self, element: &Element) -> BindingState {
        BindingState::new(self, element, FROM_SERVER)
    }

    fn build(self, element: &Element) -> BindingState {
        BindingState::new(self, element, false)
    }

    fn rebuild(self, state: &mut BindingState) {
        state.rebind(self);
    }

    fn into_cloneable(self) -> Self {
        self
    }

    fn into_cloneable_owned(self) -> Self {
        self
    }

    fn dry_resolve(&mut self) {}

    async fn resolve(self) -> Self {
        self
    }
}

impl NextAttribute for ControlBinding {
    type Output<Next: Attribute> = (Self, Next);

    fn add_any_attr<Next: Attribute>(self, next: Next) -> (Self, Next) {
        (self, next)
    }
}

impl ToTemplate for ControlBinding {
    fn to_template(
        _: &mut String,
        _: &mut String,
        _: &mut String,
        _: &mut String,
        _: &mut Position,
    ) {
    }
}

impl<K: Key> Render for KeyedViews<K> {
    type State = MountedRows<K>;

    fn build(self) -> MountedRows<K> {
        let rows = self.views().into_iter().map(Render::build).collect();
        self.mounted(rows, Render::build(()))
    }

    fn rebuild(self, state: &mut MountedRows<K>) {
        self.update(state);
    }
}

/// On the server, the rows are a plain `Vec` of views, whose HTML ends in a marker as ours do.
impl<K: Key> RenderHtml for KeyedViews<K> {
    type AsyncOutput = Vec<AnyView>;
    type Owned = Self;

    const MIN_LENGTH: usize = 0;

    fn dry_resolve(&mut self) {
        self.views().dry_resolve();
    }

    fn resolve(self) -> impl Future<Output = Vec<AnyView>> + Send {
        self.views().resolve()
    }

    fn to_html_with_buf(
        self,
        buf: &mut String,
        position: &mut Position,
        escape: bool,
        mark_branches: bool,
        extra: Vec<AnyAttribute>,
    ) {
        self.views()
            .to_html_with_buf(buf, position, escape, mark_branches, extra);
    }

    fn to_html_async_with_buf<const OUT_OF_ORDER: bool>(
        self,
        buf: &mut StreamBuilder,
        position: &mut Position,
        escape: bool,
        mark_branches: bool,
        extra: Vec<AnyAttribute>,
    ) {
        self.views().to_html_async_with_buf::<OUT_OF_ORDER>(
            buf,
            position,
            escape,
            mark_branches,
            extra,
        );
    }

    fn hydrate<const FROM_SERVER: bool>(
        self,
        cursor: &Cursor,
        position: &PositionState,
    ) -> MountedRows<K> {
        let hydrate = |view: AnyView| view.hydrate::<FROM_SERVER>(cursor, position);
        let rows = self.views().into_iter().map(hydrate).collect();
        let end = cursor.next_placeholder(position);
        position.set(Position::NextChild);
        self.mounted(rows, end)
    }

    async fn hydrate_async(self, cursor: &Cursor, position: &PositionState) -> MountedRows<K> {
        let mut rows = Vec::new();
        for view in self.views() {
            rows.push(view.hydrate_async(cursor, position).await);
        }
        let end = cursor.next_placeholder(position);
        position.set(Position::NextChild);
        self.mounted(rows, end)
    }

    fn into_owned(self) -> Self {
        self
    }
}

/// An attribute on the list goes to each row.
impl<K: Key> AddAnyAttr for KeyedViews<K> {
    type Output<Added: Attribute> = Self;

    fn add_any_attr<Added: Attribute>(self, attribute: Added) -> Self::Output<Added> {
        let (view, attribute) = (self.view, attribute.into_cloneable_owned());
        Self {
            order: self.order,
            on_edit: self.on_edit,
            view: Box::new(move |key| view(key).add_any_attr(attribute.clone()).into_any()),
        }
    }
}

impl<K> Mountable for MountedRows<K> {
    fn unmount(&mut self) {
        let rows = &mut self.shown.borrow_mut().rows;
        rows.iter_mut().for_each(Mountable::unmount);
        self.end.unmount();
    }

    fn mount(&mut self, parent: &Element, before: Option<&Node>) {
        for row in &mut self.shown.borrow_mut().rows {
            row.mount(parent, before);
        }
        self.end.mount(parent, before);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        let rows = &self.shown.borrow().rows;
        rows.iter().any(|row| row.insert_before_this(child)) || self.end.insert_before_this(child)
    }

    fn elements(&self) -> Vec<Element> {
        let rows = &self.shown.borrow().rows;
        rows.iter().flat_map(Mountable::elements).collect()
    }
}
