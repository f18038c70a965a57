//! The live tasks of one scope.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::job::Status;
use crate::lock::lock;

#[derive(Default)]
pub(super) struct Registry(Mutex<Tasks>);

#[derive(Default)]
struct Tasks {
    closed: bool,
    next_id: u64,
    live: HashMap<u64, Arc<Status>>,
    latest: HashMap<String, u64>,
}

impl Tasks {
    fn named(&self, name: &str) -> Option<Arc<Status>> {
        self.live.get(self.latest.get(name)?).cloned()
    }
}

/// A task's entry in the registry. Dropping it is what marks the task as finished.
pub(super) struct Registration {
    pub status: Arc<Status>,
    /// The task that had this name before, until it has finished.
    pub predecessor: Option<Arc<Status>>,
    registry: Arc<Registry>,
    id: u64,
    name: Option<String>,
}

impl Registry {
    /// Enters a task and cancels the one whose name it takes. `None` once the scope has dropped.
    pub fn admit(
        self: &Arc<Self>,
        status: Arc<Status>,
        name: Option<&str>,
    ) -> Option<Registration> {
        let mut tasks = lock(&self.0);
        if tasks.closed {
            return None;
        }
        let id = tasks.next_id;
        tasks.next_id += 1;
        tasks.live.insert(id, status.clone());
        let predecessor = name.and_then(|name| tasks.named(name));
        tasks.latest.extend(name.map(|name| (name.to_owned(), id)));
        drop(tasks);

        if let Some(predecessor) = &predecessor {
            predecessor.cancel();
        }
        Some(Registration {
            status,
            predecessor,
            registry: self.clone(),
            id,
            name: name.map(str::to_owned),
        })
    }

    pub fn cancel(&self, name: &str) {
        let task = lock(&self.0).named(name);
        if let Some(task) = task {
            task.cancel();
        }
    }

    pub fn close(&self) {
        let mut tasks = lock(&self.0);
        tasks.closed = true;
        let live = std::mem::take(&mut tasks.live);
        drop(tasks);
        live.values().for_each(|task| task.cancel());
    }

    pub fn is_closed(&self) -> bool {
        lock(&self.0).closed
    }

    pub fn len(&self) -> usize {
        lock(&self.0).live.len()
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        let mut tasks = lock(&self.registry.0);
        tasks.live.remove(&self.id);
        if let Some(name) = &self.name
            && tasks.latest.get(name) == Some(&self.id)
        {
            tasks.latest.remove(name);
        }
        drop(tasks);
        self.status.finish();
    }
}
