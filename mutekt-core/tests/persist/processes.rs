//! Real processes. Each test runs itself again as the child, which the variable tells apart.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use mutekt_core::persist::{Builder, FileStore, PersistErrorKind, Persisted};
use mutekt_core::prelude::*;

use crate::merging::{Book, note};
use crate::support::{Disk, Document};

const CHILD_FILE: &str = "MUTEKT_TEST_CHILD_FILE";

fn as_child() -> Option<Persisted<Document>> {
    let path = env::var_os(CHILD_FILE)?;
    Some(Persisted::open(FileStore::new(path), Document::default).unwrap())
}

/// Ends the child also when a test fails.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn spawn(mut command: Command, test: &str, disk: &Disk) -> Running {
    command.args(["--exact", &format!("processes::{test}"), "--nocapture"]);
    Running(
        command
            .env(CHILD_FILE, &disk.path)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap(),
    )
}

fn this_program() -> Command {
    Command::new(env::current_exe().unwrap())
}

/// Large enough that a save takes a while, and different throughout for each count.
fn numbered(count: u64) -> Document {
    let text = format!("{count:07} ").repeat(2000);
    Document { text, count }
}

#[test]
fn a_killed_saver_leaves_a_whole_state_no_older_than_its_last_flush() {
    if let Some(saved) = as_child() {
        for count in saved.state().count.get() + 1.. {
            saved.state().set(numbered(count));
            saved.flush().unwrap();
            println!("\nflushed {count}");
        }
    }
    let test = "a_killed_saver_leaves_a_whole_state_no_older_than_its_last_flush";
    let disk = Disk::new();
    for round in 0..100 {
        let mut child = spawn(this_program(), test, &disk);
        let lines = BufReader::new(child.0.stdout.take().unwrap()).lines();
        let mut flushed = lines.filter_map(|l| l.unwrap().strip_prefix("flushed ")?.parse().ok());
        let first: u64 = flushed.next().expect("the child could not save");
        // Not a wait: it moves the kill through the phases of a save.
        thread::sleep(Duration::from_micros(round * 97));
        drop(child);

        let (found, last) = (disk.document(), flushed.last().unwrap_or(first));
        assert!(found.count >= last, "{} is older than {last}", found.count);
        assert!(found == numbered(found.count), "a mixed state");
    }
    assert!(disk.folder.path().read_dir().unwrap().count() <= 3);
}

#[test]
fn processes_that_race_lose_no_save_that_they_were_told_had_succeeded() {
    if let Some(saved) = as_child() {
        for _ in 0..25 {
            loop {
                // With the process in it, no two saves are equal.
                let text = std::process::id().to_string();
                saved
                    .state()
                    .update(|d| (d.count, d.text) = (d.count + 1, text));
                let Err(error) = saved.flush() else { break };
                assert_eq!(error.kind(), PersistErrorKind::Conflict);
                while saved.reload().is_err() {}
            }
        }
        return;
    }
    let test = "processes_that_race_lose_no_save_that_they_were_told_had_succeeded";
    let disk = Disk::new();
    for mut child in [(); 3].map(|()| spawn(this_program(), test, &disk)) {
        assert!(child.0.wait().unwrap().success());
    }
    // More only if a background save got in before a flush, which then met a conflict.
    assert!(disk.document().count >= 75, "{:?}", disk.document());
}

