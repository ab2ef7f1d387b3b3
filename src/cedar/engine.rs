//! Asks Cedar which rules match. Cedar skips a rule that raises an error; here an error is an error.

use std::str::FromStr;

use cedar_policy::{
    Authorizer, Context, Decision, Entities, EntityId, EntityTypeName, EntityUid, Policy, PolicyId,
    PolicySet, RestrictedExpression,
};
use serde_json::Value as Json;

use super::request::{ACTION_TYPE, PRINCIPAL_TYPE, Request, Value};
use super::rule::Rule;
use super::{compile, spelling, with_deep_stack};

/// A rule in the form that Cedar evaluates.
pub struct Parsed(PolicySet);

impl Parsed {
    pub fn new(rule: &Rule) -> Result<Parsed, String> {
        with_deep_stack(|| {
            Ok(Parsed(
                PolicySet::from_policies([widened(rule)?]).map_err(describe)?,
            ))
        })
    }

    pub fn matches(&self, request: &Prepared) -> Result<bool, String> {
        let response = with_deep_stack(|| {
            Authorizer::new().is_authorized(&request.0, &self.0, &Entities::empty())
        });
        match response.diagnostics().errors().next() {
            Some(error) => Err(describe(error)),
            None => Ok(response.diagnostics().reason().next().is_some()),
        }
    }
}

/// The rule's text as it is evaluated, with its path tests widened.
pub fn evaluated_text(rule: &Rule) -> Result<String, String> {
    with_deep_stack(|| {
        widened(rule)?
            .to_cedar()
            .ok_or_else(|| "the rule cannot be printed".to_owned())
    })
}

fn widened(rule: &Rule) -> Result<Policy, String> {
    let id = Some(PolicyId::new(&*rule.id));
    let policy = Policy::parse(id.clone(), &rule.text).map_err(describe)?;
    if !rule.text.contains("file_path") {
        return Ok(policy);
    }
    let mut json = policy.to_json().map_err(describe)?;
    if spelling::widen(&mut json) {
        Policy::from_json(id, json).map_err(describe)
    } else {
        Ok(policy)
    }
}

/// A request in the form that Cedar evaluates.
pub struct Prepared(cedar_policy::Request);

impl Prepared {
    pub fn new(request: &Request) -> Result<Prepared, String> {
        let text = |text: &String| RestrictedExpression::new_string(text.clone());
        let pairs = request.context.iter().map(|(name, value)| {
            let value = match value {
                Value::Text(value) => text(value),
                Value::Set(members) => RestrictedExpression::new_set(members.iter().map(text)),
                Value::Flag(flag) => RestrictedExpression::new_bool(*flag),
            };
            ((*name).to_owned(), value)
        });
        let principal = entity(PRINCIPAL_TYPE, request.principal)?;
        let action = entity(ACTION_TYPE, request.action.name())?;
        let resource = entity(request.action.resource_type(), &request.resource)?;
        let context = with_deep_stack(|| Context::from_pairs(pairs).map_err(describe))?;
        cedar_policy::Request::new(principal, action, resource, context, None)
            .map(Prepared)
            .map_err(describe)
    }
}

/// Bare Cedar, as a golden fixture pins it: no schema, no widening, and errors skipped. Returns the decision and the
/// sorted ids of the rules that made it.
pub fn bare(policies: &str, input: &Json) -> Result<(&'static str, Vec<String>), String> {
    compile::within_limits(policies)?;
    let uid = |name: &str| {
        let field = |key| {
            input
                .get(name)
                .and_then(|entity| entity.get(key))
                .and_then(Json::as_str)
        };
        let (kind, id) = field("type")
            .zip(field("id"))
            .ok_or(format!("`input.{name}` needs a `type` and an `id`"))?;
        entity(kind, id)
    };
    with_deep_stack(|| {
        let set = PolicySet::from_str(policies)
            .map_err(|error| format!("Cedar syntax error: {error}"))?;
        let context = input
            .get("context")
            .map(|json| Context::from_json_value(json.clone(), None).map_err(describe));
        let context = context.transpose()?.unwrap_or_else(Context::empty);
        let request = cedar_policy::Request::new(
            uid("principal")?,
            uid("action")?,
            uid("resource")?,
            context,
            None,
        );
        let response =
            Authorizer::new().is_authorized(&request.map_err(describe)?, &set, &Entities::empty());
        let name = |id: &PolicyId| {
            set.annotation(id, "rule_id")
                .map_or_else(|| id.to_string(), str::to_owned)
        };
        let mut ids: Vec<String> = response.diagnostics().reason().map(name).collect();
        ids.sort();
        Ok((
            if response.decision() == Decision::Allow {
                "allow"
            } else {
                "deny"
            },
            ids,
        ))
    })
}

fn entity(kind: &str, id: &str) -> Result<EntityUid, String> {
    Ok(EntityUid::from_type_name_and_id(
        EntityTypeName::from_str(kind).map_err(describe)?,
        EntityId::new(id),
    ))
}

fn describe(error: impl ToString) -> String {
    error.to_string()
}
