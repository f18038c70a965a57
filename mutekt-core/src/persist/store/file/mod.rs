mod siblings;

use std::fs::{self, File, Metadata, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use super::side_copy::Siblings;
use super::{CopyReason, Store};
use siblings::SiblingFiles;

/// Another saver holds the lock for milliseconds, unless its process has been suspended.
const LOCK_PATIENCE: Duration = Duration::from_secs(10);

/// Leaves room for our prefix and suffixes within the usual limit of 255.
const MAX_NAME_BYTES: usize = 200;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// A file that is replaced atomically and synced, so that a crash leaves a whole state.
///
/// Missing folders are made at the first save. A symbolic link is followed, and the file keeps its
/// permissions, and its owner where we may set that; on Unix a new one is private to its owner.
/// Beside `notes.json`, saving uses `.notes.json.tmp` for a moment and leaves an empty
/// `.notes.json.lock`. A [side copy](crate::persist::SideCopy) has a name such as
/// `notes.json.damaged-1`, and the file's own permissions.
#[derive(Clone, Debug)]
pub struct FileStore {
    path: PathBuf,
    spare_folder: Option<PathBuf>,
    /// The lock, for as long as a reservation holds it.
    reserved: Weak<File>,
}

impl FileStore {
    /// The store at `path`. A relative path starts from the working directory as it is now.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            path: absolute(path.as_ref()),
            spare_folder: None,
            reserved: Weak::new(),
        }
    }

    /// Names a folder for the edits that are left at exit if the file's own cannot be written.
    ///
    /// They are kept there under the file's name, so two files of one name need two folders.
    #[must_use]
    pub fn with_spare_folder(mut self, folder: impl AsRef<Path>) -> Self {
        self.spare_folder = Some(absolute(folder.as_ref()));
        self
    }

    /// The file's absolute path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    fn take_lock(&self, target: &Path) -> io::Result<Arc<File>> {
        if let Some(held) = self.reserved.upgrade() {
            return Ok(held);
        }
        create_folder(folder_of(target)?)?;
        lock(&sibling(target, ".lock")?).map(Arc::new)
    }

    fn siblings(&self) -> io::Result<SiblingFiles> {
        let target = follow_links(&self.path)?;
        SiblingFiles::new(&target, folder_of(&target)?)
    }

    fn spare_siblings(&self) -> Option<SiblingFiles> {
        let siblings = SiblingFiles::new(&self.path, self.spare_folder.as_ref()?);
        siblings.ok().map(SiblingFiles::private)
    }

    fn all_siblings(&self) -> impl Iterator<Item = SiblingFiles> {
        self.siblings().into_iter().chain(self.spare_siblings())
    }
}

impl Store for FileStore {
    fn name(&self) -> String {
        self.path.display().to_string()
    }

    fn load(&mut self, max_bytes: usize) -> io::Result<Option<Vec<u8>>> {
        // Asked before opening, since opening a pipe would block.
        let Some(metadata) = unless_missing(fs::metadata(&self.path))? else {
            return Ok(None);
        };
        if !metadata.is_file() {
            return Err(not_a_file());
        }
        if metadata.len() > max_bytes as u64 {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let mut content = Vec::with_capacity(metadata.len() as usize);
        let mut file = File::open(&self.path)?.take((max_bytes as u64).saturating_add(1));
        file.read_to_end(&mut content)?;
        Ok(Some(content))
    }

    fn compare_and_save(&mut self, expected: Option<&[u8]>, new: &[u8]) -> io::Result<bool> {
        let target = follow_links(&self.path)?;
        let _lock = self.take_lock(&target)?;
        match self.load(expected.map_or(0, <[u8]>::len)) {
            Ok(content) if content.as_deref() == expected => {}
            Err(error) if error.kind() != ErrorKind::FileTooLarge => return Err(error),
            _ => return Ok(false),
        }
        let old = unless_missing(fs::metadata(&target))?;
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            let cause = "the file is read-only";
            return Err(io::Error::new(ErrorKind::PermissionDenied, cause));
        }

        // The lock lets every saver use one name, so crashes leave at most one such file.
        let temporary = sibling(&target, ".tmp")?;
        unless_missing(fs::remove_file(&temporary))?;
        create_synced(&temporary, new, old.as_ref())?;
        fs::rename(&temporary, &target).inspect_err(|_| drop(fs::remove_file(&temporary)))?;
        sync_folder(folder_of(&target)?)?;
        Ok(true)
    }

