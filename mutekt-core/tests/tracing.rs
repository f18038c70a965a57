//! The `tracing` feature. It has a binary of its own, as a subscriber changes how every write runs.

#![cfg(not(target_arch = "wasm32"))]

use std::{
    fmt::{Debug, Write},
    sync::mpsc::{self, Sender},
};

use mutekt_core::prelude::*;
use tracing::{Event, Metadata, Subscriber, field::Field, span};

struct Lines(Sender<String>);

impl Subscriber for Lines {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target() == "mutekt"
    }

    fn event(&self, event: &Event) {
        let mut line = String::new();
        event.record(&mut |field: &Field, value: &dyn Debug| {
            write!(line, "{field}={value:?} ").unwrap()
        });
        self.0.send(line).unwrap();
    }

    fn new_span(&self, _: &span::Attributes) -> span::Id {
        span::Id::from_u64(1)
    }

    fn record(&self, _: &span::Id, _: &span::Record) {}
    fn record_follows_from(&self, _: &span::Id, _: &span::Id) {}
    fn enter(&self, _: &span::Id) {}
    fn exit(&self, _: &span::Id) {}
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Person {
    #[mutekt(key)]
    email: String,
    name: String,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Team {
    size: u32,
    lead: Person,
    members: List<Person>,
}

#[test]
fn each_commit_reports_its_changed_paths_and_its_caller_and_no_value() {
    let team = MutableTeam::default();
    let (sender, lines) = mpsc::channel();
    let _subscriber = tracing::subscriber::set_default(Lines(sender));
    let key = String::from("private@example.org");

    let first_line = line!() + 1;
    team.size.set(1);
    team.update(|team| (team.size, team.lead.name) = (2, "private".into()));
    let _ = team.members.push(Person {
        email: key.clone(),
        name: String::new(),
    });
    team.members.row(&key).unwrap().name.set("private".into());
    Writable::set(&team.size, 2);

    let lines = Vec::from_iter(lines.try_iter());
    let paths = ["size", "size, lead.name", "members", "members[].name", ""];
    assert_eq!(lines.len(), paths.len());
    for (line, paths) in lines.iter().zip(paths) {
        assert!(line.contains(&format!("changed={paths:?}")), "{line}");
        assert!(
            line.contains("Team") && line.contains(file!()) && !line.contains("private"),
            "{line}"
        );
    }
    assert!(lines[0].contains(&format!("{}:{first_line}:", file!())));
}
