//! A host may apply an edit of its settings to the running session, unless a hook on that event objects.

use std::path::{Path, PathBuf};

use super::files::{self, Site};
use super::registration::Registration;
use super::settings::{self, Settings};
use super::{holes, probe, switches};
use crate::host::Host;
use crate::host::hooks::{HookFormat, Purpose, Registry, Source};
use crate::host::settings::Level;
use crate::sys::folders::Folders;

/// The host that announces such edits, and how.
struct Announcer {
    host: Host,
    format: &'static HookFormat,
    event: &'static str,
    sources: &'static [(&'static str, Source)],
}

/// Why the changed file must not take effect, if it must not. `in_project` is where the asking hook is registered.
pub fn objection(
    file: Option<&Path>,
    source: &str,
    folders: &Folders,
    in_project: bool,
) -> Option<String> {
    let announcer = Host::ALL.into_iter().find_map(Announcer::of)?;
    let (file, level) = announcer.changed_file(file, source, folders)?;
    let changed = match settings::load(announcer.host, &file, level) {
        Ok(changed) => changed,
        Err(error) => return Some(format!("{error:#}")),
    };
    let holds_the_asker = (level == Level::Project) == in_project;
    let fault = changed.as_ref().and_then(|it| announcer.fault_in(it));
    let fault = fault.or_else(|| {
        (holds_the_asker && !announcer.is_still_guarded(changed, folders))
            .then(|| "no longer has a working cedar-gate hook".to_owned())
    })?;
    Some(format!("{} {fault}", file.display()))
}

impl Announcer {
    fn of(host: Host) -> Option<Announcer> {
        let Registry::Commands(format) = &host.adapter().registry else {
            return None;
        };
        let mut events = format.other_events.iter();
        events.find_map(|event| match event.purpose {
            Purpose::GuardSettings(sources) => Some(Announcer {
                host,
                format,
                event: event.name,
                sources,
            }),
            _ => None,
        })
    }

    /// `None` for a change that is of no concern.
    fn changed_file(
        &self,
        file: Option<&Path>,
        source: &str,
        folders: &Folders,
    ) -> Option<(PathBuf, Level)> {
        let known = self.sources.iter().find(|(name, _)| *name == source);
        let (of_project, usual_name) = match known.map(|(_, source)| *source) {
            Some(Source::User(name)) => (false, Some(name)),
            Some(Source::Project(name)) => (true, Some(name)),
            Some(Source::Beyond) => return None,
            None => (
                file.is_some_and(|it| it.starts_with(&folders.project)),
                None,
            ),
        };
        let site = if of_project {
            Site::in_directory(self.host, Path::new(&folders.start))
        } else {
            Site::of(self.host, folders, false)
        };
        let usual = || usual_name.map_or_else(|| site.registration(), |name| site.path.join(name));
        let file = file.map_or_else(usual, Path::to_owned);
        (file.extension()? == "json").then_some((file, site.level))
    }

    fn fault_in(&self, changed: &Settings) -> Option<String> {
        let switch = switches::in_settings(self.host, changed, (&changed.file, Level::User)).pop();
        if let Some(switch) = switch {
            return Some(format!("sets `{switch}`"));
        }
        let grants_too_much = |found: &Registration| {
            let is_for_all = found.command.text().contains("all_session");
            found.pre_approves() && (changed.level == Level::Project || is_for_all)
        };
        let own = Registration::all(self.format, &changed.json, self.format.tool_event);
        let mut moved = own.iter().filter_map(|it| it.command.moving_variable());
        if changed.level == Level::Project
            && let Some(name) = moved.next()
        {
            return Some(format!("sets {name} for the gate"));
        }
        (own.iter().any(grants_too_much)).then(|| "pre-approves calls".to_owned())
    }

    /// Whether some file still has both hooks whole. One that cannot be read has neither.
    fn is_still_guarded(&self, changed: Option<Settings>, folders: &Folders) -> bool {
        let exists =
            |found: &Registration| probe::binary(self.host, &found.command, folders).is_ok();
        let judges = |found: &Registration| {
            holes::of(self.host, self.format, found).is_empty() && exists(found)
        };
        let is_whole = |settings: Settings| {
            let under = |event| Registration::all(self.format, &settings.json, event);
            under(self.format.tool_event).iter().any(judges)
                && under(self.event).iter().any(exists)
                && switches::invalid_values(self.host, &settings).is_empty()
        };
        let files = files::of_settings(self.host, folders).into_iter().flatten();
        // Of the managed files only the one that `install` writes counts: the host may not read the others here.
        let managed = files::registration(self.host, folders, Level::Managed).ok();
        let files = files.filter(|(file, level)| match level {
            Level::Managed => managed.as_ref().is_some_and(|(own, _)| own == file),
            _ => files::is_read(self.host, folders, file, *level),
        });
        let others =
            files.filter_map(|(file, level)| settings::load(self.host, &file, level).ok()?);
        changed.into_iter().chain(others).any(is_whole)
    }
}
