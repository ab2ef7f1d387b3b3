//! `check`: the dry run. It writes nothing to the state folder, not even the cache.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufReader, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use gate_analysis::place::Places;
use gate_files::disk::RealDisk;
use gate_files::files;
use gate_rules::cedar::rule::Severity;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::verdict::{Decision, Excuse, Observation};
use gate_text::json::{self as records, Object};
use gate_text::{digest, show};
use gate_undo::stake::Loss;
use serde::Serialize;
use serde_json::Value as Json;

use super::exit::Exit;
use super::output::{self, Output};
use crate::authoring::{explain, fixtures};
use crate::host::{self, Event, Host, ToolCall};
use crate::judge::{self, Judgement, load::Sources};
use crate::setup::config_change;
use crate::sys::folders::{self, Folders};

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
    /// Hold a call this long, unless its rule names a shorter time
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
    loss: Loss,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    at_stake: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    requests: Option<Vec<Json>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    exceptions: Vec<Excuse>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    observed: Vec<Observation>,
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
            loss: Loss::None,
            at_stake: Vec::new(),
            requests: None,
            exceptions: Vec::new(),
            observed: Vec::new(),
            subject,
            notes,
        }
    }
}

struct Checker<'a> {
    args: &'a Args,
    out: &'a mut Output,
    /// By the folder in which the agent was started.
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
        if input != Path::new("-") && input.symlink_metadata().is_err() {
            checker.missing(input)?;
            continue;
        }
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
    /// It is more likely a command than a file, so a person is shown no verdict on it. A program still gets its row.
    fn missing(&mut self, input: &Path) -> Result<()> {
        let name = input.to_string_lossy();
        let quoted = shlex::try_quote(&name).unwrap_or("'...'".into());
        let error = anyhow!(
            "No such file or folder; to judge a command, write `cedar-gate check --command {quoted}`"
        );
        if self.out.is_json() {
            return self.report(Err(error), &name);
        }
        self.fail(&error, &name);
        Ok(())
    }

    fn fail(&mut self, error: &anyhow::Error, source: &str) {
        let source = show::one_line(&show::clip(source, 200));
        output::note(format_args!("error: {source}: {error:#}"));
        self.exit = Exit::Failure;
    }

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
        if is_stdin {
            records::each_record(&mut io::stdin().lock(), &mut visit)
        } else {
            records::each_record(
                &mut BufReader::new(File::open(file).context("cannot read it")?),
                &mut visit,
            )
        }
    }

    fn payload(&mut self, text: &str) -> Result<Row> {
        const BAD_INPUT: &str = "the payload cannot be judged";
        let payload = Object::parse(text).context(BAD_INPUT)?;
        let host = Host::of_envelope(&payload, self.args.host);
        match host::read(&payload, host).context(BAD_INPUT)? {
            Event::Tool(call) => self.judge(&call),
            Event::ConfigChange { file, source, cwd } => {
                let folders = Folders::of_call(host, &folders::absolute(cwd.as_deref())?, false)?;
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
            .entry(folders.start.clone())
            .or_insert_with(|| {
                let policy = super::policies::load_telling_warnings(Sources::of(&folders))?;
                let places = Places::new(folders.layout(&policy), &RealDisk);
                Ok((policy, places))
            });
        let (policy, places) = loaded.as_ref().map_err(|error| anyhow!("{error:#}"))?;
        let shows_requests = self.args.explain || self.args.export.is_some();
        let detail = if shows_requests {
            judge::Detail::All
        } else {
            judge::Detail::AsNeeded
        };
        let mut judgement = judge::judge(policy, places, call, &cwd, self.args.read_only, detail)?;
        if self.args.explain || self.args.export.is_some() {
            judgement.questions.ask_about_every_read(places);
        }
        if let Some(folder) = &self.args.export {
            export(policy, &judgement, call, folder)?;
        }
        let verdict = &judgement.verdict;
        Ok(Row {
            decision: verdict.decision(),
            matching_rule_ids: verdict.rule_ids(),
            severity: verdict.severity(),
            timeout_s: verdict.timeout_s(self.args.approval_timeout),
            reason: explain::reason(&judgement),
            loss: judgement.stakes().loss(),
            at_stake: explain::at_stake(&judgement, &places.layout),
            requests: self.args.explain.then(|| explain::requests(&judgement)),
            subject: format!("{} {}", call.tool, show::clip(&call.subject(), 200)),
            exceptions: verdict.excused.clone(),
            observed: judgement.observed.clone(),
            notes: explain::notes(&judgement),
        })
    }

    /// What cannot be judged is shown as the hook would answer it, as a deny.
    fn report(&mut self, row: Result<Row>, source: &str) -> Result<()> {
        self.rows += 1;
        let row = row.unwrap_or_else(|error| {
            self.fail(&error, source);
            Row {
                notes: Vec::new(),
                loss: Loss::Unknown,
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
        let terms = match (row.severity, row.timeout_s) {
            (Some(severity), Some(seconds)) => {
                format!("  ({}, waits {seconds} s)", severity.name())
            }
            _ => String::new(),
        };
        self.out.line(format_args!(
            "{:<5} {}{}",
            row.decision.name(),
            show::one_line(&row.subject),
            terms
        ))?;
        row.notes
            .iter()
            .chain(&row.at_stake)
            .try_for_each(|note| self.out.line(format_args!("      {note}")))?;
        row.requests
            .iter()
            .flatten()
            .try_for_each(|request| self.out.line(explain::describe(request)))
    }
}

fn export(policy: &Policy, judgement: &Judgement, call: &ToolCall, folder: &Path) -> Result<()> {
    let ids = judgement.verdict.rule_ids();
    let digest: String = digest::of_parts([call.subject()]).chars().take(8).collect();
    let name = format!("{}-{digest}", ids.first().map_or("allow", String::as_str));
    for (index, fixture) in fixtures::export(policy, judgement, &name)?
        .iter()
        .enumerate()
    {
        let file = folder.join(format!("{name}-{}.json", index + 1));
        let write =
            || fs::create_dir_all(folder).and_then(|()| fs::write(&file, format!("{fixture:#}\n")));
        write().with_context(|| format!("cannot write {}", file.display()))?;
        output::note(format_args!("wrote {}", file.display()));
    }
    Ok(())
}
