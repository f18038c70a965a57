use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use mutekt_core::persist::{MemoryStore, Store};

type Open = dyn Fn(&str) -> Box<dyn Store> + Send + Sync;

/// Where the view-models keep their state, each under a name of its own.
#[derive(Clone)]
pub struct Storage(Arc<Open>);

impl Storage {
    pub fn new<S: Store>(store: impl Fn(&str) -> S + Send + Sync + 'static) -> Self {
        Self(Arc::new(move |name| Box::new(store(name))))
    }

    /// The browser's `localStorage`.
    #[cfg(target_arch = "wasm32")]
    pub fn platform() -> Self {
        Self::new(|name| mutekt_core::persist::LocalStore::new(format!("mutekt-demo/{name}")))
    }

    /// The folder in `MUTEKT_DEMO_DIR`, or else one in the platform's data folder.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn platform() -> Self {
        use etcetera::base_strategy::{BaseStrategy, choose_native_strategy};

        if let Some(folder) = std::env::var_os("MUTEKT_DEMO_DIR").filter(|f| !f.is_empty()) {
            return Self::folder(folder);
        }
        // With no home folder, this is the working directory.
        let data = choose_native_strategy().map(|folders| folders.data_dir());
        Self::folder(data.unwrap_or_default().join("mutekt-demo"))
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn folder(folder: impl Into<std::path::PathBuf>) -> Self {
        let folder = folder.into();
        Self::new(move |name| {
            mutekt_core::persist::FileStore::new(folder.join(format!("{name}.json")))
        })
    }

    /// Lasts as long as this value and its clones.
    pub fn in_memory() -> Self {
        let stores = Mutex::new(HashMap::<String, MemoryStore>::new());
        Self::new(move |name| {
            let mut stores = stores.lock().expect("nothing panics under this lock");
            stores.entry(name.to_owned()).or_default().clone()
        })
    }

    pub(crate) fn store(&self, name: &str) -> Box<dyn Store> {
        self.0(name)
    }
}
