//! A blueprint that goes away, or changes, in the middle of a session.

use std::fs;
use std::os::unix::fs::MetadataExt;

use serde_json::json;

use crate::world::*;

fn frozen() -> String {
    let condition = "when { context.file_path like \"db/*\" }";
    let hard = rule("hard", "@rule_id(\"frozen\")", "write_file", condition);
    blueprint(&[("hard", &hard)])
}

fn remove(world: &World, file: &str) {
    fs::remove_file(world.home.join(file)).unwrap();
}

/// The log's words for each change, from the home folder.
fn changes(world: &World) -> Vec<String> {
    let home = format!("{}/", world.home.display());
    let log = world.json(&["log", "--event", "policy"]);
    let entries = log.as_array().unwrap().iter();
    entries
        .map(|entry| entry["reason"].as_str().unwrap().replace(&home, ""))
        .collect()
}

#[test]
fn a_session_keeps_its_rules_and_a_new_one_does_not() {
    let world = World::with(BLUEPRINT, frozen());
    world.hook(&[], world.bash("ls")).passes();
    remove(&world, BLUEPRINT);
    for _ in 0..2 {
        world.hook(&[], world.bash("touch db/a")).denies(&[
            "frozen",
            "project/blueprint.yaml is gone, but its rules hold",
        ]);
    }
    let of_another = world.call("two", "Bash", json!({"command": "touch db/a"}));
    world.hook(&[], of_another).passes();
    assert!(
        !world
            .hook(&[], world.bash("rm -rf /"))
            .out
            .contains("is gone")
    );

    world.write(BLUEPRINT, frozen());
    world.hook(&[], world.bash("ls")).passes();
    world.write(BLUEPRINT, "");
    world.hook(&[], world.bash("touch db/a")).passes();
    assert_eq!(
        changes(&world),
        [
            "project/blueprint.yaml is gone, and this session keeps its rules",
            "project/blueprint.yaml is back",
            "project/blueprint.yaml has changed",
        ]
    );
}

#[test]
fn one_below_the_root_keeps_its_own_folder_and_outlasts_another_tools_file() {
    let file = "project/api/blueprint.yaml";
    let world = World::with(file, frozen());
    let in_api = |command: &str| {
        let mut hook = world.gate(&["hook", "--max-wait", "0"]);
        hook.env("CLAUDE_PROJECT_DIR", world.project.join("api"));
        finish(start(&mut hook, world.bash(command)))
    };
    in_api("ls").passes();
    world.write(file, "services: [web]\n");
    in_api("touch api/db/a").denies(&["frozen"]);
    in_api("touch db/a").passes();
}

#[test]
fn what_it_loosened_does_not_last() {
    let world = World::with(
        BLUEPRINT,
        "security:\n  cedarPolicies:\n    disable: [force_push_any]\n",
    );
    world.hook(&[], world.bash(PUSH)).passes();
    remove(&world, BLUEPRINT);
    world.hook(&[], world.bash(PUSH)).asks();
}

#[test]
fn its_rule_may_move_to_the_users_blueprint_which_is_not_kept() {
    let world = World::with(BLUEPRINT, frozen());
    world.hook(&[], world.bash("ls")).passes();
    remove(&world, BLUEPRINT);
    world.write(USER_BLUEPRINT, frozen());
    world.hook(&[], world.bash("ls")).passes();
    remove(&world, USER_BLUEPRINT);
    world.hook(&[], world.bash("ls")).passes();
    assert_eq!(changes(&world)[1], format!("{USER_BLUEPRINT} is gone"));
}

#[test]
fn one_that_a_call_brings_is_logged() {
    let world = World::new();
    world.hook(&[], world.bash("git switch other")).passes();
    world.write(BLUEPRINT, frozen());
    world.hook(&[], world.bash("ls")).passes();
    assert_eq!(changes(&world), ["project/blueprint.yaml is new"]);
}

#[test]
fn a_call_writes_nothing_while_nothing_changes() {
    let world = World::with(BLUEPRINT, frozen());
    let written_by_a_call = || {
        world.hook(&[], world.bash("ls")).passes();
        // Each write of the state passes through `tmp`.
        let folder = world.state("tmp").metadata().unwrap();
        (folder.mtime(), folder.mtime_nsec(), changes(&world))
    };
    assert_eq!(written_by_a_call(), written_by_a_call());
    remove(&world, BLUEPRINT);
    assert_eq!(written_by_a_call(), written_by_a_call());
}

#[test]
fn a_lost_copy_or_a_damaged_record_is_a_deny() {
    for (damage, cause) in [
        ("rm *.yaml", "so is this session's copy"),
        ("for f in *.json; do echo > $f; done", "is damaged"),
    ] {
        let world = World::with(BLUEPRINT, frozen());
        world.hook(&[], world.bash("ls")).passes();
        remove(&world, BLUEPRINT);
        finish(start(
            world.shell(damage).current_dir(world.state("blueprints")),
            "",
        ))
        .ok();
        world
            .hook(&[], world.bash("ls"))
            .fails_closed(&[cause, "new session"]);
    }
}

/// `tests/formats/blueprints-1` is of a session that was started in `/home/dev/shop`. It is never edited.
#[test]
fn a_stored_record_its_copy_and_its_log_entry_still_open() {
    let world = World::new();
    world.open_sample("blueprints-1");
    let mut hook = world.gate(&["hook", "--max-wait", "0"]);
    hook.env("CLAUDE_PROJECT_DIR", "/home/dev/shop");
    finish(start(&mut hook, world.bash("touch /home/dev/shop/db/a"))).denies(&["frozen"]);
    assert_eq!(
        changes(&world),
        ["/home/dev/shop/blueprint.yaml is gone, and this session keeps its rules"]
    );
}

/// As above, with a blueprint that observes the rule which it includes.
#[test]
fn a_stored_record_with_an_include_still_opens() {
    let world = World::new();
    world.open_sample("blueprints-2");
    let mut hook = world.gate(&["hook"]);
    hook.env("CLAUDE_PROJECT_DIR", "/home/dev/shop");
    finish(start(&mut hook, world.bash("zap"))).passes();
    assert_eq!(world.json(&["status"])["observed"][0]["rule_id"], "zap");
}