    fn reserve_for_merge(&mut self) -> io::Result<Box<dyn Send>> {
        let lock = self.take_lock(&follow_links(&self.path)?)?;
        self.reserved = Arc::downgrade(&lock);
        Ok(Box::new(lock))
    }

    fn keep_side_copy(&mut self, reason: CopyReason, content: &[u8]) -> io::Result<String> {
        let kept = self.siblings().and_then(|s| s.keep(reason, content));
        kept.or_else(|error| match self.spare_siblings() {
            Some(spare) if reason == CopyReason::Unsaved => spare.keep(reason, content),
            _ => Err(error),
        })
    }

    fn take_unreported_edits(&mut self) -> Vec<String> {
        let siblings = self.all_siblings();
        siblings.flat_map(|s| s.take_unreported()).collect()
    }

    fn discard_unsaved_edits(&mut self, location: &str) {
        self.all_siblings().for_each(|s| s.discard(location));
    }
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

fn folder_of(target: &Path) -> io::Result<&Path> {
    target.parent().ok_or_else(not_a_file)
}

/// Unlike `canonicalize`, this also finds where a link points when nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        let destination = fs::read_link(&path)?;
        path.pop();
        path.push(destination);
    }
    Err(io::Error::other("too many symbolic links"))
}

/// Names that are cut to the same text share a lock, which does no harm.
fn sibling(target: &Path, suffix: &str) -> io::Result<PathBuf> {
    Ok(target.with_file_name(format!(".{}{suffix}", short_name(target)?)))
}

fn short_name(target: &Path) -> io::Result<String> {
    let name = target.file_name().ok_or_else(not_a_file)?.to_string_lossy();
    Ok(name[..name.floor_char_boundary(MAX_NAME_BYTES)].to_owned())
}

/// The system releases the lock when the file closes, also if the process is killed.
fn lock(path: &Path) -> io::Result<File> {
    let opened = File::options()
        .write(true)
        .create(true)
        .truncate(false)
        .open(path);
    // One that another user made can still be locked.
    let file = opened.or_else(|error| File::open(path).map_err(|_| error))?;
    let start = Instant::now();
    loop {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) if start.elapsed() < LOCK_PATIENCE => {
                std::thread::sleep(Duration::from_millis(2));
            }
            Err(TryLockError::WouldBlock) => {
                let cause = "another process is holding its lock";
                return Err(io::Error::new(ErrorKind::TimedOut, cause));
            }
            Err(TryLockError::Error(error)) if error.kind() != ErrorKind::Unsupported => {
                return Err(error);
            }
            _ => return Ok(file),
        }
    }
}

/// Makes a new file with the owner and permissions of `old`, or else leaves none.
fn create_synced(path: &Path, content: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.write(true).create_new(true).open(path)?;
    fill(file, content, old).inspect_err(|_| drop(fs::remove_file(path)))
}

fn fill(mut file: File, content: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    file.write_all(content)?;
    // These may fail: FAT has neither, and only root can give a file away.
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&file, None, Some(old.gid()));
            let _ = fchown(&file, Some(old.uid()), None);
        }
        let _ = file.set_permissions(old.permissions());
    }
    file.sync_all()
}

fn create_folder(folder: &Path) -> io::Result<()> {
    let missing = folder.ancestors().take_while(|f| !f.exists()).count();
    fs::create_dir_all(folder)?;
    let mut parents = folder.ancestors().skip(1).take(missing);
    parents.try_for_each(sync_folder)
}

/// Makes a rename or a new entry durable, where the platform has a way to.
fn sync_folder(folder: &Path) -> io::Result<()> {
    if !cfg!(unix) {
        return Ok(());
    }
    File::open(folder)?.sync_all().or_else(|e| match e.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(e),
    })
}

fn unless_missing<T>(result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        result => result.map(Some),
    }
}

fn not_a_file() -> io::Error {
    io::Error::new(ErrorKind::InvalidInput, "it is not a regular file")
}