#[test]
fn two_processes_that_merge_lose_no_flushed_edit_though_one_is_killed() {
    const EDITS: u64 = 1000;
    const ROWS_EACH: u64 = 10;
    const FIRST_ROW: &str = "MUTEKT_TEST_FIRST_ROW";

    if let Some(path) = env::var_os(CHILD_FILE) {
        let first: u64 = env::var(FIRST_ROW).unwrap().parse().unwrap();
        let builder = Builder::new(FileStore::new(path)).merge_conflicts();
        let saved = builder.open(Book::default).unwrap();
        // Both start when their input ends.
        println!("\nflushed 0");
        std::io::read_to_string(std::io::stdin()).unwrap();
        for edit in 0..EDITS {
            let id = first + edit % ROWS_EACH;
            saved.state().notes.update(|notes| {
                if edit < ROWS_EACH {
                    notes.push(note(id, "")).unwrap();
                }
                // Counting up, so that no later edit hides a lost one.
                notes.edit(&id, |note| note.stars += 1).unwrap();
            });
            saved.flush().unwrap();
            println!("flushed {}", edit + 1);
        }
        return;
    }
    let test = "two_processes_that_merge_lose_no_flushed_edit_though_one_is_killed";
    let disk = Disk::new();
    let start = |first_row: u64| {
        let mut command = this_program();
        command
            .env(FIRST_ROW, first_row.to_string())
            .stdin(Stdio::piped());
        let mut child = spawn(command, test, &disk);
        let lines = BufReader::new(child.0.stdout.take().unwrap()).lines();
        let mut flushed = lines.filter_map(|l| l.unwrap().strip_prefix("flushed ")?.parse().ok());
        assert_eq!(flushed.next(), Some(0_u64));
        (child, flushed)
    };
    let edits_from = |first: u64| {
        let saved = Persisted::open(disk.store(), Book::default).unwrap();
        let notes = saved.state().notes.get();
        let own = notes
            .iter()
            .filter(|note| (first..first + ROWS_EACH).contains(&note.id));
        own.map(|note| note.stars).sum::<u64>()
    };
    let ((mut victim, mut victims), (mut survivor, survivors)) = (start(100), start(200));
    drop((victim.0.stdin.take(), survivor.0.stdin.take()));

    // Each flush is looked for at once, before a later save could mend its loss.
    let checked = |first| move |&flushed: &u64| assert!(edits_from(first) >= flushed);
    let last = thread::scope(|threads| {
        let surviving = threads.spawn(|| survivors.inspect(checked(200)).last());
        let halfway = victims
            .by_ref()
            .inspect(checked(100))
            .find(|&n| n == EDITS / 2);
        drop(victim);
        assert_eq!(surviving.join().unwrap(), Some(EDITS));
        victims
            .last()
            .or(halfway)
            .expect("the victim could not save")
    });
    assert!(survivor.0.wait().unwrap().success());
    assert!(last >= EDITS / 2 && (last..=last + 1).contains(&edits_from(100)));
    assert_eq!((edits_from(200), disk.copies()), (EDITS, vec![]));
}

/// A limit on file size makes a write fail halfway, as a full disk does, and needs no privilege.
#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_harms_neither_the_file_nor_the_edits() {
    use crate::support::{wait_for_failure, wait_until_saved};

    if let Some(saved) = as_child() {
        let path = env::var_os(CHILD_FILE).unwrap();
        let before = std::fs::read(&path).unwrap();
        saved.state().set(numbered(2));
        let error = wait_for_failure(&saved.status()).unwrap_err();
        assert_eq!(
            error.kind(),
            PersistErrorKind::Io(std::io::ErrorKind::FileTooLarge)
        );
        assert_eq!(std::fs::read(&path).unwrap(), before);
        assert!(saved.state().get() == numbered(2));

        saved.state().text.set("fits".into());
        return wait_until_saved(&saved.status());
    }
    let disk = Disk::new();
    disk.open().state().count.set(1);
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"trap "" XFSZ; ulimit -f 4; exec "$@""#, "sh"]);
    limited
        .arg(env::current_exe().unwrap())
        .stderr(Stdio::piped());
    let test = "a_write_that_runs_out_of_room_harms_neither_the_file_nor_the_edits";
    let mut child = spawn(limited, test, &disk);
    let errors = std::io::read_to_string(child.0.stderr.take().unwrap()).unwrap();
    assert!(child.0.wait().unwrap().success(), "{errors}");
    let Document { text, count } = disk.document();
    assert_eq!((&*text, count), ("fits", 2));
}
