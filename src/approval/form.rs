//! The request file: written to be edited, and read back in whatever state an editor leaves it.

use std::collections::BTreeMap;

use anyhow::Result;
use serde_json::Value as Json;

use super::request::{Outcome, Record, Request, Status};
use crate::text::yaml::{self, Node};
use crate::text::{decode, show};

const HEAD: &str = "\
# To answer, change status to approved or denied, and save.
status: pending
reason: \"\"          # shown to the agent when you deny
scope: this_call
# Below: what is being asked. Changing it cancels the request.
";
const REASON_COMMENT: &str = "# shown to the agent when you deny";
const ANSWER_KEYS: [&str; 3] = ["status", "reason", "scope"];
/// It is quoted, so a file that is cut short either lacks it or does not parse.
const LAST_KEY: &str = "expires_at";

#[derive(Debug, Clone)]
pub enum Reading {
    Unanswered,
    /// In mid-save, or with an answer that cannot be taken. The wait goes on.
    Problem(String),
    Changed,
    Answered(Outcome),
}

pub fn render(request: &Request) -> Result<String> {
    let mut text = HEAD.to_owned();
    for (key, value) in serde_json::to_value(request)?
        .as_object()
        .into_iter()
        .flatten()
    {
        text += &match value {
            Json::String(lines) if lines.contains('\n') => {
                format!(
                    "{key}: |2-\n{}",
                    lines
                        .split('\n')
                        .map(|line| format!("  {line}\n"))
                        .collect::<String>()
                )
            }
            Json::String(_) if key.ends_with("_at") => format!("{key}: {value}\n"),
            Json::Array(ids) => {
                let ids = ids
                    .iter()
                    .map(|id| Ok(yaml::render(id)?.trim_end().to_owned()));
                format!("{key}: [{}]\n", ids.collect::<Result<Vec<_>>>()?.join(", "))
            }
            Json::Number(number) => format!("{key}: {number}\n"),
            other => yaml::render(&BTreeMap::from([(key, other)]))?,
        };
    }
    Ok(text)
}

pub fn read(bytes: &[u8], record: &Record) -> Reading {
    let read = || {
        let written = render(&record.request).map_err(|error| error.to_string())?;
        let text = decode::text(bytes).map_err(|error| error.to_string())?;
        if text == written {
            return Ok(Reading::Unanswered);
        }
        let form = parse(&text)?;
        // `echo 'status: approved' > FILE` is an answer. The start of a half-saved file has the comment first.
        let is_bare = text.ends_with('\n')
            && !text.starts_with('#')
            && form
                .entries()
                .iter()
                .all(|(key, _)| ANSWER_KEYS.contains(&key.as_str()));
        if !is_bare {
            form.get(LAST_KEY)
                .and_then(Node::text)
                .ok_or("the file is incomplete; is it still being saved?")?;
            let asked = yaml::parse(&written).map_err(|error| error.to_string())?;
            let differs =
                |(key, value): &(String, Node)| form.get(key).map(essence) != Some(essence(value));
            if asked.entries().iter().skip(ANSWER_KEYS.len()).any(differs) {
                return Ok(Reading::Changed);
            }
        }
        answer(&form, record)
    };
    read().unwrap_or_else(|problem: String| {
        Reading::Problem(show::one_line(&show::clip(&problem, 400)))
    })
}

fn answer(form: &Node, record: &Record) -> Result<Reading, String> {
    let text = |key| {
        form.get(key)
            .and_then(Node::text)
            .unwrap_or_default()
            .trim()
    };
    let mut outcome = match text("status").to_lowercase().as_str() {
        "pending" => return Ok(Reading::Unanswered),
        "approved" => Outcome::new(Status::Approved),
        "denied" => Outcome::new(Status::Denied),
        _ => {
            return Err(format!(
                "unknown status `{}`; write approved or denied",
                text("status")
            ));
        }
    };
    text("reason").clone_into(&mut outcome.reason);
    if outcome.status == Status::Approved {
        let scopes = form
            .get("scope")
            .map(Node::items)
            .unwrap_or_default()
            .iter()
            .map(|scope| scope.text().map(str::to_owned));
        outcome.scopes = record.grants(
            &scopes
                .collect::<Option<Vec<_>>>()
                .ok_or("`scope` must be text")?,
        )?;
    }
    Ok(Reading::Answered(outcome))
}

/// People type `status:approved` and `reason: no: use a branch`, which are not YAML but are clear.
fn parse(text: &str) -> Result<Node, String> {
    let is_plain = |form: &Node| {
        let scope_is_plain = !matches!(form.get("scope"), Some(Node::Map(_)));
        matches!(form, Node::Map(_))
            && scope_is_plain
            && matches!(
                form.get("reason"),
                None | Some(Node::Null | Node::Scalar(_))
            )
    };
    let as_typed = yaml::parse(text);
    if !as_typed.as_ref().is_ok_and(is_plain) {
        let requoted: String = text
            .split_inclusive('\n')
            .map(|line| requote(line).unwrap_or_else(|| line.to_owned()))
            .collect();
        if let Ok(form) = yaml::parse(&requoted) {
            return Ok(form);
        }
    }
    as_typed.map_err(|error| error.message)
}

fn requote(line: &str) -> Option<String> {
    let (key, value) = line
        .split_once(':')
        .filter(|(key, _)| ANSWER_KEYS.contains(&key.trim_end()) && line.ends_with('\n'))?;
    let value = value
        .trim()
        .trim_end_matches(REASON_COMMENT)
        .trim_matches(|c: char| c == '"' || c.is_whitespace());
    Some(format!("{}: {}\n", key.trim_end(), Json::from(value)))
}

/// A value less what an editor or `sed s/pending/approved/` changes without anyone meaning to.
fn essence(node: &Node) -> String {
    match node {
        Node::Null => String::new(),
        Node::Scalar(text) => {
            let packed: String = text.split_whitespace().collect();
            [
                "approved", "Approved", "APPROVED", "denied", "Denied", "DENIED",
            ]
            .iter()
            .fold(packed, |text, word| text.replace(word, "pending"))
        }
        Node::List(items) => items.iter().map(essence).collect(),
        Node::Map(entries) => entries.iter().map(|(_, value)| essence(value)).collect(),
    }
}
