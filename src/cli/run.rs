//! `run`: checks the policy, then starts an agent whose hooks alone get these settings.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use gate_analysis::place::Places;
use gate_files::disk::RealDisk;
use gate_files::files;
use gate_files::state::VERSION;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::scope::Scope;
use gate_text::yaml;

use super::exit::Exit;
use super::{output, policies};
use crate::approval::memory::Grant;
use crate::approval::runs::{READ_ONLY_VARIABLE, Run};
use crate::audit::{About, Entry, Event};
use crate::gate::SessionOptions;
use crate::host::{Host, ToolCall};
use crate::judge::{Questions, load::Sources};
use crate::setup::doctor::{self, Health};
use crate::sys::folders::{self, Folders};
use crate::sys::process;

const EXAMPLES: &str = "\
Examples:
  cedar-gate run --pre-approve rule:force_push_any --pre-approve 'write_path:config/*' -- claude
  cedar-gate run --unattended -- claude -p 'Fix the failing test'
  cedar-gate run --read-only -- codex exec 'Review this branch'";

/// Validate the policy, then start an agent with these settings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    session: SessionOptions,
    /// A file of scopes: one a line, or a YAML or JSON list
    #[arg(long, value_name = "FILE")]
    pre_approve_file: Vec<PathBuf>,
    /// Do not ask before granting all_session
    #[arg(long, short)]
    yes: bool,
    /// The agent's command line
    #[arg(required = true, trailing_var_arg = true, value_name = "AGENT")]
    agent: Vec<OsString>,
}

pub fn run(args: &Args) -> Result<Exit> {
    let folders = Folders::here()?;
    let policy = policies::load_telling_warnings(Sources::of(&folders))?;
    probe(&policy, &folders)?;
    let mut texts = args.session.pre_approve.clone();
    for file in &args.pre_approve_file {
        texts.extend(scopes_in(file)?);
    }
    let scopes = anchored_here(&texts, &policy, &folders.home)?;
    if scopes.contains(&Scope::AllSession) && !args.yes {
        confirm()?;
    }
    let (program, arguments) = args
        .agent
        .split_first()
        .context("name an agent after `--`")?;
    let is_named = |host: &Host| {
        let mut names = host.adapter().programs.iter();
        names.any(|name| Path::new(program).ends_with(name))
    };
    if let Some(host) = Host::ALL.into_iter().find(is_named) {
        warn_if_unguarded(&folders, host, arguments);
    }

    let run = Run {
        version: VERSION,
        pid: std::process::id(),
        project: folders.project.clone(),
        grants: scopes
            .iter()
            .map(|scope| Grant::new(scope.to_string()))
            .collect(),
        approval_timeout_s: args.session.approval_timeout,
        read_only: args.session.read_only,
        unattended: args.session.unattended,
    };
    let _started = run.start(&folders.state)?;
    let about = About {
        policy_hash: policy.hash(),
        ..run.about()
    };
    for grant in &run.grants {
        let mut entry = Entry::new(Event::Grant, &about).by_this_user("run");
        entry.scope.clone_from(&grant.scope);
        entry.record(&folders.state);
    }
    let mut agent = Command::new(program);
    agent
        .args(arguments)
        .envs(run.read_only.then_some((READ_ONLY_VARIABLE, "1")));
    let status = process::supervise(&mut agent)
        .with_context(|| format!("cannot start {}", program.display()))?;
    let code = status
        .code()
        .or(status.signal().map(|signal| 128 + signal))
        .unwrap_or(1);
    Ok(Exit::OfAgent(u8::try_from(code).unwrap_or(1)))
}

/// A `..` is from the folder in which the person typed it, which the hooks will not know.
fn anchored_here(texts: &[String], policy: &Policy, home: &str) -> Result<Vec<Scope>> {
    let here = folders::current_directory()?;
    let mut anchored = Vec::new();
    for scope in policy.pre_approvals(texts)? {
        let too_wide = || format!("from here, `{scope}` would cover every path");
        anchored.push(if scope.climbs() {
            scope
                .anchored(&here, home)
                .with_context(too_wide)?
                .to_string()
        } else {
            scope.to_string()
        });
    }
    policy.pre_approvals(&anchored)
}

fn warn_if_unguarded(folders: &Folders, host: Host, arguments: &[OsString]) {
    let text = |word: &OsString| word.to_string_lossy().into_owned();
    let arguments: Vec<String> = arguments.iter().map(text).collect();
    for finding in doctor::examine_start(folders, host, &arguments) {
        let message = &finding.message;
        match &finding.fix {
            _ if finding.status != Health::Problem => {}
            Some(fix) => output::note(format_args!("warning: {message} (fix: {fix})")),
            None => output::note(format_args!("warning: {message}")),
        }
    }
}

/// Evaluates the rules on one call of each kind, so that a rule that always raises an error is found before the agent is.
fn probe(policy: &Policy, folders: &Folders) -> Result<()> {
    let places = Places::new(folders.layout(policy), &RealDisk);
    for call in [ToolCall::command("true"), ToolCall::write("probe.txt")] {
        policy
            .matches(&Questions::about(&call, &folders.project, &places, false)?.requests)
            .context("the policy fails its probe")?;
    }
    Ok(())
}

fn scopes_in(file: &Path) -> Result<Vec<String>> {
    let text = files::read_text(file)?;
    let lines = || {
        text.lines()
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
    };
    if !lines()
        .next()
        .is_some_and(|first| first.starts_with(['[', '-']))
    {
        return Ok(lines().map(scope_on_line).collect());
    }
    let list = yaml::parse(&text).with_context(|| format!("cannot read {}", file.display()))?;
    let scope = |item: &yaml::Node| match item.entries() {
        // `- rule: x` is a mapping to YAML, and a scope to its author.
        [(kind, value)] => Some(format!("{kind}:{}", value.text()?)),
        _ => item.text().map(str::to_owned),
    };
    list.items()
        .iter()
        .map(scope)
        .collect::<Option<_>>()
        .with_context(|| format!("{} must be a list of scopes", file.display()))
}

/// Without its comment and its quotes.
fn scope_on_line(line: &str) -> String {
    let scope = match line.split_once(" #") {
        Some((scope, _comment)) => scope.trim(),
        None => line,
    };
    if scope.starts_with(['"', '\'']) {
        scope.trim_matches(['"', '\'']).to_owned()
    } else {
        scope.to_owned()
    }
}

fn confirm() -> Result<()> {
    ensure!(
        io::stdin().is_terminal(),
        "all_session needs confirmation, and there is no terminal to ask on; add --yes"
    );
    output::note("all_session lets every soft rule pass without asking. Go on? [y/N]");
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    ensure!(
        ["y", "yes"].contains(&answer.trim().to_lowercase().as_str()),
        "not confirmed; the agent was not started"
    );
    Ok(())
}
