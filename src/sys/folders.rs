//! Where things are on this machine: the project, the user's blueprint, the gate's state and the hosts' settings.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use directories::BaseDirs;

use super::disk::RealDisk;
use super::state::State;
use crate::host::Host;
use crate::place::{Disk, Layout, enclosing_work_tree, path};
use crate::policy::blueprint;

const OWN_FOLDER: &str = "cedar-gate";

#[derive(Debug, Clone)]
pub struct Folders {
    pub home: String,
    pub project: String,
    pub config: String,
    pub state: State,
}

impl Folders {
    /// For a command that a person runs in the project.
    pub fn here() -> Result<Folders> {
        Folders::for_project(project_around(
            &current_directory().unwrap_or_else(|_| "/".to_owned()),
        ))
    }

    /// For a call made in `cwd`. `as_hook` is whether the host started this process.
    pub fn of_call(host: Host, cwd: &str, as_hook: bool) -> Result<Folders> {
        Folders::for_project(project_of(host, cwd, as_hook))
    }

    fn for_project(project: String) -> Result<Folders> {
        // `directories` would fall back on the account's home, which need not be where the user's rules are.
        let home = variable("HOME")
            .context("HOME is not set to an absolute path, so the user's rules cannot be found")?;
        let base = BaseDirs::new().context("the home folder cannot be found")?;
        // A project can set a hook's environment. It must not get to supply the user's rules or the gate's state.
        let own = |folder: &Path, default: &str| {
            let folder = path::normalize(&folder.to_string_lossy());
            let planted = path::is_within(&folder, &project) && !path::is_within(&home, &project);
            path::join(
                &if planted {
                    path::join(&home, default)
                } else {
                    folder
                },
                OWN_FOLDER,
            )
        };
        let config = own(base.config_dir(), ".config");
        let state = match base.state_dir() {
            Some(folder) => own(folder, ".local/state"),
            None => path::join(&own(base.data_local_dir(), ".local/share"), "state"),
        };
        Ok(Folders {
            home,
            project,
            config,
            state: State::at(state.into()),
        })
    }

    pub fn user_blueprint(&self) -> PathBuf {
        Path::new(&self.config).join(blueprint::FILE_NAME)
    }

    pub fn project_blueprint(&self) -> PathBuf {
        Path::new(&self.project).join(blueprint::FILE_NAME)
    }

    /// The folder of a host's user-level settings.
    pub fn of_host(&self, host: Host) -> String {
        let moved = match host {
            Host::Claude => variable("CLAUDE_CONFIG_DIR"),
            Host::Codex => variable("CODEX_HOME"),
            Host::Gemini => {
                variable("GEMINI_CLI_HOME").map(|home| path::join(&home, folder_name(host)))
            }
            Host::Copilot => variable("COPILOT_HOME"),
        };
        moved.unwrap_or_else(|| path::join(&self.home, folder_name(host)))
    }

    pub fn layout(&self) -> Layout {
        Layout {
            project: self.project.clone(),
            home: self.home.clone(),
            tmpdir: variable("TMPDIR"),
            state: self.state.root().to_string_lossy().into_owned(),
            config: self.config.clone(),
            binary: own_binary()
                .unwrap_or_else(|_| path::join(&self.home, ".local/bin/cedar-gate")),
            host_folders: Host::ALL
                .iter()
                .map(|host| (folder_name(*host), self.of_host(*host)))
                .collect(),
            case_insensitive: cfg!(target_os = "macos"),
        }
    }
}

fn folder_name(host: Host) -> &'static str {
    match host {
        Host::Claude => ".claude",
        Host::Codex => ".codex",
        Host::Gemini => ".gemini",
        Host::Copilot => ".copilot",
    }
}

/// An environment variable that holds an absolute path.
fn variable(name: &str) -> Option<String> {
    env::var(name)
        .ok()
        .filter(|value| value.starts_with('/'))
        .map(|value| path::normalize(&value))
}

pub fn current_directory() -> Result<String> {
    Ok(env::current_dir()
        .context("the current directory is gone")?
        .to_string_lossy()
        .into_owned())
}

pub fn absolute(path: Option<&str>) -> Result<String> {
    Ok(path::normalize(&match path {
        Some(path) if path.starts_with('/') => path.to_owned(),
        relative => path::join(&current_directory()?, relative.unwrap_or(".")),
    }))
}

pub fn own_binary() -> Result<String> {
    Ok(env::current_exe()
        .context("cannot tell where this program is")?
        .to_string_lossy()
        .into_owned())
}

fn project_around(directory: &str) -> String {
    enclosing_work_tree(&RealDisk, directory)
        .unwrap_or(directory)
        .to_owned()
}

fn project_of(host: Host, cwd: &str, as_hook: bool) -> String {
    if let Some(name) = host.adapter().project_variable {
        return variable(name)
            .or_else(|| variable("CLAUDE_PROJECT_DIR"))
            .unwrap_or_else(|| project_around(cwd));
    }
    // Codex names no project, and its `cwd` moves with the call; but it starts the hook in the project.
    let is_project = |folder: &str| {
        [".git", blueprint::FILE_NAME]
            .iter()
            .any(|mark| RealDisk.entry(&path::join(folder, mark)).is_some())
    };
    let (of_call, own) = (
        project_around(cwd),
        current_directory().ok().filter(|_| as_hook),
    );
    let own = own
        .map(|own| project_around(&own))
        .filter(|own| is_project(own) || !is_project(&of_call));
    own.unwrap_or(of_call)
}
