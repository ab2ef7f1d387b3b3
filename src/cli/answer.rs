//! `approve` and `deny`.

use anyhow::{Result, anyhow};
use gate_text::show;
use serde_json::json;

use super::exit::Exit;
use super::output::Output;
use super::requests::{find, find_waiting};
use crate::approval::queue::Queue;
use crate::approval::request::{Request, Status};
use crate::approval::session::RETRY_WINDOW_S;
use crate::approval::{always, consent};
use crate::judge::exceptions::Stored;
use crate::sys::folders::Folders;

const SCOPES: &str = "\
Scopes, each for the rest of the request's session. One that does not cover the request is refused:
  rule:ID            matches of one soft rule
  bash_pattern:GLOB  simple commands such as 'git push * topic/*'
  write_path:GLOB    files such as 'config/*.env', '../build/*' or '~/scratch/*'
  tool_type:NAME, tool_type_session, tool_group:file_write, tool_group_session, all_session

Examples:
  cedar-gate approve
  cedar-gate approve 7k3 --scope rule:force_push_any
  cedar-gate approve 7k3 --always
  cedar-gate approve --retry 7k3";

/// Let a held call go on
#[derive(clap::Args)]
#[command(after_help = SCOPES)]
pub struct Approve {
    /// Any unique prefix; none is needed when one request waits
    id: Option<String>,
    /// Also grant this for the rest of the session
    #[arg(long)]
    scope: Vec<String>,
    /// Also store the narrowest exception that covers the request, for its project, until it is revoked
    #[arg(long)]
    always: bool,
    /// For a missed request: let the identical call pass once in the next 15 minutes, in any session of its project
    #[arg(long)]
    retry: bool,
}

/// Refuse a held call
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cedar-gate deny 7k3 --reason 'Open a pull request instead'")]
pub struct Deny {
    /// Any unique prefix; none is needed when one request waits
    id: Option<String>,
    /// What to tell the agent
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    reason: Option<String>,
}

pub fn approve(args: &Approve, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let (queue, prefix) = (Queue(&state), args.id.as_deref());
    let listed = if args.retry {
        find(queue, prefix, queue.missed()?, "missed request")?
    } else {
        find_waiting(queue, prefix)?
    };
    let (record, id) = (&listed.record, &listed.record.request.id);
    let scopes = record.grants(&args.scope).map_err(|why| anyhow!(why))?;
    if args.always {
        record.proposals()?;
    }
    let outcome = consent::approval(record, scopes.clone(), "cli")?;
    let (status, first_line) = if args.retry {
        queue.allow_retry(&listed, &outcome)?;
        (listed.status, may_retry(id))
    } else {
        queue.answer(id, &outcome)?;
        (
            Status::Approved,
            format!("Approved {}", named(&record.request)),
        )
    };
    let mut lines = vec![first_line];
    lines.extend(
        scopes
            .iter()
            .map(|scope| format!("Granted {scope} for the rest of the session.")),
    );
    let stored = if args.always {
        always::store(queue, record, &outcome)?
    } else {
        Vec::new()
    };
    lines.extend(stored.iter().map(told_of));
    let open = record.rules_left_open(&scopes);
    if !args.always && !scopes.is_empty() && !open.is_empty() {
        lines.push(format!(
            "The same call would still be held by {}.",
            open.join(", ")
        ));
    }
    let report = json!({
        "id": id, "status": status, "scopes": scopes, "retry": args.retry, "exceptions": stored,
    });
    out.either(&report, lines.join("\n"))
        .map(|()| Exit::Success)
}

fn told_of(stored: &Stored) -> String {
    let (id, project) = (&stored.id, &stored.project);
    let words = always::in_words(&stored.proposal);
    format!("Stored for {project}: {words}.\n  `cedar-gate grants revoke {id}` takes that back.")
}

pub fn may_retry(id: &str) -> String {
    let minutes = RETRY_WINDOW_S / 60;
    format!(
        "The call of {id} may run once in the next {minutes} minutes; tell an agent in that project to try it again."
    )
}

pub fn deny(args: &Deny, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let request = find_waiting(Queue(&state), args.id.as_deref())?
        .record
        .request;
    let outcome = consent::denial(args.reason.as_deref(), "cli");
    Queue(&state).answer(&request.id, &outcome)?;
    let report = json!({"id": request.id, "status": outcome.status, "reason": outcome.reason});
    out.either(&report, format_args!("Denied {}", named(&request)))?;
    Ok(Exit::Success)
}

fn named(request: &Request) -> String {
    let command = show::one_line(&show::clip(&request.command, 200));
    format!("{}: {command}", request.id)
}
