//! How to reach the items of an option, a sequence, a map or a `List`.
//!
//! Every page that has such a field links its table, so the tables hold only what needs the type.

use std::sync::Arc;

use super::value::AnyValue;

type Value = dyn AnyValue;

/// An item of a container, with its key if the container is a map.
pub type Item<'a> = (Option<&'a Value>, &'a Value);
pub type EditItem<'f> = dyn FnMut(Option<&Value>, &mut Value) + 'f;
/// Makes a sequence of clones of these items.
pub type Collect = fn(&[&Value]) -> Arc<Value>;
pub type VisitKey<'f> = dyn FnMut(&Value) + 'f;

/// The items of one type of container.
pub struct Items {
    pub kind: ItemsKind,
    pub list: fn(&Value) -> Vec<Item<'_>>,
    pub edit_each: fn(&mut Value, &mut EditItem),
}

#[derive(Clone, Copy)]
pub enum ItemsKind {
    Option,
    Sequence(Collect),
    /// A sequence that can neither gain nor lose an item.
    Array(Collect),
    Map(&'static KeyAccess),
    List(&'static KeyAccess, &'static OrderAccess),
}

/// Each function takes the container, then a key.
pub struct KeyAccess {
    pub get: for<'a> fn(&'a Value, &Value) -> Option<&'a Value>,
    pub get_mut: for<'a> fn(&'a mut Value, &Value) -> Option<&'a mut Value>,
    /// Adds a clone of an item under a vacant key. A map ignores the position.
    pub insert: fn(&mut Value, &Value, usize, &Value),
    pub remove: fn(&mut Value, &Value),
}

/// The order of a `List`.
pub struct OrderAccess {
    pub len: fn(&Value) -> usize,
    pub nth: fn(&Value, usize) -> Option<&Value>,
    pub position: fn(&Value, &Value) -> Option<usize>,
    /// Visits, perhaps twice, each key whose row may differ between two lists or may have moved.
    /// All other rows are in both, in the same order.
    pub for_each_unshared_key: fn(&Value, &Value, &mut VisitKey),
}

impl Items {
    pub(crate) fn values<'a>(&self, container: &'a Value) -> Vec<&'a Value> {
        Vec::from_iter((self.list)(container).into_iter().map(|(_, item)| item))
    }
}
