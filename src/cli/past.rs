//! What `undo` and `report` share: the history of the project that a person is in, and naming a session in it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use gate_analysis::disk::Disk;
use gate_analysis::place::main_work_tree;
use gate_files::disk::RealDisk;
use gate_undo::history::{History, Project, Session};
use gate_undo::stake::describe::{first_few, short_path};
use gate_undo::store::Store;

use super::output;
use crate::judge;
use crate::sys::folders::{self, Folders};

pub const OPEN_ENDED: &str =
    "The end of its turn was not seen, so any edits of yours since its last call count as its own.";
const SHORT_ID: usize = 8;

#[derive(Debug, thiserror::Error)]
#[error("no agent has changed anything in {0}, as far as the gate has seen")]
pub struct NoSession(String);

/// Gives the project and its history to `read`. Hooks wait meanwhile, so it must print nothing.
pub fn with_history<T>(
    folders: &Folders,
    paths: &[PathBuf],
    read: impl FnOnce(&History, &Project) -> Result<T>,
) -> Result<T> {
    let (root, repository) = (
        real(folders.project.as_ref()),
        real(folders.repository.as_ref()),
    );
    let is_git = root.join(".git").exists();
    let known = RefCell::new(HashMap::new());
    let includes = |folder: &Path| {
        let find = || {
            let main = main_work_tree(&RealDisk, &folder.to_string_lossy());
            if is_git {
                real(main.as_deref().map_or(folder, Path::new)) == repository
            } else {
                // Without git, nothing marks the project's root from a folder below it.
                root.starts_with(real(folder))
            }
        };
        *known
            .borrow_mut()
            .entry(folder.to_owned())
            .or_insert_with(find)
    };
    let project = Project {
        root: root.clone(),
        includes: &includes,
    };
    let limits = judge::users_keep_limits(folders).unwrap_or_else(|error| {
        output::note(format_args!(
            "warning: the latest changes are not looked for: {error:#}"
        ));
        None
    });
    let history = History::open(Store(&folders.state), limits.as_ref(), &project, paths)?;
    let (result, damaged) = (read(&history, &project), history.damaged.clone());
    drop(history);
    for cause in damaged {
        output::note(format_args!("warning: {cause}"));
    }
    result
}

fn real(path: &Path) -> PathBuf {
    RealDisk.resolve(path)
}

/// As records spell it.
pub fn physical(path: &Path) -> Result<PathBuf> {
    let path = Path::new(&folders::current_directory()?).join(path);
    Ok(match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => real(folder).join(name),
        _ => real(&path),
    })
}

/// From the project or the home.
pub fn short(path: &Path, folders: &Folders) -> String {
    let project = std::fs::canonicalize(&folders.project);
    let project = project
        .as_deref()
        .map_or(folders.project.as_str().into(), Path::to_string_lossy);
    short_path(path, &project, &folders.home)
}

/// The one with this id or this start of one, or else the latest. The latest is last.
pub fn session<'s>(
    all: &'s [Session],
    named: Option<&str>,
    folders: &Folders,
) -> Result<&'s Session> {
    let fits = |session: &&Session| named.is_none_or(|start| session.id.starts_with(start));
    let found: Vec<&Session> = all.iter().filter(fits).collect();
    let names =
        |sessions: &[&Session]| first_few(sessions.iter().rev().map(|it| short_id(it, all)), 5);
    let project = &folders.project;
    match (named, found.as_slice()) {
        (None, [.., latest]) | (Some(_), [latest]) => Ok(latest),
        (_, []) if all.is_empty() => bail!(NoSession(project.clone())),
        (named, []) => {
            let all: Vec<&Session> = all.iter().collect();
            bail!(
                "{project} has no session {}; it has {}",
                named.unwrap_or(""),
                names(&all)
            )
        }
        (Some(named), several) => match several.iter().find(|it| it.id == named) {
            Some(exact) => Ok(exact),
            None => bail!(
                "more than one session starts with {named}: {}",
                names(several)
            ),
        },
    }
}

/// Enough of its id to tell it from the others. Some hosts' ids start with the time.
pub fn short_id(session: &Session, all: &[Session]) -> String {
    let mut starts = session
        .id
        .char_indices()
        .skip(SHORT_ID)
        .filter_map(|(at, _)| session.id.get(..at));
    let is_own = |start: &&str| {
        all.iter()
            .all(|it| it.id == session.id || !it.id.starts_with(start))
    };
    starts.find(is_own).unwrap_or(&session.id).to_owned()
}
