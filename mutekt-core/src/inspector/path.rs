//! The way from a model to a place, as `notes.list[7].title`. It names no option and no pointer.

use std::{fmt, sync::Arc};

use super::value::Type;
use crate::{
    reflect::keys::{Key, KeyRef},
    store::{Node, StepKind},
};

#[derive(Clone)]
pub(super) enum Segment {
    Field(&'static str),
    Position(usize),
    Key(Key),
}

/// Keys are compared themselves, since two may have one label.
impl PartialEq for Segment {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Field(a), Self::Field(b)) => a == b,
            (Self::Position(a), Self::Position(b)) => a == b,
            (Self::Key(a), Self::Key(b)) => a.get() == b.get(),
            _ => false,
        }
    }
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(name) => f.write_str(name),
            Self::Position(position) => write!(f, "[{position}]"),
            Self::Key(key) => write!(f, "[{}]", key.get().label().text),
        }
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Path {
    pub model: Arc<str>,
    pub segments: Vec<Segment>,
}

impl Path {
    pub fn root(model: &Arc<str>) -> Self {
        Self {
            model: model.clone(),
            segments: Vec::new(),
        }
    }

    pub fn join(&self, segment: Segment) -> Self {
        let mut path = self.clone();
        path.segments.push(segment);
        path
    }

    /// What a pointer holds has no name.
    pub fn join_field(&self, name: &'static str) -> Self {
        match name {
            "" => self.clone(),
            _ => self.join(Segment::Field(name)),
        }
    }

    /// The rest of the way, if it is `outer` or leads through that.
    pub fn beyond(&self, outer: &Self) -> Option<&[Segment]> {
        (self.model == outer.model).then(|| self.segments.strip_prefix(&outer.segments[..]))?
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.model)?;
        self.segments.iter().try_for_each(|segment| match segment {
            Segment::Field(name) => write!(f, ".{name}"),
            row => write!(f, "{row}"),
        })
    }
}

/// The path of `node` from its ancestor at `root_depth`, and its type.
///
/// The path ends at a secret, whose keys are part of it.
pub(super) fn locate(model: &Arc<str>, root_depth: u32, node: &Node) -> (Path, Type) {
    let Some(parent) = &node.parent else {
        return (Path::root(model), Type::of(node.shape()));
    };
    let (path, whole) = locate(model, root_depth, parent);
    let (mut part, mut segment) = (0, None);
    match (&node.step.kind, node.step.key()) {
        (_, Some(key)) if node.step.is_keyed_row() => {
            segment = Some(Segment::Key(KeyRef::for_rows(node.shape(), key).to_key()));
        }
        (_, Some(key)) => {
            segment = Some(Segment::Key(KeyRef::in_map(parent.shape(), key).to_key()))
        }
        (StepKind::Field(layout, index), _) => {
            segment = Some(Segment::Field((layout.fields)()[*index].name));
        }
        (StepKind::Lens { lens, .. }, _) => {
            let index = lens.identity().map_or(0, |(_, index)| index);
            if lens.length_of_whole().is_some() {
                segment = Some(Segment::Position(index));
            } else if !lens.field_name().is_empty() {
                (part, segment) = (index, Some(Segment::Field(lens.field_name())));
            }
        }
        _ => {}
    }
    let path = match segment.filter(|_| node.depth > root_depth && !whole.is_secret) {
        Some(segment) => path.join(segment),
        None => path,
    };
    match node.step.is_opaque() {
        true => (path, whole.projected(node.shape())),
        false => (path, whole.part(node.shape(), part)),
    }
}
