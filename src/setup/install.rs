//! `install` and `uninstall`: a plan first, so that `--dry-run` shows exactly what would be written.

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value as Json;
use similar::TextDiff;

use super::hosts::{self, conventions};
use super::registration::{self, Registration};
use super::{edit, settings};
use crate::host::Host;
use crate::sys::folders::Folders;

pub struct Plan {
    pub file: PathBuf,
    /// The project, or the host's own folder. Empty folders below it go with the file.
    base: PathBuf,
    /// `None` for no file.
    before: Option<String>,
    after: Option<String>,
    /// Whether the backup already holds, or has just given back, the file as it was before the gate.
    backup: Backup,
}

#[derive(PartialEq)]
enum Backup {
    Write,
    Keep,
    Remove,
}

fn untouched(file: &Path) -> impl FnOnce(anyhow::Error) -> anyhow::Error {
    move |error| error.context(format!("{} is left untouched", file.display()))
}

fn file_of(host: Host, folders: &Folders, of_project: bool) -> Result<PathBuf> {
    hosts::settings_files(host, folders, of_project)
        .into_iter()
        .next()
        .context("the host has no settings file")
}

pub fn install(host: Host, folders: &Folders, of_project: bool, binary: &str) -> Result<Plan> {
    let file = file_of(host, folders, of_project)?;
    let plan = || {
        let before = settings::read_text(&file)?;
        let text = before.as_deref().unwrap_or_default();
        let current = settings::parse(host, &file, text)?;
        let found = |json: &Json, event: &str| Registration::all(host, json, event);
        let events = conventions(host).events;
        let options = events
            .first()
            .and_then(|event| found(&current, event).pop())
            .map(|old| old.kept_options(of_project))
            .unwrap_or_default();
        let entries: Vec<_> = events
            .iter()
            .map(|event| {
                (
                    *event,
                    registration::entry(host, event, binary, of_project, &options),
                )
            })
            .collect();
        let has_all = |json: &Json| {
            entries.iter().all(|(event, entry)| {
                let items = json
                    .pointer(&format!("/hooks/{event}"))
                    .and_then(Json::as_array);
                found(json, event).len() == 1 && items.is_some_and(|items| items.contains(entry))
            })
        };
        let mut after = if has_all(&current) {
            text.to_owned()
        } else {
            edit::with_gate(host, text, &entries)?
        };
        if !conventions(host).reads_byte_order_mark {
            after = after
                .trim_start_matches(settings::BYTE_ORDER_MARK)
                .to_owned();
        }
        ensure!(
            has_all(&settings::parse(host, &file, &after)?),
            "it repeats a key, so the host would not see the new hook"
        );
        let backup = if original(host, &file, text).is_some()
            && !found(&current, events.first().unwrap_or(&"")).is_empty()
        {
            Backup::Keep
        } else {
            Backup::Write
        };
        Ok(Plan {
            file: file.clone(),
            base: hosts::base(host, folders, of_project),
            before,
            after: Some(after),
            backup,
        })
    };
    plan().map_err(untouched(&file))
}

pub fn uninstall(host: Host, folders: &Folders, of_project: bool) -> Result<Plan> {
    let file = file_of(host, folders, of_project)?;
    let plan = || {
        let before = settings::read_text(&file)?;
        let text = before.as_deref().unwrap_or_default();
        let current = settings::parse(host, &file, text)?;
        let stripped = edit::without_gate(host, text)?;
        let left = settings::parse(host, &file, &stripped)?;
        let only_ours = left
            .as_object()
            .is_some_and(|fields| fields.keys().all(|key| key == "version"))
            && !stripped.contains('/');
        let (after, backup) = match original(host, &file, text) {
            _ if left == current => (before.clone(), Backup::Keep),
            Some(original) => (Some(original), Backup::Remove),
            None if only_ours && !backup_of(&file).exists() && !file.is_symlink() => {
                (None, Backup::Keep)
            }
            None => (Some(stripped), Backup::Write),
        };
        Ok(Plan {
            file: file.clone(),
            base: hosts::base(host, folders, of_project),
            before,
            after,
            backup,
        })
    };
    plan().map_err(untouched(&file))
}

/// The backup, if the gate's entries are all that has changed since it was made.
fn original(host: Host, file: &Path, current: &str) -> Option<String> {
    let backup = settings::read_text(&backup_of(file)).ok()??;
    let events = conventions(host).events;
    let json = settings::parse(host, file, &backup).ok()?;
    let had_gate = events
        .iter()
        .any(|event| !Registration::all(host, &json, event).is_empty());
    let entries: Vec<_> = events
        .iter()
        .map(|event| {
            (
                *event,
                registration::entry(host, event, "cedar-gate", false, &[]),
            )
        })
        .collect();
    let rest = |text: &str| {
        Some(
            edit::without_gate(host, text)
                .ok()?
                .split([' ', '\t', '\r', '\n', settings::BYTE_ORDER_MARK])
                .collect::<String>(),
        )
    };
    let values =
        |text: &str| settings::parse(host, file, &edit::without_gate(host, text).ok()?).ok();
    let installed = edit::with_gate(host, &backup, &entries).ok()?;
    (!had_gate && rest(&installed)? == rest(current)? && values(&installed)? == values(current)?)
        .then_some(backup)
}

fn backup_of(file: &Path) -> PathBuf {
    let mut name = file.as_os_str().to_owned();
    name.push(".cedar-gate.bak");
    name.into()
}

impl Plan {
    pub fn changes(&self) -> bool {
        self.before != self.after
    }

    pub fn diff(&self) -> String {
        let name = self.file.to_string_lossy();
        let (before, after) = (
            self.before.as_deref().unwrap_or_default(),
            self.after.as_deref().unwrap_or_default(),
        );
        TextDiff::from_lines(before, after)
            .unified_diff()
            .header(&name, &name)
            .to_string()
    }

    pub fn apply(&self) -> Result<()> {
        let apply = || {
            let target = followed(&self.file);
            let like = target.metadata().ok();
            if let Some(before) = self
                .before
                .as_ref()
                .filter(|_| self.backup == Backup::Write)
            {
                write_atomically(&backup_of(&self.file), before, like.as_ref())?;
            }
            match &self.after {
                Some(after) => write_atomically(&target, after, like.as_ref())?,
                None => {
                    fs::remove_file(&self.file)?;
                    let made_for_it = self
                        .file
                        .ancestors()
                        .skip(1)
                        .take_while(|folder| *folder != self.base);
                    made_for_it
                        .map_while(|folder| fs::remove_dir(folder).ok())
                        .for_each(drop);
                }
            }
            if self.backup == Backup::Remove {
                fs::remove_file(backup_of(&self.file))?;
            }
            anyhow::Ok(())
        };
        apply().with_context(|| format!("cannot write {}", self.file.display()))
    }
}

/// Writing to the end of a chain of links keeps the links, even while that end does not exist.
fn followed(file: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(file.to_owned()), next)
        .take(40)
        .last()
        .unwrap_or_default()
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
