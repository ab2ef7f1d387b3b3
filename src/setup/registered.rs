//! Which of a host's files register the gate, as seen from this folder.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::files::{self, Site};
use super::registration::Registration;
use super::{script, settings};
use crate::host::Host;
use crate::host::hooks::Registry;
use crate::sys::folders::Folders;

pub fn files(host: Host, folders: &Folders) -> Result<Vec<PathBuf>> {
    let mut candidates: Vec<PathBuf> = match host.adapter().registry {
        Registry::Script(_) => files::sites(host, folders)
            .iter()
            .map(Site::registration)
            .collect(),
        Registry::Commands(_) => {
            let all = files::of_settings(host, folders)?.into_iter();
            all.map(|(file, _)| file).collect()
        }
    };
    candidates.retain(|file| registers_the_gate(host, file));
    Ok(candidates)
}

/// Whether the host may show each call to the gate more than once.
pub fn is_twice(host: Host, folders: &Folders) -> bool {
    files(host, folders).is_ok_and(|files| files.len() > 1)
}

fn registers_the_gate(host: Host, file: &Path) -> bool {
    let Ok(Some(text)) = settings::read_text(file) else {
        return false;
    };
    let Registry::Commands(format) = &host.adapter().registry else {
        return script::command_in(&text).is_some();
    };
    match settings::parse(host, file, &text) {
        Ok(json) => !Registration::everywhere(format, &json).is_empty(),
        // It counts again once the file is mended.
        Err(_) => text.contains("cedar-gate"),
    }
}
