//! Each host's payloads in, and its answers out.

use std::fs;

use serde_json::{Value as Json, json};

use crate::world::*;

fn captured(world: &World, name: &str) -> String {
    fs::read_to_string(format!("{REPOSITORY}/tests/payloads/{name}.json"))
        .unwrap()
        .replace("/home/dev", world.home.to_str().unwrap())
}

/// The tool, and what each request is about.
fn understood(world: &World, host: &str, payload: &str) -> String {
    let row = finish(start(
        &mut world.gate(&["check", "--host", host, "--explain", "--output", "json"]),
        payload,
    ))
    .ok()
    .json();
    let mut told = vec![
        format!(
            "{} {}",
            row["requests"][0]["principal"]["id"], row["requests"][0]["resource"]["id"]
        )
        .replace('"', ""),
    ];
    for context in row["requests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|request| &request["context"])
    {
        let parts = ["operation", "file_path", "program", "domain", "mcp_server"]
            .map(|name| context[name].as_str().unwrap_or_default());
        told.extend(
            Some(
                parts
                    .iter()
                    .filter(|part| !part.is_empty())
                    .copied()
                    .collect::<Vec<_>>()
                    .join(" "),
            )
            .filter(|text| !text.is_empty()),
        );
    }
    told.join("; ").replace(world.home.to_str().unwrap(), "~")
}

#[test]
fn every_captured_payload_is_understood_and_passes() {
    let world = World::with("project/.claude/settings.json", "{}");
    let mut table = Vec::new();
    for host in ["claude", "codex", "gemini", "copilot", "opencode", "pi"] {
        for file in fs::read_dir(format!("{REPOSITORY}/tests/payloads/{host}")).unwrap() {
            let name = format!(
                "{host}/{}",
                file.unwrap().path().file_stem().unwrap().to_str().unwrap()
            );
            let payload = captured(&world, &name);
            world.hook(&["--host", host], &payload).passes();
            table.extend(
                (name != "claude/ConfigChange")
                    .then(|| format!("{name}: {}\n", understood(&world, host, &payload))),
            );
        }
    }
    table.sort();
    assert_matches_file("tests/payloads/understood.txt", &table.concat());
}

#[test]
fn each_host_is_answered_in_its_own_form() {
    let claude = |word: &str| json!({"hookSpecificOutput": {"hookEventName": "PreToolUse", "permissionDecision": word, "permissionDecisionReason": "R"}});
    let copilot = |word: &str| json!({"permissionDecision": word, "permissionDecisionReason": "R"});
    let hosts = [
        ("claude", "claude/Bash", claude("deny"), claude("allow")),
        ("codex", "codex/Bash", claude("deny"), Json::Null),
        (
            "gemini",
            "gemini/run_shell_command",
            json!({"decision": "deny", "reason": "R"}),
            Json::Null,
        ),
        ("copilot", "copilot/bash", copilot("deny"), copilot("allow")),
        ("opencode", "opencode/bash", claude("deny"), Json::Null),
        ("pi", "pi/bash", claude("deny"), Json::Null),
        (
            "claude",
            "copilot/claude-style.Bash",
            claude("deny"),
            claude("allow"),
        ),
    ];
    let shape = |ran: Ran| {
        let out = ran.ok().out;
        // A line of progress may come before the answer.
        let pieces = (out.lines().last().unwrap_or(""))
            .split('"')
            .map(|piece| {
                if piece.contains("cedar-gate") {
                    "R"
                } else {
                    piece
                }
            })
            .collect::<Vec<_>>()
            .join("\"");
        serde_json::from_str(&pieces).unwrap_or(if pieces.is_empty() {
            Json::Null
        } else {
            json!(pieces)
        })
    };
    for (host, name, deny, approve) in hosts {
        let world = World::new();
        let payload = |command: &str| captured(&world, name).replace("touch marker", command);
        assert_eq!(
            shape(world.hook(&["--host", host], payload("rm -rf /"))),
            deny
        );
        assert_eq!(
            shape(world.hook(&[], payload("rm -rf /"))),
            deny,
            "without --host"
        );
        let held = world.hold_with(&mut world.gate(&["hook", "--host", host]), &payload(PUSH));
        world.run(&["approve"]).ok();
        assert_eq!(shape(held.end()), approve);
    }
}

#[test]
fn a_directory_or_a_patch_decides_what_is_written() {
    let world = World::new();
    let in_git = captured(&world, "gemini/run_shell_command.dir_path")
        .replace("pwd", "touch HEAD")
        .replace("\"sub\"", "\".git\"");
    assert_has(
        &world.hook(&["--host", "gemini"], in_git).out,
        &["write_git_internals"],
    );
    for file in ["new.txt", "a.txt", "moved.txt", "n.ipynb"] {
        world
            .hook(
                &["--host", "codex"],
                captured(&world, "codex/apply_patch").replace(file, ".git/x"),
            )
            .denies(&["write_git_internals"]);
    }
    world
        .hook(
            &[],
            world.call("one", "bash", json!({"command": "rm -rf /"})),
        )
        .denies(&["rm_slash"]);
    let as_text = json!({"cwd": world.project, "toolName": "bash", "toolArgs": json!({"command": "rm -rf /"}).to_string()});
    assert_has(
        &world.hook(&["--host", "copilot"], as_text.to_string()).out,
        &["rm_slash"],
    );
    world
        .hook(
            &[],
            world.call(
                "one",
                "PowerShell",
                json!({"command": "Remove-Item -Recurse -Force .\\.git"}),
            ),
        )
        .denies(&["write_git_internals"]);
    let fetch = world.call(
        "one",
        "WebFetch",
        json!({"url": "HTTPS://good.example@Evil.example.:8443/?@other.example"}),
    );
    assert_eq!(
        understood(&world, "claude", &fetch),
        "claude WebFetch; evil.example"
    );
}

#[test]
fn a_call_that_its_host_shows_twice_asks_once() {
    let twins = [
        (
            "copilot",
            "copilot/bash",
            "claude",
            "copilot/claude-style.Bash",
        ),
        (
            "codex",
            "codex/Bash.apply_patch-heredoc",
            "codex",
            "codex/apply_patch.from-shell",
        ),
    ];
    for (first_host, first, second_host, second) in twins {
        let world = World::new();
        let payload = |name| {
            captured(&world, name)
                .replace("touch marker", PUSH)
                .replace("viashell.txt", ".env")
        };
        let held = world.hold_with(
            &mut world.gate(&["hook", "--host", first_host]),
            &payload(first),
        );
        world.run(&["approve"]).ok();
        held.end();
        assert!(
            !world
                .hook(&["--host", second_host], payload(second))
                .ok()
                .out
                .contains("deny")
        );
        world.hook(&["--host", second_host], payload(second)).asks();
    }
}

#[test]
fn twins_that_overlap_share_one_request() {
    let world = World::new();
    let payload = |name| captured(&world, name).replace("touch marker", PUSH);
    let mut first = world.hold(&payload("copilot/claude-style.Bash"));
    let second = start(
        &mut world.gate(&["hook", "--host", "copilot"]),
        payload("copilot/bash"),
    );
    first.keeps_waiting();
    world.run(&["approve"]).ok();
    assert_has(
        &finish(second).ok().out,
        &[r#"{"permissionDecision":"allow""#],
    );
    assert!(first.end().is_approved());
}

#[test]
fn a_copilot_subagent_shares_its_parents_session() {
    let world = World::new();
    world.hook(
        &["--host", "copilot"],
        captured(&world, "copilot/bash.subagent").replace("touch submarker", PUSH),
    );
    assert_eq!(
        world.json(&["sessions", "list"])[0]["session"],
        "00000000-0000-4000-8000-000000000001"
    );
}

#[test]
fn a_change_of_settings_that_switches_the_gate_off_is_blocked() {
    let world = World::new();
    world.run(&["install", "--host", "claude"]).ok();
    let installed = world.read(".claude/settings.json");
    let (user, project) = (
        (".claude/settings.json", "user_settings"),
        ("project/.claude/settings.local.json", "local_settings"),
    );
    let changes = [
        (project, r#"{"model": "a"}"#.to_owned(), None),
        (user, installed.replacen('{', "{\"model\": \"a\",", 1), None),
        (
            project,
            r#"{"disableAllHooks": true}"#.to_owned(),
            Some("disableAllHooks: true"),
        ),
        (
            project,
            r#"{"env": {"XDG_STATE_HOME": "/a"}}"#.to_owned(),
            Some("env.XDG_STATE_HOME"),
        ),
        (user, "{}".to_owned(), Some("no longer has a working")),
        (
            user,
            installed.replacen("\"*\"", "\"Read\"", 1),
            Some("no longer has a working"),
        ),
        (
            user,
            installed.replace("86370", "86370 --pre-approve all_session"),
            Some("pre-approves calls"),
        ),
        (user, "{".to_owned(), Some("not valid JSON")),
    ];
    for ((name, source), content, objection) in changes {
        let payload = json!({"hook_event_name": "ConfigChange", "cwd": world.project, "source": source, "file_path": world.write(name, content)});
        let ran = world.hook(&[], payload.to_string());
        assert_eq!(
            ran.code,
            Some(if objection.is_some() { 2 } else { 0 }),
            "{ran:?}"
        );
        assert_has(&ran.err, objection.as_slice());
    }
}

#[test]
fn copilots_other_tools_are_judged_in_both_envelopes() {
    let patch = |file| format!("*** Begin Patch\n*** Add File: {file}\n+x\n*** End Patch\n");
    let editor = |command, path| json!({"command": command, "path": path});
    let git = Some("write_git_internals");
    let calls = [
        ("str_replace_editor", editor("create", ".git/config"), git),
        ("str_replace_editor", editor("insert", ".git/config"), git),
        ("str_replace_editor", editor("newer", ".git/config"), git),
        ("str_replace_editor", editor("view", ".git/config"), None),
        ("str_replace_editor", editor("str_replace", "a.txt"), None),
        ("Edit", editor("view", ".git/config"), None),
        (
            "Edit",
            json!({"command": "view", "path": ".git/config", "new_str": "x"}),
            git,
        ),
        ("apply_patch", json!(patch("a.txt")), None),
        ("Edit", json!(patch("a.txt")), None),
        ("Edit", json!({"input": patch("a.txt")}), None),
        ("Edit", json!(patch(".git/x")), git),
        (
            "Edit",
            json!({"patch": patch(".git/x"), "path": "a.txt"}),
            git,
        ),
        (
            "write_bash",
            json!({"input": "cd /{enter}rm -rf /{enter}"}),
            Some("rm_slash"),
        ),
        ("write_bash", json!({"input": "y{enter}"}), None),
        ("write_bash", json!({"input": "it's fine{enter}"}), None),
        ("write_bash", json!({"input": "{down}{enter}"}), None),
    ];
    let world = World::new();
    for (tool, input, rule) in calls {
        let cwd = &world.project;
        for payload in [
            json!({"cwd": cwd, "toolName": tool, "toolArgs": input}),
            json!({"cwd": cwd, "toolName": tool, "toolArgs": input.as_str().map_or(input.to_string(), str::to_owned)}),
            json!({"cwd": cwd, "hook_event_name": "PreToolUse", "timestamp": "1", "tool_name": tool, "tool_input": input}),
        ] {
            let ran = world.hook(&[], payload.to_string()).ok();
            assert_eq!(ran.out.is_empty(), rule.is_none(), "{payload}: {ran:?}");
            assert_has(&ran.out, rule.as_slice());
        }
    }
}

#[test]
fn an_unknown_tool_is_judged_by_the_command_that_it_carries() {
    let world = World::new();
    let hook = |input| world.hook(&[], world.call("one", "Terminal", input));
    hook(json!({"command": "rm -rf /"})).denies(&["rm_slash"]);
    hook(json!({"command": ["sh", "-c", "rm -rf /"]})).denies(&["rm_slash"]);
    hook(json!({"command": "touch x", "cwd": ".git"})).denies(&["write_git_internals"]);
    hook(json!({"command": PUSH})).asks();
    for harmless in [
        json!("ls"),
        json!("/review"),
        json!("what's new"),
        json!({"key": 1}),
    ] {
        hook(json!({"command": harmless})).passes();
    }
    // Claude's own shell has no such field, so it must not move the call.
    let moved = json!({"command": "touch .git/x", "cwd": "/tmp"});
    world
        .hook(&[], world.call("one", "Bash", moved))
        .denies(&["write_git_internals"]);
}

#[test]
fn what_follows_a_call_is_never_judged() {
    let world = World::new();
    for name in [
        "PermissionRequest",
        "PostToolUse",
        "PostToolUseFailure",
        "PostToolBatch.rejected",
    ] {
        let payload =
            captured(&world, &format!("claude-prompt/{name}")).replace("touch marker", "rm -rf /");
        world.hook(&["--follow-up"], &payload).passes();
        world.hook(&[], payload).passes();
    }
}

/// Written from Cursor's reference, and not captured.
fn from_cursor(world: &World, tool: &str, input: Json) -> Json {
    json!({
        "hook_event_name": "preToolUse", "cursor_version": "2026.10", "conversation_id": "c", "cwd": "",
        "workspace_roots": [world.project], "tool_name": tool, "tool_input": input, "tool_use_id": "1",
    })
}

/// Cursor starts a user's hooks in its own folder.
fn cursor_hook(world: &World, host: &str, payload: &Json) -> Ran {
    let folder = world.write(".cursor/hooks.json", "").with_file_name("");
    let mut hook = world.gate(&["hook", "--host", host, "--max-wait", "0"]);
    finish(start(hook.current_dir(folder), payload.to_string()))
}

#[test]
fn cursors_calls_are_judged_under_its_own_registration_and_under_claudes() {
    let own_rule = on_command("hard", "@rule_id(\"no_make\")", "make *");
    let world = World::with(BLUEPRINT, blueprint(&[("hard", &own_rule)]));
    let call = |tool, input| from_cursor(&world, tool, input);
    let git = "write_git_internals";
    let bare = json!({"hook_event_name": "beforeShellExecution", "command": "rm -rf /", "cwd": world.project});
    for (payload, rule) in [
        (call("Shell", json!({"command": "rm -rf /"})), "rm_slash"),
        (call("Shell", json!({"command": "make all"})), "no_make"),
        (
            call(
                "Shell",
                json!({"command": "touch x", "working_directory": ".git"}),
            ),
            git,
        ),
        (call("Delete", json!({"file_path": ".git/config"})), git),
        (
            call("Write", json!({"file_path": ".git/config", "content": ""})),
            git,
        ),
        (bare, "rm_slash"),
    ] {
        cursor_hook(&world, "claude", &payload).denies(&[rule]);
        let answer = cursor_hook(&world, "cursor", &payload).ok().json();
        assert_eq!(answer["permission"], "deny");
        assert_has(answer["agent_message"].as_str().unwrap(), &[rule]);
    }
    let harmless = call("Shell", json!({"command": "ls"}));
    cursor_hook(&world, "claude", &harmless).passes();
    let answer = cursor_hook(&world, "cursor", &harmless).ok().json();
    assert_eq!(answer, json!({"permission": "allow"}));
}

#[test]
fn a_path_is_judged_as_its_host_will_read_it() {
    let world = World::new();
    let hook = |host, name, from, to| {
        world.hook(&["--host", host], captured(&world, name).replace(from, to))
    };
    let git = &["write_git_internals"];
    hook("pi", "pi/write.at-sign", "at.txt", ".git/x").denies(git);
    hook("pi", "pi/write.file-url", "url.txt", "%2egit/x").denies(git);
    hook("pi", "pi/write.tilde", "tilde.txt", "project/.git/x").denies(git);
    let through_tilde = "~/../.git/x";
    hook(
        "opencode",
        "opencode/write.relative",
        "sub/../rel.txt",
        through_tilde,
    )
    .denies(git);
    hook(
        "opencode",
        "opencode/write.relative",
        "sub/../rel.txt",
        "~/.bashrc",
    )
    .passes();
    hook("opencode", "opencode/bash.workdir", "\"sub\"", "\".git\"").denies(git);
    hook("opencode", "opencode/apply_patch", "old.txt", ".git/x").denies(git);
}

#[test]
fn the_dialog_is_used_unless_a_plugin_could_answer_it() {
    let answers = r#"{"hooks": {"PermissionRequest": []}}"#;
    let (hooks, manifest) = (
        "plugin/hooks/hooks.json",
        "plugin/.claude-plugin/plugin.json",
    );
    for (enabled, files, uses_dialog) in [
        ("a@shop", vec![(hooks, r#"{"hooks": {"Stop": []}}"#)], true),
        ("a@shop", vec![(hooks, answers)], false),
        ("a@shop", vec![(manifest, answers)], false),
        (
            "a@shop",
            vec![
                (manifest, r#"{"hooks": "./b.json"}"#),
                ("plugin/b.json", answers),
            ],
            false,
        ),
        ("a@shop", vec![(hooks, "{")], false),
        ("missing@shop", vec![], false),
    ] {
        let settings = json!({"enabledPlugins": {enabled: true, "off@shop": false}});
        let world = World::with(".claude/settings.json", settings.to_string());
        let installed =
            json!({"plugins": {"a@shop": [{"installPath": world.home.join("plugin")}]}});
        world.write(
            ".claude/plugins/installed_plugins.json",
            installed.to_string(),
        );
        for (file, content) in &files {
            world.write(file, content);
        }
        world.run(&["install", "--host", "claude"]).ok();
        let mut hook = world.gate(&["hook", "--dialog", "--max-wait", "1"]);
        hook.env("CLAUDE_CODE_SESSION_ATTENDED", "1");
        let payload = captured(&world, "claude/Bash").replace("touch marker", PUSH);
        let answer = finish(start(&mut hook, payload)).json();
        let expected = if uses_dialog { "ask" } else { "deny" };
        assert_eq!(
            answer["hookSpecificOutput"]["permissionDecision"], expected,
            "{files:?}"
        );
    }
}
