//! A rule as one Cedar expression, for a prover. It must say what [`super::engine`] says, where a rule has one value for
//! each reading of its floating patterns; see [`spelling`].

use cedar_policy::Policy;
use serde_json::{Value as Json, json};

use super::json as form;
use super::pattern::Pattern;
use super::request::Action;
use super::rule::Rule;
use super::spelling::{self, RELATIVE};

/// All the readings of six patterns.
const MAX_READINGS: usize = 64;

/// Equal for two rules that differ only in annotations, comments and layout.
#[derive(PartialEq)]
pub struct Formula {
    expression: Json,
    names_reads: bool,
}

impl Formula {
    pub fn of(rule: &Rule) -> Result<Formula, String> {
        let policy = Policy::parse(None, &rule.text).map_err(|error| error.to_string())?;
        let json = policy.to_json().map_err(|error| error.to_string())?;
        Ok(Formula {
            expression: as_expression(&json).ok_or("the rule has an unknown form")?,
            names_reads: rule.names_reads,
        })
    }

    /// The expression that holds where the rule has this value under some reading.
    pub fn can_be(&self, value: bool, action: Action) -> Result<Json, String> {
        if action == Action::ReadFile && !self.names_reads {
            return Ok(json!({"Value": !value}));
        }
        let mut cases = Vec::new();
        for reading in self.readings_towards(value)? {
            let mut case = self.expression.clone();
            spelling::widen(&mut case, &reading);
            cases.push(if value { case } else { not(case) });
        }
        Ok(any(cases))
    }

    /// A pattern that pulls only one way has one best reading, so only the others are tried both ways.
    fn readings_towards(&self, value: bool) -> Result<Vec<Vec<Pattern>>, String> {
        let floating = spelling::widen(&mut self.expression.clone(), &[]).floating;
        let mut readings = vec![Vec::new()];
        let mut seen = Vec::new();
        for pattern in floating {
            let is_its_test = |json: &Json| form::like(json) == Some((RELATIVE, pattern.clone()));
            if seen.contains(&pattern) || !pulls(&self.expression, value, &is_its_test) {
                continue;
            }
            let without = readings.clone();
            for reading in &mut readings {
                reading.push(pattern.clone());
            }
            if pulls(&self.expression, !value, &is_its_test) {
                readings.extend(without);
            }
            if readings.len() > MAX_READINGS {
                return Err("too many of its path patterns count both for and against".to_owned());
            }
            seen.push(pattern);
        }
        Ok(readings)
    }

    /// Whether this attribute, by becoming true, may give the rule this value.
    pub fn is_pulled_by(&self, attribute: &str, value: bool) -> bool {
        let is_it = |json: &Json| form::attribute(json) == Some(attribute);
        pulls(&self.expression, value, &is_it)
    }

    /// The words that it compares the attribute with, and its patterns with `filler` for each wildcard.
    pub fn samples(&self, attribute: &str, filler: &str) -> Vec<String> {
        let mut samples = Vec::new();
        for node in nodes(&self.expression) {
            if let Some((_, pattern)) = form::like(node).filter(|(name, _)| *name == attribute) {
                samples.push(pattern.runs().join(filler));
            }
            let Some((left, right)) = node.get("left").zip(node.get("right")) else {
                continue;
            };
            for (subject, other) in [(left, right), (right, left)] {
                if form::attribute(subject) == Some(attribute) {
                    samples.extend(nodes(other).filter_map(form::literal).map(str::to_owned));
                }
            }
        }
        samples
    }
}

/// Whether a test, by becoming true, may give the expression this value. In doubt it may.
fn pulls(json: &Json, value: bool, is_test: &dyn Fn(&Json) -> bool) -> bool {
    if is_test(json) {
        return value;
    }
    match form::operation(json) {
        Some(("&&" | "||", body)) => children(body).any(|side| pulls(side, value, is_test)),
        Some(("!", body)) => children(body).any(|inner| pulls(inner, !value, is_test)),
        _ => nodes(json).any(is_test),
    }
}

fn children(json: &Json) -> impl DoubleEndedIterator<Item = &Json> {
    let fields = json.as_object().into_iter().flat_map(|all| all.values());
    fields.chain(json.as_array().into_iter().flatten())
}

/// The value and all that is in it, in the order of the text.
pub(super) fn nodes(json: &Json) -> impl Iterator<Item = &Json> {
    let mut waiting = vec![json];
    std::iter::from_fn(move || {
        let node = waiting.pop()?;
        waiting.extend(children(node).rev());
        Some(node)
    })
}

fn as_expression(policy: &Json) -> Option<Json> {
    let mut parts = Vec::new();
    for variable in ["action", "principal", "resource"] {
        parts.push(scope(variable, policy.get(variable)?)?);
    }
    for condition in policy.get("conditions")?.as_array()? {
        let body = condition.get("body")?.clone();
        let is_when = condition.get("kind")? == "when";
        parts.push(if is_when { body } else { not(body) });
    }
    Some(all(parts))
}

fn scope(variable: &str, constraint: &Json) -> Option<Json> {
    let subject = json!({"Var": variable});
    let is_in = |entity: &Json| {
        binary(
            "in",
            subject.clone(),
            json!({"Value": {"__entity": entity}}),
        )
    };
    let mut parts = Vec::new();
    match constraint.get("op")?.as_str()? {
        "All" => {}
        // No entity has a parent, so `in` is `==`.
        "==" | "in" => match constraint.get("entities") {
            Some(entities) => parts.push(any(entities.as_array()?.iter().map(is_in))),
            None => parts.push(is_in(constraint.get("entity")?)),
        },
        "is" => {
            let kind = constraint.get("entity_type")?;
            parts.push(json!({"is": {"left": subject, "entity_type": kind}}));
            if let Some(within) = constraint.get("in") {
                parts.push(is_in(within.get("entity")?));
            }
        }
        _ => return None,
    }
    Some(all(parts))
}

pub fn all(parts: impl IntoIterator<Item = Json>) -> Json {
    let both = |left, right| binary("&&", left, right);
    parts.into_iter().fold(json!({"Value": true}), both)
}

pub fn any(parts: impl IntoIterator<Item = Json>) -> Json {
    let either = |left, right| binary("||", left, right);
    parts.into_iter().fold(json!({"Value": false}), either)
}

pub fn not(inner: Json) -> Json {
    object("!", object("arg", inner))
}

/// `context.x == "word"`.
pub fn is(attribute: &str, word: &str) -> Json {
    binary("==", context(attribute), json!({"Value": word}))
}

pub(super) fn context(attribute: &str) -> Json {
    json!({".": {"left": {"Var": "context"}, "attr": attribute}})
}

pub(super) fn binary(operator: &str, left: Json, right: Json) -> Json {
    object(
        operator,
        Json::from_iter([("left", left), ("right", right)]),
    )
}

/// `json!` would copy the value.
fn object(key: &str, value: Json) -> Json {
    Json::from_iter([(key, value)])
}
