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
        reflect::{
            diff::{Comparison, Incomparable, with_field},
            value::AnyValue,
        },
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
                    changed.extend(changed_paths(node, old, draft.value()));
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

    fn changed_paths(node: &Node, old: &dyn AnyValue, new: &dyn AnyValue) -> Vec<String> {
        let (shape, mut paths) = (node.shape(), Vec::new());
        if !shape.same(old, new) {
            match Comparison::of_fields(Incomparable::Write).between(shape, old, new) {
                Some(change) => change.add_paths(shape, path_of(node), &mut paths),
                None => paths.push(path_of(node)),
            }
        }
        for root in paths.iter_mut().filter(|path| path.is_empty()) {
            root.push_str("self");
        }
        paths
    }
}
