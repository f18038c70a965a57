//! What the inspector needs of a field beyond its shape, which leaves out all that `==` can compare.
//!
//! The derive's feature may be on where core's is off, as in a build script, so this is always here.

use super::{keys::AsDebug, shape::Shape, spelled::Holder};

/// How to show the values of one type.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "inspector"), allow(dead_code))]
pub struct Look {
    pub(crate) debug: Option<AsDebug>,
    /// The shape of the items that `debug` prints, where they cannot be reached one by one.
    pub(crate) printed: Option<&'static Shape>,
    pub(crate) holder: Option<Holder>,
    pub(crate) parts: &'static [Self],
}

impl Look {
    /// `debug` is present if the type is `Debug`.
    pub const fn new(debug: Option<AsDebug>) -> Self {
        Self {
            debug,
            printed: None,
            holder: None,
            parts: &[],
        }
    }

    /// For a type that is spelled as a container of the standard library's.
    pub const fn around(self, holder: Option<Holder>, parts: &'static [Self]) -> Self {
        match holder {
            Some(_) => Self {
                holder,
                parts,
                ..self
            },
            None => self,
        }
    }

    /// For a set or a ring. Its items may be sets or rings in their turn, which only `look` tells.
    pub const fn printing(self, items: &'static Shape, look: &'static Self) -> Self {
        Self {
            printed: Some(items),
            parts: std::slice::from_ref(look),
            ..self
        }
    }
}

impl Shape {
    /// For a field.
    #[cfg_attr(not(feature = "inspector"), allow(unused))]
    pub const fn with_look(mut self, look: &'static Look) -> Self {
        #[cfg(feature = "inspector")]
        {
            self.look = Some(look);
        }
        self
    }
}
