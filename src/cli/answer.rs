//! `pending`, `show`, `approve` and `deny`.

use anyhow::{Context, Result, anyhow, ensure};
use serde::Serialize;
use serde_json::json;

use super::exit::Exit;
use super::output::Output;
use crate::approval::pick;
use crate::approval::queue::{self, Listed, Queue};
use crate::approval::request::{Outcome, Record, Request, Status};
use crate::approval::session::RETRY_WINDOW_S;
use crate::sys::folders::Folders;
use crate::sys::process;
use crate::sys::state::State;
use crate::text::show;

/// Hosts name the session in the environment of the agent's shell.
const SESSION_VARIABLES: [&str; 4] = [
    "CLAUDE_CODE_SESSION_ID",
    "CODEX_SESSION_ID",
    "CODEX_THREAD_ID",
    "COPILOT_AGENT_SESSION_ID",
];
const SCOPES: &str = "\
Scopes, each for the rest of the request's session:
  rule:ID            matches of one soft rule
  bash_pattern:GLOB  simple commands such as 'git push * topic/*'
  write_path:GLOB    files such as 'config/*.env'
  tool_type:NAME, tool_type_session, tool_group:file_write, tool_group_session, all_session

Examples:
  cedar-gate approve
  cedar-gate approve 7k3 --scope rule:force_push_any
  cedar-gate approve --retry 7k3";

/// List the requests that wait for an answer
#[derive(clap::Args)]
pub struct Pending {
    /// List those that timed out or were stranded instead
    #[arg(long)]
    missed: bool,
}

/// Show one request in full
#[derive(clap::Args)]
pub struct Show {
    /// Any unique prefix; none is needed when one request waits
    id: Option<String>,
}

/// Let a held call go on
#[derive(clap::Args)]
#[command(after_help = SCOPES)]
pub struct Approve {
    /// Any unique prefix; none is needed when one request waits
    id: Option<String>,
    /// Also grant this for the rest of the session
    #[arg(long)]
    scope: Vec<String>,
    /// For a missed request: let the identical call pass once in the next 15 minutes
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

#[derive(Serialize)]
pub struct View<'a> {
    #[serde(flatten)]
    request: &'a Request,
    status: Status,
    seconds_left: Option<i64>,
    problem: Option<&'a str>,
    /// The file to edit, while there is one.
    file: Option<String>,
    outcome: Option<&'a Outcome>,
}

pub fn view<'a>(listed: &'a Listed, state: &State) -> View<'a> {
    let Listed {
        record: Record {
            request, outcome, ..
        },
        status,
        problem,
    } = listed;
    View {
        request,
        status: *status,
        seconds_left: (*status == Status::Pending).then(|| request.seconds_left().max(0)),
        problem: problem.as_deref(),
        file: outcome.is_none().then(|| {
            state
                .path(&queue::form_file(&request.id))
                .display()
                .to_string()
        }),
        outcome: outcome.as_ref(),
    }
}

impl View<'_> {
    pub fn headline(&self) -> String {
        let Request {
            id,
            severity,
            project,
            host,
            ..
        } = self.request;
        let when = match self.seconds_left {
            Some(left) => format!("{} left", show::duration(left)),
            None => format!(
                "{} (asked {})",
                self.status.name().replace('_', " "),
                super::log::local_time(self.request.created_at)
            ),
        };
        format!(
            "{id}  {}  {when}  {} in {project}",
            severity.name(),
            host.name()
        )
    }

    fn summary(&self) -> String {
        let command = show::one_line(&self.request.command);
        let mut lines = vec![
            self.headline(),
            format!("  {}: {command}", self.request.tool),
        ];
        lines.push(format!(
            "  rules: {}",
            self.request.matching_rule_ids.join(", ")
        ));
        lines.extend(self.problem.map(|problem| format!("  problem: {problem}")));
        lines.extend(
            self.file
                .iter()
                .filter(|_| self.status == Status::Pending)
                .map(|file| format!("  file: {file}")),
        );
        lines.join("\n")
    }

    fn full(&self) -> String {
        let request = self.request;
        let indented = |text: &str| {
            text.split('\n')
                .map(|line| format!("  | {line}"))
                .collect::<Vec<_>>()
                .join("\n")
        };
        let mut lines = vec![
            self.headline(),
            format!(
                "{} in {}, session {}:",
                request.tool, request.cwd, request.session
            ),
        ];
        lines.push(indented(&request.command));
        lines.extend(
            request
                .reasons
                .iter()
                .map(|(id, reason)| format!("rule {id}: {reason}")),
        );
        lines.extend(
            request
                .preview
                .as_deref()
                .map(|preview| format!("change:\n{}", indented(preview))),
        );
        lines.extend(self.problem.map(|problem| format!("problem: {problem}")));
        lines.extend(self.file.iter().map(|file| format!("file: {file}")));
        if let Some(outcome) = self.outcome.filter(|outcome| !outcome.via.is_empty()) {
            let detail = [outcome.scopes.join(", "), outcome.reason.clone()].join(" ");
            lines.push(format!(
                "{} by {} via {} {}",
                outcome.status.name(),
                outcome.user,
                outcome.via,
                detail.trim()
            ));
        }
        lines.join("\n")
    }
}

