//! Makes a test of `context.file_path` hold however the path is spelled.
//!
//! One request for each spelling would not do: `unless { context.file_path like "src/*" }` would fire on the absolute
//! one. So the path has one request, and each comparison in a rule is widened to the spellings that its literal can mean.

use serde_json::{Value as Json, json};

use super::guard::{attribute, literal, literals, pattern_runs};

/// Widens a policy in Cedar's JSON form. Returns whether anything changed.
pub fn widen(policy: &mut Json) -> bool {
    let writes_only = policy
        .pointer("/action/entity/id")
        .is_some_and(|action| action == "write_file");
    let mut widener = Widener {
        writes_only,
        changed: false,
    };
    for condition in policy
        .get_mut("conditions")
        .and_then(Json::as_array_mut)
        .into_iter()
        .flatten()
    {
        let forbids = condition.get("kind").is_some_and(|kind| kind == "when");
        widener.visit(condition, forbids);
    }
    widener.changed
}

struct Widener {
    writes_only: bool,
    changed: bool,
}

impl Widener {
    /// `forbids` is whether a true value here makes the rule fire rather than excuses the call.
    fn visit(&mut self, json: &mut Json, forbids: bool) {
        let negated = json.get("!=").is_some();
        if let Some(patterns) = tested_patterns(json) {
            let others: Vec<Json> = patterns
                .iter()
                .flat_map(|runs| self.other_tests(runs, forbids != negated))
                .collect();
            for other in others {
                self.changed = true;
                *json = match negated {
                    true => json!({"&&": {"left": json.take(), "right": {"!": {"arg": other}}}}),
                    false => json!({"||": {"left": json.take(), "right": other}}),
                };
            }
            return;
        }
        match json {
            Json::Object(fields) => fields
                .iter_mut()
                .for_each(|(key, child)| self.visit(child, forbids != (key == "!"))),
            Json::Array(items) => items
                .iter_mut()
                .for_each(|child| self.visit(child, forbids)),
            _ => {}
        }
    }

    fn other_tests(&self, runs: &[String], forbids: bool) -> Vec<Json> {
        let Some((first, rest)) = runs.split_first() else {
            return Vec::new();
        };
        let starting_with = |start: &str, rest: &[String]| [&[start.to_owned()], rest].concat();
        let mut tests = Vec::new();
        if first.starts_with('/') {
            // A bare `/*` asks whether the path is outside the project, which the absolute spelling cannot tell.
            if runs.concat() != "/" || rest.is_empty() {
                tests.push(like("abs_path", runs));
            }
        } else if let Some(relative) = first.strip_prefix("./").filter(|_| runs.concat() != "./") {
            tests.push(like("file_path", &starting_with(relative, rest)));
        } else if first.is_empty() {
            let mut after_wildcards = rest.iter().skip_while(|run| run.is_empty());
            if let Some(top_level) = after_wildcards.next().and_then(|run| run.strip_prefix('/')) {
                let rest: Vec<String> = after_wildcards.cloned().collect();
                if !(top_level.is_empty() && rest.iter().all(String::is_empty)) {
                    tests.push(like("file_path", &starting_with(top_level, &rest)));
                }
            }
            // The folders above the project may make a rule fire, but must never excuse a call.
            if forbids && runs.iter().any(|run| run.contains('/') && run != "/") {
                tests.push(like("abs_path", runs));
            }
        }
        if forbids && self.writes_only {
            tests.extend(deletes_a_folder_above(first));
        }
        tests
    }
}

/// Deleting `infra/` deletes `infra/prod/*`.
fn deletes_a_folder_above(prefix: &str) -> Option<Json> {
    let prefix = prefix.strip_prefix("./").unwrap_or(prefix);
    let folders: Vec<Json> = prefix
        .match_indices('/')
        .filter_map(|(at, _)| prefix.get(..=at))
        .filter(|folder| *folder != "/")
        .map(|folder| json!({"Value": folder}))
        .take(16)
        .collect();
    let path = context(if prefix.starts_with('/') {
        "abs_path"
    } else {
        "file_path"
    });
    (!folders.is_empty()).then(|| {
        json!({"&&": {
            "left": {"==": {"left": context("operation"), "right": {"Value": "delete"}}},
            "right": {"contains": {"left": {"Set": folders}, "right": path}},
        }})
    })
}

/// The literals that this expression compares `context.file_path` with, each as a pattern.
fn tested_patterns(json: &Json) -> Option<Vec<Vec<String>>> {
    let (operator, body) = json.as_object()?.iter().next()?;
    let (left, right) = (body.get("left")?, body.get("right"));
    let is_path = |side: &Json| attribute(side) == Some("file_path");
    match operator.as_str() {
        "like" if is_path(left) => Some(vec![pattern_runs(body.get("pattern")?)?]),
        "==" | "!=" if is_path(left) => Some(vec![vec![literal(right?)?.to_owned()]]),
        "==" | "!=" if is_path(right?) => Some(vec![vec![literal(left)?.to_owned()]]),
        "contains" if is_path(right?) => {
            Some(literals(left)?.into_iter().map(|path| vec![path]).collect())
        }
        _ => None,
    }
    .map(|patterns| {
        patterns
            .into_iter()
            .filter(|runs| runs.as_slice() != [""])
            .collect()
    })
}

fn context(attribute: &str) -> Json {
    json!({".": {"left": {"Var": "context"}, "attr": attribute}})
}

fn like(attribute: &str, runs: &[String]) -> Json {
    let pattern: Vec<Json> = runs
        .iter()
        .flat_map(|run| [json!("Wildcard"), json!({"Literal": run})])
        .skip(1)
        .collect();
    json!({"like": {"left": context(attribute), "pattern": pattern}})
}
