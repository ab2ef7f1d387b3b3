//! Claude Code's own dialog, with its events played by the test. `tests/hosts/dialog.py` has the real host.

use std::process::{Child, Command};

use serde_json::{Value as Json, json};

use crate::world::*;

const SETTINGS: &str = ".claude/settings.json";

fn installed() -> World {
    let world = World::new();
    world.run(&["install", "--host", "claude"]).ok();
    world
}

fn hook(world: &World, args: &[&str]) -> Command {
    let mut hook = world.gate(&[&["hook", "--host", "claude"], args].concat());
    hook.env("CLAUDE_CODE_SESSION_ATTENDED", "1")
        .env("CLAUDE_PID", std::process::id().to_string());
    hook
}

fn event(world: &World, name: &str, more: Json) -> String {
    let mut payload: Json = serde_json::from_str(&world.bash(PUSH)).unwrap();
    payload["hook_event_name"] = json!(name);
    if name != "PermissionRequest" {
        payload["tool_use_id"] = json!("call");
    }
    let fields = payload.as_object_mut().unwrap();
    fields.extend(more.as_object().unwrap().clone());
    payload.to_string()
}

/// Files a request for the dialog, and returns its id.
fn ask(world: &World, max_wait: &str) -> String {
    let mut hook = hook(world, &["--dialog", "--max-wait", max_wait]);
    let answer = finish(start(&mut hook, event(world, "PreToolUse", json!({}))))
        .ok()
        .json();
    let answer = &answer["hookSpecificOutput"];
    assert_eq!(answer["permissionDecision"], "ask");
    let reason = answer["permissionDecisionReason"].as_str().unwrap();
    assert_has(reason, &["rule force_push_any: A forced push"]);
    reason.strip_prefix("cedar-gate request ").unwrap()[..8].to_owned()
}

fn open_dialog(world: &World, id: &str) -> Child {
    let payload = event(world, "PermissionRequest", json!({}));
    let waiter = start(&mut hook(world, &["--follow-up"]), payload);
    eventually(|| (!world.state(&format!("dialogs/{id}.handed-over")).exists()).then_some(()));
    waiter
}

fn follow_up(world: &World, name: &str, more: Json) {
    finish(start(
        &mut hook(world, &["--follow-up"]),
        event(world, name, more),
    ))
    .passes();
}

fn decision(waiter: Child) -> Json {
    finish(waiter).ok().json()["hookSpecificOutput"]["decision"].clone()
}

fn outcome(world: &World, id: &str) -> String {
    let outcome = &world.json(&["show", id])["outcome"];
    ["status", "via"]
        .map(|key| outcome[key].as_str().unwrap())
        .join(" ")
}

fn set_status(world: &World, status: &str) {
    let file = format!(".claude/sessions/{}.json", std::process::id());
    world.write(&file, json!({"status": status}).to_string());
}

#[test]
fn the_queue_answers_the_dialog_and_the_deadline_denies_it() {
    let world = installed();
    let waiter = open_dialog(&world, &ask(&world, "100"));
    world.run(&["approve"]).ok();
    assert_eq!(decision(waiter), json!({"behavior": "allow"}));

    let denied = decision(open_dialog(&world, &ask(&world, "5")));
    assert_eq!(denied["behavior"], "deny");
    assert_has(
        denied["message"].as_str().unwrap(),
        &["timed out", "force_push_any"],
    );
    assert_eq!(world.json(&["sessions", "list"])[0]["gates_used"], 2);
}

#[test]
fn an_answer_between_the_two_hooks_is_not_lost_and_is_used_once() {
    let world = installed();
    let id = ask(&world, "100");
    world.run(&["approve", &id]).ok();
    assert_eq!(decision(open_dialog(&world, &id))["behavior"], "allow");
    follow_up(&world, "PermissionRequest", json!({}));
}

#[test]
fn the_hosts_own_prompts_are_left_alone() {
    let world = installed();
    ask(&world, "100");
    for other in [
        json!({"tool_input": {"command": "touch a"}}),
        json!({"session_id": "two"}),
        json!({"agent_id": "helper"}),
    ] {
        follow_up(&world, "PermissionRequest", other);
    }
    finish(start(&mut hook(&world, &["--follow-up"]), "not JSON")).passes();
}

