//! The settings of `cedar-gate run`, and how they reach the hooks of that agent alone.
//!
//! Not by the environment, which a project's settings can fill. `run` keeps a file named after its process id, and holds
//! a lock beside it; a hook believes it only if that process is alive and is one of its own ancestors.

use anyhow::Result;
use gate_files::lock::Lock;
use gate_files::state::State;
use serde::{Deserialize, Serialize};

use super::memory::Grant;
use crate::audit::About;
use crate::sys::process;

pub const FOLDER: &str = "runs";
/// It can only tighten the gate, so here the environment is proof enough. It outlives a `run` that is killed.
pub const READ_ONLY_VARIABLE: &str = "CEDAR_GATE_READ_ONLY";

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Run {
    pub version: u32,
    pub pid: u32,
    pub project: String,
    pub grants: Vec<Grant>,
    pub approval_timeout_s: Option<u64>,
    pub read_only: bool,
    #[serde(default)]
    pub unattended: bool,
}

/// Removes the run's files when dropped.
pub struct Started<'a> {
    state: &'a State,
    pid: u32,
    _alive: Lock,
}

impl Run {
    pub fn start<'a>(&self, state: &'a State) -> Result<Started<'a>> {
        self.save(state)?;
        Ok(Started {
            state,
            pid: self.pid,
            _alive: state.write_locked(&file(self.pid, "lock"), b"")?,
        })
    }

    pub fn about(&self) -> About {
        About {
            session: format!("run:{}", self.pid),
            project: self.project.clone(),
            ..About::default()
        }
    }

    pub fn save(&self, state: &State) -> Result<()> {
        state.write_json(&file(self.pid, "json"), self)
    }

    pub fn all(state: &State) -> Result<Vec<Run>> {
        Run::alive(state, Run::pids(state)?)
    }

    /// The runs that this process is under, the nearest first.
    pub fn above(state: &State) -> Result<Vec<Run>> {
        match Run::pids(state)? {
            pids if pids.is_empty() => Ok(Vec::new()),
            pids => Run::alive(state, process::ancestors().filter(|pid| pids.contains(pid))),
        }
    }

    fn pids(state: &State) -> Result<Vec<u32>> {
        Ok(state
            .list(FOLDER, ".json")?
            .iter()
            .filter_map(|name| name.parse().ok())
            .collect())
    }

    fn alive(state: &State, pids: impl IntoIterator<Item = u32>) -> Result<Vec<Run>> {
        let alive = pids
            .into_iter()
            .filter(|pid| state.is_locked(&file(*pid, "lock")));
        alive
            .filter_map(|pid| state.read_json(&file(pid, "json")).transpose())
            .collect()
    }
}

impl Drop for Started<'_> {
    fn drop(&mut self) {
        ["json", "lock"]
            .iter()
            .for_each(|extension| self.state.remove(&file(self.pid, extension)));
    }
}

fn file(pid: u32, extension: &str) -> String {
    format!("{FOLDER}/{pid}.{extension}")
}
