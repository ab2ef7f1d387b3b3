//! `hook`: from the payload on stdin to the host's answer on stdout. Whatever goes wrong on the way ends as a deny.

mod tool_call;
mod words;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};

use super::exit::Exit;
use super::output;
use crate::audit::{About, Entry, Event};
use crate::host::{self, Host};
use crate::setup::config_change;
use crate::sys::folders::{self, Folders};
use crate::sys::{faults, last_resort, process};
use crate::text::json::{MAX_PAYLOAD_BYTES, Object};
use crate::text::{decode, redact};

const STDIN_PATIENCE: Duration = Duration::from_millis(2500);

/// Judge the tool call on stdin. Agents run this; `install` registers it
#[derive(Parser)]
#[command(bin_name = "cedar-gate hook", args_override_self = true)]
pub struct Args {
    /// The agent that runs the hook
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    host: Host,
    /// Wait at most this long for a person [default: 5 s under the host's default timeout]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(..=100_000_000))]
    max_wait: Option<u64>,
    #[command(flatten)]
    session: super::run::SessionOptions,
    /// Marks the `ConfigChange` hook of a project's own settings
    #[arg(long, hide = true)]
    registered_in_project: bool,
}

enum Answer {
    Pass,
    Approved,
    Deny {
        reason: String,
        stop: bool,
    },
    /// To a `ConfigChange` event, which only exit code 2 blocks.
    KeepSettings(String),
}

/// What is known so far, for the deny and the log entry if an error ends the hook.
struct Progress {
    started: Instant,
    /// Taken at the start: a hook whose host was killed has a new parent.
    parent: u32,
    envelope: Host,
    folders: Option<Folders>,
    about: Option<About>,
}

pub fn main(arguments: &[OsString]) -> Exit {
    let envelope = declared_host(arguments);
    last_resort::arm(&envelope.denial(last_resort::GAP, false));
    let parent = std::os::unix::process::parent_id();
    let mut progress = Progress {
        started: Instant::now(),
        parent,
        envelope,
        folders: None,
        about: None,
    };
    let args = match Args::try_parse_from(arguments) {
        Ok(args) => args,
        Err(help) if !help.use_stderr() => return output::usage(&help),
        Err(usage) => {
            return refuse(
                envelope,
                &format!(
                    "usage error: {}",
                    usage
                        .render()
                        .to_string()
                        .lines()
                        .next()
                        .unwrap_or_default()
                        .trim_start_matches("error: ")
                ),
            );
        }
    };
    let (line, exit) = match answer(&args, &mut progress) {
        Ok(Answer::Pass) => return Exit::Success,
        Ok(Answer::Approved) => (progress.envelope.approval(words::APPROVED), Exit::Success),
        Ok(Answer::Deny { reason, stop }) => {
            (Some(progress.envelope.denial(&reason, stop)), Exit::Success)
        }
        Ok(Answer::KeepSettings(reason)) => {
            progress.log_denial(&reason);
            output::note(&reason);
            (
                Some(serde_json::json!({"decision": "block", "reason": reason}).to_string()),
                Exit::Denied,
            )
        }
        Err(error) => {
            progress.log_denial(&format!("{error:#}"));
            return refuse(progress.envelope, &format!("{error:#}"));
        }
    };
    // An answer that does not arrive would be read as consent.
    if line.is_none_or(|line| say(&line)) {
        exit
    } else {
        refuse(
            progress.envelope,
            "the answer could not be written to stdout",
        )
    }
}

/// The deny for an error: as JSON, on stderr and as the exit code, since each host trusts a different one.
pub fn refuse(envelope: Host, cause: &str) -> Exit {
    let reason = words::failure(&redact::excerpt(cause, 3000));
    say(&envelope.denial(&reason, false));
    output::note(reason);
    Exit::Denied
}

fn say(line: &str) -> bool {
    last_resort::begin_answer();
    let mut stdout = std::io::stdout().lock();
    stdout
        .write_all(format!("{line}\n").as_bytes())
        .and_then(|()| stdout.flush())
        .is_ok()
}

/// Read by hand, because a usage error must be denied in the host's own form too.
fn declared_host(arguments: &[OsString]) -> Host {
    let words = arguments
        .iter()
        .filter_map(|word| word.to_str())
        .flat_map(|word| word.splitn(2, '='));
    words
        .skip_while(|word| *word != "--host")
        .nth(1)
        .and_then(|name| Host::from_str(name, true).ok())
        .unwrap_or_default()
}

fn answer(args: &Args, progress: &mut Progress) -> Result<Answer> {
    const BAD_INPUT: &str = "the input on stdin cannot be judged";
    let bytes = process::read_stdin(MAX_PAYLOAD_BYTES, STDIN_PATIENCE).context(BAD_INPUT)?;
    let text = decode::unicode(&bytes).context(BAD_INPUT)?;
    let payload = Object::parse(&text).context(BAD_INPUT)?;
    progress.envelope = Host::of_envelope(&payload, args.host);
    faults::while_judging();
    match host::read(&payload, progress.envelope).context(BAD_INPUT)? {
        host::Event::Tool(call) => tool_call::answer(args, &call, progress),
        host::Event::ConfigChange { file, source, cwd } => {
            let folders =
                Folders::of_call(Host::Claude, &folders::absolute(cwd.as_deref())?, true)?;
            let objection = config_change::objection(
                file.as_deref().map(Path::new),
                &source,
                &folders,
                args.registered_in_project,
            );
            Ok(objection.map_or(Answer::Pass, |why| {
                Answer::KeepSettings(words::kept_settings(&why))
            }))
        }
        host::Event::Other => Ok(Answer::Pass),
    }
}

impl Progress {
    fn log_denial(&self, reason: &str) {
        if let Some(folders) = self.folders.clone().or_else(|| Folders::here().ok()) {
            let unknown = || About {
                host: self.envelope.name().to_owned(),
                project: folders.project.clone(),
                ..About::default()
            };
            let about = self.about.clone().unwrap_or_else(unknown);
            Entry {
                via: "error".to_owned(),
                reason: reason.to_owned(),
                ..Entry::new(Event::Deny, &about)
            }
            .record(&folders.state);
        }
    }
}
