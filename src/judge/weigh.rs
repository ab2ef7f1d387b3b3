//! From a call's requests to its verdict: the rules in force, another work tree's own, what lies below a folder that
//! goes or is read, what a partly unknown path may be, the trust in a script, and the exceptions.

use anyhow::Result;
use gate_analysis::place::{Operation, Places};
use gate_analysis::shell::Taken;
use gate_rules::cedar::engine::Asked;
use gate_rules::cedar::request::Request;
use gate_rules::cedar::rule::{Origin, Rule};
use gate_rules::policy::in_force::{self, Policy};
use gate_rules::policy::verdict::{Below, Decision, Match, Observation, Reached, Verdict};
use gate_undo::git::Git;

use super::below::{self, Found, Search};
use super::excuses::Excuses;
use super::requests::{Provenance, Questions};
use super::trust::Trust;

/// Which rules are weighed.
#[derive(Clone, Copy)]
enum Rules<'p> {
    Enforced,
    Observed(&'p Rule),
}

/// `cwd` is the call's working directory, absolute.
pub fn verdict<'p>(
    policy: &'p Policy,
    places: &Places,
    git: &dyn Git,
    questions: &Questions,
    cwd: &str,
) -> Result<Verdict<'p>> {
    weigh(Rules::Enforced, policy, places, git, questions, cwd)
}

/// Each observed rule is weighed alone, so it has no part in the verdict. One that fails would have denied the call.
pub fn observations(
    policy: &Policy,
    places: &Places,
    git: &dyn Git,
    questions: &Questions,
    cwd: &str,
) -> Vec<Observation> {
    let observe = |rule| {
        let verdict = weigh(Rules::Observed(rule), policy, places, git, questions, cwd);
        let would = verdict.map_or(Decision::Deny, |verdict| verdict.decision());
        (would != Decision::Allow).then(|| Observation {
            rule_id: rule.id.clone(),
            would,
        })
    };
    policy.observed.iter().filter_map(observe).collect()
}

fn weigh<'p>(
    which: Rules<'p>,
    policy: &'p Policy,
    places: &Places,
    git: &dyn Git,
    questions: &Questions,
    cwd: &str,
) -> Result<Verdict<'p>> {
    let rules = match which {
        Rules::Enforced => &policy.rules,
        Rules::Observed(rule) => std::slice::from_ref(rule),
    };
    let requests = &questions.requests;
    let mut matches = in_force::matches(rules, requests)?;
    let mut excuses = Excuses::new(policy, questions);
    let mut search = Search {
        places,
        git,
        excuses: &mut excuses,
        entries_left: below::MAX_ENTRIES,
    };
    let mut below = Vec::new();
    for (index, (request, provenance)) in questions.iter().enumerate() {
        let added = match which {
            Rules::Enforced => added_by_its_tree(policy, places, request, cwd)?,
            Rules::Observed(_) => Vec::new(),
        };
        let asked = Asked::new(request);
        for &rule in &added {
            if in_force::test(rule, &asked)? {
                matches.push(Match::new(rule, index));
            }
        }
        let refuses = |found: &Match| {
            found.decision() == Decision::Deny && questions.site_of(found.request).is_none()
        };
        if !reaches_further(request, provenance) || matches.iter().any(refuses) {
            continue;
        }
        let has_matched = |rule: &Rule| {
            let mut of_folder = matches.iter().filter(|found| found.request == index);
            of_folder.any(|found| std::ptr::eq(found.rule, rule))
        };
        let of_blueprints = rules.iter().filter(|rule| rule.origin != Origin::BuiltIn);
        let open: Vec<&Rule> = of_blueprints
            .chain(added)
            .filter(|rule| !has_matched(rule))
            .collect();
        for found in further_matches(&mut search, request, provenance, open)? {
            matches.push(Match {
                certain: matches!(found.file, Reached::Below(_)),
                ..Match::new(found.rule, index)
            });
            below.push(Below {
                rule: found.rule,
                request: index,
                file: found.file,
            });
        }
    }
    let trust = Trust {
        questions,
        places,
        git,
    };
    let mut weighed = Vec::new();
    for found in matches {
        weighed.extend(trust.weigh(found)?);
    }
    let matches = unexcused(weighed, requests, &mut excuses)?;
    Ok(Verdict::of(matches, excuses.used, below))
}

/// Whether the request stands for more files than the one that it names.
fn reaches_further(request: &Request, provenance: &Provenance) -> bool {
    below::removal(request).is_some()
        || provenance.whole_read.is_some()
        || provenance.partly_known.is_some()
}

/// Which of the `open` rules those other files meet.
fn further_matches<'p>(
    search: &mut Search,
    request: &Request,
    provenance: &Provenance,
    mut open: Vec<&'p Rule>,
) -> Result<Vec<Found<'p>>> {
    let mut findings = Vec::new();
    if let Some(operation) = below::removal(request) {
        findings = search.run(request, operation, &Taken::default(), open.clone())?;
    } else if let Some(taken) = &provenance.whole_read {
        // A read follows links as a write does.
        findings = search.run(request, Operation::Write, taken, open.clone())?;
    }
    if let Some(change) = &provenance.partly_known {
        open.retain(|rule| !findings.iter().any(|it| std::ptr::eq(it.rule, *rule)));
        findings.extend(search.among_candidates(request, change, open)?);
    }
    Ok(findings)
}

/// A request belongs to the tree of its file, or else to that of the call.
fn added_by_its_tree<'p>(
    policy: &'p Policy,
    places: &Places,
    request: &Request,
    cwd: &str,
) -> Result<Vec<&'p Rule>> {
    let file = request.text("abs_path").filter(|file| !file.is_empty());
    match places.other_tree_of(file.unwrap_or(cwd).trim_end_matches('/')) {
        Some(tree) => policy.added_by_tree(tree),
        None => Ok(Vec::new()),
    }
}

fn unexcused<'p>(
    matches: Vec<Match<'p>>,
    requests: &[Request],
    excuses: &mut Excuses,
) -> Result<Vec<Match<'p>>> {
    if matches
        .iter()
        .any(|found| found.decision() == Decision::Deny)
    {
        return Ok(matches);
    }
    let mut left = Vec::new();
    for found in matches {
        let is_excused = match requests.get(found.request) {
            Some(request) if found.is_excusable() => {
                excuses.cover(found.rule, &Asked::new(request))?
            }
            _ => false,
        };
        if !is_excused {
            left.push(found);
        }
    }
    Ok(left)
}
