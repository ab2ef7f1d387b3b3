//! Reads one `blueprint.yaml`. It reports every fault that it finds, and never drops a rule in silence.

use gate_text::digest;
use gate_text::suggest::closest;
use gate_text::yaml::{self, Node, Step, SyntaxError};
use serde::{Deserialize, Serialize};

use super::exception::{self, Exception};
use super::fault::{Fault, Level};
use super::keys::{self, POLICIES, SECURITY};
use super::report::Report;
use super::section;
use super::settings::{KEYS, Settings};
use crate::cedar::rule::{Origin, Rule, Tier};

pub const FILE_NAME: &str = "blueprint.yaml";
/// For a blueprint together with all that it includes.
pub const MAX_CEDAR_BYTES: usize = 64 * 1024;
/// In the place of a rule's id.
pub(super) const ALL: &str = "*";
const MAX_EXCEPTIONS: usize = 200;

/// Rule ids or paths, each with its offset in the file.
pub type Words = Vec<(String, usize)>;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Blueprint {
    pub rules: Vec<Rule>,
    pub include: Words,
    pub(super) disable: Words,
    pub(super) enable: Words,
    pub(super) observe: Words,
    pub(super) lock: Words,
    pub(super) exceptions: Vec<Exception>,
    pub(super) settings: Settings,
    /// The file belongs to another tool, and nothing was read from it.
    pub foreign: bool,
    /// Of its text. `None` where there is no blueprint.
    pub digest: Option<String>,
}

impl Blueprint {
    /// Whether it lists this rule of its own under `observe:`.
    pub fn observes(&self, id: &str) -> bool {
        self.observe
            .iter()
            .any(|(entry, _)| entry == id || entry == ALL)
    }

    /// Stands for a file that belongs to another tool.
    pub fn of_another_tool() -> Blueprint {
        Blueprint {
            foreign: true,
            ..Blueprint::default()
        }
    }
}

pub fn parse(text: &str, origin: Origin) -> (Blueprint, Vec<Fault>) {
    let documents = match yaml::documents(text) {
        Ok(documents) => documents,
        Err(error) => return (Blueprint::default(), vec![syntax_fault(text, error)]),
    };
    let mut reader = Reader {
        origin,
        blueprint: Blueprint {
            digest: Some(digest::of_parts([text])),
            ..Blueprint::default()
        },
        report: Report {
            text,
            document: 0,
            faults: Vec::new(),
        },
    };
    let mut seen_security = false;
    for (index, document) in documents.iter().enumerate() {
        reader.report.document = index;
        reader.top_level(document, seen_security);
        seen_security |= document.get(SECURITY).is_some();
    }
    (reader.blueprint, reader.report.faults)
}

/// Cedar text is not valid YAML, so a section that lacks its `|` is the likeliest cause of a syntax error.
fn syntax_fault(text: &str, error: SyntaxError) -> Fault {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_cedar = |start: &str| {
        ["@", "//", "forbid"]
            .iter()
            .any(|mark| start.starts_with(mark))
    };
    let unmarked = lines()
        .zip(lines().skip(1).chain([""]))
        .find_map(|(line, next)| {
            let (key, rest) = line
                .split_once(':')
                .filter(|(key, _)| ["hard", "soft"].contains(key))?;
            is_cedar(if rest.is_empty() { next } else { rest.trim() }).then_some(key)
        });
    let message = match unmarked {
        Some(key) => {
            format!("{error}; write `{key}: |`, with the rules on indented lines below it")
        }
        None => error.message,
    };
    Fault::at(Level::Error, error.offset, message)
}

struct Reader<'a> {
    origin: Origin,
    blueprint: Blueprint,
    report: Report<'a>,
}

