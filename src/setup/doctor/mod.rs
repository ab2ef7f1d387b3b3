//! Finds each way in which the gate can be silently off.

mod hook;
mod profiles;
mod report;
mod rules;
mod state;

pub use report::{Finding, Health};

use self::hook::Depth;
use self::report::Report;
use super::files;
use super::gaps::Gaps;
use crate::host::Host;
use crate::sys::folders::Folders;

/// With the policy's hash, if it loads.
pub fn examine(folders: &Folders, hosts: &[Host]) -> (Vec<Finding>, Option<String>) {
    let root = folders.state.root().display();
    // First, since running the hook would mend the folder's mode and hide that it was exposed.
    let mut findings =
        state::examine(&folders.state).or_well(format!("{root} is private and writable"));
    let (rules, hash) = rules::examine(folders);
    let well = format!(
        "the rules load; the policy's hash is {}",
        hash.as_deref().unwrap_or("")
    );
    findings.extend(rules.or_well(well));
    findings.extend(checkpoints(folders).findings);
    for host in hosts {
        let well = format!("{} is guarded", host.adapter().title);
        let mut report = hook::examine(*host, folders, Depth::RunHooks);
        profiles::examine(*host, folders, &[], &mut report);
        report.note(format!("not checked: {}", host.adapter().switches.unseen));
        findings.extend(report.or_well(well));
    }
    (findings, hash)
}

fn checkpoints(folders: &Folders) -> Report {
    let (mut report, gaps) = (Report::about("state"), Gaps::here(folders));
    for gap in gaps.warnings() {
        let fix = "raise the limits under `keep:`, or name in `keep.exclude` what needs no copy";
        report.warning(format!("not kept here: {gap}"), fix);
    }
    if let Some(gap) = gaps.on_purpose() {
        report.note(format!("not kept here: {gap}"));
    }
    report
}

/// From its settings alone.
pub fn examine_host(folders: &Folders, host: Host) -> Vec<Finding> {
    hook::examine(host, folders, Depth::ReadSettings).findings
}

/// The same, for a host that is about to be started with these arguments.
pub fn examine_start(folders: &Folders, host: Host, arguments: &[String]) -> Vec<Finding> {
    let mut report = hook::examine(host, folders, Depth::ReadSettings);
    if let Some(option) = (host.adapter().switches.option)(arguments) {
        report.problem(format!("`{option}` switches the gate off"), "leave it out");
    }
    profiles::examine(host, folders, arguments, &mut report);
    report.findings
}

/// `None` for a host that is not on this machine, and otherwise the first reason why it is not guarded, if any.
pub fn standing(folders: &Folders, host: Host) -> Option<Result<(), String>> {
    files::is_present(host, folders).then(|| {
        let mut findings = examine_host(folders, host).into_iter();
        let problem = findings.find(|finding| finding.status == Health::Problem);
        problem.map_or(Ok(()), |problem| Err(problem.message))
    })
}
