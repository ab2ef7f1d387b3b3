//! The report as text, in few enough rows for one screen.

use gate_text::path;
use gate_text::show;
use gate_undo::stake::describe::size;

use super::report::{Brief, DAYS, Report, Standing, Stops};
use crate::approval::always;
use crate::cli::observed;
use crate::cli::output::count;
use crate::cli::sessions::Budget;

const LABEL_WIDTH: usize = 9;
const MAX_ROWS_OF_A_LIST: usize = 2;

pub fn of(report: &Report, width: usize) -> String {
    let sections = [
        ("Hosts", hosts(&report.hosts)),
        (
            "Rules",
            rules(report, width.saturating_sub(LABEL_WIDTH + 1)),
        ),
        ("Stopped", stopped(&report.stopped_sessions)),
        (
            "Waiting",
            requests(&report.waiting, "answer with `cedar-gate watch`"),
        ),
        (
            "Missed",
            requests(
                &report.missed,
                "`cedar-gate approve --retry ID` allows a retry",
            ),
        ),
        (
            "Observed",
            observed::rows(&report.observed, MAX_ROWS_OF_A_LIST),
        ),
        ("Kept", kept(report)),
        (
            "Not kept",
            report
                .gaps
                .lines()
                .into_iter()
                .take(MAX_ROWS_OF_A_LIST)
                .collect(),
        ),
    ];
    let clipped = |text: String| show::clip(&show::one_line(&text), width.saturating_sub(1));
    let mut lines = Vec::new();
    for (label, rows) in sections {
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        lines.extend(
            labels
                .zip(rows)
                .map(|(label, row)| clipped(format!("{label:<LABEL_WIDTH$}{row}"))),
        );
    }
    if report.top_rules.is_empty() {
        lines.push(clipped(format!("No rule has held a call in {DAYS} days.")));
        return lines.join("\n");
    }
    lines.push(clipped(format!(
        "Most requests in {DAYS} days; quiet one with `approve --always` or under `except:`"
    )));
    for stops in &report.top_rules {
        let (headline, entry) = rule(stops);
        lines.push(clipped(headline));
        // It is to be copied, so it is never cut.
        lines.extend(entry);
    }
    lines.join("\n")
}

fn hosts(hosts: &[Standing]) -> Vec<String> {
    let names = |on: bool| -> Vec<&str> {
        let those = hosts.iter().filter(|standing| standing.on == on);
        those.map(|standing| standing.host.name()).collect()
    };
    let (on, off) = (names(true).join(", "), names(false));
    let mut rows = Vec::from_iter((!on.is_empty()).then(|| format!("on: {on}")));
    let why = |standing: &Standing| {
        Some(format!(
            "OFF: {} ({})",
            standing.host.name(),
            standing.problem.as_ref()?
        ))
    };
    if off.len() > MAX_ROWS_OF_A_LIST {
        rows.push(format!("OFF: {}; see `cedar-gate doctor`", off.join(", ")));
    } else {
        rows.extend(hosts.iter().filter_map(why));
    }
    if rows.is_empty() {
        rows.push("OFF: no agent is found; see `cedar-gate install --help`".to_owned());
    }
    rows
}

/// Wrapped, since a rule that is cut off would go unnoticed.
fn rules(report: &Report, width: usize) -> Vec<String> {
    if report.blueprint_problem.is_some() {
        return vec!["do not load, so every call is denied; see `cedar-gate doctor`".to_owned()];
    }
    let sentences = report.loosened_by_project.sentences();
    let rows = sentences.iter().flat_map(|text| show::wrapped(text, width));
    rows.collect()
}

fn stopped(sessions: &[Budget]) -> Vec<String> {
    if sessions.is_empty() {
        return Vec::new();
    }
    let row = |budget: &Budget| {
        let id = show::clip(&budget.session, 12);
        if budget.damaged {
            return format!("{id}  its file is damaged");
        }
        let (host, project) = (&budget.host, path::file_name(&budget.project));
        let cap = count(budget.gate_cap as usize, "request");
        format!("{id}  {host} in {project}, over its cap of {cap}")
    };
    let number = count(sessions.len(), "session");
    let headline = format!("{number}: `cedar-gate sessions reset ID` lets one go on");
    let rows = sessions.iter().take(MAX_ROWS_OF_A_LIST).map(row);
    [headline].into_iter().chain(rows).collect()
}

fn requests(requests: &[Brief], advice: &str) -> Vec<String> {
    let row = |request: &Brief| {
        let when = request
            .seconds_left
            .map(|left| format!("{} left  ", show::duration(left)));
        let command = show::clip(&request.command, 200);
        format!("{}  {}{command}", request.id, when.as_deref().unwrap_or(""))
    };
    let headline = match requests.len() {
        0 => "nothing".to_owned(),
        number => format!("{}: {advice}", count(number, "request")),
    };
    let rows = requests.iter().take(MAX_ROWS_OF_A_LIST).map(row);
    [headline].into_iter().chain(rows).collect()
}

fn kept(report: &Report) -> Vec<String> {
    let Some(latest) = report.kept_today.first() else {
        return vec!["nothing in 24 hours".to_owned()];
    };
    let calls = count(report.kept_today.len(), "call");
    let bytes = size(report.kept_today.iter().map(|call| call.bytes).sum());
    vec![
        format!("{calls} in 24 hours, {bytes}: see `cedar-gate undo --list`"),
        format!("{}  {}", latest.id, latest.words()),
    ]
}

/// Its line, and the entry for `except:` that would quiet it.
fn rule(stops: &Stops) -> (String, Option<String>) {
    let start = format!("{:>4}  {}", stops.requests, stops.rule_id);
    if stops.approved == 0 {
        return (format!("{start}; none was approved"), None);
    }
    let Some(suggestion) = &stops.exception else {
        return (format!("{start}; no narrow exception fits"), None);
    };
    let (proposal, project) = (&suggestion.proposal, path::file_name(&suggestion.project));
    if suggestion.already_stored {
        let stored = always::in_words(proposal);
        return (
            format!("{:>4}  quiet now in {project}: {stored}", stops.requests),
            None,
        );
    }
    let quoted = |text: &str| format!("'{}'", show::one_line(text).replace('\'', "''"));
    let mut entry = format!("rule: {}, when: {}", proposal.rule, quoted(&proposal.when));
    if let Some(command) = &proposal.only_as {
        entry += &format!(", only_as: {}", quoted(command));
    }
    (
        format!(
            "{start}; {} in {project}: {}",
            suggestion.would_spare, proposal.words
        ),
        Some(format!("      - {{{entry}}}")),
    )
}
