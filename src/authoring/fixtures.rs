//! Golden fixtures: policies, one request and the expected answer, which any Cedar engine can run.

use anyhow::{Context, Result, anyhow};
use serde_json::{Value as Json, json};

use crate::cedar::engine;
use crate::cedar::rule::{Origin, Rule};
use crate::judge::Judgement;
use crate::policy::in_force::Policy;

const BASE_PERMIT: &str = "@rule_id(\"base_permit\")\npermit (principal, action, resource);";

/// A decision with its sorted rule ids.
pub type Answer = (String, Vec<String>);

/// The expected answer and the engine's.
pub fn run(fixture: &Json) -> Result<(Answer, Answer)> {
    let policies = fixture
        .get("policies")
        .and_then(Json::as_str)
        .context("`policies` must be Cedar text")?;
    let input = fixture.get("input").context("a fixture needs an `input`")?;
    let decision = fixture
        .pointer("/expected/decision")
        .and_then(Json::as_str)
        .context("a fixture needs `expected.decision`")?;
    let ids = fixture
        .pointer("/expected/matching_rule_ids")
        .context("a fixture needs `expected.matching_rule_ids`")?;
    let mut ids: Vec<String> = serde_json::from_value(ids.clone())
        .context("`expected.matching_rule_ids` must be a list of ids")?;
    ids.sort();
    let (actual, actual_ids) = engine::bare(policies, input).map_err(|why| anyhow!(why))?;
    Ok((
        (decision.trim().to_lowercase(), ids),
        (actual.to_owned(), actual_ids),
    ))
}

/// One fixture for each request of the call, with the blueprints' rules and the built-in ones that the call matched.
pub fn export(policy: &Policy, judgement: &Judgement, name: &str) -> Result<Vec<Json>> {
    let matched = judgement.verdict.rule_ids();
    let rules = policy
        .rules
        .iter()
        .filter(|rule| rule.origin != Origin::BuiltIn || matched.iter().any(|id| *id == rule.id));
    let text = |rule: &Rule| {
        let id = if rule.text.contains("@rule_id") {
            String::new()
        } else {
            format!("@rule_id(\"{}\")\n", rule.id)
        };
        engine::evaluated_text(rule)
            .map(|text| id + &text)
            .map_err(|why| anyhow!(why))
    };
    let fixture = |(index, request): (usize, &crate::cedar::request::Request)| {
        let seeing = rules.clone().filter(|rule| rule.sees(request.action));
        let policies = [Ok(BASE_PERMIT.to_owned())]
            .into_iter()
            .chain(seeing.map(text))
            .collect::<Result<Vec<_>>>()?
            .join("\n");
        let input = request.to_json();
        let (decision, ids) = engine::bare(&policies, &input).map_err(|why| anyhow!(why))?;
        Ok(json!({
            "name": format!("{name}-{}", index + 1),
            "description": format!("{}: {}", request.action.name(), judgement.questions.describe(index)),
            "policies": policies,
            "input": input,
            "expected": {"decision": decision, "matching_rule_ids": ids},
        }))
    };
    judgement
        .questions
        .requests
        .iter()
        .enumerate()
        .map(fixture)
        .collect()
}
