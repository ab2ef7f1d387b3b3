//! Where things are on this machine: the project, the user's blueprint, the gate's state and the hosts' settings.

use std::env;
use std::path::Path;

use anyhow::{Context, Result};
use directories::BaseDirs;
use gate_analysis::disk::Disk;
use gate_analysis::place::{HostFolder, Layout};
use gate_files::disk::RealDisk;
use gate_files::state::State;
use gate_rules::policy::blueprint;
use gate_rules::policy::in_force::Policy;
use gate_text::path;

use super::ownership;
use super::project::Project;
use crate::host::Host;
use crate::host::settings::Locations;

const OWN_FOLDER: &str = "cedar-gate";
/// Of the machine's blueprint.
pub const MACHINE: &str = "/etc/cedar-gate";

#[derive(Debug, Clone)]
pub struct Folders {
    pub home: String,
    /// The root of the work tree in which the agent was started.
    pub project: String,
    /// The host's project directory: `project`, or a folder below it.
    pub start: String,
    /// The main work tree, which is `project` unless that is a linked one.
    pub repository: String,
    /// Of the user's blueprint and settings.
    pub config: String,
    /// A blueprint in one of these applies too, but can only tighten the gate.
    pub other_configs: Vec<String>,
    pub state: State,
}

impl Folders {
    /// For a command that a person runs in the project.
    pub fn here() -> Result<Folders> {
        let (home, directory) = (
            home()?,
            current_directory().unwrap_or_else(|_| "/".to_owned()),
        );
        Folders::new(Project::around(&directory, &home), home)
    }

    /// For a call made in `cwd`. `as_hook` is whether the host started this process.
    pub fn of_call(host: Host, cwd: &str, as_hook: bool) -> Result<Folders> {
        let home = home()?;
        Folders::new(project_of(host, cwd, as_hook, &home), home)
    }

    fn new(project: Project, home: String) -> Result<Folders> {
        let base = BaseDirs::new().context("the home folder cannot be found")?;
        let own =
            |folder: &Path| path::join(&path::normalize(&folder.to_string_lossy()), OWN_FOLDER);
        let usual = |folder: &str| own(&Path::new(&home).join(folder));
        // A project can set a hook's environment. It must not get to supply the user's settings or the gate's state.
        let is_planted = |folder: &str| {
            path::is_within(folder, &project.root) && !path::is_within(&home, &project.root)
        };
        let moved_state = variable("XDG_STATE_HOME").map(|folder| own(Path::new(&folder)));
        // Where `directories` knows no state folder, as on macOS, what the gate has stored in its data folder stays in use.
        let in_data_folder = || {
            let folder = path::join(&own(base.data_local_dir()), "state");
            (base.state_dir().is_none() && RealDisk.entry(&folder).is_some()).then_some(folder)
        };
        let state = moved_state
            .or_else(in_data_folder)
            .filter(|folder| !is_planted(folder));
        let state = state.unwrap_or_else(|| usual(".local/state"));
        let named = variable("XDG_CONFIG_HOME").map(|folder| own(Path::new(&folder)));
        let mut configs = vec![usual(".config")];
        for folder in named.iter().cloned().chain([own(base.config_dir())]) {
            if !configs.contains(&folder) {
                configs.push(folder);
            }
        }
        let config = configs.remove(first_config(&configs, named.as_deref(), is_planted));
        Ok(Folders {
            repository: project.repository(),
            project: project.root,
            start: project.start,
            home,
            config,
            other_configs: configs,
            state: State::at(state.into()),
        })
    }

    /// Each folder whose blueprint applies, relative to the project's root, which is the first and is empty.
    pub fn bases(&self) -> Vec<&str> {
        let below_root =
            path::ancestors(&self.start).map_while(|folder| folder.strip_prefix(&self.project));
        let mut bases: Vec<&str> = below_root
            .map(|base| base.trim_start_matches('/'))
            .collect();
        bases.reverse();
        bases
    }

    /// The folder of a host's user-level settings.
    pub fn of_host(&self, host: Host) -> String {
        host.adapter().locations.user_folder(&self.home, variable)
    }

