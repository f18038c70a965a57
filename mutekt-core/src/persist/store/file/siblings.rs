//! The side copies of a file.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::{create_folder, create_synced, short_name, sync_folder, unless_missing};
use crate::persist::store::side_copy::Siblings;

pub(super) struct SiblingFiles {
    folder: PathBuf,
    name: String,
    /// That of the saved file, whose owner and permissions a copy takes.
    metadata: Option<Metadata>,
}

impl SiblingFiles {
    pub(super) fn new(target: &Path, folder: &Path) -> io::Result<Self> {
        Ok(Self {
            folder: folder.to_owned(),
            name: short_name(target)?,
            metadata: fs::metadata(target).ok().filter(Metadata::is_file),
        })
    }

    /// For another folder than the file's, which may let in people whom that one keeps out.
    pub(super) fn private(self) -> Self {
        Self {
            metadata: None,
            ..self
        }
    }

    fn path(&self, suffix: &str) -> PathBuf {
        self.folder.join(format!("{}{suffix}", self.name))
    }
}

impl Siblings for SiblingFiles {
    fn suffixes(&self) -> io::Result<Vec<String>> {
        let mut suffixes = Vec::new();
        for entry in unless_missing(self.folder.read_dir())?
            .into_iter()
            .flatten()
        {
            let name = entry?.file_name();
            let suffix = name.to_str().and_then(|name| name.strip_prefix(&self.name));
            suffixes.extend(suffix.map(str::to_owned));
        }
        Ok(suffixes)
    }

    fn location(&self, suffix: &str) -> String {
        self.path(suffix).display().to_string()
    }

    fn holds(&self, suffix: &str, content: &[u8]) -> bool {
        let path = self.path(suffix);
        // A link could lead back to the file that is about to be replaced.
        let may_hold = |file: Metadata| file.is_file() && file.len() == content.len() as u64;
        fs::symlink_metadata(&path).is_ok_and(may_hold)
            && (content.is_empty() || fs::read(path).is_ok_and(|held| held == content))
    }

    fn create(&self, suffix: &str, content: &[u8]) -> io::Result<()> {
        // A file in place of the folder gives `AlreadyExists`, which would ask for the next number.
        create_folder(&self.folder).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => io::ErrorKind::NotADirectory.into(),
            _ => error,
        })?;
        create_synced(&self.path(suffix), content, self.metadata.as_ref())?;
        sync_folder(&self.folder)
    }

    fn remove(&self, suffix: &str) -> io::Result<()> {
        fs::remove_file(self.path(suffix))
    }
}
