//! The ways in which a registration that is there still lets a call run unjudged.

use serde_json::Value as Json;

use super::command::UNATTENDED;
use super::registration::{FOLLOW_UP, Registration};
use crate::host::Host;
use crate::host::hooks::{HookFormat, OnFailure};

pub fn of(host: Host, format: &HookFormat, registration: &Registration) -> Vec<String> {
    let command = &registration.command;
    let field = |name| registration.handler.fields.get(name);
    let checks = [
        (
            !registration.covers_all_tools(),
            "its matcher covers only some tools",
        ),
        (
            field("async").is_some_and(|flag| flag == true),
            "it is `async`, so the host does not wait for the verdict",
        ),
        (
            field("if").is_some(),
            "its `if` condition covers only some calls",
        ),
        (
            field("type").is_some_and(|kind| kind != "command"),
            "its `type` is not `command`",
        ),
        (command.diverts_answer(), "its answer is thrown away"),
        (
            command.has_option(FOLLOW_UP),
            "it has `--follow-up`, so it judges nothing",
        ),
    ];
    let failed = checks.into_iter().filter(|(fails, _)| *fails);
    let mut holes: Vec<String> = failed.map(|(_, hole)| hole.to_owned()).collect();
    holes.extend(in_timeout(host, format, registration));
    holes.extend(on_failure(format, registration));
    holes
}

fn in_timeout(host: Host, format: &HookFormat, registration: &Registration) -> Option<String> {
    let timeout = registration.handler.fields.get(format.timeout_field);
    let timeout = timeout.and_then(Json::as_f64);
    if timeout
        .zip(format.largest_timeout)
        .is_some_and(|(own, largest)| own > largest)
    {
        return Some("its timeout is so large that the host skips the hook".to_owned());
    }
    let timeout_s = match timeout {
        Some(timeout) => timeout / format.timeout_units_per_second as f64,
        None => host.adapter().default_timeout_s as f64,
    };
    if registration.command.has_option(UNATTENDED) {
        return None;
    }
    let max_wait = registration.command.max_wait_s();
    let wait_s = max_wait.unwrap_or(host.adapter().default_wait_s()) as f64;
    (timeout_s <= wait_s).then(|| {
        format!(
            "its timeout of {timeout_s} s is not longer than the wait of {wait_s} s, so a held call can run unanswered"
        )
    })
}

fn on_failure(format: &HookFormat, registration: &Registration) -> Option<String> {
    const OPEN: &str = "it is not fail-closed: if the gate crashes, the tool runs";
    let (fields, command) = (&registration.handler.fields, &registration.command);
    let hole = match format.on_failure {
        _ if command.fallback_that_hides_failure().is_some() => {
            return Some(format!("{OPEN} (the command after `||` hides the failure)"));
        }
        OnFailure::Blocks => None,
        OnFailure::Runs => Some(OPEN.to_owned()),
        OnFailure::BlocksByFlag(name) => (fields.get(name) != Some(&Json::Bool(true)))
            .then(|| format!("{OPEN} (`{name}` is not true)")),
        OnFailure::BlocksByWord(name) => match fields.get(name) {
            Some(word) if word == "block" => None,
            Some(word) if word != "continue" => {
                return Some(format!(
                    "its `{name}` is not `block`, and the host drops a hook with a bad value"
                ));
            }
            _ => Some(format!("{OPEN} (`{name}` is not `block`)")),
        },
    };
    let exits_with_2 = command.text().contains("exit 2") || command.after.contains("exit 2");
    if exits_with_2 { None } else { hole }
}