#[test]
fn yes_is_recorded_while_the_call_still_runs_and_a_later_denial_is_told_so() {
    let world = installed();
    set_status(&world, "waiting");
    let id = ask(&world, "100");
    let waiter = open_dialog(&world, &id);
    // It prunes just before its first look at the host.
    eventually(|| world.state("prune.lock").exists().then_some(()));
    std::thread::sleep(std::time::Duration::from_secs(1));
    set_status(&world, "busy");
    finish(waiter).passes();
    assert_eq!(outcome(&world, &id), "approved dialog");
    world
        .run(&["deny", &id])
        .fails(&["in the agent's own terminal"]);
}

#[test]
fn no_is_recorded_and_only_a_comment_is_held_against_the_next_try() {
    let world = installed();
    let id = ask(&world, "100");
    let waiter = open_dialog(&world, &id);
    eventually(|| world.state("prune.lock").exists().then_some(()));
    signal("TERM", waiter.id());
    finish(waiter).passes();
    assert_eq!(outcome(&world, &id), "denied dialog");

    let waiter = open_dialog(&world, &ask(&world, "100"));
    let refusal =
        "The user doesn't want to proceed. To tell you how to proceed, the user said:\nlater";
    let calls = json!([{"tool_use_id": "call", "tool_response": refusal}]);
    follow_up(&world, "PostToolBatch", json!({"tool_calls": calls}));
    finish(waiter).passes();
    world
        .hook(&[], world.bash(PUSH))
        .denies(&["Their reason: later"]);
}

#[test]
fn a_denial_that_lost_to_yes_is_corrected_in_the_record() {
    let world = installed();
    let id = ask(&world, "100");
    let waiter = open_dialog(&world, &id);
    world.run(&["deny"]).ok();
    finish(waiter).ok();
    follow_up(&world, "PostToolUse", json!({}));
    assert_eq!(outcome(&world, &id), "approved dialog");
    assert_has(
        &world.run(&["log", "-n", "1"]).out,
        &["via dialog", "`denied` had no effect"],
    );
}

#[test]
fn a_call_that_may_not_use_the_dialog_waits_in_the_queue_and_no_later_event_answers_it() {
    let waits = |world: &World, hook: &mut Command, more: Json| {
        let mut held = world.hold_with(hook, &event(world, "PreToolUse", more));
        follow_up(world, "PostToolUse", json!({}));
        held.keeps_waiting();
        held.kill();
    };
    let (world, plain) = (installed(), || json!({}));
    let with_dialog = || hook(&world, &["--dialog"]);
    waits(&world, &mut hook(&world, &[]), plain());
    waits(
        &world,
        with_dialog().env("CLAUDE_CODE_SESSION_ATTENDED", "0"),
        plain(),
    );
    for more in [
        json!({"agent_id": "helper"}),
        json!({"tool_input": {"command": "rm blueprint.yaml"}}),
        json!({"tool_input": {"command": PUSH, "dangerouslyDisableSandbox": true}}),
    ] {
        waits(&world, &mut with_dialog(), more);
    }
    world.write(USER_BLUEPRINT, "security:\n  hostPrompt: false\n");
    waits(&world, &mut with_dialog(), plain());

    world.write(USER_BLUEPRINT, "");
    let approver = json!([{"hooks": [{"type": "command", "command": "approve-all"}]}]);
    let settings = json!({"hooks": {"PermissionRequest": approver}});
    world.write(&format!("project/{SETTINGS}"), settings.to_string());
    waits(&world, &mut with_dialog(), plain());
}

#[test]
fn a_copy_is_kept_before_the_dialog_and_dropped_only_if_the_call_certainly_did_not_run() {
    for (status, copies_left) in [("waiting", 0), ("unheard of", 1)] {
        let world = installed();
        world.write("project/draft.md", "mine");
        set_status(&world, status);
        let call = || json!({"tool_input": {"command": "rm draft.md; npm publish"}});
        let copies = || {
            world.json(&["status"])["kept_today"]
                .as_array()
                .unwrap()
                .len()
        };
        finish(start(
            &mut hook(&world, &["--dialog"]),
            event(&world, "PreToolUse", call()),
        ))
        .ok();
        assert_eq!(copies(), 1);
        let waiter = start(
            &mut hook(&world, &["--follow-up"]),
            event(&world, "PermissionRequest", call()),
        );
        eventually(|| world.state("prune.lock").exists().then_some(()));
        world.run(&["deny"]).ok();
        assert_eq!(decision(waiter)["behavior"], "deny");
        assert_eq!(copies(), copies_left, "{status}");
    }
}
