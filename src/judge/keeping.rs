//! The user's and the machine's settings for keeping, as the store takes them.

use anyhow::Result;
use gate_rules::policy::layer::Standing;
use gate_rules::policy::settings::Settings;
use gate_undo::store::Limits;

use super::load::Sources;
use crate::sys::folders::Folders;

/// `None` where keeping is switched off.
pub fn keep_limits(settings: &Settings) -> Option<Limits> {
    settings.keep().map(|keep| Limits {
        call_bytes: keep.call_bytes,
        call_files: keep.call_files,
        file_bytes: keep.file_bytes,
        total_bytes: keep.total_bytes,
        days: keep.days,
        exclude: keep.exclude,
    })
}

/// Without the project's blueprints, which have no say in it, and one of which may be the file that an agent has broken.
pub fn users_keep_limits(folders: &Folders) -> Result<Option<Limits>> {
    let mut sources = Sources::of(folders);
    sources
        .files
        .retain(|source| source.standing != Standing::Project);
    Ok(keep_limits(&sources.load(None)?.policy()?.settings))
}
