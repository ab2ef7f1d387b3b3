//! Parsing Cedar costs more than all the rest of a passing call, so each rule carries a guard: its
//! condition, restated in the few forms that cannot raise an error. Only a guard that is certainly false skips a rule.
//!
//! Guards keep Cedar's order of evaluation and give up at the first part that they cannot restate, since that part
//! might raise an error, and an error must reach Cedar to become a deny.

use serde_json::Value as Json;

use super::request::{ACTION_TYPE, Action, PRINCIPAL_TYPE};

#[derive(Debug, Clone, PartialEq)]
pub enum Guard {
    All(Vec<Guard>),
    Any(Vec<Guard>),
    Not(Box<Guard>),
    Action(Action),
    /// The resource is of this action's type and has this id.
    Resource(Action, String),
    Has(String),
    IsTrue(String),
    OneOf(String, Vec<String>),
    /// The literal runs between a pattern's wildcards.
    Like(String, Vec<String>),
    ContainsAny(String, Vec<String>),
    Opaque,
}

impl Guard {
    /// From a policy in Cedar's JSON form.
    pub fn of(policy: &Json) -> Guard {
        let part = |name| policy.get(name).unwrap_or(&Json::Null);
        let mut parts = vec![
            scope("principal", part("principal")),
            scope("action", part("action")),
        ];
        parts.push(scope("resource", part("resource")));
        for condition in part("conditions").as_array().into_iter().flatten() {
            let body = condition.get("body").map_or(Guard::Opaque, expression);
            parts.push(
                if condition.get("kind").is_some_and(|kind| kind == "when") {
                    body
                } else {
                    not(body)
                },
            );
        }
        all(parts)
    }
}

fn all(parts: Vec<Guard>) -> Guard {
    Guard::All(
        parts
            .into_iter()
            .flat_map(|part| {
                if let Guard::All(inner) = part {
                    inner
                } else {
                    vec![part]
                }
            })
            .collect(),
    )
}

fn any(parts: Vec<Guard>) -> Guard {
    Guard::Any(
        parts
            .into_iter()
            .flat_map(|part| {
                if let Guard::Any(inner) = part {
                    inner
                } else {
                    vec![part]
                }
            })
            .collect(),
    )
}

fn not(guard: Guard) -> Guard {
    Guard::Not(Box::new(guard))
}

fn scope(variable: &str, constraint: &Json) -> Guard {
    let listed = constraint.get("entities").and_then(Json::as_array);
    match (
        constraint.get("op").and_then(Json::as_str),
        constraint.get("entity"),
        listed,
    ) {
        (Some("All"), ..) => Guard::All(Vec::new()),
        // No entity has a parent, so `in` is `==`.
        (Some("==" | "in"), Some(entity), _) => {
            is_entity(variable, entity).unwrap_or(Guard::Opaque)
        }
        (Some("in"), _, Some(entities)) => any(entities
            .iter()
            .map(|entity| is_entity(variable, entity).unwrap_or(Guard::Opaque))
            .collect()),
        (Some("is"), ..) if constraint.get("in").is_none() => {
            match constraint.get("entity_type").and_then(Json::as_str) {
                Some(PRINCIPAL_TYPE) if variable == "principal" => Guard::All(Vec::new()),
                Some(kind) if variable == "resource" => {
                    of_resource_type(kind, Guard::Action).unwrap_or(Guard::Opaque)
                }
                _ => Guard::Opaque,
            }
        }
        _ => Guard::Opaque,
    }
}

fn is_entity(variable: &str, entity: &Json) -> Option<Guard> {
    let entity = entity.get("__entity").unwrap_or(entity);
    let (kind, id) = (entity.get("type")?.as_str()?, entity.get("id")?.as_str()?);
    match (variable, kind) {
        ("action", ACTION_TYPE) => {
            let named = Action::ALL.into_iter().find(|action| action.name() == id);
            named.map(Guard::Action)
        }
        ("principal", PRINCIPAL_TYPE) => Some(Guard::OneOf("host".to_owned(), vec![id.to_owned()])),
        ("resource", _) => of_resource_type(kind, |action| Guard::Resource(action, id.to_owned())),
        _ => None,
    }
}

