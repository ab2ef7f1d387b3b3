//! What `check` shows of a judgement.

use gate_analysis::place::Layout;
use gate_rules::policy::verdict::{Decision, Excuse};
use gate_text::show;
use gate_undo::stake::Loss;
use serde_json::{Value as Json, json};

use crate::judge::Judgement;

const NOTHING_AT_STAKE: &str =
    "Nothing is at stake as things stand; with unsaved work there, the answer may differ.";

fn passes_as_things_stand(judgement: &Judgement) -> bool {
    let stakes = judgement.stakes();
    judgement.verdict.decision() == Decision::Allow
        && stakes.could_lose()
        && stakes.loss() == Loss::None
}

pub fn reason(judgement: &Judgement) -> String {
    if passes_as_things_stand(judgement) {
        format!("{} {NOTHING_AT_STAKE}", judgement.reason())
    } else {
        judgement.reason()
    }
}

/// Of a call that is held, or that would lose something.
pub fn at_stake(judgement: &Judgement, layout: &Layout) -> Vec<String> {
    match (judgement.verdict.decision(), judgement.stakes().loss()) {
        (Decision::Deny, _) | (Decision::Allow, Loss::None) => Vec::new(),
        _ => judgement.at_stake(layout),
    }
}

/// A line for each rule that matched, and for each exception that excused one.
pub fn notes(judgement: &Judgement) -> Vec<String> {
    let verdict = &judgement.verdict;
    let mut notes = judgement.targets();
    for rule in verdict.rules() {
        notes.push(match &*rule.reason {
            "" => rule.id.to_string(),
            reason => format!("{}: {reason}", rule.id),
        });
        let mut of_rule = verdict
            .matches
            .iter()
            .filter(|found| found.rule.id == rule.id);
        notes.extend(of_rule.find_map(|found| {
            let below = judgement.matched_below(found)?;
            Some(format!(
                "  {}, {below}",
                judgement.questions.describe(found.request)
            ))
        }));
    }
    notes.extend(verdict.excused.iter().map(Excuse::to_string));
    notes.extend(
        judgement
            .observed
            .iter()
            .map(|seen| format!("Observed: {seen}.")),
    );
    if passes_as_things_stand(judgement) {
        notes.push(NOTHING_AT_STAKE.to_owned());
    }
    notes
}

pub fn requests(judgement: &Judgement) -> Vec<Json> {
    let mut requests: Vec<Json> = judgement
        .questions
        .requests
        .iter()
        .map(|request| request.to_json())
        .collect();
    for (index, fields) in requests
        .iter_mut()
        .filter_map(Json::as_object_mut)
        .enumerate()
    {
        let matched = judgement
            .verdict
            .matches
            .iter()
            .filter(|found| found.request == index);
        fields.insert(
            "matching_rule_ids".to_owned(),
            matched.map(|found| json!(found.rule.id)).collect(),
        );
    }
    requests
}

/// A request's action, its matches, and the attributes that are not empty.
pub fn describe(request: &Json) -> String {
    let text = |pointer| {
        request
            .pointer(pointer)
            .and_then(Json::as_str)
            .unwrap_or("?")
    };
    let matched: Vec<&str> = request
        .get("matching_rule_ids")
        .and_then(Json::as_array)
        .into_iter()
        .flatten()
        .filter_map(Json::as_str)
        .collect();
    let result = if matched.is_empty() {
        "no match".to_owned()
    } else {
        format!("matched {}", matched.join(", "))
    };
    let context = request
        .get("context")
        .and_then(Json::as_object)
        .into_iter()
        .flatten();
    let filled = context.filter(|(_, value)| ![json!(""), json!([]), json!(false)].contains(value));
    let lines: String = filled
        .map(|(name, value)| format!("\n        {name} = {}", show::clip(&value.to_string(), 300)))
        .collect();
    format!(
        "      {} on {}::\"{}\": {result}{lines}",
        text("/action/id"),
        text("/resource/type"),
        text("/resource/id")
    )
}
