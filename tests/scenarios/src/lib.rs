//! One table of typing scenarios, which each adapter's tests run.
//!
//! An adapter shows one box for a [`Rig`], and implements [`User`] with its toolkit's own input.

mod rig;
mod table;

pub use rig::{Bound, Field, Rig, Stage};
pub use table::SCENARIOS;

pub struct Scenario {
    pub name: &'static str,
    pub field: Field,
    pub commits_on_change: bool,
    /// The box has the focus at the start, with its text selected.
    pub steps: &'static [Step],
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Keys(&'static str),
    Paste(&'static str),
    Compose(&'static str),
    EndComposition(&'static str),
    Backspace,
    Enter,
    Escape,
    Undo,
    /// Clicks outside the box.
    Leave,
    /// Clicks into the box, and selects its text.
    Return,
    /// The app does something: see [`Rig::run`].
    App(&'static str),
    /// The box shows this text, and is not marked.
    Shows(&'static str),
    /// The box shows this text, and is marked as invalid.
    ShowsBad(&'static str),
    /// The app's answer to a command is this.
    Is(&'static str, &'static str),
}

/// Someone in front of one toolkit's screen.
pub trait User {
    /// Any step from [`Step::Keys`] to [`Step::Return`].
    fn act(&mut self, step: Step);
    /// Runs a command of the [`Rig`], and lets the screen catch up.
    fn run(&mut self, command: &str) -> String;
    /// The text in the box, and whether it is marked as invalid.
    fn look(&mut self) -> (String, bool);
}

impl Scenario {
    /// Says at which step the screen or the model was not as the table has it.
    pub fn play(&self, user: &mut impl User) -> Result<(), String> {
        user.act(Step::Return);
        for (index, step) in self.steps.iter().enumerate() {
            let surprise = match *step {
                Step::Shows(text) | Step::ShowsBad(text) => {
                    let (seen, is_bad) = (user.look(), matches!(step, Step::ShowsBad(_)));
                    (seen != (text.to_owned(), is_bad)).then(|| format!("{seen:?}"))
                }
                Step::Is(command, wanted) => {
                    Some(user.run(command)).filter(|answer| answer != wanted)
                }
                Step::App(command) => Some(user.run(command)).filter(|answer| !answer.is_empty()),
                input => {
                    user.act(input);
                    None
                }
            };
            if let Some(found) = surprise {
                return Err(format!(
                    "{}: step {index}, {step:?}, found {found}",
                    self.name
                ));
            }
        }
        Ok(())
    }
}
