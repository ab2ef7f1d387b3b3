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
