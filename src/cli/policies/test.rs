//! `policies test`: short cases through the hook's own path, and golden fixtures through bare Cedar.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use gate_analysis::place::Layout;
use gate_files::files;
use gate_rules::cedar::rule::{Origin, Rule};
use gate_rules::policy::blueprint;
use gate_rules::policy::in_force::Policy;
use gate_text::{show, yaml};
use serde::Serialize;
use serde_json::{Value as Json, json};

use super::load::{AsMachine, load_telling_warnings};
use crate::authoring::{cases, fixtures, starter};
use crate::cli::exit::Exit;
use crate::cli::output::Output;
use crate::judge::load::Sources;
use crate::sys::folders::Folders;

const TEST_FOLDER: &str = "blueprint.tests";

/// Run test cases and golden fixtures
#[derive(clap::Args)]
pub struct Args {
    /// Files or folders [default: blueprint.test.yaml and blueprint.tests/, beside each blueprint]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    machine: AsMachine,
}

#[derive(Serialize)]
struct Tested {
    file: PathBuf,
    name: String,
    passed: bool,
    expected: String,
    actual: String,
}

#[derive(Default)]
struct Results {
    tests: Vec<Tested>,
    covered: BTreeSet<String>,
    ran_cases: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Result<Exit> {
    let folders = Folders::here()?;
    let bases = folders.bases().into_iter();
    let in_project: Vec<PathBuf> = bases
        .map(|base| Path::new(&folders.project).join(base))
        .collect();
    let usual = in_project
        .iter()
        .map(PathBuf::as_path)
        .chain([Path::new(&folders.config)])
        .flat_map(|folder| [starter::TEST_FILE, TEST_FOLDER].map(|name| folder.join(name)));
    let paths = if args.paths.is_empty() {
        usual.filter(|path| path.exists()).collect()
    } else {
        args.paths.clone()
    };
    // What one person has approved for good must not decide a project's tests.
    let sources = Sources {
        stored: None,
        ..args.machine.sources(&folders)?
    };
    let loaded = LazyCell::new(|| {
        let policy = load_telling_warnings(sources)?;
        // A case is not about the folder from which the tests happen to be run.
        let layout = Layout {
            start: None,
            ..folders.layout(&policy)
        };
        anyhow::Ok((policy, layout))
    });
    let mut results = Results::default();
    for path in &paths {
        let is_test = |file: &&PathBuf| {
            *file == path
                || !(file.ends_with(blueprint::FILE_NAME)
                    || file.ends_with("blueprint.schema.json"))
        };
        for file in files::below(path, &["yaml", "yml", "json"])?
            .iter()
            .filter(is_test)
        {
            // A case starts in the folder of the blueprint that it is kept with.
            let full = std::path::absolute(file)?;
            let beside = in_project.iter().rfind(|folder| full.starts_with(folder));
            let start = beside
                .and_then(|folder| folder.to_str())
                .unwrap_or(&folders.project);
            if let Err(error) = results.run_file(
                file,
                || loaded.as_ref().map_err(|error| anyhow!("{error:#}")),
                start,
            ) {
                results.add(
                    file,
                    "the file",
                    "tests that can be run".to_owned(),
                    format!("{error:#}"),
                    false,
                );
            }
        }
    }
    ensure!(
        !results.tests.is_empty(),
        "no tests were found; name a file, or start with `cedar-gate policies init`"
    );

    let loaded = results.ran_cases.then(|| loaded.as_ref().ok()).flatten();
    let rules: Vec<&Rule> = loaded
        .iter()
        .flat_map(|(policy, _)| policy.evaluated())
        .collect();
    let uncovered: Vec<&Rule> = rules
        .iter()
        .copied()
        .filter(|rule| !results.covered.contains(&*rule.id))
        .collect();
    let ids = |built_in| {
        uncovered
            .iter()
            .filter(|rule| (rule.origin == Origin::BuiltIn) == built_in)
            .map(|rule| &*rule.id)
            .collect::<Vec<_>>()
    };
    let failures: Vec<&Tested> = results.tests.iter().filter(|test| !test.passed).collect();
    let (passed, failed) = (results.tests.len() - failures.len(), failures.len());
    let mut lines: Vec<String> = failures
        .iter()
        .map(|test| {
            format!(
                "FAILED {}: {}\n  expected: {}\n  actual:   {}",
                test.file.display(),
                show::one_line(&test.name),
                test.expected,
                test.actual
            )
        })
        .collect();
    // The built-in rules have tests of their own, so they are named only where they are all that there is.
    let told = if rules.iter().all(|rule| rule.origin == Origin::BuiltIn) {
        ids(true)
    } else {
        ids(false)
    };
    lines.extend(
        (!told.is_empty()).then(|| format!("Rules that no case covers: {}", told.join(", "))),
    );
    lines.push(format!("{passed} passed, {failed} failed"));
    let report = json!({"passed": passed, "failed": failed, "tests": results.tests, "uncovered_rules": ids(false), "uncovered_built_in_rules": ids(true)});
    out.either(&report, lines.join("\n"))?;
    Ok(Exit::failing_if(failed > 0))
}

fn answer(decision: &str, ids: Option<&[String]>) -> String {
    ids.map_or_else(
        || decision.to_owned(),
        |ids| format!("{decision} [{}]", ids.join(", ")),
    )
}

fn observing(ids: Option<&[String]>) -> String {
    match ids {
        None | Some([]) => String::new(),
        Some(ids) => format!(", observed [{}]", ids.join(", ")),
    }
}

impl Results {
    fn add(&mut self, file: &Path, name: &str, expected: String, actual: String, passed: bool) {
        self.tests.push(Tested {
            file: file.to_owned(),
            name: name.to_owned(),
            passed,
            expected,
            actual,
        });
    }

