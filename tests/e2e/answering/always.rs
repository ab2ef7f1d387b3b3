//! `approve --always`, and its exceptions among the grants.

use serde_json::json;

use crate::world::*;

const TO_MAIN: &str = "git push origin main";

#[test]
fn an_exception_lasts_beyond_its_session_in_its_project_until_it_is_revoked() {
    let world = World::new();
    let held = world.hold(&world.bash(TO_MAIN));
    // From another folder, as from another terminal.
    let told = finish(start(
        world.gate(&["approve", "--always"]).current_dir("/"),
        "",
    ))
    .ok();
    assert_has(
        &told.out,
        &["push_to_protected_branch no longer holds pushes to the branch `main`"],
    );
    assert!(held.end().is_approved());

    let later = |command: &str| world.call("two", "Bash", json!({"command": command}));
    world.hook(&[], later("git push -u origin main")).passes();
    let used = &world.json(&["log", "--rule", "push_to_protected_branch", "-n", "1"])[0];
    let listed = world.json(&["grants", "list"]);
    assert_eq!(
        (&used["via"], &used["exceptions"][0]["id"]),
        (&json!("exception"), &listed[0]["id"])
    );
    world.hook(&[], later("git push origin master")).asks();
    world.hook(&[], later("git push -f origin main")).asks();
    world.write("other/.git/HEAD", "ref: refs/heads/topic\n");
    world
        .hook(&[], later(TO_MAIN).replace("/project", "/other"))
        .asks();

    world
        .run(&["grants", "revoke", listed[0]["id"].as_str().unwrap()])
        .ok();
    world.hook(&[], later(TO_MAIN)).asks();
    for event in ["grant", "revoke"] {
        assert_has(
            &world.run(&["log", "--decision", event]).out,
            &["except:push_to_protected_branch"],
        );
    }
}

#[test]
fn a_refused_always_answers_nothing_and_stores_nothing() {
    for (settings, command, cause) in [
        ("", "rm blueprint.yaml", "self-protection"),
        (
            "security:\n  maxPreApprovalScope: this_call\n",
            TO_MAIN,
            "maxPreApprovalScope",
        ),
    ] {
        let world = World::with(BLUEPRINT, settings);
        let mut held = world.hold(&world.bash(command));
        world
            .run(&["approve", "--always"])
            .fails(&["cannot be approved for good", cause]);
        held.keeps_waiting();
        assert_eq!(world.json(&["grants", "list"]), json!([]));
        held.kill();
    }
}

#[test]
fn a_missed_request_is_approved_for_good_only_with_its_retry() {
    let world = World::new();
    world.hook(&[], world.bash(TO_MAIN)).asks();
    let missed = world.json(&["pending", "--missed"]);
    let id = missed[0]["id"].as_str().unwrap();
    world
        .run(&["approve", id, "--always"])
        .fails(&["has timed out"]);
    assert_eq!(world.json(&["grants", "list"]), json!([]));
    world.run(&["approve", id, "--always", "--retry"]).ok();
    assert_eq!(world.verdict("--command", TO_MAIN), "allow");
}
