use std::time::Duration;

use demo_view_models::gallery::*;
use futures::StreamExt;
use mutekt_core::prelude::*;

use crate::until;

#[tokio::test(start_paused = true)]
async fn the_task_reports_each_step_and_then_one_message() {
    let vm = GalleryViewModel::new();
    let fractions = vm.progress().fraction.transitions(200);
    vm.start();
    vm.start();
    assert_eq!(vm.messages().next().await.unwrap(), "The task finished");
    vm.cancel();
    assert_eq!(
        (&*vm.progress().label.get(), vm.messages().try_recv()),
        ("Finished", None)
    );

    drop(vm);
    let fractions: Vec<f32> = fractions.map(|f| *f.unwrap()).collect().await;
    assert!(fractions.len() == 101 && fractions.is_sorted() && fractions[100] == 1.0);
}

#[tokio::test(start_paused = true)]
async fn a_cancelled_task_stands_still_and_can_start_again() {
    let vm = GalleryViewModel::new();
    vm.start();
    until(&vm.progress(), |progress| {
        progress.label == "Step 10 of 100"
    })
    .await;
    vm.cancel();
    tokio::time::sleep(Duration::from_secs(60)).await;
    let progress = vm.progress().get();
    assert_eq!(
        (progress.is_running, &*progress.label),
        (false, "Cancelled at step 10")
    );
    assert_eq!(vm.messages().try_recv().unwrap(), "The task was cancelled");

    vm.start();
    assert_eq!(vm.progress().fraction.get(), 0.0);
    assert_eq!(vm.messages().next().await.unwrap(), "The task finished");
}

#[test]
fn shouting_upper_cases_and_reset_restores_every_control() {
    let vm = GalleryViewModel::new();
    vm.shout().set("hello".into());
    assert_eq!(vm.controls.shout.get(), "HELLO");
    vm.reset();
    assert!(vm.controls.get() == Gallery::default());
}
