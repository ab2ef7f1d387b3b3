//! `install`, `uninstall` and `doctor`.

use anyhow::{Result, ensure};
use serde_json::json;

use super::exit::Exit;
use super::output::{self, Output};
use crate::host::Host;
use crate::setup::doctor::{self, Health};
use crate::setup::install::{self, Plan};
use crate::setup::{self, HOW_TO_TRUST};
use crate::sys::folders::{self, Folders};

#[derive(clap::Args)]
pub struct Args {
    /// The agent [default: all that are found]
    #[arg(long, value_enum, ignore_case = true)]
    host: Vec<Host>,
    /// Change this project's settings instead of the user's
    #[arg(long)]
    project: bool,
    /// Show the diff, and write nothing
    #[arg(long)]
    dry_run: bool,
}

/// Check that each agent on this machine is really guarded, and say how to fix what is not
#[derive(clap::Args)]
pub struct Doctor {
    /// Only this agent
    #[arg(long, value_enum, ignore_case = true)]
    host: Vec<Host>,
}

fn chosen(named: &[Host], folders: &Folders) -> Vec<Host> {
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
    let (folders, binary) = (Folders::here()?, folders::own_binary()?);
    let hosts = chosen(&args.host, &folders);
    ensure!(
        !hosts.is_empty(),
        "no agent was found on this machine; name one with --host (claude, codex, gemini or copilot)"
    );
    let next_step = |host| match host {
        Host::Codex => Some(format!(
            "Codex skips a hook until you trust it: {HOW_TO_TRUST}."
        )),
        Host::Gemini | Host::Copilot if args.project => {
            Some("It runs a project's hooks only in a folder that you have trusted.".to_owned())
        }
        _ => None,
    };
    apply(
        args,
        &hosts,
        ["registered in", "already registered in"],
        next_step,
        out,
        |host| install::install(host, &folders, args.project, &binary),
    )
}

pub fn uninstall(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let hosts = if args.host.is_empty() {
        Host::ALL.to_vec()
    } else {
        args.host.clone()
    };
    apply(
        args,
        &hosts,
        ["removed from", "not registered in"],
        |_| None,
        out,
        |host| install::uninstall(host, &folders, args.project),
    )
}

/// One host's failure does not keep the others from being done.
fn apply(
    args: &Args,
    hosts: &[Host],
    [done, nothing_to_do]: [&str; 2],
    next_step: impl Fn(Host) -> Option<String>,
    out: &mut Output,
    plan: impl Fn(Host) -> Result<Plan>,
) -> Result<Exit> {
    let (mut reports, mut lines, mut failed) = (Vec::new(), Vec::new(), false);
    for host in hosts {
        let title = host.adapter().title;
        match plan(*host).and_then(|plan| {
            if plan.changes() && !args.dry_run {
                plan.apply().map(|()| plan)
            } else {
                Ok(plan)
            }
        }) {
            Ok(plan) => {
                let note = next_step(*host);
                lines.push(match (plan.changes(), args.dry_run) {
                    (true, true) => format!(
                        "{title}: would be {done} {}\n{}",
                        plan.file.display(),
                        plan.diff().replace('\r', "").trim_end()
                    ),
                    (true, false) => format!("{title}: {done} {}", plan.file.display()),
                    (false, _) => format!("{title}: {nothing_to_do} {}", plan.file.display()),
                });
                lines.extend(note.iter().map(|note| format!("  {note}")));
                let diff = args.dry_run.then(|| plan.diff());
                reports.push(json!({"host": host, "file": plan.file, "changed": plan.changes(), "dry_run": args.dry_run, "diff": diff, "note": note}));
            }
            Err(error) => {
                output::note(format_args!("error: {title}: {error:#}"));
                reports.push(json!({"host": host, "error": format!("{error:#}")}));
                failed = true;
            }
        }
    }
    if out.is_json() || !lines.is_empty() {
        out.either(&reports, lines.join("\n"))?;
    }
    Ok(Exit::failing_if(failed))
}

pub fn doctor(args: &Doctor, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let hosts = chosen(&args.host, &folders);
    let findings = doctor::examine(&folders, &hosts);
    let mut lines = Vec::new();
    for finding in &findings {
        lines.push(format!(
            "{:<8} {}: {}",
            json!(finding.status).as_str().unwrap_or_default(),
            finding.subject,
            finding.message
        ));
        lines.extend(finding.fix.iter().map(|fix| format!("         fix: {fix}")));
    }
    lines.extend(
        hosts
            .is_empty()
            .then(|| "No agent was found on this machine.".to_owned()),
    );
    out.either(&findings, lines.join("\n"))?;
    Ok(Exit::failing_if(
        findings
            .iter()
            .any(|finding| finding.status == Health::Problem),
    ))
}
