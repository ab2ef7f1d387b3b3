//! `policies diff`: whether a change to a blueprint loosens anything. The text reads as Markdown too.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Result;
use gate_rules::diff::{self, Change, Diff, Example, Verdict};
use gate_rules::policy::verdict::Decision;
use gate_text::show;
use serde_json::{Value as Json, json};

use crate::authoring::solver::Cvc5;
use crate::authoring::version::Version;
use crate::cli::exit::Exit;
use crate::cli::output::Output;
use crate::sys::folders::Folders;

/// Compare two blueprints, and exit with 1 unless the new one is no looser
///
/// Each is a file, a git revision, or REV:PATH. Changed conditions are proved with cvc5, which must be on the PATH or named in $CVC5.
#[derive(clap::Args)]
pub struct Args {
    /// The blueprint before the change, such as origin/main
    old: String,
    /// The blueprint after it [default: the project's, on disk]
    new: Option<String>,
    /// How long all proofs together may take
    #[arg(long, value_name = "SECONDS", default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..=86_400))]
    timeout: u64,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let project = Path::new(&folders.project);
    let old = Version::named(&args.old, project)?;
    let new = match &args.new {
        Some(name) => Version::named(name, project)?,
        None => Version::of_project(project)?,
    };
    let deadline = Instant::now() + Duration::from_secs(args.timeout);
    let diff = diff::compare(&old.policy, &new.policy, &mut Cvc5 { deadline })?;
    let mut notes = [old.notes, new.notes].concat();
    for Change { subject, what, .. } in &diff.covered {
        notes.push(format!(
            "{subject}: {what}, but other rules stop all that it did."
        ));
    }
    if !diff.not_judged.is_empty() {
        notes.push(format!(
            "Changed, and not judged: {}.",
            diff.not_judged.join(", ")
        ));
    }
    if out.is_json() {
        let rows = |changes: &[Change]| Json::from_iter(changes.iter().map(as_json));
        out.json(&json!({
            "verdict": diff.verdict(),
            "old": old.name,
            "new": new.name,
            "looser": rows(&diff.looser),
            "unproved": rows(&diff.unproved),
            "stricter": rows(&diff.stricter),
            "notes": notes,
        }))?;
    } else {
        for line in as_text(&diff, &old.name, &new.name, &notes) {
            out.line(show::one_line(&line))?;
        }
    }
    let may_be_looser = matches!(diff.verdict(), Verdict::Looser | Verdict::Unproved);
    Ok(Exit::failing_if(may_be_looser))
}

fn as_json(change: &Change) -> Json {
    let example = change.example.as_ref().map(|example| {
        json!({
            "before": example.before,
            "after": example.after,
            "matters": example.matters,
            "request": example.request.to_json(),
        })
    });
    json!({"subject": change.subject, "change": change.what, "example": example, "obstacle": change.obstacle})
}

fn as_text(diff: &Diff, old: &str, new: &str, notes: &[String]) -> Vec<String> {
    let mut lines = vec![match diff.verdict() {
        Verdict::Same => format!("same: {new} stops what {old} stops, and no more."),
        Verdict::Stricter => format!("stricter: {new} loosens nothing in {old}."),
        Verdict::Looser => format!("looser: {new} allows what {old} does not."),
        Verdict::Unproved => format!("unproved: {new} may allow what {old} does not."),
    }];
    for (title, changes, lacking) in [
        ("Looser:", &diff.looser, "No example"),
        ("Unproved:", &diff.unproved, "No proof"),
        ("Stricter:", &diff.stricter, ""),
    ] {
        if !changes.is_empty() {
            lines.extend([String::new(), title.to_owned()]);
        }
        for change in changes {
            lines.push(format!("- {}: {}", change.subject, change.what));
            lines.extend(change.example.iter().flat_map(example_lines));
            lines.extend(
                change
                    .obstacle
                    .iter()
                    .map(|why| format!("  {lacking}: {why}")),
            );
        }
    }
    if !notes.is_empty() {
        lines.push(String::new());
        lines.extend_from_slice(notes);
    }
    lines
}

fn example_lines(example: &Example) -> Vec<String> {
    let before = example.before.as_done();
    let after = match example.after {
        Decision::Allow => "passes",
        _ => "can be approved",
    };
    let action = example.request.action.name();
    let mut lines = vec![format!(
        "  This {action} request was {before}, and now {after}:"
    )];
    let request = example.request.to_json();
    for name in &example.matters {
        let value = request.pointer(&format!("/context/{name}"));
        lines.extend(value.map(|value| format!("  - {name}: `{value}`")));
    }
    if example.matters.is_empty() {
        lines.push("  - any ordinary one".to_owned());
    }
    lines
}
