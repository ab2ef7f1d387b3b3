//! One change of one file, worked out first, so that `--dry-run` shows exactly what would be written.

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use similar::TextDiff;

pub struct Plan {
    pub file: PathBuf,
    /// The project, or the host's own folder. Empty folders below it go with the file.
    pub(super) base: PathBuf,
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
        self.write()
            .with_context(|| format!("cannot write {}", self.file.display()))
    }

    fn write(&self) -> Result<()> {
        let target = followed(&self.file);
        let like = target.metadata().ok();
        if let (Backup::Write(copy), Some(before)) = (&self.backup, &self.before) {
            write_atomically(copy, before, like.as_ref())?;
        }
        match &self.after {
            Some(after) => write_atomically(&target, after, like.as_ref())?,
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

fn write_atomically(file: &Path, text: &str, like: Option<&fs::Metadata>) -> Result<()> {
    let folder = file.parent().context("it has no folder")?;
    fs::create_dir_all(folder)?;
    let mut unfinished = tempfile::NamedTempFile::new_in(folder)?;
    unfinished.write_all(text.as_bytes())?;
    unfinished
        .as_file()
        .set_permissions(like.map_or(Permissions::from_mode(0o644), fs::Metadata::permissions))?;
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
