//! Every kind of control, and a background task with progress.

mod model;

use std::time::Duration;

use mutekt_core::prelude::*;

pub use model::*;

const STEPS: u8 = 100;
const STEP_TIME: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, PartialEq)]
enum Task {
    Idle,
    Running { done: u8 },
    Cancelled { done: u8 },
    Finished,
}

impl Task {
    fn advance(&mut self) -> Result<Self, &'static str> {
        *self = match *self {
            Self::Running { done } if done + 1 == STEPS => Self::Finished,
            Self::Running { done } => Self::Running { done: done + 1 },
            _ => return Err("not running"),
        };
        Ok(*self)
    }
}

pub struct GalleryViewModel {
    pub controls: MutableGallery,
    shout: Binding<String>,
    task: Mutable<Task>,
    progress: StateFlow<Progress>,
    messages: Events<String>,
    inbox: Inbox<String>,
    scope: Scope,
}

impl GalleryViewModel {
    pub fn new() -> Self {
        let (controls, task) = (MutableGallery::default(), Mutable::from_value(Task::Idle));
        let (shout, messages) = (controls.shout.clone(), Events::new(16));
        Self {
            shout: (controls.shout).with_setter(move |text| shout.set(text.to_uppercase())),
            progress: task.map(|task| progress(*task)),
            inbox: messages.receiver(),
            scope: Scope::new(),
            controls,
            task,
            messages,
        }
    }

    /// A field whose writes pass through the view-model, which upper-cases them.
    pub fn shout(&self) -> Binding<String> {
        self.shout.clone()
    }

    /// Records the state from now on, for a panel to show.
    #[cfg(feature = "inspector")]
    pub fn inspector(&self) -> mutekt_core::inspector::Inspector {
        let inspector = mutekt_core::inspector::Inspector::new();
        inspector.add("gallery", &self.controls);
        inspector
    }

    pub fn reset(&self) {
        self.controls.set(Gallery::default());
    }

    pub fn progress(&self) -> StateFlow<Progress> {
        self.progress.clone()
    }

    /// One message for each task that finishes or is cancelled.
    pub fn messages(&self) -> Inbox<String> {
        self.inbox.clone()
    }

    /// Starts the task, a timer of five seconds, unless it is running.
    pub fn start(&self) {
        if self.progress.get().is_running {
            return;
        }
        self.task.set(Task::Running { done: 0 });
        let (task, messages) = (self.task.clone(), self.messages.clone());
        self.scope.launch_latest("task", async move {
            loop {
                mutekt_core::sleep(STEP_TIME).await;
                // A task stops at its next `.await`, which may be after `cancel` has returned.
                match task.try_update(Task::advance) {
                    Ok(Task::Finished) => break,
                    Ok(_) => {}
                    Err(_) => return,
                }
            }
            let _unread = messages.send("The task finished".into());
        });
    }

    pub fn cancel(&self) {
        let cancelled = self.task.try_update(|task| match *task {
            Task::Running { done } => Ok(std::mem::replace(task, Task::Cancelled { done })),
            _ => Err("not running"),
        });
        if cancelled.is_ok() {
            self.scope.cancel_latest("task");
            let _unread = self.messages.send("The task was cancelled".into());
        }
    }
}

impl Default for GalleryViewModel {
    fn default() -> Self {
        Self::new()
    }
}

fn progress(task: Task) -> Progress {
    let (done, label) = match task {
        Task::Idle => (0, "Not started".to_owned()),
        Task::Running { done } => (done, format!("Step {done} of {STEPS}")),
        Task::Cancelled { done } => (done, format!("Cancelled at step {done}")),
        Task::Finished => (STEPS, "Finished".to_owned()),
    };
    Progress {
        is_running: matches!(task, Task::Running { .. }),
        fraction: f32::from(done) / f32::from(STEPS),
        label,
    }
}
