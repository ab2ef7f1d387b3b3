//! What is left of the gate after `uninstall`, as far as that can be seen from this folder.

use std::path::{Path, PathBuf};

use anyhow::Result;
use gate_undo::store::Store;
use serde::Serialize;

use super::{backup, files, registered};
use crate::host::Host;
use crate::host::settings::Level;
use crate::sys::folders::Folders;

#[derive(Serialize)]
pub struct Remains {
    pub registrations: Vec<Remaining>,
    /// Of the hosts' settings.
    pub backups: Vec<PathBuf>,
    /// Of the copies for `undo`, which may hold secrets.
    pub kept_bytes: u64,
    /// The folder of those copies and the log, if there is one.
    pub state: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Remaining {
    pub host: Host,
    pub file: PathBuf,
    /// `None` for a file that `uninstall` does not change.
    pub removed_by: Option<String>,
}

impl Remains {
    pub fn here(folders: &Folders) -> Result<Remains> {
        let (mut registrations, mut backups) = (Vec::new(), Vec::new());
        for host in Host::ALL {
            for site in files::sites(host, folders) {
                backups.extend(backup::all(&site.registration()));
            }
            if let Ok((file, _)) = files::registration(host, folders, Level::Managed) {
                backups.extend(backup::all(&file));
            }
            for file in registered::files(host, folders)? {
                registrations.push(Remaining {
                    host,
                    removed_by: command_that_removes(host, &file, folders),
                    file,
                });
            }
        }
        let state = folders.state.root();
        Ok(Remains {
            registrations,
            backups,
            kept_bytes: Store(&folders.state).usage()?.bytes,
            state: state.exists().then(|| state.to_owned()),
        })
    }
}

fn command_that_removes(host: Host, file: &Path, folders: &Folders) -> Option<String> {
    let writes_it = |level: &Level| {
        files::registration(host, folders, *level).is_ok_and(|(written, _)| written == file)
    };
    let level = [Level::User, Level::Project, Level::Managed]
        .into_iter()
        .find(writes_it)?;
    Some(files::command_for("uninstall", host, level))
}
