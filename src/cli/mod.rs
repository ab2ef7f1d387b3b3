//! The command line: one file for each group of commands.

mod answer;
mod check;
mod doctor;
mod draw;
mod exit;
mod grants;
mod hook;
mod log;
mod observed;
mod output;
mod past;
mod phone;
mod policies;
mod report;
mod requests;
mod run;
mod sessions;
mod setup;
mod status;
mod time;
mod undo;
mod verify;
mod watch;

use std::ffi::OsString;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use exit::Exit;
use output::{Format, Output};

use crate::sys::signals;

const EXAMPLES: &str = "\
Examples:
  cedar-gate install                          guard every agent that is found
  cedar-gate doctor                           is the gate really on?
  cedar-gate status                           what waits, and what stops you most?
  cedar-gate report                           what did the latest session do?
  cedar-gate undo --session                   take it back
  cedar-gate check --command 'git push -f'    what would it say?
  cedar-gate watch                            answer requests with one key
  cedar-gate run --pre-approve rule:force_push_any -- claude
  cedar-gate policies init                    start this project's own rules";

/// Judges a coding agent's tool calls with Cedar policies: refuses some, holds some for you, and passes the rest.
#[derive(Parser)]
#[command(name = "cedar-gate", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: CliCommand,
    /// How to report
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        ignore_case = true,
        display_order = 100
    )]
    output: Format,
    /// The same as --output json
    #[arg(long, global = true, display_order = 101)]
    json: bool,
}

#[derive(Subcommand)]
enum CliCommand {
    Hook(hook::Args),
    Check(check::Args),
    /// On one screen: which agents are guarded, what waits, and which rules stop you most
    Status,
    Pending(requests::Pending),
    Show(requests::Show),
    Approve(answer::Approve),
    Deny(answer::Deny),
    /// Follow requests from all projects, and answer each with one key
    Watch,
    Phone(phone::Args),
    Run(run::Args),
    /// Show or reset each session's budget of requests
    #[command(subcommand)]
    Sessions(sessions::Sessions),
    /// Show or revoke standing grants and stored exceptions
    #[command(subcommand)]
    Grants(grants::Grants),
    Report(report::Args),
    Undo(undo::Args),
    Log(log::Args),
    /// List, validate, test, compare and replay rules
    #[command(subcommand)]
    Policies(policies::PoliciesCommand),
    /// Register the hook with an agent, or with all that are found
    #[command(
        after_help = "Examples:\n  cedar-gate install\n  cedar-gate install --host codex --project --dry-run"
    )]
    Install(setup::Args),
    /// Remove the hook, and give back the settings that were there
    Uninstall(setup::Args),
    Doctor(doctor::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  cedar-gate completions bash > ~/.local/share/bash-completion/completions/cedar-gate"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

pub fn run(arguments: Vec<OsString>) -> u8 {
    signals::survive_failed_writes();
    // The hook arms its fail-safe before anything else, since even a usage error must be a deny.
    if let Some(own @ [first, ..]) = arguments.get(1..)
        && first == "hook"
    {
        return hook::main(own).code();
    }
    let cli = match Cli::try_parse_from(&arguments) {
        Ok(cli) => cli,
        Err(usage) => return output::usage(&usage).code(),
    };
    let mut out = Output::new(if cli.json { Format::Json } else { cli.output });
    let exit = dispatch(cli.command, &mut out).unwrap_or_else(|error| {
        if output::is_closed_pipe(&error) {
            Exit::Success
        } else {
            output::note(format_args!("error: {error:#}"));
            Exit::Failure
        }
    });
    exit.code()
}

fn dispatch(command: CliCommand, out: &mut Output) -> Result<Exit> {
    match command {
        CliCommand::Hook(_) => Ok(hook::refuse(
            Default::default(),
            "`hook` must be the first argument",
        )),
        CliCommand::Check(args) => check::run(&args, out),
        CliCommand::Status => status::run(out),
        CliCommand::Pending(args) => requests::pending(&args, out),
        CliCommand::Show(args) => requests::show(&args, out),
        CliCommand::Approve(args) => answer::approve(&args, out),
        CliCommand::Deny(args) => answer::deny(&args, out),
        CliCommand::Watch => watch::run(out),
        CliCommand::Phone(args) => phone::run(&args, out),
        CliCommand::Run(args) => run::run(&args),
        CliCommand::Sessions(command) => sessions::run(&command, out),
        CliCommand::Grants(command) => grants::run(&command, out),
        CliCommand::Report(args) => report::run(&args, out),
        CliCommand::Undo(args) => undo::run(&args, out),
        CliCommand::Log(args) => log::run(&args, out),
        CliCommand::Policies(command) => policies::run(command, out),
        CliCommand::Install(args) => setup::install(&args, out),
        CliCommand::Uninstall(args) => setup::uninstall(&args, out),
        CliCommand::Doctor(args) => doctor::run(&args, out),
        CliCommand::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cedar-gate", &mut script);
            out.styled(String::from_utf8_lossy(&script).trim_end())
                .map(|()| Exit::Success)
        }
    }
}
