//! Loading for commands that a person runs: no cache, and warnings on stderr.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use gate_rules::policy::in_force::Policy;

use crate::cli::output;
use crate::judge::load::Sources;
use crate::sys::folders::Folders;

// So that an author can try a file before root puts it in place.
#[derive(clap::Args)]
pub struct AsMachine {
    /// Take this file as the machine's blueprint
    #[arg(long, value_name = "FILE")]
    pub machine: Option<PathBuf>,
}

impl AsMachine {
    pub fn sources(&self, folders: &Folders) -> Result<Sources> {
        let sources = Sources::of(folders);
        let Some(file) = &self.machine else {
            return Ok(sources);
        };
        ensure!(file.exists(), "there is no file {}", file.display());
        Ok(sources.with_machine_file(file))
    }
}

pub fn load_telling_warnings(sources: Sources) -> Result<Policy> {
    let loaded = sources.load(None)?;
    loaded
        .warnings()
        .for_each(|warning| output::note(format_args!("warning: {warning}")));
    loaded.policy()
}
