//! The report as text. The files get the rows that the rest leaves of one screen.

use gate_text::show;
use gate_undo::history::Change;
use gate_undo::stake::describe::{first_few, short_path};
use gate_undo::store::NewCommit;

use super::facts::{File, Report};
use super::stops::{Stop, Stops};
use crate::cli::output::{self, count};
use crate::cli::{observed, time};
use crate::sys::folders::Folders;

const LABEL_WIDTH: usize = 10;
const MAX_ROWS_OF_A_LIST: usize = 2;
const MIN_FILE_ROWS: usize = 4;
const CHANGES: [(Change, &str); 3] = [
    (Change::Deleted, "deleted"),
    (Change::Changed, "changed"),
    (Change::Created, "created"),
];

/// Without a height, all is listed.
pub fn of(report: &Report, folders: &Folders, width: usize, height: Option<usize>) -> String {
    let most = if height.is_some() {
        MAX_ROWS_OF_A_LIST
    } else {
        usize::MAX
    };
    let stops = &report.stops;
    let mut gaps = report.gaps.lines();
    gaps.truncate(most.saturating_add(1));
    let rest = [
        ("Git", git(report, height.is_none())),
        ("Refused", listed(&stops.refused, most, folders)),
        ("Held", held(stops)),
        ("Missed", listed(&stops.missed, most, folders)),
        ("Observed", observed::rows(&report.observed, most)),
        ("Not kept", gaps),
        ("Next", next(report)),
    ];
    let mut lines = vec![heading(report, folders)];
    if !report.turn_end_seen {
        lines.push(
            "The end of its turn was not seen: your edits since then count as its own.".to_owned(),
        );
    }
    let used = lines.len() + rest.iter().map(|(_, rows)| rows.len()).sum::<usize>();
    let rows = height.map_or(usize::MAX, |height| {
        height.saturating_sub(used).max(MIN_FILE_ROWS)
    });
    let files = files(
        &report.files,
        rows,
        width.saturating_sub(LABEL_WIDTH),
        folders,
    );
    for (label, rows) in [("Files", files)].into_iter().chain(rest) {
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        lines.extend(
            labels
                .zip(rows)
                .map(|(label, row)| format!("{label:<LABEL_WIDTH$}{row}")),
        );
    }
    let width = if height.is_some() { width } else { usize::MAX };
    let fitted: Vec<String> = lines
        .iter()
        .map(|line| output::fitted(line, width))
        .collect();
    fitted.join("\n")
}

fn heading(report: &Report, folders: &Folders) -> String {
    let [first_day, last_day] =
        [report.started, report.ended].map(|it| time::formatted(it, "%b %-d "));
    let [start, end] = [report.started, report.ended].map(|it| time::formatted(it, "%H:%M"));
    let last_day = if last_day == first_day { "" } else { &last_day };
    let project = short_path(report.project.as_ref(), "/", &folders.home);
    let Report { short_id, host, .. } = report;
    format!("Session {short_id} of {host}, {first_day}{start} to {last_day}{end}, in {project}")
}

fn files(files: &[File], rows: usize, width: usize, folders: &Folders) -> Vec<String> {
    let mut sums = Vec::new();
    for (change, name) in CHANGES {
        if let number @ 1.. = files.iter().filter(|file| file.change == change).count() {
            sums.push(format!("{number} {name}"));
        }
    }
    let sum = match files.iter().filter(|file| file.was_unsaved).count() {
        _ if files.is_empty() => "none changed".to_owned(),
        0 => sums.join(", "),
        unsaved => format!("{}; {unsaved} had unsaved work", sums.join(", ")),
    };
    let shown = if files.len() < rows {
        files.len()
    } else {
        rows - 2
    };
    let row = |file: &File| {
        let change = CHANGES
            .iter()
            .find(|(it, _)| *it == file.change)
            .map_or("", |it| it.1);
        let mark = if file.was_unsaved {
            "  (was unsaved)"
        } else {
            ""
        };
        let room = width.saturating_sub(change.len() + 2 + mark.len()).max(20);
        let path = show::one_line(&short_path(file.path.as_ref(), "/", &folders.home));
        let path = if rows == usize::MAX {
            path
        } else {
            show::tail(&path, room)
        };
        format!("{change}  {path}{mark}")
    };
    let mut lines = vec![sum];
    lines.extend(files.iter().take(shown).map(row));
    if shown < files.len() {
        lines.push(format!(
            "and {} more: `cedar-gate report --all`",
            files.len() - shown
        ));
    }
    lines
}

