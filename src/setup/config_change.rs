//! Claude Code applies an edit of its settings to the running session, unless its `ConfigChange` hook objects.

use std::path::Path;

use super::hosts::{self, conventions};
use super::probe;
use super::registration::Registration;
use super::settings::{self, Settings};
use crate::host::Host;
use crate::sys::folders::Folders;

/// Why the changed file must not take effect, if it must not. `in_project` is where the asking hook is registered.
pub fn objection(
    file: Option<&Path>,
    source: &str,
    folders: &Folders,
    in_project: bool,
) -> Option<String> {
    let host = Host::Claude;
    let of_project = match source {
        "user_settings" => false,
        "project_settings" | "local_settings" => true,
        // Skills hold no switch, and an administrator's settings cannot be blocked.
        "skills" | "policy_settings" => return None,
        _ => file.is_some_and(|file| file.starts_with(&folders.project)),
    };
    let usual = hosts::settings_files(host, folders, of_project);
    let file = file.or(usual
        .get(usize::from(source == "local_settings"))
        .map(AsRef::as_ref))?;
    file.extension().filter(|extension| *extension == "json")?;
    let changed = match settings::load(host, file, of_project) {
        Ok(changed) => changed,
        Err(error) => return Some(format!("{error:#}")),
    };
    if let Some(switch) = changed
        .as_ref()
        .and_then(|changed| changed.switches(host).pop())
    {
        return Some(format!("{} sets `{switch}`", file.display()));
    }
    let mut own = changed
        .iter()
        .flat_map(|changed| Registration::all(host, &changed.json, "PreToolUse"));
    if own.any(|found| {
        found.pre_approves() && (of_project || found.command().contains("all_session"))
    }) {
        return Some(format!("{} pre-approves calls", file.display()));
    }
    let whole = |settings: &Settings| {
        let works = |found: &Registration| probe::binary(found, folders).is_ok();
        let mut events = conventions(host)
            .events
            .iter()
            .map(|event| Registration::all(host, &settings.json, event));
        let guards_tools = events.next().is_some_and(|all| {
            all.iter()
                .any(|found| found.holes().is_empty() && works(found))
        });
        guards_tools && events.all(|all| all.iter().any(works))
    };
    let others = [false, true]
        .into_iter()
        .flat_map(|of_project| hosts::settings_files(host, folders, of_project));
    let mut all = others
        .filter_map(|other| settings::load(host, &other, false).ok().flatten())
        .chain(changed);
    (of_project == in_project && !all.any(|settings| whole(&settings)))
        .then(|| format!("{} no longer has a working cedar-gate hook", file.display()))
}
