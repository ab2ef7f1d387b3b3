//! The gate's entry in a host's settings: what `install` writes, and how one that is there is read.

use serde_json::{Map, Value as Json, json};

use super::hosts::conventions;
use crate::host::Host;
use crate::place::path;

/// A day: the longest that all four hosts are known to honour, so that only a rule's own timeout ends a wait.
const TIMEOUT_S: u64 = 86_400;
const MARGIN_S: u64 = 30;
const CONFIG_CHANGE_TIMEOUT_S: u64 = 60;
/// Gemini takes most crashes as consent, as do versions of the others from before `onFailure`.
pub const FAIL_CLOSED: &str = " || { echo 'cedar-gate blocked this. If no cause is given above, run: cedar-gate doctor' >&2; exit 2; }";
/// Options that a person added to a registration, which a new `install` keeps, each with its number of values.
const KEPT_OPTIONS: [(&str, usize); 3] = [
    ("--read-only", 0),
    ("--approval-timeout", 1),
    (PRE_APPROVE, 1),
];
const PRE_APPROVE: &str = "--pre-approve";

/// The item to add to the event's list.
pub fn entry(host: Host, event: &str, binary: &str, of_project: bool, options: &[String]) -> Json {
    let rules = conventions(host);
    let is_tool_event = rules.events.first() == Some(&event);
    let mut words = vec![
        binary.to_owned(),
        "hook".into(),
        "--host".into(),
        host.name().into(),
    ];
    if is_tool_event {
        words.extend(
            ["--max-wait".into(), (TIMEOUT_S - MARGIN_S).to_string()]
                .into_iter()
                .chain(options.iter().cloned()),
        );
    } else if of_project {
        words.push("--registered-in-project".into());
    }
    let command = words
        .iter()
        .map(|word| quote(word))
        .collect::<Vec<_>>()
        .join(" ")
        + FAIL_CLOSED;
    let timeout = if is_tool_event {
        TIMEOUT_S
    } else {
        CONFIG_CHANGE_TIMEOUT_S
    } * rules.timeout_units_per_second;
    let mut handler = Map::from_iter([
        ("type".to_owned(), json!("command")),
        (rules.command_field.to_owned(), json!(command)),
    ]);
    handler.insert(rules.timeout_field.to_owned(), json!(timeout));
    handler.extend(
        rules
            .has_on_failure
            .then(|| ("onFailure".to_owned(), json!("block"))),
    );
    handler.extend(
        rules
            .label
            .filter(|_| is_tool_event)
            .map(|(field, text)| (field.to_owned(), json!(text))),
    );
    if rules.grouped {
        json!({"matcher": "*", "hooks": [handler]})
    } else {
        Json::Object(handler)
    }
}

fn quote(word: &str) -> String {
    let is_plain = word
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "/._-:+@,".contains(c));
    if is_plain {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', "'\\''"))
    }
}

/// A handler that runs the gate.
pub struct Registration {
    pub host: Host,
    pub matcher: Option<String>,
    /// Its place in the event's list, and in its group.
    pub position: (usize, usize),
    pub handler: Json,
    /// From the gate's own path on.
    pub words: Vec<String>,
}

impl Registration {
    pub fn of(host: Host, handler: &Json) -> Option<Registration> {
        let command = handler
            .get(conventions(host).command_field)
            .or(handler.get("command"))?
            .as_str()?;
        let words = match handler.get("args").and_then(Json::as_array) {
            Some(args) => [command]
                .into_iter()
                .chain(args.iter().filter_map(Json::as_str))
                .map(str::to_owned)
                .collect(),
            None => shlex::split(command)?,
        };
        let own_name = crate::sys::folders::own_binary().unwrap_or_default();
        let is_gate = |word: &str| {
            ["cedar-gate", path::file_name(&own_name)].contains(&path::file_name(word))
        };
        let start = words.iter().position(|word| {
            !word.contains('=') && word != "env" && word != "exec" || is_gate(word)
        })?;
        let words = words.get(start..)?.to_vec();
        matches!(words.as_slice(), [program, verb, ..] if is_gate(program) && verb.trim_end_matches(';') == "hook")
            .then(|| Registration { host, matcher: None, position: (0, 0), handler: handler.clone(), words })
    }

