//! Whether one of the user's profiles switches the gate off.

use super::report::Report;
use crate::host::Host;
use crate::host::settings::{Level, values_of};
use crate::setup::{files, settings, switches};
use crate::sys::folders::Folders;

/// That is a problem only if the host's `arguments` pick the profile.
pub(super) fn examine(host: Host, folders: &Folders, arguments: &[String], report: &mut Report) {
    const FIX: &str = "remove that setting";
    if report.is_enforced {
        return;
    }
    let options = host.adapter().switches.profile_options.iter();
    let picked = Vec::from_iter(options.flat_map(|option| values_of(arguments, option)));
    for (name, file) in files::profiles(host, folders) {
        let profile = match settings::load(host, &file, Level::User) {
            Ok(Some(profile)) => profile,
            Ok(None) => continue,
            Err(error) => {
                report.warning(format!("{error:#}"), "mend the file");
                continue;
            }
        };
        for switch in switches::in_settings(host, &profile, (&file, Level::User)) {
            let file = file.display();
            let message =
                format!("under the profile `{name}`, {file} switches the gate off with `{switch}`");
            if picked.contains(&name.as_str()) {
                report.problem(message, FIX);
            } else {
                report.warning(message, FIX);
            }
        }
    }
}