pub fn pending(args: &Pending, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let listed = if args.missed {
        Queue(&state).missed()?
    } else {
        Queue(&state).open()?
    };
    let views: Vec<View> = listed.iter().map(|listed| view(listed, &state)).collect();
    let mut text: Vec<String> = views.iter().map(View::summary).collect();
    let (none, next) = match args.missed {
        true => (
            "No request was missed.",
            "`cedar-gate approve --retry ID` lets the agent repeat a call once.",
        ),
        false => (
            "No request is waiting.",
            "Answer with `cedar-gate approve ID`, `deny ID` or `watch`, or edit the file.",
        ),
    };
    text.push(if views.is_empty() { none } else { next }.to_owned());
    out.either(&views, text.join("\n\n"))
        .map(|()| Exit::Success)
}

/// A prefix is tried on the likely requests first, so that old ones never make it ambiguous.
fn find(queue: Queue, prefix: Option<&str>, mut likely: Vec<Listed>, what: &str) -> Result<Listed> {
    let starts =
        |id: &str| prefix.is_none_or(|prefix| id.starts_with(&prefix.trim().to_lowercase()));
    likely.retain(|listed| starts(&listed.record.request.id));
    if prefix.is_none() && likely.iter().any(|listed| listed.status == Status::Pending) {
        likely.retain(|listed| listed.status == Status::Pending);
    }
    if prefix.is_none() || !likely.is_empty() {
        return pick(likely, prefix, what, |listed| &listed.record.request.id);
    }
    let id = pick(queue.all_ids()?, prefix, "request", |id| id)?;
    queue
        .get(&id)?
        .with_context(|| format!("request {id} is gone"))
}

fn find_waiting(queue: Queue, prefix: Option<&str>) -> Result<Listed> {
    find(queue, prefix, queue.open()?, "waiting request")
}

pub fn show(args: &Show, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let listed = find_waiting(Queue(&state), args.id.as_deref())?;
    let view = view(&listed, &state);
    out.either(&view, view.full()).map(|()| Exit::Success)
}

/// The rules stop an agent that runs `approve` openly. This stops one that hid it in a script.
pub fn approval(record: &Record, scopes: &[String], via: &str) -> Result<Outcome> {
    let is_own =
        |name: &&str| std::env::var(name).is_ok_and(|session| session == record.request.session);
    ensure!(
        !SESSION_VARIABLES.iter().any(is_own),
        "this shell belongs to the session that is asking; answer from a terminal of your own"
    );
    let scopes = record.grants(scopes).map_err(|why| anyhow!(why))?;
    Ok(Outcome {
        scopes,
        ..Outcome::new(Status::Approved).by(via, process::user_id())
    })
}

pub fn denial(reason: &str, via: &str) -> Outcome {
    Outcome {
        reason: reason.trim().to_owned(),
        ..Outcome::new(Status::Denied).by(via, process::user_id())
    }
}

pub fn approve(args: &Approve, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let (queue, prefix) = (Queue(&state), args.id.as_deref());
    let listed = if args.retry {
        find(queue, prefix, queue.missed()?, "missed request")?
    } else {
        find_waiting(queue, prefix)?
    };
    let outcome = approval(&listed.record, &args.scope, "cli")?;
    let (id, scopes) = (&listed.record.request.id, outcome.scopes.clone());
    let (status, mut text) = if args.retry {
        queue.allow_retry(&listed, &outcome)?;
        (
            listed.status,
            format!(
                "The call of {id} may run once in the next {} minutes; tell the agent to try it again.",
                RETRY_WINDOW_S / 60
            ),
        )
    } else {
        queue.answer(id, outcome)?;
        (
            Status::Approved,
            format!(
                "Approved {id}: {}",
                show::one_line(&show::clip(&listed.record.request.command, 200))
            ),
        )
    };
    text.extend(
        scopes
            .iter()
            .map(|scope| format!("\nGranted {scope} for the rest of the session.")),
    );
    out.either(
        &json!({"id": id, "status": status, "scopes": scopes, "retry": args.retry}),
        text,
    )
    .map(|()| Exit::Success)
}

pub fn deny(args: &Deny, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let request = find_waiting(Queue(&state), args.id.as_deref())?
        .record
        .request;
    let outcome = denial(args.reason.as_deref().unwrap_or_default(), "cli");
    let report = json!({"id": request.id, "status": outcome.status, "reason": outcome.reason});
    Queue(&state).answer(&request.id, outcome)?;
    let text = format!(
        "Denied {}: {}",
        request.id,
        show::one_line(&show::clip(&request.command, 200))
    );
    out.either(&report, text).map(|()| Exit::Success)
}
