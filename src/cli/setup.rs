//! `install` and `uninstall`.

use std::path::Path;

use anyhow::{Result, ensure};
use gate_undo::stake::describe::size;
use serde_json::{Value as Json, json};

use super::exit::Exit;
use super::output::{self, Output};
use crate::host::Host;
use crate::host::settings::Level;
use crate::setup::plan::Plan;
use crate::setup::remains::Remains;
use crate::setup::{self, Attendance, binary, install, managed};
use crate::sys::folders::Folders;

#[derive(clap::Args)]
pub struct Args {
    /// The agent [default: all that are found]
    #[arg(long, value_enum, ignore_case = true)]
    host: Vec<Host>,
    /// Change this project's settings instead of the user's
    #[arg(long)]
    project: bool,
    /// Change the machine's settings, which users cannot switch off (as root; Claude Code and Codex)
    #[arg(long, conflicts_with = "project")]
    managed: bool,
    /// For `install`: deny a held call at once, since no one is there to answer
    #[arg(long)]
    unattended: bool,
    /// For `install`: wait for a person again, after --unattended or a lowered --max-wait
    #[arg(long, conflicts_with = "unattended")]
    attended: bool,
    /// Show the diff, and write nothing
    #[arg(long)]
    dry_run: bool,
}

impl Args {
    fn level(&self) -> Level {
        if self.managed {
            Level::Managed
        } else if self.project {
            Level::Project
        } else {
            Level::User
        }
    }

    fn attendance(&self) -> Attendance {
        if self.unattended {
            Attendance::Unattended
        } else if self.attended {
            Attendance::Attended
        } else {
            Attendance::AsBefore
        }
    }

    /// Those that are named, or all that have this level. A user may install one of them later.
    fn hosts_found_or_not(&self) -> Vec<Host> {
        if !self.host.is_empty() {
            return self.host.clone();
        }
        let has_level = |host: &Host| !self.managed || host.adapter().managed.is_ok();
        Host::ALL.into_iter().filter(has_level).collect()
    }
}

/// Those that are named, or else all that are found.
pub fn chosen(named: &[Host], folders: &Folders) -> Vec<Host> {
    let wanted = |host: &Host| {
        if named.is_empty() {
            setup::is_present(*host, folders)
        } else {
            named.contains(host)
        }
    };
    Host::ALL.into_iter().filter(wanted).collect()
}

pub fn install(args: &Args, out: &mut Output) -> Result<Exit> {
    let (folders, binary) = (Folders::here()?, binary::lasting_path()?);
    let hosts = if args.managed {
        managed::ensure_fit_for_all_users(Path::new(&binary))?;
        args.hosts_found_or_not()
    } else {
        chosen(&args.host, &folders)
    };
    ensure!(
        !hosts.is_empty(),
        "no agent was found on this machine; name one with --host ({})",
        Host::ALL.map(Host::name).join(", ")
    );
    let plan = |host| install::install(host, &folders, args.level(), &binary, args.attendance());
    apply(
        args,
        &hosts,
        ["registered in", "already registered in"],
        plan,
    )
    .tell(out)
}

pub fn uninstall(args: &Args, out: &mut Output) -> Result<Exit> {
    ensure!(
        args.attendance() == Attendance::AsBefore,
        "--unattended and --attended are options of `install`"
    );
    let (folders, hosts) = (Folders::here()?, args.hosts_found_or_not());
    let plan = |host| install::uninstall(host, &folders, args.level());
    let mut outcome = apply(args, &hosts, ["removed from", "not registered in"], plan);
    if !args.dry_run {
        match Remains::here(&folders) {
            Ok(remains) => outcome.add(&remains),
            Err(error) => {
                output::note(format_args!("warning: cannot tell what remains: {error:#}"))
            }
        }
    }
    outcome.tell(out)
}

/// Of `install` or `uninstall`.
#[derive(Default)]
struct Outcome {
    /// One for each file.
    reports: Vec<Json>,
    lines: Vec<String>,
    failed: bool,
}

impl Outcome {
    fn describe(
        &mut self,
        host: Host,
        plan: &Plan,
        dry_run: bool,
        [done, nothing_to_do]: [&str; 2],
    ) {
        let (title, lines) = (host.adapter().title, &mut self.lines);
        let (file, diff) = (plan.file.display(), dry_run.then(|| plan.diff()));
        lines.push(match &diff {
            _ if !plan.changes() => format!("{title}: {nothing_to_do} {file}"),
            None => format!("{title}: {done} {file}"),
            Some(diff) => {
                let diff = diff.replace('\r', "");
                format!("{title}: would be {done} {file}\n{}", diff.trim_end())
            }
        });
        lines.extend(plan.notes.iter().map(|note| format!("  {note}")));
        let copy = if dry_run { None } else { plan.new_backup() };
        lines.extend(copy.map(|copy| format!("  The file as it was: {}", copy.display())));
        self.reports.push(json!({
            "host": host,
            "file": plan.file,
            "changed": plan.changes(),
            "dry_run": dry_run,
            "diff": diff,
            "note": (!plan.notes.is_empty()).then(|| plan.notes.join(" ")),
            "backup": copy,
        }));
    }

    fn add(&mut self, remains: &Remains) {
        // The JSON is an array, so each item carries them.
        for report in self.reports.iter_mut().filter_map(Json::as_object_mut) {
            report.insert("remains".to_owned(), json!(remains));
        }
        let lines = &mut self.lines;
        lines.push(String::new());
        for found in &remains.registrations {
            let (title, file) = (found.host.adapter().title, found.file.display());
            lines.push(format!("Still registered with {title}: {file}"));
            lines.push(match &found.removed_by {
                Some(command) => format!("  `{command}` removes it."),
                None => "  Remove it from that file by hand.".to_owned(),
            });
        }
        for copy in &remains.backups {
            lines.push(format!("A backup remains: {}", copy.display()));
        }
        if let Some(state) = &remains.state {
            lines.push(format!("The gate's records remain in {}", state.display()));
        }
        if remains.kept_bytes > 0 {
            let size = size(remains.kept_bytes);
            lines.push(format!(
                "  So do {size} of copies of your files, which may hold secrets."
            ));
            lines.push("  `cedar-gate undo --forget --all` removes those.".to_owned());
        }
        lines.push(
            "Other projects were not searched. Where one still registers the gate, every"
                .to_owned(),
        );
        lines.push("call is blocked once the binary is deleted.".to_owned());
    }

    fn tell(self, out: &mut Output) -> Result<Exit> {
        if out.is_json() || !self.lines.is_empty() {
            out.either(&self.reports, self.lines.join("\n"))?;
        }
        Ok(Exit::failing_if(self.failed))
    }
}

/// One host's failure does not keep the others from being done.
fn apply(
    args: &Args,
    hosts: &[Host],
    words: [&str; 2],
    plan: impl Fn(Host) -> Result<Vec<Plan>>,
) -> Outcome {
    let carry_out = |host, outcome: &mut Outcome| {
        for plan in plan(host)? {
            if plan.changes() && !args.dry_run {
                plan.apply()?;
            }
            outcome.describe(host, &plan, args.dry_run, words);
        }
        anyhow::Ok(())
    };
    let mut outcome = Outcome::default();
    for host in hosts {
        if let Err(error) = carry_out(*host, &mut outcome) {
            output::note(format_args!("error: {}: {error:#}", host.adapter().title));
            outcome
                .reports
                .push(json!({"host": host, "error": format!("{error:#}")}));
            outcome.failed = true;
        }
    }
    outcome
}
