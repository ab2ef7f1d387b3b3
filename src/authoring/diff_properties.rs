//! Holds the prover to the hook's own path, on generated pairs of blueprints.

use std::time::{Duration, Instant};

use fastrand::Rng;
use gate_analysis::testing::{PROJECT, places};
use gate_rules::cedar::engine::Asked;
use gate_rules::cedar::request::Request;
use gate_rules::cedar::rule::Origin;
use gate_rules::diff::{self, Verdict};
use gate_rules::policy::blueprint;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::verdict::{Decision, Match};

use super::solver::Cvc5;
use crate::host::ToolCall;
use crate::judge::{self, Detail, built_in};

const PAIRS: u64 = 60;
const OF_COMMANDS: &[&str] = &[
    r#"context.program == "zap""#,
    r#"["zap", "zip"].contains(context.program)"#,
    r#"context.subcommand == "up""#,
    r#"context.flags.contains("-f")"#,
    r#"context.flags.containsAll(["-f", "-q"])"#,
    r#"context.command like "zap up*""#,
];
const OF_FILES: &[&str] = &[
    r#"context.file_path like "db/*""#, r#"context.file_path like "*/db/*""#,
    r#"context.file_path like "*.sql""#, r#"context.file_path == "./db/a.sql""#,
    r#"context.operation == "delete""#, "context.by_shell",
];

#[derive(Clone)]
struct Draft {
    tests: &'static [&'static str],
    tier: &'static str,
    condition: String,
    exception: Option<String>,
}

fn condition(tests: &[&str], rng: &mut Rng, depth: u32) -> String {
    let kind = if depth == 0 { 0 } else { rng.u8(..4) };
    match kind {
        0 => (*rng.choice(tests).unwrap()).to_owned(),
        1 => format!("!({})", condition(tests, rng, depth - 1)),
        _ => {
            let [left, right] = [(); 2].map(|()| condition(tests, rng, depth - 1));
            format!("({left} {} {right})", if kind == 2 { "&&" } else { "||" })
        }
    }
}

impl Draft {
    fn new(rng: &mut Rng) -> Draft {
        let tests = if rng.bool() { OF_COMMANDS } else { OF_FILES };
        Draft {
            tests,
            tier: if rng.bool() { "hard" } else { "soft" },
            condition: condition(tests, rng, 2),
            exception: rng.bool().then(|| condition(tests, rng, 1)),
        }
    }

    fn changed(&self, rng: &mut Rng) -> Draft {
        let (mut new, other) = (self.clone(), condition(self.tests, rng, 1));
        match rng.u8(..6) {
            0 | 1 => new.condition = format!("({} || {other})", self.condition),
            2 => new.condition = format!("({} && {other})", self.condition),
            3 => (new.tier, new.exception) = ("soft", Some(other)),
            4 => (new.tier, new.condition) = ("hard", other),
            _ => new.condition = other,
        }
        new
    }

    fn text(&self) -> String {
        let Draft {
            tier, condition, ..
        } = self;
        let action = if self.tests == OF_FILES {
            "write_file"
        } else {
            "execute_bash"
        };
        let mut text = format!(
            "security:\n  cedarPolicies:\n    {tier}: |\n      @tier(\"{tier}\") @rule_id(\"tried\") \
             forbid (principal, action == Agent::Action::\"{action}\", resource) when {{ {condition} }};\n"
        );
        if let (Some(when), "soft") = (&self.exception, *tier) {
            text += &format!("    except: [{{rule: tried, when: '{when}'}}]\n");
        }
        text
    }

    fn policy(&self) -> Policy {
        let (blueprint, mut faults) = blueprint::parse(&self.text(), Origin::Project);
        let policy = built_in::with(blueprint, &mut faults).unwrap();
        assert!(faults.iter().all(|fault| !fault.is_error()), "{faults:?}");
        policy
    }
}

/// Enough to give the tests above each combination of values that a call can give them.
fn calls() -> Vec<ToolCall<'static>> {
    let mut calls = Vec::new();
    for start in [
        "zap up", "zap upper", "zap down", "zip up", "zip", "zop up", "zop",
    ] {
        for flags in ["", "-f", "-q", "-fq"] {
            calls.push(ToolCall::command(&format!("{start} {flags}")));
        }
    }
    for folder in ["", "db/", "app/db/", "/srv/db/"] {
        for name in ["a.sql", "b.sql", "a.txt"] {
            calls.push(ToolCall::write(&format!("{folder}{name}")));
            for program in ["touch", "unlink"] {
                calls.push(ToolCall::command(&format!("{program} {folder}{name}")));
            }
        }
    }
    calls
}

fn of_call(policy: &Policy, call: &ToolCall) -> Decision {
    let judgement = judge::judge(policy, &places(), call, PROJECT, false, Detail::All);
    judgement.unwrap().verdict.decision()
}

fn of_request(policy: &Policy, request: &Request) -> Decision {
    let stands = |found: &&Match| {
        let mut exceptions = policy.exceptions_to(found.rule).unwrap().into_iter();
        !exceptions.any(|it| it.condition.surely_matches(&Asked::new(request)).unwrap())
    };
    let matches = policy.matches(std::slice::from_ref(request)).unwrap();
    let decisions = matches.iter().filter(stands).map(Match::decision);
    decisions.max().unwrap_or(Decision::Allow)
}

#[test]
#[ignore = "needs cvc5"]
fn no_looser_means_that_no_call_is_and_each_example_is_real() {
    let (calls, mut proved, mut examples) = (calls(), 0, 0);
    for seed in 0..PAIRS {
        let rng = &mut Rng::with_seed(seed);
        let old = Draft::new(rng);
        let new = old.changed(rng);
        let pair = format!("{}\n{}", old.text(), new.text());
        let (old, new) = (old.policy(), new.policy());
        let deadline = Instant::now() + Duration::from_secs(300);
        let diff = diff::compare(&old, &new, &mut Cvc5 { deadline }).unwrap();
        for example in diff
            .looser
            .iter()
            .filter_map(|change| change.example.as_ref())
        {
            let [before, after] = [&old, &new].map(|policy| of_request(policy, &example.request));
            assert!(
                after < before && (before, after) == (example.before, example.after),
                "{pair}\n{example:?}"
            );
            examples += 1;
        }
        if matches!(diff.verdict(), Verdict::Same | Verdict::Stricter) {
            for call in &calls {
                let [before, after] = [&old, &new].map(|policy| of_call(policy, call));
                let is_right =
                    after == before || (after > before && diff.verdict() == Verdict::Stricter);
                assert!(is_right, "{pair}\n{}", call.subject());
            }
            proved += 1;
        }
    }
    assert!(
        proved >= PAIRS / 4 && examples >= PAIRS / 4,
        "{proved} proved, {examples} examples"
    );
}
