//! Reads one `blueprint.yaml`. It reports every fault that it finds, and never drops a rule in silence.

use serde::{Deserialize, Serialize};

use super::fault::{Fault, Level};
use super::section;
use super::settings::{KEYS, Settings};
use crate::cedar::rule::{Origin, Rule, Tier};
use crate::text::suggest::{closest, did_you_mean};
use crate::text::yaml::{self, Node, Step};

pub const FILE_NAME: &str = "blueprint.yaml";
const MAX_CEDAR_BYTES: usize = 64 * 1024;
const SECURITY: &str = "security";
const POLICIES: &str = "cedarPolicies";
const POLICY_KEYS: [&str; 4] = ["hard", "soft", "disable", "enable"];

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub struct Blueprint {
    pub rules: Vec<Rule>,
    /// Rule ids, each with its offset in the file.
    pub disable: Vec<(String, usize)>,
    pub enable: Vec<(String, usize)>,
    pub settings: Settings,
}

pub fn parse(text: &str, origin: Origin) -> (Blueprint, Vec<Fault>) {
    let mut reader = Reader {
        text,
        origin,
        document: 0,
        blueprint: Blueprint::default(),
        faults: Vec::new(),
    };
    match yaml::documents(text) {
        Ok(documents) => {
            for (index, document) in documents.iter().enumerate() {
                reader.document = index;
                reader.top_level(
                    document,
                    documents
                        .iter()
                        .take(index)
                        .any(|earlier| earlier.get(SECURITY).is_some()),
                );
            }
        }
        Err(error) => {
            reader
                .faults
                .push(Fault::at(Level::Error, origin, error.offset, error.message))
        }
    }
    (reader.blueprint, reader.faults)
}

struct Reader<'a> {
    text: &'a str,
    origin: Origin,
    document: usize,
    blueprint: Blueprint,
    faults: Vec<Fault>,
}

