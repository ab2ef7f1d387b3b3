//! `policies validate`: every fault at once, each shown in its YAML file.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use gate_rules::policy::fault::Fault;
use gate_text::show;
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, NamedSource, Report,
    Severity,
};
use serde_json::json;

use super::load::AsMachine;
use crate::cli::exit::Exit;
use crate::cli::output::{self, Output, count};
use crate::judge::load::Position;
use crate::sys::folders::Folders;

/// Longer lines are not worth drawing.
const MAX_DRAWN_LINE: usize = 400;

/// Report every fault in the blueprints that apply here
#[derive(clap::Args)]
pub struct Args {
    /// Take this file as the project's blueprint
    file: Option<PathBuf>,
    #[command(flatten)]
    machine: AsMachine,
    /// Exit with 1 on a warning too
    #[arg(long)]
    strict: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let mut sources = args.machine.sources(&Folders::here()?)?;
    if let Some(file) = &args.file {
        ensure!(file.exists(), "there is no file {}", file.display());
        sources = sources.with_file(file);
    }
    let misnamed = sources.misnamed();
    misnamed.iter().for_each(|file| {
        output::note(format_args!(
            "warning: {} is not read; rename it to blueprint.yaml",
            file.display()
        ))
    });
    let loaded = sources.load(None)?;
    for file in loaded.foreign() {
        let why = "has none of the gate's keys, so it is taken for another tool's and ignored";
        output::note(format_args!("note: {} {why}", file.display()));
    }
    let placed: Vec<(&Fault, Position)> = loaded
        .faults
        .iter()
        .map(|fault| (fault, loaded.sources.position(fault)))
        .collect();
    let errors = loaded
        .faults
        .iter()
        .filter(|fault| fault.is_error())
        .count();
    let warnings = loaded.faults.len() - errors + misnamed.len();
    if out.is_json() {
        let row = |(fault, at): &(&Fault, Position)| json!({"level": fault.level, "file": at.file, "line": at.line, "column": at.column, "rule_id": fault.rule, "message": fault.message});
        out.json(&placed.iter().map(row).collect::<Vec<_>>())?;
    } else {
        placed
            .iter()
            .try_for_each(|(fault, at)| out.styled(&draw(fault, at)?))?;
        let is_ours = |file: &&Path| !loaded.foreign().any(|foreign| foreign == *file);
        let present = loaded.sources.files.iter().filter(|source| source.exists());
        let present = present.map(|source| source.file.as_path()).filter(is_ours);
        let files = gate_text::list::set(present.map(|file| file.display().to_string()));
        let files = if files.is_empty() {
            "There is no blueprint, so the built-in rules alone apply".to_owned()
        } else {
            files.join(", ")
        };
        let result = if errors + warnings == 0 {
            "valid".to_owned()
        } else {
            format!("{}, {}", count(errors, "error"), count(warnings, "warning"))
        };
        out.line(format_args!("{files}: {result}"))?;
    }
    Ok(Exit::failing_if(
        errors > 0 || (args.strict && warnings > 0),
    ))
}

fn draw(fault: &Fault, at: &Position) -> Result<String> {
    let (level, severity) = if fault.is_error() {
        ("error", Severity::Error)
    } else {
        ("warning", Severity::Warning)
    };
    let message = format!(
        "{level}: {}",
        show::one_line(&show::clip(&fault.summary(), 600))
    );
    let is_drawable = |text: &&String| {
        let mut around = text.lines().skip(at.line.saturating_sub(2)).take(3);
        !text.is_empty() && around.all(|line| line.len() <= MAX_DRAWN_LINE)
    };
    let Some(text) = at.text.as_ref().filter(is_drawable) else {
        let Position {
            file, line, column, ..
        } = at;
        return Ok(format!(
            "{message}\n  at {}:{line}:{column}\n",
            file.display()
        ));
    };
    let span = fault.span.start.min(text.len())..fault.span.end.min(text.len());
    let diagnostic = MietteDiagnostic::new(message)
        .with_severity(severity)
        .with_label(LabeledSpan::at(span, "here"));
    // One byte for one, so that the spans still fit.
    let source = text.replace(
        |c: char| c.is_ascii_control() && c != '\n' && c != '\t',
        "?",
    );
    let report = Report::new(diagnostic)
        .with_source_code(NamedSource::new(at.file.to_string_lossy(), source));
    let theme = if output::wants_colour() {
        GraphicalTheme::unicode()
    } else {
        GraphicalTheme::unicode_nocolor()
    };
    let mut drawn = String::new();
    GraphicalReportHandler::new_themed(theme)
        .with_wrap_lines(false)
        .render_report(&mut drawn, report.as_ref())?;
    Ok(drawn)
}