    pub fn layout(&self, policy: &Policy) -> Layout {
        let locations = || Host::ALL.iter().map(|host| &host.adapter().locations);
        let mut trees = vec![&self.project, &self.repository];
        trees.dedup();
        let in_trees = |base| {
            trees
                .iter()
                .map(move |tree| path::join(&path::join(tree, base), blueprint::FILE_NAME))
        };
        let blueprints = self.bases().into_iter().flat_map(in_trees);
        let of_machine = [MACHINE.to_owned()]
            .into_iter()
            .chain(stand_in_for_machine());
        Layout {
            project: self.project.clone(),
            start: (self.start != self.project).then(|| self.start.clone()),
            home: self.home.clone(),
            tmpdir: variable("TMPDIR"),
            environment: std::env::vars_os()
                .filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()))
                .collect(),
            state: self.state.root().to_string_lossy().into_owned(),
            config: self.config.clone(),
            other_configs: of_machine.chain(self.other_configs.clone()).collect(),
            blueprints: blueprints.chain(policy.included.clone()).collect(),
            binary: own_binary()
                .unwrap_or_else(|_| path::join(&self.home, ".local/bin/cedar-gate")),
            host_folders: locations().flat_map(|at| self.host_folders(at)).collect(),
            host_files: locations().flat_map(|at| at.loose_files).copied().collect(),
            managed_folders: locations()
                .flat_map(|at| at.managed_folders)
                .copied()
                .collect(),
            case_insensitive: cfg!(target_os = "macos"),
        }
    }

    fn host_folders(&self, at: &Locations) -> [HostFolder; 2] {
        let of_user = at.user_folder(&self.home, variable);
        [(&at.user, Some(of_user)), (&at.project, None)].map(|(folder, of_user)| HostFolder {
            name: folder.name,
            of_user,
            files: folder.files,
            shared: folder.shared,
        })
    }
}

pub fn stand_in_for_machine() -> Option<String> {
    let root = ownership::stand_in_root()?;
    Some(path::normalize(&format!("{}{MACHINE}", root.display())))
}

/// `directories` would fall back on the account's home, which need not be where the user's rules are.
fn home() -> Result<String> {
    variable("HOME")
        .context("HOME is not set to an absolute path, so the user's rules cannot be found")
}

/// Which folder holds the user's own blueprint. `~/.config`, the first, gives way only where it has none.
fn first_config(
    folders: &[String],
    named: Option<&str>,
    is_planted: impl Fn(&str) -> bool,
) -> usize {
    if folders.len() == 1 {
        return 0;
    }
    let eligible = || {
        folders
            .iter()
            .enumerate()
            .filter(|(at, folder)| *at == 0 || !is_planted(folder))
    };
    let has_blueprint = |folder: &str| {
        RealDisk
            .entry(&path::join(folder, blueprint::FILE_NAME))
            .is_some()
    };
    let chosen = eligible()
        .find(|(_, folder)| has_blueprint(folder))
        .or_else(|| eligible().find(|(_, folder)| Some(folder.as_str()) == named));
    chosen.map_or(0, |(at, _)| at)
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

fn project_of(host: Host, cwd: &str, as_hook: bool, home: &str) -> Project {
    if let Some(start) = host.project_variables().find_map(variable) {
        return Project::around(&start, home);
    }
    // A call's `cwd` moves with the agent, so where this process was started says more of where the agent was.
    let of_call = Project::around(cwd, home);
    let own = match current_directory() {
        Ok(own) if own == cwd => return of_call,
        Ok(own) => Project::around(&own, home),
        Err(_) => return of_call.at_its_root(),
    };
    let is_marked = |project: &Project| project.has(".git") || project.has(blueprint::FILE_NAME);
    // A host that names no project starts the hook in it.
    let starts_in_project = as_hook && host.project_variables().next().is_none();
    if own.root == of_call.root || (starts_in_project && (is_marked(&own) || !is_marked(&of_call)))
    {
        own
    } else {
        of_call.at_its_root()
    }
}
