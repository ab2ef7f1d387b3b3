//! The machine's blueprint, and what it locks.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::{Value as Json, json};

use crate::world::*;

fn machine(text: &str) -> World {
    let world = World::new();
    world.write_as_root(MACHINE_BLUEPRINT, text);
    world
}

fn row(world: &World, id: &str) -> Json {
    let rows = world.json(&["policies", "list"]);
    let mut rows = rows.as_array().unwrap().iter();
    rows.find(|row| row["rule_id"] == id).unwrap().clone()
}

#[test]
fn no_other_blueprint_reaches_its_rules_or_what_it_locks() {
    let locks = more_keys(&["lock: [force_push_any]", "enable: [core_migrate]"]);
    for (tier, id, command, verdict) in [
        ("hard", "zap", "zap", "deny zap"),
        ("soft", "zap", "zap", "ask zap"),
        ("soft", "force_push_any", PUSH, "ask force_push_any"),
        (
            "soft", "core_migrate", "alembic upgrade head", "ask core_migrate",
        ),
    ] {
        let except = format!("except: [{{rule: {id}, when: 'context.program != \"ls\"'}}]");
        for entry in [
            format!("disable: [{id}]"),
            format!("observe: [{id}]"),
            except,
        ] {
            for file in [USER_BLUEPRINT, BLUEPRINT] {
                let world = machine(&(stopping(tier, "zap") + &locks));
                world.write(file, keys(&[&entry]));
                let ran = world.run(&["check", "--json", "--command", command]).ok();
                assert_eq!(summary(&ran.json()), verdict, "{entry} in {file}");
                assert_has(
                    &ran.err,
                    &["warning", file, "is ignored", "the machine's blueprint"],
                );
            }
        }
    }
}

#[test]
fn what_is_not_locked_can_still_be_loosened() {
    let world = machine(&keys(&["lock: [force_push_any]"]));
    world.write(BLUEPRINT, keys(&["observe: ['*']"]));
    assert_eq!(world.verdict("--command", PUSH), "ask force_push_any");
    assert_eq!(world.verdict("--command", "npm publish"), "allow");
    world.write_as_root(MACHINE_BLUEPRINT, keys(&["lock: ['*']"]));
    assert_eq!(
        world.verdict("--command", "npm publish"),
        "ask core_publish_package"
    );
    assert_eq!(world.verdict("--command", "alembic upgrade head"), "allow");
}

#[test]
fn a_person_can_approve_a_locked_match_but_not_for_good() {
    let world = World::new();
    let held = world.hold(&world.bash(PUSH));
    world.run(&["approve", "--always"]).ok();
    held.end();
    world.hook(&[], world.bash(PUSH)).passes();

    let lock = keys(&["lock: ['*']"]) + "  maxPreApprovalScope: rule\n";
    world.write_as_root(MACHINE_BLUEPRINT, lock);
    assert_has(
        &world.run(&["policies", "list"]).err,
        &["the stored exception", "is ignored"],
    );
    let held = world.hold(&world.bash(PUSH));
    world
        .run(&["approve", "--always"])
        .fails(&["locks `force_push_any`"]);
    world
        .run(&["approve", "--scope", "all_session"])
        .fails(&["maxPreApprovalScope"]);
    world
        .run(&["approve", "--scope", "rule:force_push_any"])
        .ok();
    assert!(held.end().is_approved());
    world.hook(&[], world.bash(PUSH)).passes();
}

#[test]
fn list_and_doctor_say_where_rules_come_from_and_what_was_ignored() {
    let world = machine(&(stopping("hard", "zap") + &more_keys(&["lock: [force_push_any]"])));
    world.write(
        USER_BLUEPRINT,
        keys(&["disable: [force_push_any, core_drop_stash]"]),
    );
    let (own, locked) = (row(&world, "zap"), row(&world, "force_push_any"));
    assert_eq!(
        json!([own["origin"], own["source"]]),
        json!(["machine", world.home.join(MACHINE_BLUEPRINT)])
    );
    assert_eq!(
        json!([locked["locked"], locked["disabled"]]),
        json!([true, false])
    );
    assert_has(
        locked["ignored"][0].as_str().unwrap(),
        &[USER_BLUEPRINT, "cannot disable"],
    );

    world.hook(&[], world.bash("zap")).denies(&["zap"]);
    let hash = own["policy_hash"].as_str().unwrap();
    assert_eq!(world.json(&["log"])[0]["policy_hash"], hash);
    let told = [hash, MACHINE_BLUEPRINT, "cannot disable `force_push_any`"];
    assert_has(&world.run(&["policies", "list"]).ok().out, &told);
    let doctor = world.run(&["doctor"]).ok().out;
    assert_has(&doctor, &told);
    assert_has(&doctor, &["1 locked, 1 disabled"]);
    let finding = &world.json(&["doctor"])[0];
    assert_eq!(
        json!([finding["gate_version"], finding["policy_hash"]]),
        json!([env!("CARGO_PKG_VERSION"), hash])
    );
}

