//! Whether one host runs the gate before every call.

mod enforcement;

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use super::report::Report;
use crate::host::Host;
use crate::host::hooks::{HookFormat, Purpose, Registry, Trust};
use crate::host::settings::Level;
use crate::setup::command::{HookCommand, PRE_APPROVE, UNATTENDED};
use crate::setup::registration::Registration;
use crate::setup::settings::{self, Settings};
use crate::setup::{files, holes, probe, script, switches};
use crate::sys::folders::Folders;

const WITHOUT_TURN_END: &str = "`undo --session` cannot tell your edits from the agent's";

#[derive(PartialEq, Eq)]
pub(super) enum Depth {
    ReadSettings,
    /// Registered commands are run too, which leaves a deny in the audit log.
    RunHooks,
}

struct Examination<'a> {
    host: Host,
    folders: &'a Folders,
    depth: Depth,
    report: Report,
    /// The files that register the gate.
    registered: Vec<(PathBuf, Level)>,
    /// Those that would, if the host were started in the project's root.
    unread: Vec<PathBuf>,
}

pub(super) fn examine(host: Host, folders: &Folders, depth: Depth) -> Report {
    let mut examination = Examination {
        host,
        folders,
        depth,
        report: Report::about(host.name()),
        registered: Vec::new(),
        unread: Vec::new(),
    };
    let settings = examination.load_settings();
    examination.enforcement(&settings);
    match &host.adapter().registry {
        Registry::Commands(format) => examination.commands(format, &settings),
        Registry::Script(own_part) => examination.scripts(own_part),
    }
    if examination.registered.is_empty() {
        let title = host.adapter().title;
        let message = match examination.unread.first() {
            None => format!("the hook is not registered with {title}"),
            Some(file) => format!(
                "the hook is only in {}, which {title} does not read when it is started in this folder",
                file.display()
            ),
        };
        let fix = examination.reinstall(Level::User);
        examination.report.problem(message, &fix);
    }
    examination.switches(&settings);
    if let Ok(managed) = &host.adapter().managed
        && !examination.report.is_enforced
        && examination.depth == Depth::RunHooks
    {
        let note = format!(
            "not checked: how it will be started, as with {}",
            managed.survives
        );
        examination.report.note(note);
    }
    examination.report
}

fn about(file: &Path, what: &str) -> String {
    format!("the hook in {}: {what}", file.display())
}