impl Reader<'_> {
    fn top_level(&mut self, document: &Node, seen_security: bool) {
        if document
            .text()
            .is_some_and(|text| text.contains("forbid") || text.contains(POLICIES))
        {
            let keys = format!("`{SECURITY}:`, `{POLICIES}:` and `hard:` or `soft:`");
            self.report
                .error(&[], format!("rules belong under the keys {keys}"));
        }
        for (key, value) in document.entries() {
            let holds_rules = value
                .text()
                .is_some_and(|text| text.contains("forbid") && text.contains("@tier"));
            let holds_ours = value.get(POLICIES).is_some()
                || (closest(key, [SECURITY]).is_some()
                    && KEYS.iter().any(|known| value.get(known.name).is_some()));
            let (level, message) = match key.as_str() {
                SECURITY if seen_security => (
                    Level::Error,
                    format!("`{SECURITY}` is repeated in a second document"),
                ),
                SECURITY => {
                    self.security(value);
                    continue;
                }
                // Other tools own the other keys, but these can only be ours, out of place.
                _ if key == POLICIES || holds_rules => (Level::Error, keys::misplaced(key)),
                _ if holds_ours => (
                    Level::Error,
                    format!("rules under `{key}` are not read; did you mean `{SECURITY}`?"),
                ),
                _ if KEYS.iter().any(|known| known.name == key) => (
                    Level::Warning,
                    format!("`{key}` is ignored here; indent it under `{SECURITY}`"),
                ),
                _ => continue,
            };
            self.report.add(level, &[Step::Key(key)], message);
        }
    }

    fn security(&mut self, security: &Node) {
        self.expect_mapping(security, &[Step::Key(SECURITY)], SECURITY);
        for (key, value) in security.entries() {
            let here = [Step::Value(SECURITY), Step::Key(key)];
            match KEYS.iter().find(|known| known.name == key) {
                None if key == POLICIES => self.policies(value),
                None => self.report.error(&here, keys::unknown(key)),
                Some(known) if !known.project_may_set && self.origin == Origin::Project => {
                    let message = format!(
                        "a project cannot set `{key}`; it belongs in the user's own blueprint"
                    );
                    self.report.error(&here, message);
                }
                Some(_) if *value == Node::Null => {}
                Some(known) => {
                    if let Err(why) = (known.read)(&mut self.blueprint.settings, value) {
                        let path = [Step::Value(SECURITY), Step::Value(key)];
                        self.report.error(&path, format!("{key}: {why}"));
                    }
                }
            }
        }
    }

    fn policies(&mut self, policies: &Node) {
        let this_key = [Step::Value(SECURITY), Step::Key(POLICIES)];
        self.expect_mapping(policies, &this_key, POLICIES);
        let sections = ["hard", "soft"]
            .iter()
            .filter_map(|tier| policies.get(tier)?.text());
        let size: usize = sections.map(str::len).sum();
        if size > MAX_CEDAR_BYTES {
            let message =
                format!("hard and soft hold {size} bytes of Cedar text; the limit is 64 KB");
            self.report.error(&this_key, message);
        }
        for (key, value) in policies.entries() {
            match key.as_str() {
                "hard" | "soft" if size > MAX_CEDAR_BYTES => {}
                "hard" => self.rules(Tier::Hard, value),
                "soft" => self.rules(Tier::Soft, value),
                "include" => self.blueprint.include = self.words(key, value, "paths"),
                "disable" => self.blueprint.disable = self.words(key, value, "rule ids"),
                "enable" => self.blueprint.enable = self.words(key, value, "rule ids"),
                "observe" => self.blueprint.observe = self.words(key, value, "rule ids"),
                "lock" if self.origin == Origin::Machine => {
                    self.blueprint.lock = self.words(key, value, "rule ids")
                }
                "lock" => {
                    let message = "only the machine's blueprint can have `lock`; check one with `policies validate --machine FILE`";
                    self.report
                        .error(&under_policies(Step::Key(key)), message.to_owned());
                }
                "except" => self.exceptions(value),
                _ => self
                    .report
                    .error(&under_policies(Step::Key(key)), keys::unknown(key)),
            }
        }
    }

    fn rules(&mut self, tier: Tier, value: &Node) {
        let (key, report) = (tier.name(), &mut self.report);
        match value {
            Node::Null => {}
            Node::Scalar(cedar) => {
                let start = report.locate(&under_policies(Step::Value(key)));
                let rules = section::compile(
                    report.text, start, cedar, tier, self.origin, &mut report.faults,
                );
                self.blueprint.rules.extend(rules);
            }
            _ => {
                let message = format!("`{key}` must be Cedar text; write `{key}: |` above it");
                report.error(&under_policies(Step::Key(key)), message);
            }
        }
    }

    fn words(&mut self, key: &str, ids: &Node, what: &str) -> Words {
        let path = under_policies(Step::Value(key));
        let mut offset = self.report.locate(&path);
        let mut found = Vec::new();
        for item in ids.items().iter().filter(|item| **item != Node::Null) {
            let Some(id) = item.text() else {
                self.report
                    .error(&path, format!("`{key}` must be a list of {what}"));
                break;
            };
            offset = self.report.find(offset, id);
            found.push((id.trim().to_owned(), offset));
        }
        found
    }

    fn exceptions(&mut self, list: &Node) {
        let path = under_policies(Step::Value("except"));
        if list.items().len() > MAX_EXCEPTIONS {
            let message = format!("`except` may list at most {MAX_EXCEPTIONS} exceptions");
            return self.report.error(&path, message);
        }
        let offset = self.report.locate(&path);
        self.blueprint.exceptions =
            exception::read_list(list, offset, self.origin, &mut self.report);
    }

    fn expect_mapping(&mut self, node: &Node, path: &[Step], name: &str) {
        if !matches!(node, Node::Map(_) | Node::Null) {
            let message = format!("`{name}` must hold keys, each on an indented line of its own");
            self.report.error(path, message);
        }
    }
}

fn under_policies(step: Step<'_>) -> [Step<'_>; 3] {
    [Step::Value(SECURITY), Step::Value(POLICIES), step]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_section_without_its_bar_gets_a_plain_hint() {
        for rules in [
            " @tier(\"hard\")\n      forbid", "\n      @tier(\"hard\")\n      forbid",
        ] {
            let text = format!(
                "security:\n  cedarPolicies:\n    hard:{rules} (principal, action, resource);\n"
            );
            let (_, faults) = parse(&text, Origin::Project);
            assert!(faults[0].message.contains("write `hard: |`"), "{faults:?}");
        }
    }
}