impl Reader<'_> {
    fn top_level(&mut self, document: &Node, seen_security: bool) {
        if document
            .text()
            .is_some_and(|text| text.contains("forbid") || text.contains(POLICIES))
        {
            self.error(&[], format!("rules belong under the keys `{SECURITY}:`, `{POLICIES}:` and `hard:` or `soft:`"));
        }
        for (key, value) in document.entries() {
            let here = [Step::Key(key)];
            let holds_rules = value
                .text()
                .is_some_and(|text| text.contains("forbid") && text.contains("@tier"));
            let holds_ours = value.get(POLICIES).is_some()
                || (closest(key, [SECURITY]).is_some()
                    && KEYS.iter().any(|known| value.get(known.name).is_some()));
            match key.as_str() {
                SECURITY if seen_security => self.error(
                    &here,
                    format!("`{SECURITY}` is repeated in a second document"),
                ),
                SECURITY => self.security(value),
                // Other tools own the other keys, but these can only be ours, out of place.
                _ if key == POLICIES || holds_rules => self.error(&here, misplaced(key)),
                _ if holds_ours => self.error(
                    &here,
                    format!("rules under `{key}` are not read; did you mean `{SECURITY}`?"),
                ),
                _ if KEYS.iter().any(|known| known.name == key) => {
                    self.report(
                        Level::Warning,
                        &here,
                        format!("`{key}` is ignored here; indent it under `{SECURITY}`"),
                    );
                }
                _ => {}
            }
        }
    }

    fn security(&mut self, security: &Node) {
        self.expect_mapping(security, &[Step::Key(SECURITY)], SECURITY);
        for (key, value) in security.entries() {
            let here = [Step::Value(SECURITY), Step::Key(key)];
            match KEYS.iter().find(|known| known.name == key) {
                None if key == POLICIES => self.policies(value),
                None => self.unknown_key(&here, key),
                Some(known) if !known.project_may_set && self.origin == Origin::Project => {
                    self.error(
                        &here,
                        format!(
                            "a project cannot set `{key}`; it belongs in the user's own blueprint"
                        ),
                    );
                }
                Some(_) if *value == Node::Null => {}
                Some(known) => {
                    if let Err(why) = (known.read)(&mut self.blueprint.settings, value) {
                        self.error(
                            &[Step::Value(SECURITY), Step::Value(key)],
                            format!("{key}: {why}"),
                        );
                    }
                }
            }
        }
    }

    fn policies(&mut self, policies: &Node) {
        let under = |step| [Step::Value(SECURITY), Step::Value(POLICIES), step];
        let this_key = [Step::Value(SECURITY), Step::Key(POLICIES)];
        self.expect_mapping(policies, &this_key, POLICIES);
        let size: usize = ["hard", "soft"]
            .iter()
            .filter_map(|tier| policies.get(tier)?.text())
            .map(str::len)
            .sum();
        if size > MAX_CEDAR_BYTES {
            self.error(
                &this_key,
                format!("hard and soft hold {size} bytes of Cedar text; the limit is 64 KB"),
            );
        }
        for (key, value) in policies.entries() {
            match (key.as_str(), value) {
                ("hard" | "soft", Node::Null) => {}
                ("hard" | "soft", Node::Scalar(_)) if size > MAX_CEDAR_BYTES => {}
                ("hard" | "soft", Node::Scalar(cedar)) => {
                    let tier = if key == "hard" {
                        Tier::Hard
                    } else {
                        Tier::Soft
                    };
                    let start = self.locate(&under(Step::Value(key)));
                    let rules = section::compile(
                        self.text,
                        start,
                        cedar,
                        tier,
                        self.origin,
                        &mut self.faults,
                    );
                    self.blueprint.rules.extend(rules);
                }
                ("hard" | "soft", _) => {
                    self.error(
                        &under(Step::Key(key)),
                        format!("`{key}` must be Cedar text; write `{key}: |` above it"),
                    );
                }
                ("disable", ids) => self.blueprint.disable = self.rule_ids(key, ids),
                ("enable", ids) => self.blueprint.enable = self.rule_ids(key, ids),
                _ => self.unknown_key(&under(Step::Key(key)), key),
            }
        }
    }

    fn rule_ids(&mut self, key: &str, ids: &Node) -> Vec<(String, usize)> {
        let mut found = Vec::new();
        let path = [
            Step::Value(SECURITY),
            Step::Value(POLICIES),
            Step::Value(key),
        ];
        let mut offset = self.locate(&path);
        for item in ids.items() {
            match item {
                Node::Null => {}
                Node::Scalar(id) => {
                    offset += self
                        .text
                        .get(offset..)
                        .and_then(|rest| rest.find(id.as_str()))
                        .unwrap_or(0);
                    found.push((id.trim().to_owned(), offset));
                }
                _ => {
                    self.error(&path, format!("`{key}` must be a list of rule ids"));
                    break;
                }
            }
        }
        found
    }

    fn expect_mapping(&mut self, node: &Node, path: &[Step], name: &str) {
        if !matches!(node, Node::Map(_) | Node::Null) {
            self.error(
                path,
                format!("`{name}` must hold keys, each on an indented line of its own"),
            );
        }
    }

    fn unknown_key(&mut self, path: &[Step], key: &str) {
        let known = || {
            KEYS.iter()
                .map(|known| known.name)
                .chain(POLICY_KEYS)
                .chain([POLICIES])
        };
        let message = match known().any(|name| name == key) {
            true => misplaced(key),
            false => format!("unknown key `{key}`{}", did_you_mean(key, known())),
        };
        self.error(path, message);
    }

    fn error(&mut self, path: &[Step], message: String) {
        self.report(Level::Error, path, message);
    }

    fn report(&mut self, level: Level, path: &[Step], message: String) {
        // Each position costs a pass over the file.
        let offset = if self.faults.len() < 100 {
            self.locate(path)
        } else {
            0
        };
        self.faults
            .push(Fault::at(level, self.origin, offset, message));
    }

    fn locate(&self, path: &[Step]) -> usize {
        yaml::locate(self.text, self.document, path).unwrap_or(0)
    }
}

fn misplaced(key: &str) -> String {
    let parent = if POLICY_KEYS.contains(&key) {
        "security.cedarPolicies"
    } else {
        SECURITY
    };
    format!("`{key}` is in the wrong place; it belongs directly under `{parent}`")
}
