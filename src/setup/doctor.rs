//! Finds each way in which the gate can be silently off.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::codex_trust::{self, HOW_TO_TRUST, Trust};
use super::hosts::{self, conventions};
use super::probe;
use super::registration::Registration;
use super::settings::{self, Settings};
use crate::approval::queue::Queue;
use crate::approval::request::Status;
use crate::approval::session::{self, Session};
use crate::host::Host;
use crate::judge::load::Sources;
use crate::sys::folders::Folders;
use crate::sys::state::{self, State};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Health {
    Ok,
    /// Worth a look, but calls are still judged.
    Warning,
    Problem,
}

#[derive(Debug, Serialize)]
pub struct Finding {
    pub status: Health,
    /// A host's name, `blueprint` or `state`.
    pub subject: &'static str,
    pub message: String,
    pub fix: Option<String>,
}

struct Report {
    subject: &'static str,
    /// Whether registered commands are run, which leaves a deny in the audit log.
    runs_hooks: bool,
    findings: Vec<Finding>,
}

impl Report {
    fn add(&mut self, status: Health, message: String, fix: &str) {
        self.findings.push(Finding {
            status,
            subject: self.subject,
            message,
            fix: Some(fix.to_owned()),
        });
    }

    /// Runs a check, and says `well` if it finds no problem.
    fn section(&mut self, subject: &'static str, well: String, check: impl FnOnce(&mut Report)) {
        let start = self.findings.len();
        self.subject = subject;
        check(self);
        if self
            .findings
            .iter()
            .skip(start)
            .all(|finding| finding.status != Health::Problem)
        {
            self.findings.insert(
                start,
                Finding {
                    status: Health::Ok,
                    subject,
                    message: well,
                    fix: None,
                },
            );
        }
    }
}

pub fn examine(folders: &Folders, hosts: &[Host]) -> Vec<Finding> {
    let mut report = Report {
        subject: "",
        runs_hooks: true,
        findings: Vec::new(),
    };
    // First, since running the hook would mend the folder's mode and hide that it was exposed.
    report.section(
        "state",
        format!("{} is private and writable", folders.state.root().display()),
        |report| state_folder(report, &folders.state),
    );
    report.section("blueprint", "the rules load".to_owned(), |report| {
        blueprints(report, folders)
    });
    for host in hosts {
        report.section(
            host.name(),
            format!("{} is guarded", host.adapter().title),
            |report| hook_of(report, *host, folders),
        );
    }
    report.findings
}

/// From its settings alone.
pub fn examine_host(folders: &Folders, host: Host) -> Vec<Finding> {
    let mut report = Report {
        subject: host.name(),
        runs_hooks: false,
        findings: Vec::new(),
    };
    hook_of(&mut report, host, folders);
    report.findings
}

fn state_folder(report: &mut Report, state: &State) {
    let root = state.root().display();
    let below = std::fs::read_dir(state.root())
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let mut sound = true;
    for (path, metadata) in [state.root().to_owned()]
        .into_iter()
        .chain(below)
        .filter_map(|path| Some((path.clone(), path.metadata().ok()?)))
    {
        let (fault, fix) = match (state::owned(&metadata), metadata.mode() & 0o777) {
            (Err(why), _) => (why.to_string(), format!("chown -R \"$USER\" '{root}'")),
            _ if path == state.root() && !metadata.is_dir() => (
                "it is not a folder, so it is not writable".to_owned(),
                "move it away".to_owned(),
            ),
            (_, mode) if mode & 0o077 != 0 => (
                format!("it is exposed to other users (mode {mode:o})"),
                format!("chmod -R go= '{root}'"),
            ),
            (_, mode) if mode & 0o200 == 0 => (
                "it is not writable".to_owned(),
                format!("chmod -R u+w '{root}'"),
            ),
            _ => continue,
        };
        report.add(
            Health::Problem,
            format!("{}: {fault}", path.display()),
            &fix,
        );
        sound = false;
    }
    if let Some(error) = sound
        .then(|| state.write("doctor", b"probe").err())
        .flatten()
    {
        report.add(
            Health::Problem,
            format!("it is not writable: {error:#}"),
            "make it a writable folder with free space; until then held calls are denied",
        );
    }
    state.remove("doctor");
    for stranded in Queue(state)
        .open()
        .unwrap_or_default()
        .iter()
        .filter(|listed| listed.status == Status::Stranded)
    {
        let id = &stranded.record.request.id;
        let fix = format!(
            "`cedar-gate approve --retry {id}` lets the agent try again; `cedar-gate deny {id}` clears it"
        );
        report.add(
            Health::Warning,
            format!("request {id} is stranded: its hook is gone"),
            &fix,
        );
    }
    for key in state.list(session::FOLDER, ".json").unwrap_or_default() {
        if let Err(error) = Session::load(state, &key) {
            report.add(
                Health::Warning,
                format!("{:#}", error.root_cause()),
                &format!("cedar-gate sessions reset {key}"),
            );
        }
    }
}

