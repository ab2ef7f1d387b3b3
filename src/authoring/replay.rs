//! Judges past calls under two policies and counts the difference. It keeps only counts and a few examples.

use std::collections::{BTreeMap, HashSet};

use anyhow::Result;
use gate_analysis::place::{Layout, Places, enclosing_work_tree};
use gate_analysis::redact;
use gate_files::disk::RealDisk;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::verdict::Decision;
use gate_text::path;
use gate_undo::stake::{Loss, Readers};
use serde::Serialize;

use super::history::{self, Past};
use super::on_branch::OnBranch;
use crate::judge::{self, Detail};

const MAX_EXAMPLES: usize = 20;
/// Stands for a call that is denied because it could not be judged.
const ERROR_RULE: &str = "(error)";
/// As for a detached `HEAD`.
const UNKNOWN_BRANCH: &str = "";

#[derive(Debug, Default, Serialize)]
pub struct Counts {
    pub allow: u64,
    pub ask: u64,
    pub deny: u64,
}

#[derive(Debug, Default, Serialize)]
pub struct RuleStops {
    pub in_force: u64,
    pub candidate: u64,
}

#[derive(Debug, Serialize)]
pub struct Change {
    pub call: String,
    pub from: Decision,
    pub to: Decision,
    pub matching_rule_ids: Vec<String>,
}

#[derive(Debug, Default, Serialize)]
pub struct Summary {
    pub calls: u64,
    pub skipped_lines: u64,
    pub in_force: Counts,
    pub candidate: Counts,
    pub rules: BTreeMap<String, RuleStops>,
    pub stricter: u64,
    pub looser: u64,
    /// The first few.
    pub changes: Vec<Change>,
}

pub struct Replay<'a> {
    in_force: &'a Policy,
    /// `None` replays the policy in force alone.
    candidate: Option<&'a Policy>,
    layout: Layout,
    /// The project of the file being read, for records that name none and whose repository is gone.
    first_cwd: Option<String>,
    seen: HashSet<u64>,
    pub summary: Summary,
}

impl<'a> Replay<'a> {
    pub fn new(in_force: &'a Policy, candidate: Option<&'a Policy>, layout: Layout) -> Replay<'a> {
        Replay {
            in_force,
            candidate,
            layout,
            first_cwd: None,
            seen: HashSet::new(),
            summary: Summary::default(),
        }
    }

    pub fn start_file(&mut self) {
        self.first_cwd = None;
    }

    pub fn record(&mut self, text: Result<&str>) {
        match text.and_then(history::calls) {
            Ok(calls) => calls.iter().for_each(|past| self.judge(past)),
            Err(_) => self.summary.skipped_lines += 1,
        }
    }

    fn judge(&mut self, past: &Past) {
        if past
            .unique_id
            .as_ref()
            .is_some_and(|id| !self.seen.insert(xxhash_rust::xxh3::xxh3_64(id.as_bytes())))
        {
            return;
        }
        let cwd = path::normalize(&path::join(
            &self.layout.project,
            past.call.cwd.as_deref().unwrap_or("."),
        ));
        let first = self.first_cwd.get_or_insert_with(|| cwd.clone());
        let around = [&self.layout.project, first]
            .into_iter()
            .find(|project| *project != "/" && path::is_within(&cwd, project));
        let project = past
            .project
            .as_deref()
            .or_else(|| enclosing_work_tree(&RealDisk, &cwd))
            .or(around.map(String::as_str))
            .unwrap_or(&cwd);
        // Today's branch says nothing of the one that was checked out then.
        let disk = OnBranch::new(
            project,
            past.branch.as_deref().unwrap_or(UNKNOWN_BRANCH),
            Vec::new(),
        );
        let places = Places::new(
            Layout {
                project: project.to_owned(),
                start: None,
                // Nor do today's variables.
                environment: Default::default(),
                ..self.layout.clone()
            },
            &disk,
        );
        let under = |policy: &Policy| {
            let readers = Readers::none(Loss::Unknown);
            let judged = judge::judge_with(
                readers,
                policy,
                &places,
                &past.call,
                &cwd,
                false,
                Detail::AsNeeded,
            );
            let verdict = judged.map(|judgement| judgement.verdict);
            verdict.map_or((Decision::Deny, vec![ERROR_RULE.to_owned()]), |verdict| {
                (verdict.decision(), verdict.rule_ids())
            })
        };
        let before = under(self.in_force);
        let after = self.candidate.map_or_else(|| before.clone(), under);
        self.summary.count(past, before, after);
    }
}

impl Summary {
    fn count(
        &mut self,
        past: &Past,
        (from, old_rules): (Decision, Vec<String>),
        (to, new_rules): (Decision, Vec<String>),
    ) {
        self.calls += 1;
        for (counts, decision) in [(&mut self.in_force, from), (&mut self.candidate, to)] {
            match decision {
                Decision::Allow => counts.allow += 1,
                Decision::Ask => counts.ask += 1,
                Decision::Deny => counts.deny += 1,
            }
        }
        for id in &old_rules {
            self.rules.entry(id.clone()).or_default().in_force += 1;
        }
        for id in &new_rules {
            self.rules.entry(id.clone()).or_default().candidate += 1;
        }
        if to > from {
            self.stricter += 1;
        } else if to < from {
            self.looser += 1;
        }
        if to != from && self.changes.len() < MAX_EXAMPLES {
            let matching_rule_ids = if to > from { new_rules } else { old_rules };
            self.changes.push(Change {
                call: redact::excerpt(&past.call.subject(), 200),
                from,
                to,
                matching_rule_ids,
            });
        }
    }
}