    pub fn all(host: Host, settings: &Json, event: &str) -> Vec<Registration> {
        let mut found = Vec::new();
        for (index, item) in settings
            .pointer(&format!("/hooks/{event}"))
            .and_then(Json::as_array)
            .into_iter()
            .flatten()
            .enumerate()
        {
            let handlers = item
                .get("hooks")
                .and_then(Json::as_array)
                .map_or(std::slice::from_ref(item), Vec::as_slice);
            let matcher = item
                .get("matcher")
                .and_then(Json::as_str)
                .map(str::to_owned);
            found.extend(handlers.iter().enumerate().filter_map(|(inner, handler)| {
                Some(Registration {
                    matcher: matcher.clone(),
                    position: (index, inner),
                    ..Registration::of(host, handler)?
                })
            }));
        }
        found
    }

    /// As a shell would be given it.
    pub fn command(&self) -> String {
        match self
            .handler
            .get(conventions(self.host).command_field)
            .and_then(Json::as_str)
        {
            Some(command) if self.handler.get("args").is_none() => command.to_owned(),
            _ => self
                .words
                .iter()
                .map(|word| quote(word))
                .collect::<Vec<_>>()
                .join(" "),
        }
    }

    pub fn pre_approves(&self) -> bool {
        self.words.iter().any(|word| word.starts_with(PRE_APPROVE))
    }

    /// A project's file comes with a checkout, so its pre-approvals are nobody's choice.
    pub fn kept_options(&self, of_project: bool) -> Vec<String> {
        let option = |(at, word): (usize, &String)| {
            let (name, values) = KEPT_OPTIONS.iter().find(|(name, _)| {
                word.split('=').next() == Some(name) && !(of_project && *name == PRE_APPROVE)
            })?;
            self.words
                .get(at..=at + if word == name { *values } else { 0 })
        };
        self.words
            .iter()
            .enumerate()
            .filter_map(option)
            .flatten()
            .cloned()
            .collect()
    }

    /// Each way in which this registration would let a call run unjudged.
    pub fn holes(&self) -> Vec<String> {
        let (rules, adapter) = (conventions(self.host), self.host.adapter());
        let timeout = self.handler.get(rules.timeout_field).and_then(Json::as_f64);
        let timeout_s = timeout.map_or(adapter.default_timeout_s as f64, |timeout| {
            timeout / rules.timeout_units_per_second as f64
        });
        let words: Vec<&str> = self.words.iter().flat_map(|word| word.split('=')).collect();
        let max_wait = words
            .iter()
            .skip_while(|word| **word != "--max-wait")
            .nth(1)
            .and_then(|value| value.parse().ok());
        let wait_s = max_wait.unwrap_or(adapter.default_wait_s()) as f64;
        let on_failure = self
            .handler
            .get("onFailure")
            .filter(|_| rules.has_on_failure);
        let command = self.command();
        let blocks_on_failure = self.host == Host::Copilot
            || on_failure.is_some_and(|value| value == "block")
            || command.contains("exit 2");
        let checks = [
            (
                self.matcher.as_deref().is_some_and(|matcher| !["*", "", ".*"].contains(&matcher)),
                "its matcher covers only some tools".to_owned(),
            ),
            (
                timeout_s <= wait_s,
                format!(
                    "its timeout of {timeout_s} s is not longer than the wait of {wait_s} s, so a held call can run unanswered"
                ),
            ),
            (
                self.host == Host::Gemini && timeout.is_some_and(|ms| ms > f64::from(i32::MAX)),
                "its timeout is so large that the host skips the hook".to_owned(),
            ),
            (
                on_failure.is_some_and(|value| value != "block" && value != "continue"),
                "its `onFailure` is not `block`, and the host drops a hook with a bad value".to_owned(),
            ),
            (
                !blocks_on_failure,
                "it is not fail-closed: if the gate crashes, the tool runs (`onFailure` is not `block`)".to_owned(),
            ),
            (
                self.handler.get("async") == Some(&json!(true)),
                "it is `async`, so the host does not wait for the verdict".to_owned(),
            ),
            (self.handler.get("if").is_some(), "its `if` condition covers only some calls".to_owned()),
            (self.handler.get("type").is_some_and(|kind| kind != "command"), "its `type` is not `command`".to_owned()),
            (
                command.trim_end_matches(FAIL_CLOSED).contains(">/dev/null") || command.contains("> /dev/null"),
                "its answer is thrown away".to_owned(),
            ),
        ];
        checks
            .into_iter()
            .filter(|(fails, _)| *fails)
            .map(|(_, hole)| hole)
            .collect()
    }
}
