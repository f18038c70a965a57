use std::future::pending;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, mpsc};
use std::thread;

use futures::executor::block_on;
use mutekt_core::prelude::*;

use crate::{OnDrop, ms};

#[tokio::test(start_paused = true)]
async fn a_slow_search_does_not_overwrite_a_later_quick_one() {
    let (scope, results) = (Scope::new(), Mutable::from_value(""));
    let search = |query, takes| {
        let results = results.clone();
        scope.launch_latest("search", async move {
            sleep(ms(takes)).await;
            results.set(query);
        })
    };
    let slow = search("a", 500);
    sleep(ms(10)).await;
    search("ab", 20);

    sleep(ms(1000)).await;
    assert_eq!(results.get(), "ab");
    assert_eq!(slow.await, Err(JobError::Cancelled));
}

#[tokio::test(start_paused = true)]
async fn other_names_and_other_scopes_are_left_alone() {
    let (scope, other_scope) = (Scope::new(), Scope::new());
    let search = scope.launch_latest("search", sleep(ms(5)));
    let save = scope.launch_latest("save", sleep(ms(5)));
    other_scope.launch_latest("search", async {});
    scope.cancel_latest("save");
    scope.cancel_latest("never launched");
    assert_eq!(
        (search.await, save.await),
        (Ok(()), Err(JobError::Cancelled))
    );
}

#[test]
fn the_latest_task_waits_for_one_that_is_still_running_two_launches_back() {
    let (scope, log) = (Scope::new(), Mutable::from_value(Vec::new()));
    let (release, released) = mpsc::channel::<()>();
    let note = |text| {
        let log = log.clone();
        move || log.update(|log| log.push(text))
    };

    let (started, stopped) = (note("first started"), OnDrop(note("first stopped")));
    scope.launch_latest("name", async move {
        let _stopped = stopped;
        started();
        released.recv().ok();
        pending::<()>().await;
    });
    block_on(log.wait_for(|log| !log.is_empty())).unwrap();

    let (second, third) = (note("second started"), note("third started"));
    let skipped = scope.launch_latest("name", async move { second() });
    let latest = scope.launch_latest("name", async move { third() });
    // Tasks launched from outside the runtime start in order, so both have had their chance.
    block_on(scope.launch(async {})).unwrap();
    drop(release);

    block_on(latest).unwrap();
    assert_eq!(block_on(skipped), Err(JobError::Cancelled));
    assert_eq!(
        log.get(),
        ["first started", "first stopped", "third started"]
    );
}

#[test]
fn tasks_of_one_name_never_overlap_whichever_threads_launch_them() {
    let (scope, is_busy) = (Scope::new(), Arc::new(AtomicBool::new(false)));
    let launch = || {
        let is_busy = is_busy.clone();
        scope.launch_latest("name", async move {
            assert!(!is_busy.swap(true, SeqCst), "two tasks ran at once");
            let _done = OnDrop(|| is_busy.store(false, SeqCst));
            thread::yield_now();
            tokio::task::yield_now().await;
        })
    };
    let jobs = thread::scope(|threads| {
        [(); 3]
            .map(|()| threads.spawn(|| (0..500).map(|_| launch()).collect::<Vec<_>>()))
            .map(|thread| thread.join().unwrap())
    });

    assert_eq!(block_on(launch()), Ok(()));
    for job in jobs.into_iter().flatten() {
        assert!(job.is_finished());
        assert!(matches!(block_on(job), Ok(()) | Err(JobError::Cancelled)));
    }
}

#[tokio::test(start_paused = true)]
async fn collect_latest_drops_the_running_action_and_lets_the_last_one_end() {
    let (scope, queries) = (Scope::new(), Events::new(8));
    let log = Mutable::from_value(Vec::new());
    let record = log.clone();
    let job = scope.collect_latest(queries.receiver(), move |query: &str| {
        let log = record.clone();
        async move {
            log.update(|log| log.push(format!("start {query}")));
            sleep(ms(100)).await;
            log.update(|log| log.push(format!("end {query}")));
        }
    });
    for (query, pause) in [("a", 150), ("b", 50), ("c", 0)] {
        queries.send(query).unwrap();
        sleep(ms(pause)).await;
    }
    drop(queries);

    job.await.unwrap();
    assert_eq!(
        log.get(),
        ["start a", "end a", "start b", "start c", "end c"]
    );
}

#[tokio::test]
async fn collect_latest_gives_every_item_to_an_action_that_never_waits() {
    let (scope, sum) = (Scope::new(), Mutable::from_value(0));
    let total = sum.clone();
    let job = scope.collect_latest(futures::stream::iter(1..=1000), move |n| {
        let total = total.clone();
        async move { total.update(|total| *total += n) }
    });
    job.await.unwrap();
    assert_eq!(sum.get(), 500_500);
}
