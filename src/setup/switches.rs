//! Finds the settings and variables that switch the gate off.

use std::path::Path;

use serde_json::Value as Json;

use super::settings::Settings;
use crate::host::Host;
use crate::host::settings::{self, Level, Reach};

/// The switches in `settings` that turn off a hook which is registered in `hook_file`, each as it is written.
pub fn in_settings(host: Host, settings: &Settings, hook_file: (&Path, Level)) -> Vec<String> {
    let switches = &host.adapter().switches;
    let mut found = Vec::new();
    for switch in switches.settings {
        if let Some(value) = settings.json.pointer(switch.key)
            && (switch.is_off)(value)
            && reaches(switch.reach, settings, hook_file)
        {
            let key = switch.key.trim_start_matches('/').replace('/', ".");
            found.push(format!("{key}: {value}"));
        }
    }
    if !reaches(Reach::Downwards, settings, hook_file) {
        return found;
    }
    for name in switches.variables {
        let value = settings.json.pointer(&format!("/env/{name}"));
        let is_set = |value: &&Json| settings::is_set(value.to_string().trim_matches('"'));
        found.extend(
            value
                .filter(is_set)
                .map(|value| format!("env.{name}: {value}")),
        );
    }
    found
}

fn reaches(reach: Reach, from: &Settings, (file, level): (&Path, Level)) -> bool {
    let is_a_hook_file = || {
        from.file
            .parent()
            .is_some_and(|above| above.ends_with("hooks"))
    };
    match reach {
        Reach::All => true,
        Reach::Unmanaged => level != Level::Managed,
        Reach::Downwards => level != Level::Managed || from.level == Level::Managed,
        Reach::OwnHookFile => from.file == file || !is_a_hook_file(),
        Reach::OwnLevel => from.level == level,
        Reach::FromProject => from.level == Level::Project && level != Level::Managed,
    }
}

/// The variables of this process that would switch hooks off in a host started from here.
pub fn in_environment(host: Host) -> Vec<&'static str> {
    let is_set = |name: &&str| std::env::var(name).is_ok_and(|value| settings::is_set(&value));
    let switches = &host.adapter().switches;
    let names = switches.variables.iter().chain(switches.start_variables);
    names.copied().filter(is_set).collect()
}

/// The values for which the host drops this whole file. An administrator's files are read by other rules.
pub fn invalid_values(host: Host, settings: &Settings) -> Vec<String> {
    let is_json = settings.file.extension().is_some_and(|kind| kind == "json");
    if !is_json || settings.level == Level::Managed {
        return Vec::new();
    }
    let demands = host.adapter().switches.demands.iter();
    demands
        .flat_map(|demand| demand.unmet_in(&settings.json))
        .collect()
}
