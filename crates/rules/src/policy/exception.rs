//! An exception excuses one soft rule, under a Cedar condition.

use std::ops::Range;

use gate_text::yaml::Node;
use serde::{Deserialize, Serialize};

use super::fault::{Fault, Level};
use super::keys;
use super::report::Report;
use crate::cedar::compile::{self, Finding};
use crate::cedar::rule::{Origin, Rule};

const KEYS: [&str; 4] = ["rule", "when", "only_as", "reason"];
const FORM: &str = "write each exception as {rule: ID, when: 'CONDITION'}";

#[derive(Debug, Serialize, Deserialize)]
pub struct Exception {
    pub rule: String,
    pub when: String,
    /// `when`, as a rule that matches what is excused. Its origin, file and offset are the exception's.
    pub condition: Rule,
    /// Of one that `approve --always` stored.
    pub id: Option<String>,
    /// What the command must also be, with its variables and wrappers.
    pub only_as: Option<String>,
    /// Its blueprint, and those that this includes.
    #[serde(skip)]
    pub(super) own_files: Range<usize>,
}

impl Exception {
    /// `None` comes with an error among the findings.
    pub fn compile(rule: &str, when: &str, origin: Origin) -> (Option<Exception>, Vec<Finding>) {
        let mut compiled = compile::condition(when, origin);
        let exception = compiled.rules.pop().map(|condition| Exception {
            rule: rule.to_owned(),
            when: when.to_owned(),
            condition,
            id: None,
            only_as: None,
            own_files: 0..0,
        });
        (exception, compiled.findings)
    }

    /// All that a match must meet, for a person.
    pub fn terms(&self) -> String {
        match &self.only_as {
            Some(command) => format!("{}, only as `{command}`", self.when),
            None => self.when.clone(),
        }
    }

    /// Each reaches the rules of its own blueprint, and the built-in ones that are not locked. The user's reaches a
    /// project's rules too.
    pub fn reaches(&self, rule: &Rule) -> bool {
        let own = self.condition.origin;
        let is_in_reach = match rule.origin {
            Origin::BuiltIn => !rule.locked || own == Origin::Machine,
            Origin::User | Origin::Project if own == Origin::User => true,
            _ => self.own_files.contains(&rule.file),
        };
        self.rule == rule.id && is_in_reach
    }
}

/// Reads the list under `except:`, which starts at `offset`.
pub(super) fn read_list(
    list: &Node,
    mut offset: usize,
    origin: Origin,
    report: &mut Report,
) -> Vec<Exception> {
    let mut exceptions = Vec::new();
    for item in list.items().iter().filter(|item| **item != Node::Null) {
        let (rule, when, only_as) = match fields(item) {
            Ok(fields) => fields,
            Err(why) => {
                report
                    .faults
                    .push(Fault::at(Level::Error, offset, format!("except: {why}")));
                continue;
            }
        };
        let at = report.find(offset, rule);
        let is_there = report
            .text
            .get(at..)
            .is_some_and(|rest| rest.starts_with(rule));
        offset = if is_there { at + rule.len() } else { at };
        let (exception, findings) = Exception::compile(rule, when, origin);
        for finding in findings {
            let why = finding.message.replacen("this rule", "its condition", 1);
            let message = format!("the exception to `{rule}`: {why}");
            report.faults.push(Fault::at(finding.level, at, message));
        }
        if let Some(mut exception) = exception {
            exception.condition.offset = at;
            exception.only_as = only_as.map(str::to_owned);
            exceptions.push(exception);
        }
    }
    exceptions
}

fn fields(item: &Node) -> Result<(&str, &str, Option<&str>), String> {
    if let Some((key, _)) = item
        .entries()
        .iter()
        .find(|(key, _)| !KEYS.contains(&key.as_str()))
    {
        return Err(format!("{}; {FORM}", keys::unknown_among(key, KEYS)));
    }
    let text = |key| {
        item.get(key)?
            .text()
            .map(str::trim)
            .filter(|text| !text.is_empty())
    };
    if item.get("only_as").is_some() && text("only_as").is_none() {
        return Err("`only_as` must be one command, as text".to_owned());
    }
    match (text("rule"), text("when")) {
        (Some(rule), Some(when)) => Ok((rule, when, text("only_as"))),
        (Some(rule), None) => Err(format!(
            "`{rule}` has no `when`; to switch a rule off, list it under `disable:`"
        )),
        _ => Err(FORM.to_owned()),
    }
}
