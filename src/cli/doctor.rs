//! `doctor`.

use anyhow::Result;
use serde::Serialize;

use super::exit::Exit;
use super::output::Output;
use super::setup::chosen;
use crate::host::Host;
use crate::setup::doctor::{self, Finding, Health};
use crate::sys::folders::Folders;

/// Check that each agent on this machine is really guarded, and say how to fix what is not
#[derive(clap::Args)]
pub struct Args {
    /// Only this agent
    #[arg(long, value_enum, ignore_case = true)]
    host: Vec<Host>,
}

/// The JSON is an array, so each item carries what is true of all.
#[derive(Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    finding: &'a Finding,
    gate_version: &'static str,
    policy_hash: Option<&'a str>,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let hosts = chosen(&args.host, &folders);
    let (findings, policy_hash) = doctor::examine(&folders, &hosts);
    if out.is_json() {
        let row = |finding| Row {
            finding,
            gate_version: env!("CARGO_PKG_VERSION"),
            policy_hash: policy_hash.as_deref(),
        };
        out.json(&Vec::from_iter(findings.iter().map(row)))?;
    } else {
        findings.iter().try_for_each(|it| print(it, out))?;
        if hosts.is_empty() {
            out.line("No agent was found on this machine.")?;
        }
    }
    Ok(Exit::failing_if(
        findings
            .iter()
            .any(|finding| finding.status == Health::Problem),
    ))
}

fn print(finding: &Finding, out: &mut Output) -> Result<()> {
    let (status, subject) = (finding.status.name(), finding.subject);
    out.wrapped(&format!("{status:<8} {subject}: {}", finding.message))?;
    // It may be a command to copy, so it stays on one line.
    match &finding.fix {
        Some(fix) => out.line(format_args!("         fix: {fix}")),
        None => Ok(()),
    }
}
