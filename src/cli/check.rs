//! `check`: the dry run. It writes nothing to the state folder, not even the cache.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufReader, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use serde::Serialize;
use serde_json::{Value as Json, json};

use super::exit::Exit;
use super::output::{self, Output};
use crate::authoring::fixtures;
use crate::cedar::rule::Severity;
use crate::host::{self, Event, Host, ToolCall};
use crate::judge::{self, Judgement, load::Sources};
use crate::place::Places;
use crate::policy::in_force::Policy;
use crate::policy::verdict::Decision;
use crate::setup::config_change;
use crate::sys::disk::RealDisk;
use crate::sys::files;
use crate::sys::folders::{self, Folders};
use crate::text::json::{self as records, Object};
use crate::text::{digest, show};

const EXAMPLES: &str = "\
Examples:
  cedar-gate check --command 'git push origin +main'
  cedar-gate check --write .env --explain
  cedar-gate check hooks/samples --output json";

/// Dry run: say what the hook would do, and do nothing
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Payloads as JSON or JSON Lines: files, folders, or - for stdin
    #[arg(value_name = "FILE|DIR|-")]
    inputs: Vec<PathBuf>,
    /// Judge this shell command
    #[arg(long, value_name = "CMD", allow_hyphen_values = true)]
    command: Vec<String>,
    /// Judge a write to this file
    #[arg(long, value_name = "PATH")]
    write: Vec<String>,
    /// The agent that makes the calls, where a payload does not show it
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    host: Host,
    /// Show each Cedar request, and the rules that matched it
    #[arg(long)]
    explain: bool,
    /// Exit with 2 if any call is denied, else 3 if any is held
    #[arg(long)]
    exit_code: bool,
    /// Judge as a read-only session would
    #[arg(long)]
    read_only: bool,
    /// The timeout of rules that name none
    #[arg(long, value_name = "SECONDS")]
    approval_timeout: Option<u64>,
    /// Write each Cedar request to this folder as a golden fixture
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
}

#[derive(Serialize)]
struct Row {
    decision: Decision,
    matching_rule_ids: Vec<String>,
    severity: Option<Severity>,
    timeout_s: Option<u64>,
    reason: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    requests: Option<Vec<Json>>,
    #[serde(skip)]
    subject: String,
    #[serde(skip)]
    notes: Vec<String>,
}

impl Row {
    fn plain(decision: Decision, subject: &str, reason: String) -> Row {
        let (matching_rule_ids, subject, notes) =
            (Vec::new(), subject.to_owned(), vec![reason.clone()]);
        Row {
            decision,
            matching_rule_ids,
            severity: None,
            timeout_s: None,
            reason,
            requests: None,
            subject,
            notes,
        }
    }
}

struct Checker<'a> {
    args: &'a Args,
    out: &'a mut Output,
    /// By project.
    policies: HashMap<String, Result<(Policy, Places<'static>)>>,
    exit: Exit,
    rows: usize,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let mut checker = Checker {
        args,
        out,
        policies: HashMap::new(),
        exit: Exit::Success,
        rows: 0,
    };
    let named = args
        .command
        .iter()
        .map(|text| ToolCall::command(text))
        .chain(args.write.iter().map(|path| ToolCall::write(path)));
    for mut call in named {
        call.host = args.host;
        let row = checker.judge(&call);
        checker.report(row, &call.subject())?;
    }
    let stdin = [PathBuf::from("-")];
    let nothing_named = args.inputs.is_empty() && checker.rows == 0;
    ensure!(
        !nothing_named || !io::stdin().is_terminal(),
        "name a payload, or use --command or --write"
    );
    for input in if nothing_named {
        &stdin
    } else {
        args.inputs.as_slice()
    } {
        let rows_before = checker.rows;
        for file in files::below(input, &["json", "jsonl"])? {
            match checker.file(&file) {
                Err(error) if !output::is_closed_pipe(&error) => {
                    checker.report(Err(error), &file.to_string_lossy())?
                }
                done => done?,
            }
        }
        if checker.rows == rows_before {
            checker.report(
                Err(anyhow!("it is empty: there is no payload in it")),
                &input.to_string_lossy(),
            )?;
        }
    }
    Ok(checker.exit)
}

