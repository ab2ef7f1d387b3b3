//! The gate's state folder. Folders are 0700 and files 0600, a file is believed only if it is this user's alone, and
//! every file appears whole or not at all.

use std::fs::{self, DirBuilder, File, Metadata, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;
use tempfile::NamedTempFile;

use super::lock::{self, Lock};
use super::{faults, files};

/// Of every format in the folder that has no number of its own.
pub const VERSION: u32 = 1;
pub const UNFINISHED: &str = "tmp";
const MAX_FILE_BYTES: u64 = 64 << 20;
const LOCK_PATIENCE: Duration = Duration::from_secs(20);
/// Whoever asks whether a file is locked holds its lock for a moment.
const TAKE_OVER_PATIENCE: Duration = Duration::from_secs(2);

#[derive(Debug, Clone)]
pub struct State {
    root: PathBuf,
}

#[derive(Debug, thiserror::Error)]
#[error("{} was written by a newer cedar-gate (format {version})", file.display())]
pub struct NewerFormat {
    file: PathBuf,
    version: u32,
}

impl State {
    pub fn at(root: PathBuf) -> State {
        State { root }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    /// The names, less the extension, of a folder's files that have it.
    pub fn list(&self, folder: &str, extension: &str) -> Result<Vec<String>> {
        let entries = match fs::read_dir(self.path(folder)) {
            Err(error) if files::is_absent(&error) => return Ok(Vec::new()),
            entries => entries.with_context(|| self.failed("list", folder))?,
        };
        let mut names = Vec::new();
        for entry in entries.flatten() {
            if let Some(name) = entry.file_name().to_str()
                && let Some(stem) = name.strip_suffix(extension)
            {
                names.push(stem.to_owned());
            }
        }
        names.sort();
        Ok(names)
    }

    pub fn open(&self, name: &str) -> Result<Option<(File, Metadata)>> {
        match files::open_regular(&self.path(name)) {
            Err(error) if files::is_absent(&error) => Ok(None),
            opened => opened
                .and_then(|opened| only_ours(&opened.1).map(|()| Some(opened)))
                .with_context(|| self.failed("read", name)),
        }
    }

    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let read = |(file, metadata)| {
            files::read_opened(&file, &metadata, MAX_FILE_BYTES)
                .with_context(|| self.failed("read", name))
        };
        self.open(name)?.map(read).transpose()
    }

    pub fn read_json<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        self.read_json_up_to(name, VERSION)
    }

    /// For a file whose format has moved on to `newest`.
    pub fn read_json_up_to<T: DeserializeOwned>(
        &self,
        name: &str,
        newest: u32,
    ) -> Result<Option<T>> {
        #[derive(serde::Deserialize)]
        struct Versioned {
            version: u32,
        }
        let Some(bytes) = self.read(name)? else {
            return Ok(None);
        };
        let damaged = || format!("{} is damaged", self.path(name).display());
        let Versioned { version } = serde_json::from_slice(&bytes).with_context(damaged)?;
        let file = self.path(name);
        ensure!(version <= newest, NewerFormat { file, version });
        serde_json::from_slice(&bytes).with_context(damaged)
    }

    /// Since the file was last written. `None` if that cannot be told, or is in the future.
    pub fn age(&self, name: &str) -> Option<Duration> {
        let written = self.path(name).metadata().ok()?.modified().ok()?;
        written.elapsed().ok()
    }

    /// Whether a living process holds the lock on this file.
    pub fn is_locked(&self, name: &str) -> bool {
        self.open(name)
            .ok()
            .flatten()
            .is_some_and(|(file, _)| lock::is_held(&file))
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<()> {
        self.publish(name, bytes, |file, path| {
            Ok(file.persist(path).map(drop)?)
        })
    }

    /// Writes the file unless it exists, and says whether it did. Of several processes, exactly one does.
    pub fn write_first(&self, name: &str, value: &impl Serialize) -> Result<bool> {
        let bytes = serde_json::to_vec(value)?;
        self.publish(name, &bytes, |file, path| {
            match file.persist_noclobber(path) {
                Ok(_) => Ok(true),
                Err(lost) if lost.error.kind() == io::ErrorKind::AlreadyExists => Ok(false),
                Err(failed) => Err(failed.error),
            }
        })
    }

    pub fn write_json(&self, name: &str, value: &impl Serialize) -> Result<()> {
        self.write(name, &serde_json::to_vec(value)?)
    }

    /// The file is locked before anyone can see it.
    pub fn write_locked(&self, name: &str, bytes: &[u8]) -> Result<Lock> {
        self.publish(name, bytes, |file, path| {
            let lock = lock::acquire(file.as_file().try_clone()?, Duration::ZERO)?;
            file.persist(path)?;
            Ok(lock)
        })
    }

    /// Locks a file that another process wrote. `None` if it is gone.
    pub fn take_over(&self, name: &str) -> Result<Option<Lock>> {
        let lock = |(file, _)| {
            lock::acquire(file, TAKE_OVER_PATIENCE).with_context(|| self.failed("lock", name))
        };
        self.open(name)?.map(lock).transpose()
    }

    fn publish<T>(
        &self,
        name: &str,
        bytes: &[u8],
        put_in_place: impl FnOnce(NamedTempFile, PathBuf) -> io::Result<T>,
    ) -> Result<T> {
        let write = || {
            self.prepare(Path::new(name).parent().unwrap_or(Path::new("")))?;
            let mut unfinished = NamedTempFile::new_in(self.prepare(Path::new(UNFINISHED))?)?;
            faults::between_writes();
            unfinished.as_file_mut().write_all(bytes)?;
            let result = put_in_place(unfinished, self.path(name))?;
            faults::between_writes();
            io::Result::Ok(result)
        };
        write().with_context(|| self.failed("write", name))
    }

    pub fn append_to(&self, name: &str) -> Result<File> {
        let open = || {
            self.prepare(Path::new(""))?;
            let flags = libc::O_NOFOLLOW | libc::O_NONBLOCK;
            File::options()
                .read(true)
                .append(true)
                .create(true)
                .mode(0o600)
                .custom_flags(flags)
                .open(self.path(name))
        };
        open().with_context(|| self.failed("write", name))
    }

    pub fn remove(&self, name: &str) {
        // What is left behind is removed by whoever next finds it.
        let _already_gone = fs::remove_file(self.path(name));
    }

    /// Held for every change to a session's file, and while a request is filed. No answer waits for it.
    pub fn lock(&self) -> Result<Lock> {
        lock::acquire(self.append_to("lock")?, LOCK_PATIENCE)
            .with_context(|| self.failed("lock", "lock"))
    }

    /// The same lock, if it is free right now.
    pub fn lock_if_free(&self) -> Option<Lock> {
        lock::acquire(self.append_to("lock").ok()?, Duration::ZERO).ok()
    }

    fn prepare(&self, folder: &Path) -> io::Result<PathBuf> {
        let folder = self.root.join(folder);
        for folder in [&self.root, &folder] {
            DirBuilder::new()
                .recursive(true)
                .mode(0o700)
                .create(folder)?;
            let opened = File::open(folder)?;
            let metadata = opened.metadata()?;
            owned(&metadata)?;
            if metadata.mode() & 0o077 != 0 {
                opened.set_permissions(Permissions::from_mode(metadata.mode() & 0o700))?;
            }
        }
        Ok(folder)
    }

    fn failed(&self, verb: &str, name: &str) -> String {
        format!(
            "cannot {verb} {} in the gate's state folder",
            self.path(name).display()
        )
    }
}

pub fn owned(metadata: &Metadata) -> io::Result<()> {
    let owner = metadata.uid();
    if owner == rustix::process::geteuid().as_raw() {
        Ok(())
    } else {
        Err(io::Error::other(format!(
            "it is owned by another user (uid {owner})"
        )))
    }
}

fn only_ours(metadata: &Metadata) -> io::Result<()> {
    owned(metadata)?;
    if metadata.mode() & 0o002 == 0 {
        Ok(())
    } else {
        Err(io::Error::other("other users can write to it"))
    }
}