fn git(report: &Report, lists_all: bool) -> Vec<String> {
    let mut rows = Vec::new();
    let line = |commit: &NewCommit| format!("{:.7} {}", commit.id, commit.subject);
    match report.commits.as_slice() {
        all if lists_all => rows.extend(all.iter().map(line)),
        [only] => rows.push(format!("1 commit: {}", line(only))),
        all @ [.., last] => rows.push(format!("{} commits, the last {}", all.len(), line(last))),
        [] => {}
    }
    let most = if lists_all { usize::MAX } else { 3 };
    let mut others = Vec::new();
    for (verb, names) in [
        ("pushed", &report.pushes),
        ("deleted", &report.deleted_references),
    ] {
        if !names.is_empty() {
            others.push(format!("{verb} {}", first_few(names.iter().cloned(), most)));
        }
    }
    if !others.is_empty() {
        rows.push(others.join("; "));
    }
    rows
}

/// The latest ones.
fn listed(stops: &[Stop], most: usize, folders: &Folders) -> Vec<String> {
    let row = |stop: &Stop| {
        let command = stop.command.replace(&format!("{}/", folders.project), "");
        let tool = if stop.tool == "Bash" { "" } else { &stop.tool };
        let start = stop
            .request_id
            .clone()
            .unwrap_or_else(|| time::formatted(stop.time, "%H:%M"));
        let call = show::clip(
            format!("{tool} {command}").trim(),
            if most == usize::MAX { 500 } else { 38 },
        );
        match stop.matching_rule_ids.first() {
            Some(rule) => format!("{start}  {call}  ({rule})"),
            None => format!("{start}  {call}"),
        }
    };
    let mut rows = Vec::new();
    if stops.len() > most {
        rows.push(format!("{}, the last:", count(stops.len(), "call")));
    }
    let shown = stops.len().min(most - rows.len());
    rows.extend(stops.iter().skip(stops.len() - shown).map(row));
    rows
}

fn held(stops: &Stops) -> Vec<String> {
    let with = |status: &str| {
        stops
            .held
            .iter()
            .filter(|stop| stop.status == status)
            .count()
    };
    let sums = [
        (with("approved"), "approved"),
        (with("denied"), "denied"),
        (stops.missed.len(), "missed"),
        (with("pending"), "waiting"),
    ];
    let sums = sums.into_iter().filter(|(number, _)| *number > 0);
    let sums: Vec<String> = sums
        .map(|(number, how)| format!("{number} {how}"))
        .collect();
    match stops.held.len() {
        0 => Vec::new(),
        number => vec![format!("{}: {}", count(number, "call"), sums.join(", "))],
    }
}

fn next(report: &Report) -> Vec<String> {
    let mut steps = Vec::new();
    if !report.files.is_empty() || !report.deleted_references.is_empty() {
        let undo = format!(
            "cedar-gate undo --session={}",
            shlex::try_quote(&report.short_id).unwrap_or("ID".into())
        );
        steps.push((format!("{undo} --diff"), "see the changes"));
        steps.push((undo, "take them back"));
    }
    if let Some(id) = report
        .stops
        .missed
        .last()
        .and_then(|it| it.request_id.as_ref())
    {
        steps.push((
            format!("cedar-gate approve --retry {id}"),
            "let it try again",
        ));
    }
    if let Some(other) = report.other_sessions.first() {
        steps.push((format!("cedar-gate report {other}"), "another session"));
    }
    let width = steps
        .iter()
        .map(|(command, _)| command.len())
        .max()
        .unwrap_or(0);
    let row = |(command, what): (String, &str)| format!("{command:<width$}  # {what}");
    steps.into_iter().map(row).collect()
}
