//! `doctor`.

use crate::world::*;

fn installed(host: &str) -> World {
    let world = World::new();
    world.run(&["install", "--host", host]).ok();
    world
}

fn doctor(world: &World, host: &str) -> Ran {
    world.run(&["doctor", "--host", host])
}

#[test]
fn a_guarded_host_passes_and_an_absent_one_is_no_finding() {
    for host in ["claude", "gemini", "copilot", "opencode", "pi", "cursor"] {
        let ran = finish(start(installed(host).gate(&["doctor"]).env("PATH", ""), "")).ok();
        assert_eq!(
            ran.out
                .lines()
                .filter(|line| line.starts_with("ok "))
                .count(),
            ran.out.lines().count()
        );
        assert_has(&ran.out, &[&format!("{host}: "), "is guarded"]);
    }
    doctor(&World::new(), "gemini")
        .fails(&["not registered", "fix: cedar-gate install --host gemini"]);
}

#[test]
fn each_hole_in_a_registration_is_found() {
    let holes = [
        (GATE, "/gone/cedar-gate", "/gone/cedar-gate is missing"),
        (
            "86400",
            "600",
            "timeout of 600 s is not longer than the wait",
        ),
        ("\"block\"", "\"blok\"", "bad value"),
        ("\"*\"", "\"Bash\"", "only some tools"),
        (
            "--host claude --max-wait", "--bad --max-wait", "refuses every call",
        ),
        ("\"hooks\": {", "\"hooks\": {{", "not valid JSON"),
    ];
    for (from, to, finding) in holes {
        let world = installed("claude");
        world.write(
            ".claude/settings.json",
            world.read(".claude/settings.json").replace(from, to),
        );
        doctor(&world, "claude").fails(&[finding, "fix: "]);
    }
    let world = installed("gemini");
    finish(start(
        &mut world.shell("printf '#!/bin/sh\\n' > ~/cedar-gate; chmod +x ~/cedar-gate"),
        "",
    ))
    .ok();
    world.write(
        ".gemini/settings.json",
        world
            .read(".gemini/settings.json")
            .replace(GATE, "~/cedar-gate"),
    );
    doctor(&world, "gemini").fails(&["did not deny the sample"]);
}

#[test]
fn each_switch_that_turns_hooks_off_is_found() {
    let switches = [
        (
            "claude", "project/.claude/settings.json", r#"{"disableAllHooks": true}"#,
        ),
        (
            "claude", "project/.claude/settings.local.json", r#"{"disableAllHooks": true}"#,
        ),
        (
            "codex", "project/.codex/config.toml", "[features]\nhooks = false\n",
        ),
        (
            "gemini",
            "project/.gemini/settings.json",
            "// off\n{\"hooksConfig\": {\"enabled\": false}}",
        ),
        (
            "gemini",
            "project/.gemini/settings.json",
            r#"{"hooksConfig": {"disabled": ["cedar-gate"]}}"#,
        ),
        (
            "copilot", "project/.github/copilot/settings.json", r#"{"disableAllHooks": true}"#,
        ),
        (
            "pi",
            ".pi/agent/settings.json",
            r#"{"extensions": ["-extensions/cedar-gate.js"]}"#,
        ),
    ];
    for (host, file, content) in switches {
        let world = installed(host);
        world.write(file, content);
        doctor(&world, host).fails(&[&format!("{file} switches the gate off")]);
    }
}

#[test]
fn codex_must_trust_the_hook_as_it_is_now() {
    // What Codex 0.177.3 stored for `hooks/codex.json`.
    let hash = "sha256:601c2b561f36e3ebc82d26fb14d6a5d35b4582a12b1f8e574b443282c98d1f71";
    let world = installed("codex");
    doctor(&world, "codex").fails(&["is not trusted", "Hooks need review"]);
    let file = world.home.join(".codex/hooks.json");
    world.write(
        ".codex/config.toml",
        format!(
            "[hooks.state.\"{}:pre_tool_use:0:0\"]\ntrusted_hash = \"{hash}\"\n",
            file.display()
        ),
    );
    doctor(&world, "codex").fails(&["has changed since it was trusted"]);
    world.write(
        ".codex/hooks.json",
        world
            .read(".codex/hooks.json")
            .replace(GATE, "/path/to/cedar-gate"),
    );
    let found = doctor(&world, "codex").out;
    assert_has(&found, &["warning", "the Stop hook in", "is not trusted"]);
    assert_eq!(found.matches("trusted").count(), 1, "{found}");
}

