//! What a session remembers: its budget, denials and second chances.

use std::fs;

use serde_json::json;

use crate::world::*;

#[test]
fn the_cap_is_exact_under_parallel_hooks_and_then_stops_the_session() {
    let world = World::with(BLUEPRINT, "security:\n  approvalGateCap: 3\n");
    let mut hooks: Vec<_> = (0..10)
        .map(|n| {
            start(
                &mut world.gate(&["hook"]),
                world.bash(&format!("{PUSH}{n}")),
            )
        })
        .collect();
    eventually(|| {
        (hooks
            .iter_mut()
            .filter_map(|hook| hook.try_wait().unwrap())
            .count()
            == 7)
            .then_some(())
    });
    assert_eq!(world.requests().len(), 3);
    for request in world.json(&["pending"]).as_array().unwrap() {
        world
            .run(&["approve", request["id"].as_str().unwrap()])
            .ok();
    }
    assert_eq!(
        hooks
            .into_iter()
            .map(finish)
            .filter(Ran::is_approved)
            .count(),
        3
    );

    let stopped = world.hook(&[], world.bash("ls"));
    stopped.denies(&["approvalGateCap of 3", "sessions reset"]);
    assert_eq!(stopped.json()["continue"], false);
    assert_eq!(
        world
            .hook(&["--host", "codex"], world.bash("ls"))
            .json()
            .as_object()
            .unwrap()
            .len(),
        1
    );
    world
        .hook(&[], world.call("two", "Bash", json!({"command": "ls"})))
        .passes();
    assert_has(
        &world.run(&["sessions", "list"]).ok().out,
        &["one", "3/3", "cap exceeded"],
    );
    world.run(&["sessions", "reset"]).ok();
    world.hook(&[], world.bash("ls")).passes();
    world.hook(&[], world.bash(PUSH)).asks();
}

#[test]
fn a_denial_with_a_reason_holds_for_the_identical_call_for_a_minute() {
    let world = World::new();
    let held = world.hold(&world.bash(PUSH));
    world.run(&["deny", "--reason", "use a lease"]).ok();
    held.end();
    world
        .hook(
            &[],
            world.call(
                "one",
                "Bash",
                json!({"command": PUSH, "description": "again"}),
            ),
        )
        .denies(&["the same call was denied", "use a lease"]);
    world
        .hook(&[], world.bash("git push --force-with-lease"))
        .asks();
    assert_eq!(world.json(&["sessions", "list"])[0]["gates_used"], 2);
    world.shift_session("one", -61);
    world.hook(&[], world.bash(PUSH)).asks();
}

#[test]
fn a_bare_denial_holds_for_its_rules_and_a_timeout_only_for_its_call() {
    let world = World::new();
    let held = world.hold(&world.bash(PUSH));
    world.run(&["deny"]).ok();
    held.end();
    world
        .hook(&[], world.bash("git push origin +main"))
        .denies(&["under the same rule was denied"]);
    world.hook(&[], world.bash("git reset --hard")).asks();
    world
        .hook(&[], world.bash("git reset --hard"))
        .denies(&["the same call timed out"]);
    world
        .hook(&[], world.bash("git reset --hard HEAD~1"))
        .asks();
}

#[test]
fn a_retry_lets_the_identical_call_pass_once() {
    let world = World::new();
    world.hook(&[], world.bash(PUSH)).asks();
    let id = world.json(&["pending", "--missed"])[0]["id"]
        .as_str()
        .unwrap()
        .to_owned();
    world
        .run(&["approve", &id])
        .fails(&["timed out", "--retry"]);
    world.run(&["approve", "--retry", &id]).ok();
    assert_eq!(world.json(&["show", &id])["status"], "timed_out");
    assert_eq!(world.verdict("--command", PUSH), "ask force_push_any");
    world
        .hook(&[], world.bash("git push -f origin other"))
        .asks();
    assert!(world.hook(&[], world.bash(PUSH)).is_approved());
    world.hook(&[], world.bash(PUSH)).asks();

    // Too late, and a clock set back.
    for seconds in [-901, 3600] {
        world.run(&["approve", "--retry", &id]).ok();
        world.shift_session("one", seconds);
        world.hook(&[], world.bash(PUSH)).asks();
    }
}

#[test]
fn a_retry_does_not_cover_what_the_person_did_not_see() {
    let world = World::new();
    world.hook(&[], world.bash("git push -f")).asks();
    world.run(&["approve", "--retry"]).ok();
    world.write("project/.git/HEAD", "ref: refs/heads/main\n");
    world
        .hook(&[], world.bash("git push -f"))
        .denies(&["force_push_main"]);
}

#[test]
fn a_request_whose_hook_was_killed_is_stranded() {
    let world = World::new();
    let id = world.hold(&world.bash(PUSH)).kill();
    assert_eq!(world.json(&["pending"])[0]["status"], "stranded");
    world.run(&["approve", &id]).fails(&["is stranded"]);
    world.run(&["approve", "--retry", &id]).ok();
    assert!(world.requests().is_empty());
    assert!(world.hook(&[], world.bash(PUSH)).is_approved());
}

#[test]
fn old_requests_and_sessions_are_pruned() {
    let world = World::new();
    world
        .hook(&[], world.call("old", "Bash", json!({"command": PUSH})))
        .asks();
    finish(start(
        world
            .shell("touch -t 200001010000 ended/* sessions/*")
            .current_dir(world.state("")),
        "",
    ))
    .ok();
    world.hook(&[], world.bash(PUSH)).asks();
    assert_eq!(
        ["ended", "sessions"].map(|folder| fs::read_dir(world.state(folder)).unwrap().count()),
        [1, 1]
    );
    assert!(world.state("sessions/one.json").exists());
}

/// `tests/formats/N` is a state folder as a release wrote it. It is never edited.
#[test]
fn what_a_release_stored_still_opens() {
    let world = World::new();
    world.open_sample("1");
    assert_eq!(
        world.json(&["show", "k7m3x9q2"])["outcome"]["scopes"],
        json!(["rule:force_push_any"])
    );
    assert_eq!(world.json(&["pending"])[0]["command"], "git reset --hard");
    assert_eq!(world.json(&["sessions", "list"])[0]["gates_used"], 2);
    assert_eq!(world.json(&["log"]).as_array().unwrap().len(), 4);
    world.hook(&[], world.bash(PUSH)).passes();
}
