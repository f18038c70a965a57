//! The `tracing` feature: one event for each commit, naming what changed and who changed it.
//!
//! Values are never reported, and nor are keys, which are values too: a row is written `[]`.

#[cfg(not(feature = "tracing"))]
pub use disabled::Report;
#[cfg(feature = "tracing")]
pub use enabled::Report;

#[cfg(not(feature = "tracing"))]
mod disabled {
    use crate::store::{Change, Version};

    pub struct Report;

    impl Report {
        pub fn new(_: &[Change], _: &Version) -> Self {
            Self
        }

        pub fn send_later(self) {}
    }
}

#[cfg(feature = "tracing")]
mod enabled {
    use std::{panic::Location, sync::Arc};

    use tracing::Level;

    use crate::{
        reflect::{shape::Shape, value::AnyValue},
        store::{
            Change, Node, StepKind, Version,
            deferred::{self, AfterCommit, DeferredCall},
        },
    };

    pub struct Report(Option<Commit>);

    struct Commit {
        model: &'static str,
        number: u64,
        changed: String,
        caller: &'static Location<'static>,
    }

    impl Report {
        #[track_caller]
        pub fn new(changes: &[Change], base: &Version) -> Self {
            if !tracing::enabled!(target: "mutekt", Level::DEBUG) {
                return Self(None);
            }
            let mut changed = Vec::new();
            for Change { node, draft } in changes {
                if let Some(old) = node.get(base.root.model()) {
                    find_changes(
                        path_of(node),
                        node.shape(),
                        old,
                        draft.value(),
                        &mut changed,
                    );
                }
            }
            Self(Some(Commit {
                model: base.root.model().type_name(),
                number: base.commit + 1,
                changed: changed.join(", "),
                caller: Location::caller(),
            }))
        }

        /// A `tracing` subscriber is the user's code, and may write a model.
        pub fn send_later(self) {
            if let Some(commit) = self.0 {
                deferred::queue(AfterCommit::Run(Arc::new(commit)));
            }
        }
    }

    impl DeferredCall for Commit {
        fn run(self: Arc<Self>) {
            tracing::debug!(
                target: "mutekt",
                model = self.model,
                commit = self.number,
                changed = self.changed,
                caller = %self.caller,
                "commit",
            );
        }
    }

    fn path_of(node: &Node) -> String {
        let parent = node.parent.as_deref().map(path_of).unwrap_or_default();
        match &node.step.kind {
            StepKind::Field(layout, index) => with_field(&parent, (layout.fields)()[*index].name),
            StepKind::Row(_) => parent + "[]",
            StepKind::Lens { lens, .. } => with_field(&parent, lens.field_name()),
            StepKind::Itself => parent,
        }
    }

    fn with_field(path: &str, name: &str) -> String {
        let dot = if path.is_empty() || name.is_empty() {
            ""
        } else {
            "."
        };
        format!("{path}{dot}{name}")
    }

    fn find_changes(
        path: String,
        shape: &Shape,
        old: &dyn AnyValue,
        new: &dyn AnyValue,
        changed: &mut Vec<String>,
    ) {
        if shape.same(old, new) {
            return;
        }
        let found_before = changed.len();
        if let Some(parts) = shape.parts() {
            for index in parts.layout.common(old, new).unwrap_or_default() {
                let path = with_field(&path, (parts.layout.fields)()[index].name);
                let (old, new) = (parts.get(old, index), parts.get(new, index));
                find_changes(path, parts.shape(index), old, new, changed);
            }
        }
        if changed.len() == found_before {
            changed.push(if path.is_empty() { "self".into() } else { path });
        }
    }
}
