//! Warnings about rules that are valid Cedar but cannot be what their author meant.

use super::compile::Draft;
use super::compile::Level::Warning;
use super::guard::Guard;
use super::request::{Action, ENUMERATIONS};
use super::rule::Rule;
use crate::text::suggest::did_you_mean;

pub(super) fn check(draft: &mut Draft, rule: &Rule, guard: &Guard, can_match: bool) {
    let seen = || Action::ALL.into_iter().filter(|action| rule.sees(*action));
    let always = seen().filter(|action| constant_for(guard, *action) == Some(true));
    let always: Vec<&str> = always.map(Action::name).collect();
    if !can_match || seen().all(|action| constant_for(guard, action) == Some(false)) {
        draft.report(Warning, "forbid", "this rule can never match".to_owned());
    } else if !always.is_empty() {
        draft.report(
            Warning,
            "forbid",
            format!("this rule matches every call of {}", always.join(", ")),
        );
    }
    check_literals(draft, guard);
}

/// The guard's value, where it is the same for every request.
pub(super) fn constant(guard: &Guard) -> Option<bool> {
    let [first, rest @ ..] = Action::ALL.map(|action| constant_for(guard, action));
    first.filter(|_| rest.iter().all(|value| *value == first))
}

fn constant_for(guard: &Guard, action: Action) -> Option<bool> {
    let fold = |parts: &[Guard], decisive: bool| {
        let values: Vec<_> = parts
            .iter()
            .map(|part| constant_for(part, action))
            .collect();
        match values.contains(&Some(decisive)) {
            true => Some(decisive),
            false => (!values.contains(&None)).then_some(!decisive),
        }
    };
    match guard {
        Guard::All(parts) if contradict(parts) => Some(false),
        Guard::All(parts) => fold(parts, false),
        Guard::Any(parts) => fold(parts, true),
        Guard::Not(inner) => constant_for(inner, action).map(|value| !value),
        Guard::Action(named) => Some(*named == action),
        Guard::Resource(named, _) if *named != action => Some(false),
        Guard::Like(_, runs) if runs.len() > 1 && runs.iter().all(String::is_empty) => Some(true),
        _ => None,
    }
}

fn contradict(parts: &[Guard]) -> bool {
    parts.iter().any(|one| {
        parts.iter().any(|other| match (one, other) {
            (Guard::OneOf(a, these), Guard::OneOf(b, those)) => {
                a == b && !these.iter().any(|word| those.contains(word))
            }
            (Guard::Not(inner), _) => **inner == *other && !has_opaque(other),
            _ => false,
        })
    })
}

fn has_opaque(guard: &Guard) -> bool {
    match guard {
        Guard::All(parts) | Guard::Any(parts) => parts.iter().any(has_opaque),
        Guard::Not(inner) => has_opaque(inner),
        other => *other == Guard::Opaque,
    }
}

fn check_literals(draft: &mut Draft, guard: &Guard) {
    match guard {
        Guard::All(parts) | Guard::Any(parts) => {
            parts.iter().for_each(|part| check_literals(draft, part))
        }
        Guard::Not(inner) => check_literals(draft, inner),
        Guard::OneOf(attribute, words) | Guard::ContainsAny(attribute, words) => {
            for word in words {
                if let Some(why) = impossible_value(attribute, word) {
                    draft.report(
                        Warning,
                        &format!("\"{word}\""),
                        format!("`{word}` can never match: {why}"),
                    );
                }
            }
        }
        Guard::Like(attribute, runs) => {
            let pattern = runs.join("*");
            if looks_like_a_regex(&pattern, attribute == "command") {
                let message = format!(
                    "`{pattern}` looks like a regular expression, but `like` knows only `*`"
                );
                draft.report(Warning, &pattern, message);
            } else if attribute.ends_with("_path") && pattern.starts_with("~/") {
                draft.report(
                    Warning,
                    &pattern,
                    format!("`{pattern}` can never match: write `*/` for `~/`"),
                );
            }
        }
        _ => {}
    }
}

fn impossible_value(attribute: &str, word: &str) -> Option<String> {
    if attribute == "flags" && !word.starts_with('-') {
        return Some("flags keep their dashes, as in `-f` and `--force`".to_owned());
    }
    let (_, known) = ENUMERATIONS
        .iter()
        .find(|(name, known)| *name == attribute && !known.contains(&word))?;
    Some(format!(
        "`{attribute}` is one of {}{}",
        known.join(", "),
        did_you_mean(word, known.iter().copied())
    ))
}

fn looks_like_a_regex(pattern: &str, is_command: bool) -> bool {
    // `.env.*` and `*/.*` are honest path patterns, so `.*` alone proves nothing there.
    let dot_star = pattern.match_indices(".*").any(|(at, _)| {
        let next = pattern.get(at + 2..).and_then(|rest| rest.chars().next());
        let after_slash = pattern
            .get(..at)
            .is_some_and(|before| before.ends_with('/'));
        match next {
            Some(next) => at == 0 || next.is_alphanumeric() || " -\\".contains(next),
            None => !pattern.starts_with('*') && (is_command || after_slash),
        }
    });
    let group = pattern
        .split('(')
        .skip(1)
        .filter_map(|rest| rest.split_once(')'))
        .any(|(inner, _)| inner.contains('|'));
    let marks = [
        ".+", "\\s", "\\d", "\\w", "\\b", "\\.", "[a-z", "[A-Z", "[0-9", "[^", "(?",
    ];
    dot_star
        || group
        || pattern.starts_with('^')
        || pattern.ends_with('$')
        || marks.iter().any(|m| pattern.contains(m))
}
