//! `policies replay`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use gate_files::files;
use gate_text::path;
use gate_text::{json, show};

use super::load::load_telling_warnings;
use crate::audit;
use crate::authoring::replay::{Counts, Replay, Summary};
use crate::cli::output::{self, Output, count};
use crate::host::Host;
use crate::judge::load::Sources;
use crate::sys::folders::Folders;

const EXAMPLES: &str = "\
Examples:
  cedar-gate policies replay                               the rules in force, on Claude Code's transcripts
  cedar-gate policies replay --blueprint next.yaml --audit
  cedar-gate policies replay --blueprint next.yaml payloads.jsonl";

/// Count how often a blueprint would have stopped past calls. Nothing is run
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Transcripts, audit logs or payloads: files, folders, or - for stdin [default: Claude Code's transcripts]
    #[arg(value_name = "PATH")]
    inputs: Vec<PathBuf>,
    /// The candidate, which takes the place of this project's blueprint
    #[arg(long, alias = "candidate", value_name = "FILE")]
    blueprint: Option<PathBuf>,
    /// Let the candidate take the place of the user's blueprint instead
    #[arg(long, requires = "blueprint")]
    user: bool,
    /// Read the gate's own audit log
    #[arg(long)]
    audit: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Result<()> {
    let folders = Folders::here()?;
    let sources = Sources::of(&folders);
    let in_force = load_telling_warnings(sources.clone())?;
    let candidate = args.blueprint.as_ref().map(|file| {
        ensure!(file.exists(), "there is no file {}", file.display());
        load_telling_warnings(if args.user {
            sources.with_user_file(file)
        } else {
            sources.with_file(file)
        })
    });
    let candidate = candidate.transpose()?;
    let inputs = inputs(args, &folders)?;

    let mut replay = Replay::new(&in_force, candidate.as_ref(), folders.layout(&in_force));
    let (on_terminal, mut shown_at) = (io::stderr().is_terminal(), None::<Instant>);
    let progress = |text: &str| {
        let _only_progress = on_terminal.then(|| write!(io::stderr(), "\r{text:<60}\r"));
    };
    for (index, file) in inputs.iter().enumerate() {
        let mut reader: Box<dyn BufRead> = if file == Path::new("-") {
            Box::new(io::stdin().lock())
        } else {
            Box::new(BufReader::new(
                File::open(file).with_context(|| format!("cannot read {}", file.display()))?,
            ))
        };
        replay.start_file();
        let read = json::each_record(&mut reader, &mut |_, text| {
            replay.record(text);
            if on_terminal && shown_at.is_none_or(|at| at.elapsed() > Duration::from_millis(100)) {
                progress(&format!(
                    "{} calls, file {} of {}",
                    replay.summary.calls,
                    index + 1,
                    inputs.len()
                ));
                shown_at = Some(Instant::now());
            }
            Ok(())
        });
        if let Err(error) = read {
            output::note(format_args!(
                "warning: the rest of {} is skipped: {error:#}",
                file.display()
            ));
        }
    }
    progress("");
    if out.is_json() {
        out.json(&replay.summary)
    } else {
        print(&replay.summary, candidate.is_some(), out)
    }
}

fn inputs(args: &Args, folders: &Folders) -> Result<Vec<PathBuf>> {
    let mut inputs = if args.audit {
        audit::files(&folders.state)
    } else {
        Vec::new()
    };
    for path in &args.inputs {
        ensure!(
            path.extension()
                .is_none_or(|kind| kind != "yaml" && kind != "yml"),
            "give a candidate as --blueprint {}",
            path.display()
        );
        inputs.extend(files::below(path, &["jsonl", "json"])?);
    }
    let of_host = |host: &Host| {
        Some(path::join(
            &folders.of_host(*host),
            host.adapter().transcripts?,
        ))
    };
    let transcripts: Vec<String> = Host::ALL.iter().filter_map(of_host).collect();
    if args.inputs.is_empty() && !args.audit {
        for folder in transcripts
            .iter()
            .map(Path::new)
            .filter(|folder| folder.is_dir())
        {
            inputs.extend(files::below(folder, &["jsonl"])?);
        }
    }
    ensure!(
        !inputs.is_empty(),
        "there is nothing to replay; name a file, use --audit, or keep transcripts in {}",
        transcripts.join(" or ")
    );
    Ok(inputs)
}

fn print(summary: &Summary, compared: bool, out: &mut Output) -> Result<()> {
    let totals = |label: &str, Counts { allow, ask, deny }: &Counts| {
        let share = 100.0 * (ask + deny) as f64 / summary.calls.max(1) as f64;
        format!("{label} {ask} held, {deny} denied, {allow} passed ({share:.1}% stopped)")
    };
    out.line(format_args!(
        "{} replayed, {} skipped",
        count(summary.calls as usize, "call"),
        count(summary.skipped_lines as usize, "unreadable line")
    ))?;
    out.line(totals("In force: ", &summary.in_force))?;
    if compared {
        out.line(totals("Candidate:", &summary.candidate))?;
    }
    let mut rules: Vec<_> = summary.rules.iter().collect();
    rules.sort_by_key(|(_, stops)| std::cmp::Reverse(stops.candidate));
    if !rules.is_empty() {
        out.line("")?;
        let candidate = |text: String| if compared { text } else { String::new() };
        let rows = rules.iter().map(|(id, stops)| {
            [
                (*id).clone(),
                stops.in_force.to_string(),
                candidate(stops.candidate.to_string()),
            ]
        });
        out.table(
            [
                "RULE",
                "STOPS IN FORCE",
                &candidate("WITH CANDIDATE".to_owned()),
            ],
            rows,
        )?;
    }
    if compared {
        out.line(format_args!(
            "\nChanged: {} stricter, {} looser",
            summary.stricter, summary.looser
        ))?;
    }
    summary.changes.iter().try_for_each(|change| {
        out.line(format_args!(
            "  {} -> {}  {}  ({})",
            change.from.name(),
            change.to.name(),
            show::one_line(&change.call),
            change.matching_rule_ids.join(", ")
        ))
    })
}
