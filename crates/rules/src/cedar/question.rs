//! Asks a prover for a request that meets a condition, among those that the gate can make.

use anyhow::{Context as _, Result, bail};
use cedar_policy::{EntityUid, EvalResult, Policy, RequestEnv, Schema};
use gate_text::list;
use serde_json::{Value as Json, json};

use super::formula::{self, all, any, binary, is};
use super::request::{ACTION_TYPE, Action, ENUMERATIONS, PRINCIPAL_TYPE, Request, Value};
use super::schema;

/// What an exception's `only_as` is compared with. No rule sees it, so it is an attribute only for the prover.
pub const PIN: &str = "only_as";

pub trait Prover {
    /// A request that the claim does not match, or `None` if it is proved that there is none.
    fn refute(
        &mut self,
        claim: &Policy,
        kind: &RequestEnv,
        schema: &Schema,
    ) -> Result<Option<cedar_policy::Request>>;
}

pub(crate) struct Questioner<'a> {
    prover: &'a mut dyn Prover,
    schema: Schema,
    schema_json: Json,
}

impl Questioner<'_> {
    pub fn new(prover: &mut dyn Prover) -> Result<Questioner<'_>> {
        let mut schema_json = schema::as_json().map_err(anyhow::Error::msg)?;
        for action in Action::ALL {
            let attributes = schema_json
                .pointer_mut(&attributes_of(action))
                .and_then(Json::as_object_mut)
                .context("the schema lacks an action")?;
            attributes.insert(PIN.to_owned(), json!({"type": "String"}));
        }
        Ok(Questioner {
            prover,
            schema: Schema::from_json_value(schema_json.clone())?,
            schema_json,
        })
    }

    pub fn find(&mut self, action: Action, condition: Json) -> Result<Option<Request>> {
        let possible = all([self.closed_lists(action), entities(action, &condition)]);
        // Said with `unless`, so that a condition that raises an error refutes the claim, and does not prove it.
        let claim = json!({
            "effect": "forbid",
            "principal": {"op": "All"},
            "action": {"op": "All"},
            "resource": {"op": "All"},
            "conditions": [{"kind": "unless", "body": all([condition, possible])}],
        });
        let kind = RequestEnv::new(
            PRINCIPAL_TYPE.parse()?,
            format!("{ACTION_TYPE}::\"{}\"", action.name()).parse::<EntityUid>()?,
            action.resource_type().parse()?,
        );
        let claim = Policy::from_json(None, claim)?;
        match self.prover.refute(&claim, &kind, &self.schema)? {
            Some(found) => as_request(action, &found).map(Some),
            None => Ok(None),
        }
    }

    fn closed_lists(&self, action: Action) -> Json {
        let mut facts = Vec::new();
        for (attribute, words) in ENUMERATIONS {
            let place = format!("{}/{attribute}/type", attributes_of(action));
            match self.schema_json.pointer(&place) {
                Some(kind) if kind == "Set" => {
                    let words = words.iter().map(|word| json!({"Value": word}));
                    let words = json!({"Set": Json::from_iter(words)});
                    facts.push(binary("containsAll", words, formula::context(attribute)));
                }
                Some(_) => facts.push(any(words.iter().map(|word| is(attribute, word)))),
                None => {}
            }
        }
        all(facts)
    }
}

fn attributes_of(action: Action) -> String {
    format!(
        "/Agent/actions/{}/appliesTo/context/attributes",
        action.name()
    )
}

/// The principal is the host. The resource is the tool, or always the same.
fn entities(action: Action, condition: &Json) -> Json {
    let names = |variable: &str, kind: &str, id: &str| {
        let entity = json!({"Value": {"__entity": {"type": kind, "id": id}}});
        binary("==", json!({"Var": variable}), entity)
    };
    let is_host =
        |host: &'static str| all([names("principal", PRINCIPAL_TYPE, host), is("host", host)]);
    let mut facts = vec![any(hosts().map(is_host))];
    let kind = action.resource_type();
    if let Some(id) = fixed_resource(action) {
        facts.push(names("resource", kind, id));
        return all(facts);
    }
    let is_tool = |node: &&Json| node.get("type").is_some_and(|found| found == kind);
    let tools = formula::nodes(condition).filter(is_tool);
    for tool in tools.filter_map(|entity| entity.get("id")?.as_str()) {
        facts.push(binary(
            "==",
            names("resource", kind, tool),
            is("tool_name", tool),
        ));
    }
    all(facts)
}

fn hosts() -> impl Iterator<Item = &'static str> {
    let lists = ENUMERATIONS.into_iter().filter(|(name, _)| *name == "host");
    lists.flat_map(|(_, hosts)| hosts.iter().copied())
}

fn fixed_resource(action: Action) -> Option<&'static str> {
    match action {
        Action::ExecuteBash => Some("command"),
        Action::WriteFile | Action::ReadFile => Some("file"),
        Action::InvokeTool => None,
    }
}

/// The request with the principal and the resource that its context implies.
pub(crate) fn with_its_entities(mut request: Request) -> Option<Request> {
    request.principal = hosts().find(|host| request.text("host") == Some(host))?;
    let resource = fixed_resource(request.action).or(request.text("tool_name"))?;
    request.resource = resource.to_owned();
    Some(request)
}

fn as_request(action: Action, found: &cedar_policy::Request) -> Result<Request> {
    let values = found.context().context("the example has no context")?;
    let mut request = Request {
        principal: "",
        action,
        resource: String::new(),
        context: Vec::new(),
    };
    for name in schema::attributes().chain([PIN]) {
        if let (Some(value), None) = (values.get(name), request.get(name)) {
            request.context.push((name, as_value(&value)?));
        }
    }
    with_its_entities(request).context("the example has no host")
}

fn as_value(value: &EvalResult) -> Result<Value> {
    let text = |member: &EvalResult| match member {
        EvalResult::String(text) => Ok(text.clone()),
        other => bail!("the example has the value {other}"),
    };
    Ok(match value {
        EvalResult::Bool(flag) => Value::Flag(*flag),
        EvalResult::Set(members) => {
            let members: Vec<String> = members.iter().map(text).collect::<Result<_>>()?;
            Value::Set(list::set(members))
        }
        other => Value::Text(text(other)?),
    })
}
