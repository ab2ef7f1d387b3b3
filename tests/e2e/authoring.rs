//! The `policies` commands.

use serde_json::{Value as Json, json};

use crate::world::*;

fn starter() -> World {
    let world = World::new();
    world.run(&["policies", "init"]).ok();
    world
}

#[test]
fn the_starter_is_valid_passes_its_tests_and_overwrites_nothing() {
    let world = starter();
    assert_has(
        &world.run(&["policies", "validate", "--strict"]).ok().out,
        &["blueprint.yaml: valid"],
    );
    assert_eq!(
        world.run(&["policies", "test"]).ok().out,
        "5 passed, 0 failed\n"
    );
    world.write(BLUEPRINT, "mine");
    world.run(&["policies", "init"]).fails(&["already exists"]);
    assert_eq!(world.read(BLUEPRINT), "mine");
}

#[test]
fn list_and_show_tell_what_is_in_effect() {
    let world = starter();
    world.write(
        USER_BLUEPRINT,
        "security:\n  cedarPolicies:\n    disable: [core_drop_stash]\n",
    );
    let soft = world.run(&["policies", "list", "--tier", "soft"]).ok().out;
    assert_has(
        &soft,
        &[
            "terraform_apply", "900 s", "project/blueprint.yaml", "built-in (disabled)",
            "approvalGateCap: 50",
        ],
    );
    assert!(!soft.contains("rm_slash"));
    assert_has(
        &world
            .run(&["policies", "show", "--rule", "protect_prod"])
            .ok()
            .out,
        &["hard", "context.file_path like \"prod/*\""],
    );
    assert_eq!(
        world.json(&["policies", "show", "rm_slash"])["tier"],
        "hard"
    );
    world
        .run(&["policies", "show", "--rule", "rm_slsh"])
        .fails(&["did you mean `rm_slash`?"]);
    assert_has(
        &world.run(&["policies", "schema"]).ok().out,
        &["action execute_bash appliesTo"],
    );
    assert!(world.json(&["policies", "schema"])["Agent"]["actions"]["write_file"].is_object());
}

#[test]
fn the_json_schema_names_the_keys_that_the_loader_knows() {
    let world = World::new();
    let schema = world.json(&["policies", "schema", "--blueprint"]);
    let keys = schema["properties"]["security"]["properties"]
        .as_object()
        .unwrap();
    let line = |(key, rule): (&String, &Json)| format!("  {key}: {}\n", rule["default"]);
    world.write(
        USER_BLUEPRINT,
        format!("security:\n{}", keys.iter().map(line).collect::<String>()),
    );
    world.run(&["policies", "validate", "--strict"]).ok();
    assert_eq!(keys.len(), 12);
}

#[test]
fn validate_reports_every_fault_at_its_line_and_column() {
    let rules = [
        rule("hard", "@rule_id(\"a\")", "execute_bash", "when { ) }"),
        rule(
            "hard", "@rule_id(\"b\")", "write_file", "when { context.path == \"a\" }",
        ),
    ];
    let world = World::with(
        BLUEPRINT,
        blueprint(&[("hard", &rules.concat())]) + "  approvalGateCap: many\n",
    );
    let faults = world
        .run(&["policies", "validate", "--output", "json"])
        .json();
    let places: Vec<Json> = faults
        .as_array()
        .unwrap()
        .iter()
        .map(|fault| json!([fault["line"], fault["column"], fault["rule_id"]]))
        .collect();
    assert_eq!(
        json!(places),
        json!([[6, 14, "a"], [9, 14, "b"], [10, 20, null]])
    );
    let ran = world.run(&["policies", "validate"]);
    ran.fails(&["blueprint.yaml:9:14]", "when { context.path ==", "3 errors"]);
    assert!(!ran.out.contains('\x1b'));
}

#[test]
fn validate_warns_of_rules_that_cannot_be_what_was_meant() {
    let whole = "@rule_id(\"r\") @severity(\"low\") @approval_timeout_s(\"120\")";
    let when = |condition: &str| {
        rule(
            "soft",
            whole,
            "execute_bash",
            &format!("when {{ {condition} }}"),
        )
    };
    let warnings = [
        (
            "soft",
            on_command("soft", "@rule_id(\"r\") @approval_timeout_s(\"120\")", "a"),
            "no @severity",
        ),
        (
            "soft",
            on_command("soft", "@rule_id(\"r\") @severity(\"low\")", "a"),
            "no @approval_timeout_s",
        ),
        (
            "soft",
            on_command("soft", &whole.replace("120", "119"), "a"),
            "under 120 s",
        ),
        (
            "soft",
            on_command("soft", &format!("{whole} @reasn(\"a\")"), "a"),
            "did you mean `@reason`?",
        ),
        ("hard", on_command("hard", "", "a"), "no @rule_id"),
        (
            "hard",
            on_command("hard", whole, "a"),
            "ignored on a hard rule",
        ),
        ("soft", when("false"), "can never match"),
        (
            "soft",
            when("context.program == \"a\" && context.program == \"b\""),
            "can never match",
        ),
        (
            "soft",
            when("context.location == \"projekt\""),
            "did you mean `project`?",
        ),
        (
            "soft",
            when("context.flags.contains(\"f\")"),
            "keep their dashes",
        ),
        (
            "soft",
            when("context.command like \"*\""),
            "matches every call",
        ),
        (
            "soft",
            rule("soft", whole, "write_file", ""),
            "matches every call",
        ),
        (
            "soft",
            when("context.command like \"terraform.*apply\""),
            "regular expression",
        ),
        (
            "soft",
            when("context.command like \"^(rm|mv) *\""),
            "regular expression",
        ),
    ];
    for (tier, text, warning) in warnings {
        let world = World::with(BLUEPRINT, blueprint(&[(tier, &text)]));
        assert_has(
            &world.run(&["policies", "validate"]).ok().out,
            &[warning, "0 errors, 1 warning"],
        );
        world
            .run(&["policies", "validate", "--strict"])
            .fails(&[warning]);
    }
}

