//! The files on this machine that hold a host's settings.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::Result;
use gate_files::files;

use super::{binary, managed};
use crate::host::Host;
use crate::host::settings::{Folder, Level};
use crate::sys::folders::Folders;

/// A host's folder in the home or in the project.
pub struct Site {
    pub path: PathBuf,
    /// What `uninstall` leaves standing when it takes away folders that it emptied.
    pub base: PathBuf,
    pub level: Level,
    folder: &'static Folder,
}

impl Site {
    pub fn of(host: Host, folders: &Folders, of_project: bool) -> Site {
        if of_project {
            return Site::in_directory(host, Path::new(&folders.project));
        }
        let path = PathBuf::from(folders.of_host(host));
        Site {
            base: path.clone(),
            path,
            level: Level::User,
            folder: &host.adapter().locations.user,
        }
    }

    pub fn in_directory(host: Host, directory: &Path) -> Site {
        let folder = &host.adapter().locations.project;
        Site {
            path: directory.join(folder.name),
            base: directory.to_owned(),
            level: Level::Project,
            folder,
        }
    }

    /// The file that `install` writes.
    pub fn registration(&self) -> PathBuf {
        self.path.join(self.folder.registration)
    }
}

/// The file that `install` writes at this level, and the folder that `uninstall` leaves standing.
pub fn registration(host: Host, folders: &Folders, level: Level) -> Result<(PathBuf, PathBuf)> {
    if level == Level::Managed {
        let (folder, managed) = managed::place(host)?;
        let base = folder.parent().unwrap_or(&folder).to_owned();
        return Ok((folder.join(managed.registration), base));
    }
    let site = Site::of(host, folders, level == Level::Project);
    Ok((site.registration(), site.base))
}

/// The command that runs `install` or `uninstall` on that file.
pub fn command_for(verb: &str, host: Host, level: Level) -> String {
    let command = format!("cedar-gate {verb} --host {}", host.name());
    match level {
        Level::Managed => format!("sudo {command} --managed"),
        Level::User => command,
        Level::Project => format!("{command} --project"),
    }
}

/// The user's site, the project's, and that of the folder below it in which the host was started.
pub fn sites(host: Host, folders: &Folders) -> Vec<Site> {
    let mut sites = vec![Site::of(host, folders, false)];
    for directory in [&folders.project, &folders.start] {
        let site = Site::in_directory(host, Path::new(directory));
        if sites.iter().all(|known| known.path != site.path) {
            sites.push(site);
        }
    }
    sites
}

/// Every file that may hold the host's hooks or switches, profiles aside. Most do not exist.
pub fn of_settings(host: Host, folders: &Folders) -> Result<Vec<(PathBuf, Level)>> {
    let locations = &host.adapter().locations;
    let mut found = Vec::new();
    for site in sites(host, folders) {
        let names = site.folder.files.iter();
        for name in names.filter(|name| !name.starts_with('*')) {
            let is_managed = site.level == Level::User && locations.managed_copy == Some(name);
            let level = if is_managed {
                Level::Managed
            } else {
                site.level
            };
            found.extend(
                named(&site.path, name)?
                    .into_iter()
                    .map(|file| (file, level)),
            );
        }
    }
    let mut managed: Vec<PathBuf> = Vec::new();
    for folder in locations.managed_folders {
        let folder = managed::rooted(folder);
        for name in locations.managed_files {
            managed.extend(named(&folder, name)?);
        }
    }
    let moved = locations.managed_variables.iter().filter_map(env::var_os);
    managed.extend(moved.map(PathBuf::from));
    found.extend(managed.into_iter().map(|file| (file, Level::Managed)));
    Ok(found)
}

/// The user's profiles, each with its name.
pub fn profiles(host: Host, folders: &Folders) -> Vec<(String, PathBuf)> {
    let site = Site::of(host, folders, false);
    let mut found = Vec::new();
    for ending in site
        .folder
        .files
        .iter()
        .filter_map(|name| name.strip_prefix('*'))
    {
        for entry in site.path.read_dir().into_iter().flatten().flatten() {
            if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(ending) {
                found.push((name.to_owned(), entry.path()));
            }
        }
    }
    found.sort();
    found
}

/// A name with a trailing slash stands for the JSON files right inside that folder.
fn named(folder: &Path, name: &str) -> Result<Vec<PathBuf>> {
    let path = folder.join(name);
    if !name.ends_with('/') {
        return Ok(vec![path]);
    } else if !path.is_dir() {
        return Ok(Vec::new());
    }
    let mut inside = files::below(&path, &["json"])?;
    inside.retain(|file| file.parent() == Some(&path));
    Ok(inside)
}

/// Whether the host reads this file of its settings, given where it was started.
pub fn is_read(host: Host, folders: &Folders, file: &Path, level: Level) -> bool {
    level != Level::Project
        || host.adapter().locations.looks_upwards
        || file.starts_with(&folders.start)
}

pub fn is_present(host: Host, folders: &Folders) -> bool {
    let is_installed = |program: &&str| binary::on_path(program).is_some();
    Path::new(&folders.of_host(host)).is_dir() || host.adapter().programs.iter().any(is_installed)
}
