//! A held call goes to the host's own dialog only if no hook but the gate's could answer that for the person.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value as Json;

use super::registration::{self, FOLLOW_UP, Registration};
use super::{files, settings};
use crate::host::hooks::{HookFormat, Registry};
use crate::host::settings::Level;
use crate::host::{Dialog, Host};
use crate::sys::folders::Folders;

/// Whether the gate has a hook on the dialog's event, and no one else has. What cannot be read counts as someone's.
pub fn is_ours_alone(folders: &Folders, host: Host) -> bool {
    let adapter = host.adapter();
    let (Some(dialog), Registry::Commands(format)) = (adapter.dialog, &adapter.registry) else {
        return false;
    };
    examine(folders, host, dialog, format).unwrap_or(false)
}

fn examine(folders: &Folders, host: Host, dialog: &Dialog, format: &HookFormat) -> Result<bool> {
    let load = |file: &Path| anyhow::Ok(settings::load(host, file, Level::User)?.map(|it| it.json));
    let mut all: Vec<Json> = Vec::new();
    for (file, _) in files::of_settings(host, folders)? {
        all.extend(load(&file)?);
    }
    let follows_up = |found: &Registration| {
        let command = &found.command;
        command.has_option(FOLLOW_UP) && command.after.is_empty() && found.covers_all_tools()
    };
    let (mut ours, mut handlers) = (0, 0);
    for settings in &all {
        let registered = Registration::all(format, settings, dialog.event);
        ours += registered.iter().filter(|found| follows_up(found)).count();
        handlers += registration::handlers(settings, dialog.event).len();
    }
    let user_folder = folders.of_host(host);
    let all: Vec<&Json> = all.iter().collect();
    let plugin_files =
        (dialog.plugin_files)(Path::new(&user_folder), &all, &|file| load(file).ok()?);
    for file in plugin_files.context("an enabled plugin cannot be found")? {
        if load(&file)?.is_some_and(|json| json.to_string().contains(dialog.event)) {
            return Ok(false);
        }
    }
    Ok(ours > 0 && ours == handlers)
}
