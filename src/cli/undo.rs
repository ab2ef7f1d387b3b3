//! `undo`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde_json::json;

use super::exit::Exit;
use super::log::local_time;
use super::output::{self, Output, count};
use crate::keep::{self, Action, Call, Eyes, Record, Restored, Store};
use crate::place::main_work_tree;
use crate::stake::Files;
use crate::stake::words::{first_few, short_path, size};
use crate::sys::disk::RealDisk;
use crate::sys::folders::{self, Folders};
use crate::text::show;

const EXAMPLES: &str = "\
Examples:
  cedar-gate undo                     bring back what the latest kept call of this project lost
  cedar-gate undo --list
  cedar-gate undo notes/proof.md      only this file, from the latest call that kept it
  cedar-gate undo k7m3x9q2 --dry-run";
/// More would scroll the result off the screen. Failures are always listed.
const MAX_LISTED: usize = 20;

/// Bring back what a call deleted or overwrote
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A kept call's id, and then the files or folders to bring back [default: all of the latest call]
    #[arg(value_name = "ID|PATH")]
    words: Vec<OsString>,
    /// List the kept calls of this project, or the files of the one named
    #[arg(long, short)]
    list: bool,
    /// With --list, the calls of every project
    #[arg(long, short, requires = "list")]
    all: bool,
    /// Say what would be brought back, and change nothing
    #[arg(long, short = 'n')]
    dry_run: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let store = Store(&folders.state);
    let first = args.words.first().and_then(|word| word.to_str());
    let named = first.map(|id| store.record(id)).transpose()?.flatten();
    let words = args.words.iter().skip(usize::from(named.is_some()));
    let paths: Vec<PathBuf> = words
        .map(|word| physical(word.as_ref()))
        .collect::<Result<_>>()?;
    if args.list && named.is_none() {
        return list(&folders, &paths, args.all, out).map(|()| Exit::Success);
    }
    let record = named.map_or_else(|| latest(&folders, &paths), Ok)?;
    if let Some(path) = paths.iter().find(|path| !record.has(path)) {
        bail!(
            "call {} did not keep {}; `cedar-gate undo {0} --list` shows what it did keep",
            record.id,
            path.display()
        );
    }
    let is_preview = args.dry_run || args.list;
    let restored = if is_preview {
        keep::preview(store, &record, &paths)
    } else {
        let call = Call {
            project: record.call.project.clone(),
            host: "you".to_owned(),
            tool: "undo".to_owned(),
            command: format!("cedar-gate undo {}", record.id),
            ..Call::default()
        };
        keep::restore(store, &record, &paths, call)?
    };
    tell(&record, &restored, &folders, is_preview, out)?;
    Ok(Exit::failing_if(
        !args.list
            && restored
                .items
                .iter()
                .any(|(_, action, _)| *action == Action::Failed),
    ))
}

/// As records spell it.
fn physical(path: &Path) -> Result<PathBuf> {
    let path = Path::new(&folders::current_directory()?).join(path);
    Ok(match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => Eyes::open().resolve(folder).join(name),
        _ => Eyes::open().resolve(&path),
    })
}

/// With paths, a call of any project counts, as it may have kept a file outside its own.
fn concerns(record: &Record, folders: &Folders, paths: &[PathBuf]) -> bool {
    if !paths.is_empty() {
        return paths.iter().all(|path| record.has(path));
    }
    let real = |path: &str| Eyes::open().resolve(path.as_ref());
    let (here, project) = (real(&folders.project), &record.call.project);
    match here.join(".git").exists() {
        true => {
            let repository = main_work_tree(&RealDisk, project).unwrap_or_else(|| project.clone());
            real(&repository) == real(&folders.repository) || record.has(&here)
        }
        // Without git, nothing marks the project's root from a folder below it.
        false => here.starts_with(real(project)),
    }
}