impl Checker<'_> {
    fn file(&mut self, file: &Path) -> Result<()> {
        let is_stdin = file == Path::new("-");
        let name = if is_stdin {
            "stdin".into()
        } else {
            file.to_string_lossy()
        };
        let mut visit = |line: usize, text: Result<&str>| {
            let row = text.and_then(|text| self.payload(text));
            self.report(row, &format!("{name}:{line}"))
        };
        match is_stdin {
            true => records::each_record(&mut io::stdin().lock(), &mut visit),
            false => records::each_record(
                &mut BufReader::new(File::open(file).context("cannot read it")?),
                &mut visit,
            ),
        }
    }

    fn payload(&mut self, text: &str) -> Result<Row> {
        const BAD_INPUT: &str = "the payload cannot be judged";
        let payload = Object::parse(text).context(BAD_INPUT)?;
        match host::read(&payload, Host::of_envelope(&payload, self.args.host))
            .context(BAD_INPUT)?
        {
            Event::Tool(call) => self.judge(&call),
            Event::ConfigChange { file, source, cwd } => {
                let folders =
                    Folders::of_call(Host::Claude, &folders::absolute(cwd.as_deref())?, false)?;
                Ok(
                    match config_change::objection(
                        file.as_deref().map(Path::new),
                        &source,
                        &folders,
                        false,
                    ) {
                        Some(why) => Row::plain(Decision::Deny, "ConfigChange", why),
                        None => Row::plain(
                            Decision::Allow,
                            "ConfigChange",
                            "The gate stays on.".to_owned(),
                        ),
                    },
                )
            }
            Event::Other => Ok(Row::plain(
                Decision::Allow,
                "another event",
                "It is no tool call.".to_owned(),
            )),
        }
    }

    fn judge(&mut self, call: &ToolCall) -> Result<Row> {
        let cwd = folders::absolute(call.cwd.as_deref())?;
        let folders =
            Folders::of_call(call.host, call.workspace.as_deref().unwrap_or(&cwd), false)?;
        let loaded = self
            .policies
            .entry(folders.project.clone())
            .or_insert_with(|| {
                Ok((
                    super::policies::load_telling_warnings(Sources::of(&folders))?,
                    Places::new(folders.layout(), &RealDisk),
                ))
            });
        let (policy, places) = loaded.as_ref().map_err(|error| anyhow!("{error:#}"))?;
        let judgement = judge::judge(policy, places, call, &cwd, self.args.read_only)?;
        if let Some(folder) = &self.args.export {
            export(policy, &judgement, call, folder)?;
        }
        let verdict = &judgement.verdict;
        let note = |rule: &&crate::cedar::rule::Rule| {
            if rule.reason.is_empty() {
                rule.id.to_string()
            } else {
                format!("{}: {}", rule.id, rule.reason)
            }
        };
        Ok(Row {
            decision: verdict.decision(),
            matching_rule_ids: verdict.rule_ids(),
            severity: verdict.severity(),
            timeout_s: verdict.timeout_s(self.args.approval_timeout),
            reason: judgement.reason(),
            requests: self.args.explain.then(|| explained(&judgement)),
            subject: format!("{} {}", call.tool, show::clip(&call.subject(), 200)),
            notes: verdict.rules().iter().map(note).collect(),
        })
    }

    /// What cannot be judged is shown as the hook would answer it, as a deny.
    fn report(&mut self, row: Result<Row>, source: &str) -> Result<()> {
        self.rows += 1;
        let row = row.unwrap_or_else(|error| {
            output::note(format_args!(
                "error: {}: {error:#}",
                show::one_line(&show::clip(source, 200))
            ));
            self.exit = Exit::Failure;
            Row {
                notes: Vec::new(),
                ..Row::plain(
                    Decision::Deny,
                    &show::clip(source, 200),
                    format!("{error:#}"),
                )
            }
        });
        self.exit = self.exit.max(match row.decision {
            Decision::Deny if self.args.exit_code => Exit::Denied,
            Decision::Ask if self.args.exit_code => Exit::WouldAsk,
            _ => Exit::Success,
        });
        if self.out.is_json() {
            return self.out.json(&row);
        }
        let terms = row
            .severity
            .zip(row.timeout_s)
            .map(|(severity, seconds)| format!("  ({}, waits {seconds} s)", severity.name()));
        self.out.line(format_args!(
            "{:<5} {}{}",
            row.decision.name(),
            show::one_line(&row.subject),
            terms.unwrap_or_default()
        ))?;
        row.notes
            .iter()
            .try_for_each(|note| self.out.line(format_args!("      {note}")))?;
        row.requests
            .iter()
            .flatten()
            .try_for_each(|request| self.out.line(describe(request)))
    }
}

fn explained(judgement: &Judgement) -> Vec<Json> {
    let mut requests: Vec<Json> = judgement
        .questions
        .requests
        .iter()
        .map(|request| request.to_json())
        .collect();
    for (index, fields) in requests
        .iter_mut()
        .filter_map(Json::as_object_mut)
        .enumerate()
    {
        let matched = judgement
            .verdict
            .matches
            .iter()
            .filter(|found| found.request == index);
        fields.insert(
            "matching_rule_ids".to_owned(),
            matched.map(|found| json!(found.rule.id)).collect(),
        );
    }
    requests
}

/// A request's action, its matches, and the attributes that are not empty.
fn describe(request: &Json) -> String {
    let text = |pointer| {
        request
            .pointer(pointer)
            .and_then(Json::as_str)
            .unwrap_or_default()
    };
    let matched: Vec<&str> = request
        .get("matching_rule_ids")
        .and_then(Json::as_array)
        .into_iter()
        .flatten()
        .filter_map(Json::as_str)
        .collect();
    let result = if matched.is_empty() {
        "no match".to_owned()
    } else {
        format!("matched {}", matched.join(", "))
    };
    let context = request
        .get("context")
        .and_then(Json::as_object)
        .into_iter()
        .flatten();
    let filled = context.filter(|(_, value)| ![json!(""), json!([]), json!(false)].contains(value));
    let lines: String = filled
        .map(|(name, value)| format!("\n        {name} = {}", show::clip(&value.to_string(), 300)))
        .collect();
    format!(
        "      {} on {}::\"{}\": {result}{lines}",
        text("/action/id"),
        text("/resource/type"),
        text("/resource/id")
    )
}

fn export(policy: &Policy, judgement: &Judgement, call: &ToolCall, folder: &Path) -> Result<()> {
    let lead = judgement
        .verdict
        .rule_ids()
        .into_iter()
        .next()
        .unwrap_or_else(|| "allow".to_owned());
    let name = format!(
        "{lead}-{}",
        digest::of_parts([call.subject()])
            .get(..8)
            .unwrap_or_default()
    );
    for fixture in fixtures::export(policy, judgement, &name)? {
        let file = folder.join(format!(
            "{}.json",
            fixture
                .get("name")
                .and_then(Json::as_str)
                .unwrap_or_default()
        ));
        let write =
            || fs::create_dir_all(folder).and_then(|()| fs::write(&file, format!("{fixture:#}\n")));
        write().with_context(|| format!("cannot write {}", file.display()))?;
        output::note(format_args!("wrote {}", file.display()));
    }
    Ok(())
}