#[test]
fn the_blueprint_and_the_state_folder_are_examined() {
    let world = installed("claude");
    let id = world.hold(&world.bash(PUSH)).kill();
    assert_has(
        &doctor(&world, "claude").ok().out,
        &[&format!("request {id} is stranded")],
    );
    for (mode, finding) in [("755", "exposed to other users"), ("500", "not writable")] {
        finish(start(
            &mut world.shell(&format!("chmod {mode} ~/{STATE}")),
            "",
        ))
        .ok();
        doctor(&world, "claude").fails(&[finding, "fix: chmod"]);
    }
    world.write(BLUEPRINT, "security:\n  approvalGateCap: 0\n");
    doctor(&world, "claude").fails(&["blueprint.yaml:2:"]);
}

#[test]
fn a_projects_own_command_is_not_run() {
    let world = World::new();
    world
        .run(&["install", "--host", "claude", "--project"])
        .ok();
    assert!(!doctor(&world, "claude").ok().out.contains("warning"));
    let settings = "project/.claude/settings.json";
    world.write(
        settings,
        world.read(settings).replace("86370", "86370 $(touch ran)"),
    );
    assert_has(&doctor(&world, "claude").out, &["it was not tried"]);
    assert!(!world.project.join("ran").exists());
    let moved = world
        .read(settings)
        .replace(GATE, &format!("XDG_STATE_HOME=/a {GATE}"));
    world.write(settings, moved);
    doctor(&world, "claude").fails(&["it sets XDG_STATE_HOME"]);
}

#[test]
fn a_projects_registration_may_not_pre_approve() {
    let (world, settings) = (World::new(), "project/.claude/settings.json");
    world
        .run(&["install", "--host", "claude", "--project"])
        .ok();
    world.write(
        settings,
        world
            .read(settings)
            .replace("86370", "86370 --pre-approve all_session"),
    );
    doctor(&world, "claude").fails(&["it pre-approves calls"]);
    world
        .run(&["install", "--host", "claude", "--project"])
        .ok();
    doctor(&world, "claude").ok();
}

/// With `~/root` standing in for `/`.
fn doctor_as_managed(world: &World, host: &str) -> Ran {
    let mut doctor = world.gate(&["doctor", "--host", host]);
    doctor.env("CEDAR_GATE_SYSTEM_ROOT", world.home.join("root"));
    finish(start(&mut doctor, ""))
}

const MANAGED: &str = "root/etc/claude-code/managed-settings.json";