impl Examination<'_> {
    fn reinstall(&self, level: Level) -> String {
        let command = files::command_for("install", self.host, level);
        match level {
            Level::Managed if self.host.adapter().managed.is_err() => {
                "ask your administrator to mend it".to_owned()
            }
            Level::Managed => format!("ask your administrator to run: {command}"),
            _ => command,
        }
    }

    fn hole(&mut self, (file, level): (&Path, Level), what: &str) {
        self.report
            .problem(about(file, what), &self.reinstall(level));
    }

    fn load_settings(&mut self) -> Vec<Settings> {
        const FIX: &str = "mend the file: the host may ignore it, hooks included";
        let adapter = self.host.adapter();
        let is_script = matches!(adapter.registry, Registry::Script(_));
        if is_script && adapter.switches.settings.is_empty() {
            return Vec::new();
        }
        let mut loaded = Vec::new();
        let results = match files::of_settings(self.host, self.folders) {
            Err(error) => vec![Err(error)],
            Ok(files) => (files.iter())
                .map(|(file, level)| settings::load(self.host, file, *level))
                .collect(),
        };
        for result in results {
            match result {
                Ok(settings) => loaded.extend(settings),
                Err(error) => self.report.problem(format!("{error:#}"), FIX),
            }
        }
        loaded
    }

    /// A switch counts unless it spares one of the registrations.
    fn switches(&mut self, all: &[Settings]) {
        let usual = [(PathBuf::new(), Level::User)];
        let hooks = if self.registered.is_empty() {
            usual.as_slice()
        } else {
            &self.registered
        };
        let against = |(file, level): &(PathBuf, Level)| -> Vec<(&Settings, String)> {
            let found = all.iter().map(|settings| {
                let found = switches::in_settings(self.host, settings, (file, *level));
                found.into_iter().map(move |switch| (settings, switch))
            });
            found.flatten().collect()
        };
        let fewest = hooks.iter().map(against).min_by_key(Vec::len);
        for (settings, switch) in fewest.into_iter().flatten() {
            if self.report.is_enforced && self.is_outranked(settings) {
                continue;
            }
            let file = settings.file.display();
            let fix = match settings.level {
                Level::Managed => {
                    "ask your administrator to remove it, or to register the gate in the managed settings"
                }
                _ => "remove that setting",
            };
            let message = format!("{file} switches the gate off with `{switch}`");
            self.report.problem(message, fix);
        }
        if self.report.is_enforced {
            return;
        }
        for name in switches::in_environment(self.host) {
            let message = format!("the variable {name} switches the gate off");
            self.report.problem(message, &format!("unset {name}"));
        }
    }

    fn commands(&mut self, format: &HookFormat, all: &[Settings]) {
        for settings in all {
            let registrations = Registration::all(format, &settings.json, format.tool_event);
            if !registrations.is_empty()
                && self.report.is_enforced
                && settings.level != Level::Managed
            {
                let remove = files::command_for("uninstall", self.host, settings.level);
                let what = format!("the managed one guards without it (`{remove}` removes it)");
                self.report.note(about(&settings.file, &what));
            } else if !registrations.is_empty() {
                self.invalid_values(settings);
            }
            for registration in registrations {
                self.registration(format, &registration, settings);
                self.trust(format, format.tool_event, &registration, settings, all);
            }
            for event in format.other_events {
                for registration in Registration::all(format, &settings.json, event.name) {
                    self.trust(format, event.name, &registration, settings, all);
                }
            }
        }
        let is_missing = |event: &str| {
            let under = |it: &Settings| Registration::all(format, &it.json, event);
            all.iter().all(|settings| under(settings).is_empty())
        };
        let Some(fix) = self
            .registered
            .first()
            .map(|(_, level)| self.reinstall(*level))
        else {
            return;
        };
        for event in format.other_events.iter().filter(|it| is_missing(it.name)) {
            let loss = match event.purpose {
                Purpose::GuardSettings(_) => {
                    "an edit of the settings can switch the gate off in mid-session"
                }
                Purpose::AnswerDialog => {
                    "a held call cannot be answered in the agent's own terminal"
                }
                Purpose::EndTurn => WITHOUT_TURN_END,
                Purpose::CloseRequest => continue,
            };
            let message = format!("no {} hook: {loss}", event.name);
            self.report.warning(message, &fix);
        }
    }

    fn invalid_values(&mut self, settings: &Settings) {
        let (title, file) = (self.host.adapter().title, settings.file.display());
        for why in switches::invalid_values(self.host, settings) {
            let message = format!("{title} ignores {file}, and the hook in it: {why}");
            self.report
                .problem(message, "mend or remove what is invalid");
        }
    }

    fn registration(&mut self, format: &HookFormat, found: &Registration, settings: &Settings) {
        let place = (settings.file.as_path(), settings.level);
        for hole in holes::of(self.host, format, found) {
            self.hole(place, &hole);
        }
        let is_json = settings.file.extension().is_some_and(|kind| kind == "json");
        if is_json && settings.has_byte_order_mark && !format.reads_byte_order_mark {
            let hole = "the file starts with a byte-order mark, so the host cannot read it";
            self.hole(place, hole);
        }
        if !found.command.after.is_empty() {
            let doubt = "another command follows it, whose output and exit code can spoil a deny";
            self.report.warning(
                about(&settings.file, doubt),
                &self.reinstall(settings.level),
            );
        }
        self.command(&found.command, place);
    }

    fn trust(
        &mut self,
        format: &HookFormat,
        event: &str,
        found: &Registration,
        of: &Settings,
        all: &[Settings],
    ) {
        if of.level == Level::Managed || self.report.is_enforced {
            return;
        }
        let Some(trust) = format.trust else {
            return;
        };
        let users = all.iter().filter(|settings| settings.level == Level::User);
        let users: Vec<&Json> = users.map(|settings| &settings.json).collect();
        let about = |what: &str| format!("the hook in {} {what}", of.file.display());
        match trust(&users, &of.file, event, &found.handler) {
            Trust::Trusted => {}
            Trust::Unverifiable { fix } => {
                let message = about("has a trust entry that cannot be verified");
                self.report.warning(message, fix);
            }
            Trust::Untrusted { how, fix } if event == format.tool_event => {
                self.report.problem(about(how), fix);
            }
            Trust::Untrusted { how, fix } => {
                let message = format!(
                    "the {event} hook in {} {how}: {WITHOUT_TURN_END}",
                    of.file.display()
                );
                self.report.warning(message, fix);
            }
        }
    }

    fn scripts(&mut self, own_part: &str) {
        for site in files::sites(self.host, self.folders) {
            let file = site.registration();
            let place = (file.as_path(), site.level);
            let text = match settings::read_text(&file) {
                Ok(Some(text)) => text,
                Ok(None) => continue,
                Err(error) => {
                    self.hole(place, &format!("it cannot be read: {error:#}"));
                    continue;
                }
            };
            if script::is_of_a_release(&text) {
                let doubt = format!(
                    "it is an earlier release's, and misses the end of a turn: {WITHOUT_TURN_END}"
                );
                self.report
                    .warning(about(&file, &doubt), &self.reinstall(site.level));
            } else if !script::is_unchanged(own_part, &text) {
                let hole = "it was edited, or is another version's, and a host may skip a broken one in silence";
                self.hole(place, hole);
            }
            if let Some(command) = script::command_in(&text) {
                self.command(&command, place);
            }
        }
    }

    fn command(&mut self, command: &HookCommand, place @ (file, level): (&Path, Level)) {
        let (host, folders) = (self.host, self.folders);
        if !files::is_read(host, folders, file, level) {
            return self.unread.push(file.to_owned());
        }
        self.registered.push((file.to_owned(), level));
        if level == Level::Project && command.has_option(PRE_APPROVE) {
            self.hole(place, "it pre-approves calls, which a project must not do");
        }
        if level == Level::Project
            && let Some(name) = command.moving_variable()
        {
            let hole = about(
                file,
                &format!("it sets {name}, which a project must not do"),
            );
            self.report.problem(hole, "remove that variable");
        }
        if command.has_option(UNATTENDED) {
            let install = files::command_for("install", host, level);
            let what = format!(
                "it is unattended, so a held call is denied at once (`{install} --attended` undoes that)"
            );
            self.report.note(about(file, &what));
        }
        let binary = match probe::binary(host, command, folders) {
            Ok(binary) => binary,
            Err(error) => return self.hole(place, &format!("{error:#}")),
        };
        if level == Level::Managed {
            self.managed_binary(&binary, file);
        }
        if self.depth == Depth::ReadSettings {
            // Nothing is run.
        } else if level == Level::Project && !probe::is_safe_to_run(host, command, folders) {
            let doubt = about(
                file,
                "it was not tried, as it runs more than the installed gate",
            );
            self.report
                .warning(doubt, "read that command before you start the agent here");
        } else if let Err(error) = probe::denies_the_sample(host, command, folders) {
            self.hole(place, &format!("{error:#}"));
        }
    }
}
