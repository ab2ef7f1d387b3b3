//! Where a stopped command would act, in words.

use gate_analysis::target::Target;
use gate_rules::policy::verdict::Match;

use super::judgement::Judgement;
use super::requests::{Production, Questions};

const MAX_LINES: usize = 4;

/// For the person who is asked. Production comes first.
pub fn lines(judgement: &Judgement) -> Vec<String> {
    let (mut production, mut others) = (Vec::new(), Vec::new());
    for found in &judgement.verdict.matches {
        let Some(provenance) = judgement.questions.provenance(found.request) else {
            continue;
        };
        production.extend(provenance.production.as_ref().map(in_words));
        others.extend(provenance.target.as_ref().map(describe));
    }
    let mut lines: Vec<(&str, String)> = Vec::new();
    let labelled = production.into_iter().map(|text| ("production", text));
    for (label, text) in labelled.chain(others.into_iter().map(|text| ("target", text))) {
        if lines.len() < MAX_LINES && lines.iter().all(|(_, known)| *known != text) {
            lines.push((label, text));
        }
    }
    lines
        .iter()
        .map(|(label, text)| format!("{label}: {text}"))
        .collect()
}

/// The target that made a rule match, if it is about targets.
pub fn behind(questions: &Questions, found: &Match) -> Option<String> {
    tested(questions, found).as_ref().map(in_words)
}

/// What a request is about. A command is led by the variables that the rule may have matched.
pub fn with_assignments(questions: &Questions, found: &Match) -> String {
    let mut words = Vec::new();
    if found.rule.mentions("env") {
        let request = questions.requests.get(found.request);
        let variables = request.and_then(|request| request.set("env"));
        words.extend(variables.into_iter().flatten().cloned());
    } else if let Some(Production::Target(target)) = tested(questions, found) {
        words.extend(target.assignment);
    }
    words.push(questions.describe(found.request));
    words.join(" ")
}

/// The option or the target that the rule tests.
fn tested(questions: &Questions, found: &Match) -> Option<Production> {
    let provenance = questions.provenance(found.request)?;
    match &provenance.production {
        Some(production) if found.rule.mentions("production") => Some(production.clone()),
        _ if found.rule.mentions("target") => provenance.target.clone().map(Production::Target),
        _ => None,
    }
}

fn in_words(production: &Production) -> String {
    match production {
        Production::Option(option) => format!("what `{option}` names"),
        Production::Target(target) => describe(target),
    }
}

fn describe(target: &Target) -> String {
    format!(
        "the {} `{}`, from {}",
        target.what, target.name, target.source
    )
}