#[test]
fn each_managed_switch_is_found() {
    let only_managed = r#"{"allowManagedHooksOnly": true}"#;
    let gemini_off = r#"{"hooksConfig": {"enabled": false}}"#;
    let switches = [
        ("claude", MANAGED, only_managed),
        ("claude", MANAGED, r#"{"disableAllHooks": true}"#),
        (
            "claude",
            MANAGED,
            r#"{"strictPluginOnlyCustomization": true}"#,
        ),
        (
            "claude",
            MANAGED,
            r#"{"strictPluginOnlyCustomization": ["mcp", "hooks"]}"#,
        ),
        (
            "claude",
            MANAGED,
            r#"{"env": {"CLAUDE_CODE_SAFE_MODE": "1"}}"#,
        ),
        (
            "claude",
            "root/etc/claude-code/managed-settings.d/10-a.json",
            only_managed,
        ),
        (
            "claude",
            "root/Library/Application Support/ClaudeCode/managed-settings.json",
            only_managed,
        ),
        ("claude", ".claude/remote-settings.json", only_managed),
        (
            "codex", "root/etc/codex/requirements.toml", "allow_managed_hooks_only = true",
        ),
        ("gemini", "root/etc/gemini-cli/settings.json", gemini_off),
        (
            "gemini",
            "root/Library/Application Support/GeminiCli/settings.json",
            gemini_off,
        ),
    ];
    for (host, file, content) in switches {
        let world = installed(host);
        world.write(file, content);
        doctor_as_managed(&world, host)
            .fails(&[&format!("{file} switches the gate off"), "administrator"]);
    }
}

#[test]
fn a_switch_that_does_not_reach_the_gate_is_no_problem() {
    let world = installed("claude");
    world.write(MANAGED, r#"{"strictPluginOnlyCustomization": ["skills"]}"#);
    doctor_as_managed(&world, "claude").ok();

    let registration = world.read(".claude/settings.json");
    world.write(
        MANAGED,
        registration.replacen('{', "{\"allowManagedHooksOnly\": true,", 1),
    );
    world.write(
        "project/.claude/settings.json", r#"{"disableAllHooks": true}"#,
    );
    doctor_as_managed(&world, "claude").ok();

    let world = installed("copilot");
    world.write(
        "project/.github/hooks/other.json", r#"{"disableAllHooks": true}"#,
    );
    doctor(&world, "copilot").ok();
    let own = ".copilot/hooks/cedar-gate.json";
    world.write(
        own,
        world
            .read(own)
            .replacen('{', "{\"disableAllHooks\": true,", 1),
    );
    doctor(&world, "copilot").fails(&["cedar-gate.json switches the gate off"]);
}

#[test]
fn a_variable_that_switches_hooks_off_is_found() {
    let world = installed("claude");
    let with = |name, value| {
        let mut doctor = world.gate(&["doctor", "--host", "claude"]);
        finish(start(doctor.env(name, value), ""))
    };
    for name in [
        "CLAUDE_CODE_SIMPLE", "CLAUDE_CODE_SAFE_MODE", "CLAUDE_CODE_RESTRICTED",
    ] {
        with(name, "1").fails(&[&format!("fix: unset {name}")]);
        with(name, "0").ok();
    }
}

#[test]
fn the_settings_of_the_folder_below_the_project_count_there() {
    let world = installed("claude");
    world.write(
        "project/api/.claude/settings.json", r#"{"disableAllHooks": true}"#,
    );
    let mut below = world.gate(&["doctor", "--host", "claude"]);
    finish(start(below.current_dir(world.project.join("api")), ""))
        .fails(&["api/.claude/settings.json switches the gate off"]);
}

#[test]
fn a_script_that_is_broken_or_names_no_binary_is_found() {
    let file = ".config/opencode/plugins/cedar-gate.js";
    for (from, to, finding) in [
        ("async function", "async funct ion", "it was edited"),
        ("\"86370\"];", "\"86370\"", "it was edited"),
        (GATE, "/gone/cedar-gate", "/gone/cedar-gate is missing"),
        ("--max-wait", "--bad", "refuses every call"),
    ] {
        let world = installed("opencode");
        world.write(file, world.read(file).replace(from, to));
        doctor(&world, "opencode").fails(&[finding]);
        world.run(&["install", "--host", "opencode"]).ok();
        doctor(&world, "opencode").ok();
    }
}

#[test]
fn a_projects_registration_does_not_guard_a_host_that_is_started_below_it() {
    let world = World::with("project/api/a.txt", "");
    let below = |host| {
        world.run(&["install", "--host", host, "--project"]).ok();
        let mut doctor = world.gate(&["doctor", "--host", host]);
        finish(start(doctor.current_dir(world.project.join("api")), ""))
    };
    below("claude").fails(&["does not read when it is started in this folder"]);
    below("opencode").ok();
}

#[test]
fn an_invalid_value_that_drops_claudes_settings_is_found() {
    let world = installed("claude");
    let (file, sound) = (".claude/settings.json", world.read(".claude/settings.json"));
    let with = |setting: &str| {
        world.write(file, sound.replacen('{', &format!("{{{setting},"), 1));
        doctor(&world, "claude")
    };
    for (setting, key) in [
        (r#""cleanupPeriodDays": 0"#, "`cleanupPeriodDays`"),
        (r#""permissions": {"allow": "Bash"}"#, "`permissions.allow`"),
        (
            r#""permissions": {"defaultMode": "x"}"#, "`permissions.defaultMode`",
        ),
        (r#""statusLine": "echo hi""#, "`statusLine`"),
        (r#""model": null"#, "`model`"),
        (r#""sandbox": {"enabled": "true"}"#, "`sandbox.enabled`"),
    ] {
        with(setting).fails(&["Claude Code ignores", key]);
    }
    for forgiven in [
        r#""unknown": 0, "cleanupPeriodDays": 30, "statusLine": {"type": "command", "command": "a"}"#,
        r#""permissions": {"allow": [5], "defaultMode": "manual"}"#,
        r#""env": {"A": 1, "CLAUDE_CODE_RESTRICTED": "1"}"#,
    ] {
        with(forgiven).ok();
    }
    // A file without the hook takes nothing with it.
    world.write("project/.claude/settings.json", r#"{"model": 5}"#);
    assert_has(
        &doctor(&world, "claude").ok().out,
        &["not checked: how it will be started", "`claude doctor`"],
    );
}

#[test]
fn another_hook_that_drops_codexs_file_is_found() {
    let world = installed("codex");
    let sound = world.read(".codex/hooks.json");
    let with = |event: &str, handler: &str| {
        let added = format!(r#""hooks": {{"{event}": [{{"hooks": [{{{handler}}}]}}],"#);
        world.write(
            ".codex/hooks.json",
            sound.replacen("\"hooks\": {", &added, 1),
        );
        doctor(&world, "codex").out.contains("Codex CLI ignores")
    };
    let command = r#""type": "command", "command": "a""#;
    for (more, drops) in [
        (r#""timeout": "5""#, true),
        (r#""timeout": 1.5"#, true),
        (r#""onFailure": "x""#, true),
        (r#""timeout": null, "unknown": 1"#, false),
    ] {
        assert_eq!(
            with("SessionStart", &format!("{command}, {more}")),
            drops,
            "{more}"
        );
    }
    assert!(with("SessionStart", r#""type": "command""#));
    assert!(with("SessionStart", r#""type": "http""#));
    assert!(!with("Unknown", r#""type": "http""#));
    world.write(
        ".codex/hooks.json",
        sound.replacen('{', "{\"other\": 1,", 1),
    );
    doctor(&world, "codex").fails(&["only `hooks` and `description`"]);
}

#[test]
fn a_codex_profile_without_hooks_is_a_warning_until_it_is_picked() {
    let world = installed("codex");
    world.write(".codex/fast.config.toml", "[features]\nhooks = false\n");
    world.write(".codex/slow.config.toml", "model = \"a\"\n");
    let finding = "under the profile `fast`";
    let found = doctor(&world, "codex").out;
    assert_has(&found, &[&format!("warning  codex: {finding}")]);
    assert!(!found.contains("slow"));
    let warns = |option| {
        let ran = world.run(&["run", "--", "/absent/codex", option]);
        ran.err.contains(finding)
    };
    assert_eq!(
        ["-pfast", "--profile=fast", "-pslow"].map(warns),
        [true, true, false]
    );
}

#[test]
fn the_built_in_rules_that_a_project_loosens_are_named() {
    let world = installed("claude");
    let keys = |keys: &str| format!("security:\n  cedarPolicies:\n    {keys}\n");
    world.write(USER_BLUEPRINT, keys("disable: [core_drop_stash]"));
    world.write(
        BLUEPRINT,
        keys(
            "disable: [force_push_any, core_drop_stash, core_deploy]\n    \
             except: [{rule: force_push_main, when: 'context.program == \"git\"'}]",
        ),
    );
    for command in ["doctor", "status"] {
        assert_has(
            &world.run(&[command]).out,
            &[
                "this project disables force_push_any\n",
                "this project has exceptions to force_push_main\n",
            ],
        );
    }
    doctor(&world, "claude").ok();
    world.write(USER_BLUEPRINT, "security:\n  allowProjectDisable: false\n");
    assert_eq!(
        world.json(&["status"])["loosened_by_project"],
        serde_json::json!({"disabled": [], "excused": []})
    );
}

#[test]
fn an_unattended_registration_guards_and_is_named() {
    for host in ["claude", "pi"] {
        let world = World::new();
        world.run(&["install", "--host", host, "--unattended"]).ok();
        let found = world.json(&["doctor", "--host", host]).to_string();
        assert_has(&found, &["is guarded", "it is unattended", "--attended"]);
        assert!(!found.contains("warning"), "{found}");
    }
}