#[test]
fn one_that_others_can_change_does_not_load() {
    for (name, mode) in [
        ("/blueprint.yaml", 0o664),
        ("/pack.yaml", 0o646),
        ("", 0o777),
    ] {
        let world = machine(&keys(&["include: [pack.yaml]"]));
        world.write_as_root("root/etc/cedar-gate/pack.yaml", "");
        world.hook(&[], world.bash("ls")).passes();
        let open = format!("root/etc/cedar-gate{name}");
        fs::set_permissions(world.home.join(&open), Permissions::from_mode(mode)).unwrap();
        world
            .hook(&[], world.bash("ls"))
            .fails_closed(&[&open, "only root"]);
    }
}

#[test]
fn one_under_a_stand_in_root_can_only_add() {
    let loosening = more_keys(&[
        "disable: [force_push_any]",
        "observe: [core_publish_package]",
        "except: [{rule: core_kill_processes, when: 'context.program != \"ls\"'},",
        "  {rule: zap, when: 'context.subcommand == \"a\"'}]",
    ]);
    let world =
        machine(&(stopping("soft", "zap") + &loosening + "  keep: false\n  unattended: true\n"));
    for command in [PUSH, "npm publish", "pkill node", "zap b"] {
        world.hook(&[], world.bash(command)).denies(&["unattended"]);
    }
    world.hook(&[], world.bash("zap a")).passes();
    assert_eq!(world.json(&["report"])["checkpoints_off"], json!(null));
    world
        .run(&["policies", "validate", "--strict"])
        .fails(&["4 warnings"]);
}

#[test]
fn the_agent_cannot_change_it_unasked() {
    let world = machine("");
    for command in [
        "sudo rm /etc/cedar-gate/blueprint.yaml",
        "touch ~/root/etc/cedar-gate/blueprint.yaml",
    ] {
        assert_has(&world.verdict("--command", command), &["core_gate_config"]);
    }
}

#[test]
fn the_same_rule_counts_once_and_a_shared_id_stops_no_one() {
    let world = machine(&stopping("soft", "zap"));
    world.write(
        USER_BLUEPRINT,
        stopping("soft", "zap").replace("      ", "        "),
    );
    world.write(BLUEPRINT, stopping("soft", "zap"));
    world.run(&["policies", "validate", "--strict"]).ok();
    assert_eq!(
        world
            .run(&["policies", "list"])
            .ok()
            .out
            .matches("zap")
            .count(),
        1
    );

    world.write(
        BLUEPRINT,
        stopping("soft", "zap") + &more_keys(&["observe: [zap]"]),
    );
    assert_eq!(world.verdict("--command", "zap"), "ask zap");
    world
        .run(&["policies", "validate", "--strict"])
        .fails(&["another blueprint has the same rule"]);

    world.write(USER_BLUEPRINT, "");
    world.write(
        BLUEPRINT,
        stopping("hard", "zap").replace("== \"zap", "== \"zip"),
    );
    assert_eq!(world.verdict("--command", "zap"), "ask zap");
    assert_eq!(world.verdict("--command", "zip"), "deny zap");
}

#[test]
fn only_it_can_lock_and_an_unknown_key_may_be_a_newer_one() {
    let world = World::with(BLUEPRINT, keys(&["lock: ['*']"]));
    world
        .hook(&[], world.bash("ls"))
        .fails_closed(&["only the machine's blueprint"]);
    world
        .run(&[
            "policies", "validate", "--strict", "--machine", "blueprint.yaml",
        ])
        .ok();
    world.write(BLUEPRINT, keys(&["lock: [force_push_an]"]));
    world
        .run(&["policies", "validate", "--machine", "blueprint.yaml"])
        .fails(&["did you mean `force_push_any`"]);
    world.write(BLUEPRINT, keys(&["quarantine: []"]));
    world.hook(&[], world.bash("ls")).fails_closed(&[
        "`quarantine`",
        "newer version",
        env!("CARGO_PKG_VERSION"),
    ]);
}

#[test]
#[ignore = "needs root and unshare"]
fn the_one_in_etc_can_loosen_and_its_settings_decide() {
    let world = World::with(
        USER_BLUEPRINT,
        "security: {logPassedCalls: true, approvalGateCap: 90}",
    );
    let text = stopping("hard", "zap")
        + &more_keys(&["disable: [force_push_any]", "lock: ['*']"])
        + "  logPassedCalls: false\n  approvalGateCap: 7\n";
    world.write("etc/cedar-gate/blueprint.yaml", text);
    world.write_as_root(MACHINE_BLUEPRINT, keys(&["observe: [zap]"]));
    world.write("call.json", world.bash(PUSH));
    let script = "chmod -R go-w ~/etc && mount --bind ~/etc /etc && \"$0\" hook <~/call.json && \"$0\" policies list";
    let arguments = ["--mount", "sh", "-c", script, GATE];
    let ran = finish(start(&mut world.program("unshare", &arguments), "")).ok();
    assert!(
        ran.out.starts_with("RULE") && ran.out.contains("approvalGateCap: 7"),
        "{ran:?}"
    );
    assert_has(&ran.err, &["cannot observe `zap`: the entry is ignored"]);
    assert_eq!(world.json(&["log"]), json!([]));
}
