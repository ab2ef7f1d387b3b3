//! What stands at each recorded path today.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail, ensure};
use serde::Serialize;

use super::source::Source;
use crate::keep::eyes::stat_of;
use crate::keep::record::{Entry, Form, Record};
use crate::stake::Kind;
use crate::sys::files;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    /// It is as it was.
    Unchanged,
    Restored,
    /// Something else was there.
    Replaced,
    Failed,
}

#[derive(Debug, Default)]
pub struct Restored {
    /// Each file, link, branch and stash, with a note where there is more to say. A folder is listed only if it fails.
    pub items: Vec<(PathBuf, Action, String)>,
    /// The record of what was in the way.
    pub displaced: Option<Record>,
}

pub struct Task<'r> {
    pub entry: &'r Entry,
    pub action: Result<Action>,
}

/// An empty list wants all.
pub fn is_wanted(path: &Path, wanted: &[PathBuf]) -> bool {
    wanted.is_empty() || wanted.iter().any(|own| path.starts_with(own))
}

/// A recorded path had no link on its way. With one, the write would land somewhere else.
pub fn check_way(path: &Path) -> Result<()> {
    let is_plain = |part: Component| matches!(part, Component::RootDir | Component::Normal(_));
    ensure!(
        path.is_absolute() && path.components().all(is_plain),
        "its record is damaged"
    );
    let folders: Vec<&Path> = path.ancestors().skip(1).collect();
    for folder in folders.into_iter().rev() {
        match fs::symlink_metadata(folder) {
            Ok(metadata) if metadata.is_dir() => {}
            Ok(metadata) if metadata.is_symlink() => bail!(
                "{} has become a link, and nothing is written through one",
                folder.display()
            ),
            Ok(_) => bail!("{} is no longer a folder", folder.display()),
            Err(error) if files::is_absent(&error) => break,
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}

pub fn survey<'r>(source: &Source<'r>, wanted: &[PathBuf]) -> Vec<Task<'r>> {
    let mut new_folders: HashSet<&Path> = HashSet::new();
    let mut tasks = Vec::new();
    for entry in &source.record.entries {
        let path = entry.path.0.as_path();
        let is_folder = matches!(entry.is, Form::Folder);
        let leads_there =
            is_folder && !path.is_dir() && wanted.iter().any(|own| own.starts_with(path));
        if !is_wanted(path, wanted) && !leads_there {
            continue;
        }
        let action = match path.ancestors().any(|above| new_folders.contains(above)) {
            true => Ok(Action::Restored),
            false => check_way(path).and_then(|()| action_for(source, entry)),
        };
        // Nothing is moved out of the way for a copy that turns out to be damaged.
        let action = action.and_then(|action| match action {
            Action::Unchanged => Ok(action),
            _ => source.write(&entry.is, io::sink()).map(|()| action),
        });
        if is_folder && matches!(action, Ok(Action::Restored | Action::Replaced)) {
            new_folders.insert(path);
        }
        tasks.push(Task { entry, action });
    }
    tasks
}

fn action_for(source: &Source, entry: &Entry) -> Result<Action> {
    let path = &entry.path.0;
    let stat = match fs::symlink_metadata(path) {
        Err(error) if files::is_absent(&error) => return Ok(Action::Restored),
        metadata => stat_of(&metadata?),
    };
    let is_same = match (&entry.is, stat.kind) {
        (Form::Folder, Kind::Folder) | (Form::Fifo, Kind::Fifo) => true,
        (Form::Folder, Kind::Link) => {
            bail!("it has become a link, and nothing is written through one")
        }
        (Form::Link(target), Kind::Link) => fs::read_link(path)? == target.0,
        (Form::File(content), Kind::File) if content.size != stat.size => false,
        (Form::File(_) | Form::Committed { .. }, Kind::File) => {
            stat.mode == entry.mode && source.is_same(&entry.is, File::open(path)?)?
        }
        _ => false,
    };
    Ok(if is_same {
        Action::Unchanged
    } else {
        Action::Replaced
    })
}
