//! `log`.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use gate_text::path;
use gate_text::show;
use jiff::Timestamp;

use super::exit::Exit;
use super::output::{self, Output};
use super::{time, verify};
use crate::audit::{About, Entry, Event, Follower};
use crate::sys::folders::{self, Folders};
use crate::sys::stdio;

const FILTERS: [&str; 16] = [
    "allow", "ask", "deny", "answer", "approved", "denied", "timeout", "cancel", "grant", "revoke",
    "cap", "reset", "keep", "undo", "policy", "observe",
];

/// Read the audit log, or check that it is whole
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cedar-gate log --since 2h --decision deny\n  cedar-gate log --project . --rule force_push_any --follow\n  cedar-gate log --verify"
)]
pub struct Args {
    /// Only this session; any prefix
    #[arg(long)]
    session: Option<String>,
    /// Only this project: its path or its folder's name
    #[arg(long)]
    project: Option<String>,
    /// Only entries that name this rule
    #[arg(long, value_name = "ID")]
    rule: Option<String>,
    /// Only this decision or event
    #[arg(long, alias = "event", value_parser = FILTERS, ignore_case = true)]
    decision: Option<String>,
    /// From this time on: 02:00, 30m, 7d, 2026-01-31 or 2026-01-31T09:00
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    since: Option<Timestamp>,
    /// Up to this time
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    until: Option<Timestamp>,
    /// Only the last N entries
    #[arg(long, short = 'n', value_name = "N")]
    limit: Option<usize>,
    /// Keep printing new entries; as JSON, one object a line
    #[arg(long, short)]
    follow: bool,
    /// Exit with 1 if a line was removed or edited: in your own log, or in these files that a collector wrote
    #[arg(long, value_name = "FILE", num_args = 0.., conflicts_with_all = ["session", "project", "rule", "decision", "since", "until", "limit", "follow"])]
    verify: Option<Vec<PathBuf>>,
}

impl Args {
    fn admits(&self, entry: &Entry) -> bool {
        let about = &entry.about;
        let in_project = |name: &String| {
            path::file_name(&about.project) == name
                || folders::absolute(Some(name)).is_ok_and(|path| path == about.project)
        };
        self.session
            .as_ref()
            .is_none_or(|prefix| about.session.starts_with(prefix))
            && self.project.as_ref().is_none_or(in_project)
            && self.rule.as_ref().is_none_or(|id| {
                about.matching_rule_ids.contains(id)
                    || excused(about).any(|rule| rule == id)
                    || entry.observed.iter().any(|seen| seen.rule_id == *id)
            })
            && self.decision.as_ref().is_none_or(|word| {
                [&entry.decision, entry.event.name(), &entry.status]
                    .contains(&word.to_lowercase().as_str())
            })
            && self.since.is_none_or(|since| entry.time >= since)
            && self.until.is_none_or(|until| entry.time <= until)
    }
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    if let Some(files) = &args.verify {
        return verify::run(files, out);
    }
    let state = Folders::here()?.state;
    let mut log = Follower::new(&state)?;
    let mut entries = VecDeque::new();
    while let Some(entry) = log.next_entry()? {
        if args.admits(&entry) {
            entries.push_back(entry);
        }
        if args.limit.is_some_and(|limit| entries.len() > limit) {
            entries.pop_front();
        }
    }
    if log.unreadable_lines > 0 {
        output::note(format_args!(
            "warning: skipped {}",
            output::count(log.unreadable_lines, "unreadable line")
        ));
    }
    if out.is_json() && !args.follow {
        return out.json(&entries).map(|()| Exit::Success);
    }
    entries.iter().try_for_each(|entry| print(entry, out))?;
    while args.follow && !stdio::stdout_is_closed() {
        match log.next_entry()? {
            Some(entry) if args.admits(&entry) => print(&entry, out)?,
            Some(_) => {}
            None => std::thread::sleep(Duration::from_millis(100)),
        }
    }
    Ok(Exit::Success)
}

fn print(entry: &Entry, out: &mut Output) -> Result<()> {
    if out.is_json() {
        out.json(entry)
    } else {
        out.wrapped(&line(entry))
    }
}

/// The rules that exceptions excused.
fn excused(about: &About) -> impl Iterator<Item = &str> {
    about.exceptions.iter().map(|excuse| excuse.rule.as_str())
}

fn line(entry: &Entry) -> String {
    let about = &entry.about;
    let labelled = |label: &str, text: &str| {
        if text.is_empty() {
            String::new()
        } else {
            format!("{label}{text}")
        }
    };
    let details = [
        entry.request_id.clone(),
        entry.kept_id.clone(),
        entry.status.clone(),
        entry.scope.clone(),
        labelled("by ", &entry.user),
        labelled("via ", &entry.via),
        labelled("rules ", &about.matching_rule_ids.join(",")),
        labelled("excused ", &excused(about).collect::<Vec<_>>().join(",")),
        Vec::from_iter(entry.observed.iter().map(ToString::to_string)).join(", "),
        labelled(
            &format!("{}: ", about.tool),
            &show::clip(about.subject(), 200),
        ),
        labelled(
            match entry.event {
                Event::Keep => "kept: ",
                Event::Undo => "changed: ",
                _ => "reason: ",
            },
            &entry.reason,
        ),
    ];
    let details: Vec<String> = details
        .into_iter()
        .filter(|detail| !detail.is_empty())
        .collect();
    let place = format!(
        "{}/{}",
        path::file_name(&about.project),
        show::clip(&about.session, 8)
    );
    show::one_line(&format!(
        "{}  {:<7}  {place}  {}",
        time::local(entry.time),
        entry.event.name(),
        details.join("  ")
    ))
}
