//! One change of one file, worked out first, so that `--dry-run` shows exactly what would be written.

use std::fs::{self, DirBuilder, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use similar::TextDiff;

pub struct Plan {
    pub file: PathBuf,
    /// The project, or the host's own folder. Empty folders below it go with the file.
    pub(super) base: PathBuf,
    /// Whether every user must be able to read the file.
    pub(super) for_all_users: bool,
    /// `None` for no file.
    pub(super) before: Option<String>,
    pub(super) after: Option<String>,
    pub(super) backup: Backup,
    /// What the person should know of the result.
    pub notes: Vec<String>,
}

pub(super) enum Backup {
    Leave,
    /// Keeps the text from before the change in this new file.
    Write(PathBuf),
    /// This copy has just been given back.
    Remove(PathBuf),
}

impl Plan {
    pub fn changes(&self) -> bool {
        self.before != self.after
    }

    pub fn new_backup(&self) -> Option<&Path> {
        match &self.backup {
            Backup::Write(copy) => Some(copy),
            _ => None,
        }
    }

    pub fn diff(&self) -> String {
        let name = self.file.to_string_lossy();
        let [before, after] = [&self.before, &self.after].map(|text| text.as_deref().unwrap_or(""));
        TextDiff::from_lines(before, after)
            .unified_diff()
            .header(&name, &name)
            .to_string()
    }

    pub fn apply(&self) -> Result<()> {
        let Err(error) = self.write() else {
            return Ok(());
        };
        let kind = error.downcast_ref().map(io::Error::kind);
        let file = self.file.display();
        if self.for_all_users && kind == Some(ErrorKind::PermissionDenied) {
            bail!("you may not write {file}; `--managed` needs root, so run this with sudo");
        }
        Err(error.context(format!("cannot write {file}")))
    }

    fn write(&self) -> Result<()> {
        let target = followed(&self.file);
        let like = target.metadata().ok();
        let mut mode = like.as_ref().map_or(0o644, MetadataExt::mode);
        if let (Backup::Write(copy), Some(before)) = (&self.backup, &self.before) {
            write_atomically(copy, before, mode, like.as_ref())?;
        }
        if self.for_all_users {
            create_open_folders_above(&target)?;
            mode |= 0o444;
        }
        match &self.after {
            Some(after) => write_atomically(&target, after, mode, like.as_ref())?,
            None => self.remove()?,
        }
        if let Backup::Remove(copy) = &self.backup {
            fs::remove_file(copy)?;
        }
        Ok(())
    }

    fn remove(&self) -> Result<()> {
        fs::remove_file(&self.file)?;
        let above = self.file.ancestors().skip(1);
        for folder in above.take_while(|folder| *folder != self.base) {
            if fs::remove_dir(folder).is_err() {
                break;
            }
        }
        Ok(())
    }
}

/// Writing to the end of a chain of links keeps the links, even while that end does not exist.
fn followed(file: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(file.to_owned()), next)
        .take(40)
        .last()
        .unwrap_or_else(|| file.to_owned())
}

/// Whatever the umask. Those that are there stay as they are.
fn create_open_folders_above(file: &Path) -> Result<()> {
    let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
    let missing: Vec<&Path> = file.ancestors().skip(1).take_while(is_missing).collect();
    for folder in missing.into_iter().rev() {
        DirBuilder::new().mode(0o755).create(folder)?;
        fs::set_permissions(folder, Permissions::from_mode(0o755))?;
    }
    Ok(())
}

fn write_atomically(file: &Path, text: &str, mode: u32, like: Option<&fs::Metadata>) -> Result<()> {
    let folder = file.parent().context("it has no folder")?;
    fs::create_dir_all(folder)?;
    let mut unfinished = tempfile::NamedTempFile::new_in(folder)?;
    unfinished.write_all(text.as_bytes())?;
    unfinished
        .as_file()
        .set_permissions(Permissions::from_mode(mode))?;
    // Only root can give a file away, and only root needs to.
    let _not_root = std::os::unix::fs::fchown(
        unfinished.as_file(),
        like.map(MetadataExt::uid),
        like.map(MetadataExt::gid),
    );
    unfinished.as_file().sync_all()?;
    unfinished.persist(file)?;
    Ok(())
}