    fn run_file<'p>(
        &mut self,
        file: &Path,
        loaded: impl Fn() -> Result<&'p (Policy, Layout)>,
        start: &str,
    ) -> Result<()> {
        let text = files::read_text(file)?;
        let json = serde_json::from_str::<Json>(&text);
        // YAML reads JSON too, and unlike `serde_json` it refuses a repeated key. It refuses tabs and some escapes.
        let node = match (yaml::parse(&text), &json) {
            (Err(error), Ok(json)) if !error.message.contains("duplicate key") => {
                yaml::parse(&json.to_string())?
            }
            (node, _) => node.map_err(|error| {
                anyhow!(
                    "line {}: {error}",
                    yaml::line_and_column(&text, error.offset).0
                )
            })?,
        };
        if node.get("policies").is_some() {
            let fixture = json.context("a golden fixture must be JSON")?;
            let (expected, actual) = fixtures::run(&fixture)?;
            let name = fixture
                .get("name")
                .and_then(Json::as_str)
                .unwrap_or("the fixture");
            self.add(
                file,
                name,
                answer(&expected.0, Some(&expected.1)),
                answer(&actual.0, Some(&actual.1)),
                expected == actual,
            );
            self.covered.extend(actual.1);
            return Ok(());
        }
        for case in cases::parse(&node)? {
            self.ran_cases = true;
            let expected = answer(case.decision.name(), case.rules.as_deref())
                + &observing(case.observed.as_deref());
            let (policy, layout) = loaded()?;
            match case.judge(policy, layout, start) {
                Ok(judgement) => {
                    let (decision, ids) =
                        (judgement.verdict.decision(), judgement.verdict.rule_ids());
                    let mut observed =
                        Vec::from_iter(judgement.observed.into_iter().map(|it| it.rule_id));
                    observed.sort();
                    let passed = decision == case.decision
                        && case.rules.as_ref().is_none_or(|rules| *rules == ids)
                        && case
                            .observed
                            .as_ref()
                            .is_none_or(|rules| *rules == observed);
                    let actual = answer(decision.name(), Some(&ids)) + &observing(Some(&observed));
                    self.add(file, &case.name, expected, actual, passed);
                    self.covered.extend(ids.into_iter().chain(observed));
                }
                Err(error) => self.add(
                    file,
                    &case.name,
                    expected,
                    format!("an error, which the hook denies: {error:#}"),
                    false,
                ),
            }
        }
        Ok(())
    }
}
