//! `tests/formats/answering/N` is a state folder with what a request stores beyond the first release. It is never edited.

use serde_json::json;

use crate::world::*;

fn restored() -> World {
    let world = World::new();
    world.open_sample("answering/1");
    world
}

#[test]
fn a_stored_request_its_lesson_and_the_log_still_open() {
    let world = restored();
    let asked = world.json(&["log", "--decision", "ask", "--rule", "core_delete_outside"]);
    let shown = world
        .run(&["show", asked[0]["request_id"].as_str().unwrap()])
        .ok()
        .out;
    assert_has(
        &shown,
        &[
            "matched, line 2: delete", "at stake: ", "the agent says: ", "> 2 | rm -rf ~/old",
        ],
    );
    // The grant is in `lessons/`, and not yet in its session's file.
    assert_eq!(
        world.json(&["grants", "list"])[0]["scope"],
        "write_path:/home/dev/old/*"
    );
    assert!(world.json(&["log", "--decision", "keep"])[0]["kept_id"].is_string());
    let excused = &world.json(&["log", "--rule", "push_to_protected_branch"])[0];
    assert_eq!(
        excused["exceptions"][0]["when"],
        "context.push_branch == \"main\""
    );
    assert_eq!(world.run(&["log"]).ok().err, "");
}

#[test]
fn a_request_that_was_left_in_the_dialog_can_still_be_closed() {
    let world = restored();
    let id = world.json(&["pending"])[0]["id"]
        .as_str()
        .unwrap()
        .to_owned();
    let ran = json!({"session_id": "two", "hook_event_name": "PostToolUse", "tool_use_id": "call"});
    finish(start(
        &mut world.gate(&["hook", "--follow-up"]),
        ran.to_string(),
    ))
    .passes();
    assert_eq!(world.json(&["show", &id])["outcome"]["via"], "dialog");
}

/// `tests/formats/calls-1` has a request that waits for the call `call_1`.
#[test]
fn a_stored_call_still_leads_to_its_request() {
    let world = World::new();
    world.open_sample("calls-1");
    let waiting = std::fs::read_dir(world.state("waiting"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    let file = std::fs::File::open(waiting.path()).unwrap();
    let _alive = gate_files::lock::acquire(file, std::time::Duration::ZERO).unwrap();
    let call = |id| {
        let input = json!({"command": PUSH});
        json!({"session_id": "one", "cwd": "/home/dev/shop", "hook_event_name": "PreToolUse", "tool_name": "Bash", "tool_input": input, "tool_use_id": id}).to_string()
    };
    world
        .hook(&[], call("call_1"))
        .fails_closed(&["the same call's other request"]);
    world.hook(&[], call("call_2")).asks();
}