/// Any of the actions whose resource is of this type.
fn of_resource_type(kind: &str, guard: impl Fn(Action) -> Guard) -> Option<Guard> {
    let actions = Action::ALL
        .into_iter()
        .filter(|action| action.resource_type() == kind);
    let guards: Vec<Guard> = actions.map(guard).collect();
    (!guards.is_empty()).then_some(Guard::Any(guards))
}

/// Whether the action stands anywhere in a policy, or in a part of one.
pub(super) fn names(json: &Json, action: Action) -> bool {
    let has = |key: &str, value: &str| json.get(key).is_some_and(|found| found == value);
    match json {
        Json::Object(_) if has("type", ACTION_TYPE) => has("id", action.name()),
        Json::Object(fields) => fields
            .iter()
            .any(|(key, child)| key != "annotations" && names(child, action)),
        Json::Array(items) => items.iter().any(|child| names(child, action)),
        _ => false,
    }
}

fn expression(json: &Json) -> Guard {
    restate(json).unwrap_or(Guard::Opaque)
}

fn restate(json: &Json) -> Option<Guard> {
    let (operator, body) = json.as_object()?.iter().next()?;
    let (left, right) = (body.get("left"), body.get("right"));
    Some(match operator.as_str() {
        "Value" if body.as_bool()? => Guard::All(Vec::new()),
        "Value" => Guard::Any(Vec::new()),
        "&&" => all(vec![expression(left?), expression(right?)]),
        "||" => any(vec![expression(left?), expression(right?)]),
        "!" => not(expression(body.get("arg")?)),
        "." => Guard::IsTrue(attribute(json)?.to_owned()),
        "has" if left?.get("Var")? == "context" => {
            Guard::Has(body.get("attr")?.as_str()?.to_owned())
        }
        "==" => equality(left?, right?).or_else(|| equality(right?, left?))?,
        "!=" => not(equality(left?, right?).or_else(|| equality(right?, left?))?),
        "like" => Guard::Like(
            attribute(left?)?.to_owned(),
            pattern_runs(body.get("pattern")?)?,
        ),
        "contains" => match attribute(left?) {
            Some(set) => Guard::ContainsAny(set.to_owned(), vec![literal(right?)?.to_owned()]),
            None => Guard::OneOf(attribute(right?)?.to_owned(), literals(left?)?),
        },
        "containsAny" => Guard::ContainsAny(attribute(left?)?.to_owned(), literals(right?)?),
        "containsAll" => {
            let set = attribute(left?)?;
            all(literals(right?)?
                .into_iter()
                .map(|word| Guard::ContainsAny(set.to_owned(), vec![word]))
                .collect())
        }
        _ => return None,
    })
}

fn equality(subject: &Json, value: &Json) -> Option<Guard> {
    let value = value.get("Value")?;
    if let Some(variable) = subject.get("Var") {
        return is_entity(variable.as_str()?, value);
    }
    let name = attribute(subject)?.to_owned();
    match value {
        Json::String(text) => Some(Guard::OneOf(name, vec![text.clone()])),
        Json::Bool(true) => Some(Guard::IsTrue(name)),
        Json::Bool(false) => Some(not(Guard::IsTrue(name))),
        _ => None,
    }
}

/// The `x` of `context.x`.
pub(super) fn attribute(json: &Json) -> Option<&str> {
    let access = json.get(".")?;
    (access.get("left")?.get("Var")? == "context").then(|| access.get("attr")?.as_str())?
}

pub(super) fn literal(json: &Json) -> Option<&str> {
    json.get("Value")?.as_str()
}

pub(super) fn literals(json: &Json) -> Option<Vec<String>> {
    json.get("Set")?
        .as_array()?
        .iter()
        .map(|member| literal(member).map(str::to_owned))
        .collect()
}

pub(super) fn pattern_runs(pattern: &Json) -> Option<Vec<String>> {
    let mut runs = vec![String::new()];
    for element in pattern.as_array()? {
        match element.get("Literal") {
            Some(text) => runs.last_mut()?.push_str(text.as_str()?),
            None if element == "Wildcard" => runs.push(String::new()),
            None => return None,
        }
    }
    Some(runs)
}