#[test]
fn a_failing_test_shows_the_difference_and_no_tests_is_a_failure() {
    World::new()
        .run(&["policies", "test"])
        .fails(&["no tests were found"]);
    let world = starter();
    let failing = [
        (
            "- {command: ls, expect: Deny}", "expected: deny\n  actual:   allow []",
        ),
        (
            "- {write: prod/a, expect: deny, rules: [rm_slash]}",
            "actual:   deny [protect_prod]\nRules that no case covers: terraform_apply",
        ),
        (
            "- {comand: ls, expect: allow}",
            "case 1: unknown key `comand`; did you mean `command`?",
        ),
        (
            "- {command: ls, expect: deny, expect: allow}",
            "duplicate key `expect`",
        ),
    ];
    for (text, difference) in failing {
        world.write("project/t.yaml", text);
        world
            .run(&["policies", "test", "t.yaml"])
            .fails(&[difference, "0 passed, 1 failed"]);
    }
}

#[test]
fn an_exported_call_is_a_fixture_that_passes_until_it_is_changed() {
    let world = starter();
    let written = world
        .run(&["check", "--write", "prod/a", "--export", "golden"])
        .ok()
        .err;
    assert_has(
        &world.run(&["policies", "test", "golden"]).ok().out,
        &["2 passed"],
    );
    let file = format!(
        "project/{}",
        written.lines().last().unwrap().trim_start_matches("wrote ")
    );
    world.write(
        &file,
        world
            .read(&file)
            .replace("\"decision\": \"deny\"", "\"decision\": \"allow\""),
    );
    world.run(&["policies", "test", "golden"]).fails(&[
        "expected: allow [protect_prod]", "actual:   deny [protect_prod]",
    ]);
}

#[test]
fn replay_counts_stops_and_changes_in_each_kind_of_history() {
    let world = World::with(
        "next.yaml",
        blueprint(&[("soft", &on_command("soft", "@rule_id(\"r\")", "*touch*"))])
            + "    disable: [force_push_any]\n",
    );
    let commands = ["touch ran", PUSH, "ls"];
    let line = |command: &str| {
        let content = json!([{"type": "text", "text": "a"}, {"type": "tool_use", "id": command, "name": "Bash", "input": {"command": command}}]);
        json!({"type": "assistant", "uuid": "u", "cwd": world.project, "message": {"content": content}}).to_string()
            + "\n"
    };
    let transcript = commands.map(line).concat() + "{\"type\":\"user\"}\n{\"type\":\"assis\n";
    world.write(".claude/projects/p/a.jsonl", &transcript);
    world.write(".claude/projects/p/resumed.jsonl", line("ls"));
    world.write(
        "payloads.jsonl",
        commands
            .map(|command| world.bash(command) + "\r\n")
            .concat(),
    );
    world.write(USER_BLUEPRINT, "security:\n  logPassedCalls: true\n");
    commands
        .iter()
        .for_each(|command| drop(world.hook(&[], world.bash(command))));

    let sources: [(&[&str], u64); 3] = [(&[], 1), (&["../payloads.jsonl"], 0), (&["--audit"], 0)];
    for (source, skipped) in sources {
        let summary = world.json(
            &[
                &["policies", "replay", "--blueprint", "../next.yaml"],
                source,
            ]
            .concat(),
        );
        assert_eq!(
            json!([
                summary["calls"], summary["skipped_lines"], summary["stricter"], summary["looser"]
            ]),
            json!([3, skipped, 1, 1])
        );
        assert_eq!(
            summary["rules"],
            json!({"force_push_any": {"in_force": 1, "candidate": 0}, "r": {"in_force": 0, "candidate": 1}})
        );
    }
    assert_has(
        &world
            .run(&["policies", "replay", "--blueprint", "../next.yaml"])
            .ok()
            .out,
        &["1 unreadable line", "allow -> ask  touch ran  (r)"],
    );
    assert!(!world.project.join("ran").exists());
}
