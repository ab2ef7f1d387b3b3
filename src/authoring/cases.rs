//! Short test cases: a call, and the verdict that it should get from the hook's own path.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use gate_analysis::place::{Layout, Places};
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::verdict::Decision;
use gate_text::path;
use gate_text::suggest::did_you_mean;
use gate_text::yaml::Node;
use gate_undo::stake::{Loss, Readers};
use serde_json::Value as Json;

use super::on_branch::OnBranch;
use crate::host::{self, ToolCall};
use crate::judge::{self, Judgement};

/// Each key with its other spellings.
const KEYS: [&[&str]; 15] = [
    &["name", "kind"],
    &["command"],
    &["write", "path", "file_path"],
    &["read"],
    &["tool"],
    &["input"],
    &["cwd"],
    &["branch"],
    &["env"],
    &["files"],
    &["read_only"],
    &["loss"],
    &["expect", "decision", "expected"],
    &["rules", "matching_rule_ids", "rule_ids"],
    &["observed"],
];
const DEFAULT_BRANCH: &str = "topic";

pub struct Case {
    pub name: String,
    tool: String,
    input: Box<serde_json::value::RawValue>,
    cwd: String,
    branch: String,
    /// The only variables that the hook has.
    env: BTreeMap<String, String>,
    /// By path, the only files whose content is read.
    files: BTreeMap<String, String>,
    read_only: bool,
    /// Of whatever the call deletes, overwrites or discards, since no state is read.
    loss: Loss,
    pub decision: Decision,
    /// Sorted. `None` accepts any.
    pub rules: Option<Vec<String>>,
    /// The same, for the observed rules that would have stopped the call.
    pub observed: Option<Vec<String>>,
}

/// A file is a list of cases, by itself or under `cases:`.
pub fn parse(file: &Node) -> Result<Vec<Case>> {
    if let Some((key, _)) = file.entries().iter().find(|(key, _)| key != "cases") {
        bail!(
            "unknown key `{key}`; a test file holds a list under `cases:`{}",
            did_you_mean(key, ["cases"])
        );
    }
    let items = file.get("cases").unwrap_or(file).items().iter().enumerate();
    items
        .map(|(index, case)| Case::parse(case).with_context(|| format!("case {}", index + 1)))
        .collect()
}

impl Case {
    fn parse(case: &Node) -> Result<Case> {
        let spellings = || KEYS.iter().flat_map(|names| names.iter().copied());
        if let Some((key, _)) = case
            .entries()
            .iter()
            .find(|(key, _)| !spellings().any(|known| known == key))
        {
            bail!("unknown key `{key}`{}", did_you_mean(key, spellings()));
        }
        let node = |key: &str| {
            KEYS.iter()
                .find(|names| names.first() == Some(&key))?
                .iter()
                .find_map(|name| case.get(name))
        };
        let text = |key: &str| {
            node(key)
                .map(|value| {
                    value
                        .text()
                        .with_context(|| format!("`{key}` must be text; quote it"))
                })
                .transpose()
        };
        let mut calls = Vec::new();
        for (key, tool, field) in [
            ("command", "Bash", "command"),
            ("write", "Write", "file_path"),
            ("read", "Read", "file_path"),
        ] {
            calls.extend(text(key)?.map(|value| (tool, value, serde_json::json!({field: value}))));
        }
        calls.extend(text("tool")?.map(|tool| {
            (
                tool,
                tool,
                node("input").map_or_else(|| serde_json::json!({}), as_json),
            )
        }));
        let [(tool, subject, input)] = calls.as_slice() else {
            bail!("a case needs exactly one of `command`, `write`, `read` and `tool`")
        };
        let expected = text("expect")?.context("a case needs `expect`: allow, ask or deny")?;
        let decision = Decision::ALL
            .into_iter()
            .find(|known| expected.trim().eq_ignore_ascii_case(known.name()));
        let ids = |key: &str| {
            let read = |list| {
                sorted_ids(list).with_context(|| format!("`{key}` must be a list of rule ids"))
            };
            node(key).map(read).transpose()
        };
        ensure!(
            node("input").is_none() || node("tool").is_some(),
            "`input` needs a `tool`"
        );
        let loss = text("loss")?.map_or(Some(Loss::Unknown), |given| {
            Loss::ALL
                .into_iter()
                .find(|known| given.trim().eq_ignore_ascii_case(known.name()))
        });
        Ok(Case {
            env: texts_by_name(node("env"))
                .context("`env` must give each variable's value, as in {AWS_PROFILE: prod}")?,
            files: texts_by_name(node("files"))
                .context("`files` must give each file's text by its path")?,
            loss: loss.context("`loss` must be none, kept, unknown or lost")?,
            name: text("name")?.unwrap_or(subject).to_owned(),
            tool: (*tool).to_owned(),
            input: serde_json::value::to_raw_value(input)?,
            cwd: text("cwd")?.unwrap_or(".").to_owned(),
            branch: text("branch")?.unwrap_or(DEFAULT_BRANCH).to_owned(),
            read_only: node("read_only")
                .map_or(Some(false), Node::boolean)
                .context("`read_only` must be true or false")?,
            decision: decision
                .with_context(|| format!("`{expected}` is not allow, ask or deny"))?,
            rules: ids("rules")?,
            observed: ids("observed")?,
        })
    }

    /// `start` is the folder that the case's `cwd` is relative to.
    pub fn judge<'p>(
        &self,
        policy: &'p Policy,
        layout: &Layout,
        start: &str,
    ) -> Result<Judgement<'p>> {
        let call: ToolCall = host::call_of(&self.tool, Some(&self.input))?;
        let absolute = |file: &str| path::normalize(&path::join_or_home(start, file, &layout.home));
        let files = self
            .files
            .iter()
            .map(|(file, text)| (absolute(file), text.clone()));
        let disk = OnBranch::new(&layout.project, &self.branch, files.collect());
        let layout = Layout {
            environment: self.env.clone(),
            ..layout.clone()
        };
        let cwd = path::normalize(&path::join(start, &self.cwd));
        judge::judge_with(
            Readers::none(self.loss),
            policy,
            &Places::new(layout, &disk),
            &call,
            &cwd,
            self.read_only,
            judge::Detail::All,
        )
    }
}

fn sorted_ids(list: &Node) -> Option<Vec<String>> {
    let ids = list
        .items()
        .iter()
        .map(|id| Some(id.text()?.trim().to_owned()));
    let mut ids: Vec<String> = ids.collect::<Option<_>>()?;
    ids.sort();
    Some(ids)
}

fn texts_by_name(node: Option<&Node>) -> Option<BTreeMap<String, String>> {
    let entries = match node {
        None => return Some(BTreeMap::new()),
        Some(Node::Map(entries)) => entries,
        Some(_) => return None,
    };
    entries
        .iter()
        .map(|(name, value)| Some((name.clone(), value.text()?.to_owned())))
        .collect()
}

fn as_json(node: &Node) -> Json {
    match node {
        Node::Null => Json::Null,
        Node::Scalar(text) => serde_json::from_str(text)
            .ok()
            .filter(|json: &Json| json.is_boolean() || json.is_number())
            .unwrap_or(text.as_str().into()),
        Node::List(items) => items.iter().map(as_json).collect(),
        Node::Map(entries) => entries
            .iter()
            .map(|(key, value)| (key.clone(), as_json(value)))
            .collect(),
    }
}
