//! The demos' logic. It knows no toolkit: the Leptos and egui screens only show it and call it.
#![forbid(unsafe_code)]

pub mod gallery;
pub mod login;
pub mod notes;
pub mod settings;
mod storage;

use std::sync::Arc;

use gallery::GalleryViewModel;
use login::{LoginViewModel, StoredAccounts};
use notes::NotesViewModel;
use settings::SettingsViewModel;
pub use storage::Storage;

/// One view-model for each screen.
#[derive(Clone)]
pub struct App {
    pub login: Arc<LoginViewModel>,
    pub notes: Arc<NotesViewModel>,
    pub gallery: Arc<GalleryViewModel>,
    pub settings: Arc<SettingsViewModel>,
}

impl App {
    pub fn new(storage: &Storage) -> Self {
        Self {
            login: Arc::new(LoginViewModel::new(StoredAccounts::new(storage))),
            notes: Arc::new(NotesViewModel::new(storage)),
            gallery: Arc::default(),
            settings: Arc::new(SettingsViewModel::new(storage)),
        }
    }

    /// Saves now, for a program that ends without dropping its view-models.
    pub fn flush(&self) {
        self.notes.flush();
    }
}
