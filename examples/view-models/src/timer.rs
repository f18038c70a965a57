//! 7GUIs 4: a task and the user write one model.

use std::time::Duration;

use mutekt_core::prelude::*;
use web_time::Instant;

/// In seconds.
#[derive(Clone, PartialEq, MutableModel)]
struct Clock {
    elapsed: f32,
    duration: f32,
}

pub struct Timer {
    pub duration: Mutable<f32>,
    /// From 0 to 1.
    pub fraction: StateFlow<f32>,
    pub elapsed: StateFlow<String>,
    clock: MutableClock,
    _scope: Scope,
}

impl Default for Timer {
    fn default() -> Self {
        let (scope, clock) = (
            Scope::new(),
            Mutable::new(Clock {
                elapsed: 0.0,
                duration: 15.0,
            }),
        );
        scope.launch(run(clock.clone()));
        Self {
            duration: clock.duration.clone(),
            fraction: clock.map(|clock| (clock.elapsed / clock.duration).min(1.0)),
            elapsed: clock.elapsed.map(|elapsed| format!("{elapsed:.1} s")),
            clock,
            _scope: scope,
        }
    }
}

impl Timer {
    pub fn reset(&self) {
        self.clock.elapsed.set(0.0);
    }
}

async fn run(clock: MutableClock) {
    while clock.wait_for(|it| it.elapsed < it.duration).await.is_ok() {
        let started = Instant::now();
        sleep(Duration::from_millis(50)).await;
        let passed = started.elapsed().as_secs_f32();
        clock.update(|it| it.elapsed = (it.elapsed + passed).min(it.duration).max(it.elapsed));
    }
}
