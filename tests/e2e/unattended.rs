//! Runs at which no one is there to answer, and the morning after.

use serde_json::json;

use crate::world::*;

/// It would wait for minutes, were it attended.
fn hook(world: &World, options: &[&str], payload: String) -> Ran {
    let arguments = [&["hook", "--max-wait", "600"], options].concat();
    finish(start(&mut world.gate(&arguments), payload))
}

#[test]
fn a_held_call_is_denied_at_once_and_listed_as_missed() {
    for way in ["hook", "run", "blueprint"] {
        let world = World::with(
            USER_BLUEPRINT,
            format!("security: {{unattended: {}}}", way == "blueprint"),
        );
        let ran = match way {
            "hook" => hook(&world, &["--unattended"], world.bash(PUSH)),
            "run" => finish(start(
                &mut world.gate(&["run", "--unattended", "--", GATE, "hook"]),
                world.bash(PUSH),
            )),
            _ => hook(&world, &[], world.bash(PUSH)),
        };
        let missed = &world.json(&["pending", "--missed"])[0];
        assert_eq!(missed["created_at"], missed["expires_at"]);
        let retry = format!("approve --retry {}", missed["id"].as_str().unwrap());
        ran.denies(&[
            "unattended", "force_push_any", "Go on with other work", &retry,
        ]);
        assert_eq!(world.json(&["report"])["missed"][0]["command"], PUSH);
        assert_eq!(
            world.json(&["log", "--event", "timeout"])[0]["via"],
            "unattended"
        );
    }
}

#[test]
fn it_counts_toward_the_cap_and_leaves_grants_standing() {
    let world = World::with(
        USER_BLUEPRINT,
        "security: {unattended: true, approvalGateCap: 1}",
    );
    hook(
        &world,
        &["--pre-approve", "rule:force_push_any"],
        world.bash(PUSH),
    )
    .passes();
    hook(&world, &[], world.bash(PUSH)).denies(&["unattended"]);
    hook(&world, &[], world.bash("npm publish")).denies(&["approvalGateCap"]);
}

#[test]
fn a_project_cannot_set_it() {
    let world = World::with(BLUEPRINT, keys(&[]) + "  unattended: true\n");
    world
        .hook(&[], world.bash("ls"))
        .fails_closed(&["a project cannot set `unattended`"]);
}

#[test]
fn a_retry_passes_once_in_any_session_of_that_project() {
    let world = World::with("other/.git/HEAD", "ref: refs/heads/topic\n");
    hook(&world, &["--unattended"], world.bash(PUSH));
    world.run(&["approve", "--retry"]).ok();
    let of_session = |id| world.call(id, "Bash", json!({"command": PUSH}));
    let mut elsewhere = world.gate(&["hook", "--max-wait", "0"]);
    elsewhere.env("CLAUDE_PROJECT_DIR", world.home.join("other"));
    finish(start(&mut elsewhere, of_session("two"))).asks();
    assert!(world.hook(&[], of_session("three")).is_approved());
    world.hook(&[], of_session("four")).asks();
}

#[test]
fn a_job_can_fail_on_what_was_refused_or_missed() {
    let world = World::new();
    let report = || world.run(&["report", "--json", "--exit-code"]);
    assert_eq!(report().ok().json()["missed"], json!([]));
    for (command, code) in [("touch a", 0), (PUSH, 3), ("rm -rf /", 2)] {
        hook(&world, &["--unattended"], world.bash(command));
        assert_eq!(report().code, Some(code));
        world.run(&["report"]).ok();
    }
}
