//! Rules that only log what they would have done.

use serde_json::json;

use crate::world::*;

#[test]
fn an_observed_rule_stops_nothing_and_every_report_counts_it() {
    let observe = more_keys(&["observe: [zap, force_push_any]"]);
    let world = World::with(BLUEPRINT, stopping("hard", "zap") + &observe);
    let checked = world.json(&["check", "--command", "zap"]);
    assert_eq!(summary(&checked), "allow");
    assert_eq!(
        checked["observed"],
        json!([{"rule_id": "zap", "would": "deny"}])
    );
    assert_has(
        &world.run(&["check", "--command", PUSH]).out,
        &["force_push_any would have held it"],
    );

    for command in ["zap a", PUSH, "ls", "zap b"] {
        world.hook(&[], world.bash(command)).passes();
    }
    assert_eq!(
        world.json(&["log", "--rule", "zap", "--event", "observe"])[1]["command"],
        "zap b"
    );
    assert_has(&world.run(&["log"]).out, &["zap would have refused it"]);
    for command in ["report", "status"] {
        assert_eq!(
            world.json(&[command])["observed"],
            json!([
                {"rule_id": "zap", "would": "deny", "calls": 2, "command": "zap b"},
                {"rule_id": "force_push_any", "would": "ask", "calls": 1, "command": PUSH},
            ])
        );
        assert_has(
            &world.run(&[command]).out,
            &["zap would have refused 2 calls"],
        );
    }
    assert_has(
        &world.run(&["doctor"]).out,
        &["this project only observes force_push_any"],
    );
}

#[test]
fn it_weakens_no_other_rule_that_matches() {
    let world = World::with(
        BLUEPRINT,
        stopping("hard", "git") + &more_keys(&["observe: [git]"]),
    );
    let checked = world.json(&["check", "--command", PUSH]);
    assert_eq!(summary(&checked), "ask force_push_any");
    assert_eq!(checked["observed"][0]["would"], "deny");

    world.write(BLUEPRINT, keys(&["observe: ['*']"]));
    world.write(USER_BLUEPRINT, stopping("soft", "zap"));
    for (command, verdict) in [
        ("zap; npm publish", "ask zap"),
        ("npm publish; rm -rf /", "deny rm_slash"),
        ("touch blueprint.yaml", "ask core_gate_config"),
    ] {
        assert_eq!(world.verdict("--command", command), verdict);
    }
}

#[test]
fn it_sees_all_that_it_would_see_in_force() {
    for (action, condition, stopped, passed) in [
        (
            "execute_bash", "context.target == \"blue\"", "kubectl --context blue get pods",
            "kubectl get pods",
        ),
        (
            "read_file", "context.file_path like \"hr/*\"", "cat hr/pay.csv", "cat a.csv",
        ),
        (
            "write_file", "context.file_name == \"pay.csv\"", "rm -r hr", "rm -r docs",
        ),
    ] {
        let text = rule(
            "soft",
            "@rule_id(\"tried\")",
            action,
            &format!("when {{ {condition} }}"),
        );
        let world = World::with(
            BLUEPRINT,
            blueprint(&[("soft", &text)]) + &more_keys(&["observe: [tried]"]),
        );
        world.write("project/hr/pay.csv", "");
        let observed = |command| world.json(&["check", "--command", command])["observed"].clone();
        assert_eq!(
            observed(stopped),
            json!([{"rule_id": "tried", "would": "ask"}])
        );
        assert_eq!(observed(passed), json!(null));
    }
}

#[test]
fn exceptions_count_and_a_rule_that_is_off_can_be_tried() {
    let world = World::with(
        BLUEPRINT,
        keys(&[
            "observe: [core_migrate]",
            "except: [{rule: core_migrate, when: 'context.target == \"test\"'}]",
        ]),
    );
    let cases = "- {command: rails db:migrate, expect: allow, observed: [core_migrate]}\n\
                 - {command: RAILS_ENV=test rails db:migrate, expect: allow, observed: []}\n";
    world.write("project/blueprint.test.yaml", cases);
    world.run(&["policies", "test"]).ok();
    assert!(!world.run(&["doctor"]).out.contains("only observes"));
    world.write(BLUEPRINT, "");
    world
        .run(&["policies", "test"])
        .fails(&["allow, observed [core_migrate]", "1 failed"]);
}

#[test]
fn it_can_name_no_more_than_its_own_rules_and_what_disable_could() {
    for id in ["rm_slash", "core_gate_config", "zap", "zop"] {
        let world = World::with(USER_BLUEPRINT, stopping("soft", "zap"));
        world.write(BLUEPRINT, keys(&[&format!("observe: [{id}]")]));
        world
            .hook(&[], world.bash("ls"))
            .fails_closed(&[&format!("cannot observe `{id}`")]);
    }
    let world = World::with(USER_BLUEPRINT, "security: {allowProjectDisable: false}");
    world.write(
        BLUEPRINT,
        stopping("hard", "zap") + &more_keys(&["observe: [zap, force_push_any]"]),
    );
    assert_eq!(
        world.verdict("--command", &format!("zap; {PUSH}")),
        "ask force_push_any"
    );
}