fn blueprints(report: &mut Report, folders: &Folders) {
    let sources = Sources::of(folders);
    for misnamed in sources.misnamed() {
        report.add(
            Health::Warning,
            format!("{} is not read", misnamed.display()),
            "rename it to blueprint.yaml",
        );
    }
    if let Err(error) = sources.load(None).and_then(|loaded| loaded.policy()) {
        report.add(
            Health::Problem,
            format!("{error:#}"),
            "mend the file; until then every call is denied",
        );
    }
}

fn hook_of(report: &mut Report, host: Host, folders: &Folders) {
    let rules = conventions(host);
    let user = hosts::settings_files(host, folders, false)
        .into_iter()
        .chain(rules.managed_files.iter().map(PathBuf::from));
    let mut files: Vec<(PathBuf, bool)> = user.map(|file| (file, false)).collect();
    let of_project = hosts::settings_files(host, folders, true)
        .into_iter()
        .map(|file| (file, true));
    files.extend(
        of_project
            .filter(|(file, _)| !files.contains(&(file.clone(), false)))
            .collect::<Vec<_>>(),
    );
    let mut loaded: Vec<Settings> = Vec::new();
    for (file, of_project) in files {
        match settings::load(host, &file, of_project) {
            Ok(settings) => loaded.extend(settings),
            Err(error) => report.add(
                Health::Problem,
                format!("{error:#}"),
                "mend the file: the host may ignore it, hooks included",
            ),
        }
    }
    let mut registered = false;
    for settings in &loaded {
        for switch in settings.switches(host) {
            report.add(
                Health::Problem,
                format!(
                    "{} switches the gate off with `{switch}`",
                    settings.file.display()
                ),
                "remove that setting",
            );
        }
        for registration in
            Registration::all(host, &settings.json, rules.events.first().unwrap_or(&""))
        {
            registered = true;
            examine_registration(report, &registration, settings, folders);
            if host == Host::Codex {
                examine_trust(report, &registration, &settings.file, &loaded);
            }
        }
    }
    let install = format!("cedar-gate install --host {}", host.name());
    if !registered {
        report.add(
            Health::Problem,
            format!("the hook is not registered with {}", host.adapter().title),
            &install,
        );
    }
    for event in rules.events.iter().skip(1).filter(|_| registered) {
        if loaded
            .iter()
            .all(|settings| Registration::all(host, &settings.json, event).is_empty())
        {
            report.add(
                Health::Warning,
                format!("no {event} hook: an edit of the settings can switch the gate off in mid-session"),
                &install,
            );
        }
    }
}

fn examine_registration(
    report: &mut Report,
    registration: &Registration,
    settings: &Settings,
    folders: &Folders,
) {
    let fix = format!(
        "cedar-gate install --host {}{}",
        registration.host.name(),
        if settings.of_project {
            " --project"
        } else {
            ""
        }
    );
    let about = |what: &str| format!("the hook in {}: {what}", settings.file.display());
    registration
        .holes()
        .iter()
        .for_each(|hole| report.add(Health::Problem, about(hole), &fix));
    if settings.of_project && registration.pre_approves() {
        report.add(
            Health::Problem,
            about("it pre-approves calls, which a project must not do"),
            &fix,
        );
    }
    let is_json = !settings.file.ends_with("config.toml");
    if is_json
        && settings.has_byte_order_mark
        && !conventions(registration.host).reads_byte_order_mark
    {
        report.add(
            Health::Problem,
            about("the file starts with a byte-order mark, so the host cannot read it"),
            &fix,
        );
    }
    let works = probe::binary(registration, folders).and_then(|_| {
        if !report.runs_hooks {
            return Ok(());
        } else if settings.of_project && !probe::is_safe_to_run(registration, folders) {
            report.add(
                Health::Warning,
                about("it was not tried, as it runs more than the installed gate"),
                &fix,
            );
            return Ok(());
        }
        probe::denies_the_sample(registration, folders)
    });
    if let Err(error) = works {
        report.add(Health::Problem, about(&format!("{error:#}")), &fix);
    }
}

fn examine_trust(
    report: &mut Report,
    registration: &Registration,
    file: &Path,
    loaded: &[Settings],
) {
    let config = loaded
        .iter()
        .find(|settings| !settings.of_project && settings.file.ends_with("config.toml"));
    let about = |what: &str| format!("the hook in {} {what}", file.display());
    match codex_trust::trust(
        config.map_or(&serde_json::Value::Null, |config| &config.json),
        file,
        registration,
    ) {
        Trust::Trusted => {}
        Trust::Unverifiable => report.add(
            Health::Warning,
            about("has a trust entry that cannot be verified"),
            HOW_TO_TRUST,
        ),
        Trust::Untrusted(how) => report.add(
            Health::Problem,
            about(&format!("{how}, so Codex skips it")),
            HOW_TO_TRUST,
        ),
    }
}
