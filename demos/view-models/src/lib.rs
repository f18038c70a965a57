//! The demos' logic. It knows no toolkit: the Leptos and egui screens only show it and call it.
#![forbid(unsafe_code)]

pub mod gallery;
pub mod login;
pub mod market;
pub mod notes;
mod screen;
mod search;
pub mod settings;
mod storage;

use std::sync::{Arc, LazyLock};

use gallery::GalleryViewModel;
use login::{LoginViewModel, StoredAccounts};
use market::MarketViewModel;
use notes::NotesViewModel;
pub use screen::Screen;
use settings::SettingsViewModel;
pub use storage::Storage;

/// One view-model for each screen.
#[derive(Clone)]
pub struct App {
    pub login: Arc<LoginViewModel>,
    pub notes: Arc<NotesViewModel>,
    /// Its rows are made when its screen first shows.
    pub market: Arc<LazyLock<MarketViewModel>>,
    pub gallery: Arc<GalleryViewModel>,
    pub settings: Arc<SettingsViewModel>,
}

impl App {
    pub fn new(storage: &Storage) -> Self {
        Self {
            login: Arc::new(LoginViewModel::new(StoredAccounts::new(storage))),
            notes: Arc::new(NotesViewModel::new(storage)),
            market: Arc::default(),
            gallery: Arc::default(),
            settings: Arc::new(SettingsViewModel::new(storage)),
        }
    }

    /// Saves now, for a program that ends without dropping its view-models.
    pub fn flush(&self) {
        self.notes.flush();
    }
}
