//! A screen that is wholly generated from its model.

use std::sync::Arc;

use mutekt_core::persist::{PersistError, PersistErrorKind, Persisted};
use mutekt_core::prelude::*;
use serde::{Deserialize, Serialize};

use crate::Storage;

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Shown at the top of the window.
    pub display_name: String,
    /// Shown when the pointer rests on your name.
    #[mutekt(multiline)]
    pub about: String,
    #[mutekt(range = 10..=32)]
    pub text_size: u8,
    // Nothing uses the rest. Saved files hold them, and a save must not drop them.
    #[mutekt(skip)]
    pub week_starts_on: Weekday,
    #[mutekt(skip)]
    pub send_reminders: bool,
    #[mutekt(skip)]
    pub days_to_keep: Option<u32>,
    #[mutekt(skip)]
    pub server: Server,
    #[mutekt(skip)]
    pub tags: Vec<String>,
}

#[derive(Clone, PartialEq, MutableModel, Serialize, Deserialize)]
pub struct Server {
    pub host: String,
    pub port: u16,
    #[mutekt(secret)]
    pub token: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Default, Serialize, Deserialize)]
pub enum Weekday {
    Saturday,
    Sunday,
    #[default]
    Monday,
}

impl Settings {
    /// How much larger than usual the text is. A file may hold a size that the form would refuse.
    pub fn zoom(&self) -> f32 {
        f32::from(self.text_size.clamp(10, 32)) / 16.0
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            display_name: "Guest".into(),
            about: String::new(),
            week_starts_on: Weekday::default(),
            text_size: 16,
            send_reminders: true,
            days_to_keep: None,
            server: Server {
                host: "localhost".into(),
                port: 8080,
                token: String::new(),
            },
            tags: vec!["Work".into()],
        }
    }
}

/// The screen edits `draft`. Only a valid draft is saved, and only when the user asks.
pub struct SettingsViewModel {
    pub draft: MutableSettings,
    pub form: Form<Settings>,
    /// The saved settings, which the other screens follow.
    pub applied: StateFlow<Settings>,
    saved: Result<Arc<Persisted<Settings>>, PersistError>,
    outcome: Mutable<Option<Result<(), PersistError>>>,
    message: StateFlow<Option<String>>,
    scope: Scope,
}

impl SettingsViewModel {
    pub fn new(storage: &Storage) -> Self {
        let saved = Persisted::open(storage.store("settings"), Settings::default).map(Arc::new);
        let draft = Mutable::new(saved.as_ref().map(|s| s.state().get()).unwrap_or_default());
        let outcome = Mutable::from_value(saved.as_ref().err().cloned().map(Err));

        let form = Form::new(&draft);
        form.check_ranges();
        form.check(&draft.display_name, required("Enter a display name"));
        let message = combine(
            (&outcome, &form.is_dirty()),
            |(outcome, is_dirty)| match outcome.as_ref()? {
                Ok(()) => (!is_dirty).then(|| "Settings saved".to_owned()),
                Err(error) if is_conflict(error) => {
                    Some("Another window saved other settings. Save again to replace them".into())
                }
                Err(error) => Some(format!("Settings cannot be saved. {error}")),
            },
        );
        let scope = Scope::new();
        Self {
            applied: match &saved {
                Ok(saved) => saved.state().as_state_flow(),
                Err(_) => MutableSettings::default().as_state_flow(),
            },
            draft,
            form,
            saved,
            outcome,
            message,
            scope,
        }
    }

    /// That the settings were saved, or why they cannot be.
    pub fn message(&self) -> StateFlow<Option<String>> {
        self.message.clone()
    }

    pub fn save(&self) {
        let (saved, form, outcome) = (self.saved.clone(), self.form.clone(), self.outcome.clone());
        let insists = matches!(outcome.get(), Some(Err(error)) if is_conflict(&error));
        self.form.submit_with(&self.scope, move |valid| async move {
            let settings = Settings::clone(&valid);
            let result = run_blocking(move || write(&*saved?, settings, insists)).await;
            if result.is_ok() {
                form.mark_clean_as(Settings::clone(&valid));
            }
            outcome.set(Some(result));
        });
    }

    /// Goes back to what was last saved.
    pub fn reset(&self) {
        self.form.reset();
        self.outcome.compare_and_set(&Some(Ok(())), None);
    }
}

fn write(
    saved: &Persisted<Settings>,
    settings: Settings,
    insists: bool,
) -> Result<(), PersistError> {
    let before = saved.state().get();
    saved.state().set(settings);
    let result = if insists {
        saved.overwrite()
    } else {
        saved.flush()
    };
    // Saving is tried again in the background, and must not store what we reported as not saved.
    result.inspect_err(|_| saved.state().set(before))
}

fn is_conflict(error: &PersistError) -> bool {
    error.kind() == PersistErrorKind::Conflict
}

fn required(message: &'static str) -> impl Fn(&String) -> Result<(), String> {
    move |text| match text.trim() {
        "" => Err(message.into()),
        _ => Ok(()),
    }
}