fn latest(folders: &Folders, paths: &[PathBuf]) -> Result<Record> {
    let store = Store(&folders.state);
    let mut found: Option<Record> = None;
    for (written, id) in store.ids()? {
        // Files' times are coarse, so of those that are close the record's own time decides.
        if found
            .as_ref()
            .is_some_and(|found| written.as_second() + 1 < found.time.as_second())
        {
            break;
        }
        let record = match store.record(&id) {
            Err(_) if found.is_some() => continue,
            record => record.context(
                "the latest kept call cannot be told; name one of `cedar-gate undo --list`",
            )?,
        };
        let is_later =
            |record: &Record| found.as_ref().is_none_or(|found| found.time < record.time);
        found = record
            .filter(|record| concerns(record, folders, paths) && is_later(record))
            .or(found);
    }
    let named = first_few(
        paths
            .iter()
            .map(|path| short_path(path, &folders.project, &folders.home)),
        3,
    );
    ensure!(
        found.is_some() || paths.is_empty(),
        "no kept call has the id or the path {named}; see `cedar-gate undo --list`"
    );
    found.with_context(|| {
        format!(
            "nothing has been kept for {}; `cedar-gate undo --list --all` shows other projects",
            folders.project
        )
    })
}

fn list(folders: &Folders, paths: &[PathBuf], all: bool, out: &mut Output) -> Result<()> {
    let store = Store(&folders.state);
    let mut calls = Vec::new();
    for (_, id) in store.ids()? {
        match store.record(&id) {
            Ok(record) => {
                let record = record
                    .filter(|record| (all && paths.is_empty()) || concerns(record, folders, paths));
                calls.extend(record.map(|record| record.summary(&folders.home)));
            }
            Err(error) => output::note(format_args!("warning: {error:#}")),
        }
    }
    calls.sort_by_key(|call| std::cmp::Reverse(call.time));
    let header = ["ID", "WHEN", "AGENT", "SIZE", "KEPT", "CALL"];
    out.list(&calls, "Nothing has been kept.", header, |kept| {
        let project = if all {
            format!(
                "{}: ",
                short_path(kept.call.project.as_ref(), "/", &folders.home)
            )
        } else {
            String::new()
        };
        [
            kept.id.clone(),
            local_time(kept.time),
            kept.call.host.clone(),
            size(kept.bytes),
            first_few(kept.files.iter().map(|name| show::clip(name, 40)), 2),
            project + &call_words(&kept.call),
        ]
    })
}

fn call_words(call: &Call) -> String {
    let command = show::one_line(&show::clip(
        &call.command.replace(&format!("{}/", call.project), ""),
        60,
    ));
    match call.tool.as_str() {
        "Bash" | "undo" => command,
        tool => format!("{tool} {command}"),
    }
}

fn tell(
    record: &Record,
    restored: &Restored,
    folders: &Folders,
    is_preview: bool,
    out: &mut Output,
) -> Result<()> {
    let displaced = restored.displaced.as_ref().map(|record| &record.id);
    if out.is_json() {
        let item = |(path, action, note): &(PathBuf, Action, String)| json!({"path": path.to_string_lossy(), "action": action, "note": note});
        let items: Vec<_> = restored.items.iter().map(item).collect();
        return out.json(&json!({"id": record.id, "dry_run": is_preview, "items": items, "displaced": displaced}));
    }
    let call = &record.call;
    out.line(format_args!(
        "{}  {}  {}: {}",
        record.id,
        local_time(record.time),
        call.host,
        call_words(call)
    ))?;
    let (mut done, mut failed) = (0, 0);
    for (path, action, note) in &restored.items {
        let verb = match (action, is_preview) {
            (Action::Unchanged, false) => continue,
            (Action::Unchanged, true) => "in place",
            (Action::Restored, false) => "restored",
            (Action::Restored, true) => "would restore",
            (Action::Replaced, false) => "replaced",
            (Action::Replaced, true) => "would replace",
            (Action::Failed, _) => "NOT restored",
        };
        failed += usize::from(*action == Action::Failed);
        done += usize::from(matches!(action, Action::Restored | Action::Replaced));
        if is_preview || done <= MAX_LISTED || !note.is_empty() {
            let name = show::one_line(&short_path(path, &folders.project, &folders.home));
            out.line(format_args!(
                "  {verb} {name}{}{note}",
                if note.is_empty() { "" } else { ": " }
            ))?;
        }
    }
    match (done, failed) {
        _ if is_preview => {}
        (0, 0) => out.line("Everything is already as it was.")?,
        (done, 0) => out.line(format_args!("Brought back {}.", count(done, "item")))?,
        (done, failed) => output::note(format_args!(
            "error: {} could not be brought back; {done} could",
            count(failed, "item")
        )),
    }
    displaced.map_or(Ok(()), |id| {
        out.line(format_args!(
            "What was in the way is kept: `cedar-gate undo {id}` brings it back."
        ))
    })
}
