//! `install`, `uninstall` and `doctor`.

use anyhow::{Result, ensure};
use serde_json::json;

use super::exit::Exit;
use super::output::{self, Output};
use crate::host::Host;
use crate::setup::doctor::{self, Health};
use crate::setup::plan::Plan;
use crate::setup::{self, binary, install};
use crate::sys::folders::Folders;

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
    let (folders, binary) = (Folders::here()?, binary::lasting_path()?);
    let hosts = chosen(&args.host, &folders);
    ensure!(
        !hosts.is_empty(),
        "no agent was found on this machine; name one with --host ({})",
        Host::ALL.map(Host::name).join(", ")
    );
    let plan = |host| install::install(host, &folders, args.project, &binary);
    apply(
        args,
        &hosts,
        ["registered in", "already registered in"],
        out,
        plan,
    )
}

pub fn uninstall(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let hosts = match args.host.is_empty() {
        true => Host::ALL.as_slice(),
        false => &args.host,
    };
    let plan = |host| install::uninstall(host, &folders, args.project);
    apply(
        args,
        hosts,
        ["removed from", "not registered in"],
        out,
        plan,
    )
}

/// One host's failure does not keep the others from being done.
fn apply(
    args: &Args,
    hosts: &[Host],
    [done, nothing_to_do]: [&str; 2],
    out: &mut Output,
    plan: impl Fn(Host) -> Result<Plan>,
) -> Result<Exit> {
    let carry_out = |host| {
        let plan = plan(host)?;
        if plan.changes() && !args.dry_run {
            plan.apply()?;
        }
        anyhow::Ok(plan)
    };
    let (mut reports, mut lines, mut failed) = (Vec::new(), Vec::new(), false);
    for host in hosts {
        let title = host.adapter().title;
        let plan = match carry_out(*host) {
            Ok(plan) => plan,
            Err(error) => {
                output::note(format_args!("error: {title}: {error:#}"));
                reports.push(json!({"host": host, "error": format!("{error:#}")}));
                failed = true;
                continue;
            }
        };
        let (file, diff) = (plan.file.display(), args.dry_run.then(|| plan.diff()));
        lines.push(match &diff {
            _ if !plan.changes() => format!("{title}: {nothing_to_do} {file}"),
            None => format!("{title}: {done} {file}"),
            Some(diff) => {
                let diff = diff.replace('\r', "");
                format!("{title}: would be {done} {file}\n{}", diff.trim_end())
            }
        });
        lines.extend(plan.notes.iter().map(|note| format!("  {note}")));
        let copy = plan.new_backup().filter(|_| !args.dry_run);
        lines.extend(copy.map(|copy| format!("  The file as it was: {}", copy.display())));
        reports.push(json!({
            "host": host,
            "file": plan.file,
            "changed": plan.changes(),
            "dry_run": args.dry_run,
            "diff": diff,
            "note": (!plan.notes.is_empty()).then(|| plan.notes.join(" ")),
            "backup": copy,
        }));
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
            finding.status.name(),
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
