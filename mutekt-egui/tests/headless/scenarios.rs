//! The table that the Leptos adapter runs too.

use ::scenarios::{Bound, Rig, SCENARIOS, Scenario, Step, User};
use egui::{Event, Key, Modifiers, Response, Ui};
use mutekt_core::prelude::*;
use mutekt_core::text::TextValue;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, commit_composition, preedit};

struct Player<'a>(Screen<'a>, &'a Rig);

fn show(ui: &mut Ui, rig: &Rig, scenario: &Scenario) {
    ui.undo_shortcuts(&rig.history);
    let stage = ui.watch(&rig.stage);
    (0..stage.renders).for_each(|_| drop(ui.label("Rendered")));
    if stage.is_disabled {
        ui.disable();
    }
    if !stage.is_hidden {
        let options = (scenario.commits_on_change, stage.is_read_only);
        let response = match &rig.bound[stage.record] {
            Bound::Byte(bound) => add_box(ui, bound, options),
            Bound::Signed(bound) => add_box(ui, bound, options),
            Bound::Float(bound) => add_box(ui, bound, options),
            Bound::Text(bound) => add_box(ui, bound, options),
        };
        response.accessible_name("Box");
    }
}

fn add_box<T: StateValue + TextValue<How>, How>(
    ui: &mut Ui,
    bound: &Binding<T>,
    (on_change, is_read_only): (bool, bool),
) -> Response {
    let edit = bound
        .text_edit()
        .configure(|edit| edit.interactive(!is_read_only));
    ui.add(if on_change {
        edit.commit_on_change()
    } else {
        edit
    })
}

impl User for Player<'_> {
    fn act(&mut self, step: Step) {
        let screen = &mut self.0;
        match step {
            Step::Keys(text) => screen.type_text(text),
            Step::Paste(text) => screen.send([Event::Paste(text.into())]),
            Step::Compose(text) => screen.send(preedit(text)),
            Step::EndComposition(text) => screen.send(commit_composition(text)),
            Step::Backspace => screen.press(Key::Backspace),
            Step::Enter => screen.press(Key::Enter),
            Step::Escape => screen.press(Key::Escape),
            Step::Undo => screen.undo(),
            Step::Leave => screen.click_outside(),
            Step::Return => {
                screen.click("Box");
                screen.chord(Modifiers::COMMAND, Key::A);
            }
            other => panic!("{other:?} is no input"),
        }
    }

    fn run(&mut self, command: &str) -> String {
        let answer = self.1.run(command);
        self.0.settle();
        answer
    }

    fn look(&mut self) -> (String, bool) {
        (self.0.text("Box"), self.0.problem("Box").is_some())
    }
}

#[test]
fn every_scenario_holds() {
    let failures = Vec::from_iter(SCENARIOS.iter().filter_map(|scenario| {
        let rig = Rig::new(scenario.field);
        let screen = Screen::new(|ui| show(ui, &rig, scenario));
        scenario.play(&mut Player(screen, &rig)).err()
    }));
    assert!(failures.is_empty(), "{failures:#?}");
}
