//! `install` and `uninstall`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use serde_json::{Value as Json, json};

use crate::world::*;

const FILES: [(&str, &str, &str); 5] = [
    (
        "claude", ".claude/settings.json", "project/.claude/settings.json",
    ),
    ("codex", ".codex/hooks.json", "project/.codex/hooks.json"),
    (
        "gemini", ".gemini/settings.json", "project/.gemini/settings.json",
    ),
    (
        "copilot", ".copilot/hooks/cedar-gate.json", "project/.github/hooks/cedar-gate.json",
    ),
    ("cursor", ".cursor/hooks.json", "project/.cursor/hooks.json"),
];
const SCRIPTS: [(&str, &str, &str); 2] = [
    (
        "opencode",
        ".config/opencode/plugins/cedar-gate.js",
        "project/.opencode/plugins/cedar-gate.js",
    ),
    (
        "pi", ".pi/agent/extensions/cedar-gate.js", "project/.pi/extensions/cedar-gate.js",
    ),
];

#[test]
fn the_snippets_are_what_install_writes_and_uninstall_takes_it_all_away() {
    let world = World::new();
    for (host, user, project) in FILES {
        world.run(&["install", "--host", host]).ok();
        assert_matches_file(
            &format!("hooks/{host}.json"),
            &world.read(user).replace(GATE, "/path/to/cedar-gate"),
        );
        world.run(&["install", "--host", host, "--project"]).ok();
        assert_has(
            &world.read(project),
            &[&format!("{GATE} hook --host {host} --max-wait 86370")],
        );
    }
    world.run(&["uninstall"]).ok();
    world.run(&["uninstall", "--project"]).ok();
    assert_eq!(fs::read_dir(&world.project).unwrap().count(), 1);
    assert!(
        FILES
            .iter()
            .all(|(_, user, project)| !world.home.join(user).exists()
                && !world.home.join(project).exists())
    );
}

#[test]
fn only_hosts_that_are_found_are_registered() {
    let world = World::new();
    let install = || finish(start(world.gate(&["install"]).env("PATH", ""), ""));
    install().fails(&["no agent was found"]);
    world.write(".codex/config.toml", "");
    assert_has(
        &install().ok().out,
        &["Codex CLI: registered", "trust the hook"],
    );
    assert!(!world.home.join(".claude").exists());
}

#[test]
fn everything_else_in_the_file_stays_and_uninstall_gives_it_back() {
    let theirs =
        r#"{"matcher":"Bash","hooks":[{"type":"command","command":"lint cedar-gate hook"}]}"#;
    let originals = [
        (
            "claude",
            format!(
                "\u{feff}{{\r\n\t\"z\": 1.50,\r\n\t\"hooks\": {{\"PreToolUse\": [{theirs}]}},\r\n\t\"a\": \"é\"\r\n}}"
            ),
        ),
        ("claude", "{\"hooks\": {}}".to_owned()),
        ("claude", String::new()),
        (
            "gemini",
            "// mine\n{\n  \"z\": 1.50 /* too */\n}\n".to_owned(),
        ),
    ];
    for (host, original) in originals {
        let world = World::with("dotfiles/settings.json", &original);
        let (real, link) = (
            world.home.join("dotfiles/settings.json"),
            world.home.join(format!(".{host}/settings.json")),
        );
        fs::create_dir(link.parent().unwrap()).unwrap();
        symlink("../dotfiles/settings.json", &link).unwrap();
        fs::set_permissions(&real, Permissions::from_mode(0o640)).unwrap();
        let content = || fs::read_to_string(&real).unwrap();

        assert_has(
            &world
                .run(&["install", "--host", host, "--dry-run"])
                .ok()
                .out,
            &["\n+", "--max-wait"],
        );
        assert_eq!(content(), original);
        world.run(&["install", "--host", host]).ok();
        let installed = content();
        let mut rest = installed.chars();
        assert!(
            original.chars().all(|c| rest.any(|kept| kept == c)),
            "{installed}"
        );
        assert!(
            link.is_symlink() && real.metadata().unwrap().permissions().mode() & 0o777 == 0o640
        );
        assert_eq!(
            world.read(&format!(".{host}/settings.json.cedar-gate.bak")),
            original
        );
        assert_has(
            &world.run(&["install", "--host", host]).ok().out,
            &["already registered"],
        );
        assert_eq!(content(), installed);
        world.run(&["uninstall", "--host", host]).ok();
        assert_eq!(content(), original);
    }
}

#[test]
fn what_a_person_changed_after_installing_survives() {
    let world = World::with(".claude/settings.json", "{\"a\": 1}");
    world.run(&["install", "--host", "claude"]).ok();
    let edited = world
        .read(".claude/settings.json")
        .replace("\"a\": 1", "\"a\": 2")
        .replace("--max-wait 86370", "--read-only")
        .replace(GATE, "/old/cedar-gate");
    world.write(".claude/settings.json", edited);
    world.run(&["install", "--host", "claude"]).ok();
    assert_has(
        &world.read(".claude/settings.json"),
        &["--max-wait 86370 --dialog --read-only ||"],
    );
    assert!(!world.read(".claude/settings.json").contains("/old/"));
    world.run(&["uninstall"]).ok();
    assert_eq!(
        serde_json::from_str::<Json>(&world.read(".claude/settings.json")).unwrap(),
        json!({"a": 2})
    );
}

#[test]
fn a_byte_order_mark_is_dropped_for_a_host_that_cannot_read_one() {
    let world = World::with(".codex/hooks.json", "\u{feff}{}");
    world.run(&["install", "--host", "codex"]).ok();
    assert!(world.read(".codex/hooks.json").starts_with('{'));
    world.run(&["uninstall"]).ok();
    assert_eq!(world.read(".codex/hooks.json"), "\u{feff}{}");
}

#[test]
fn a_file_that_cannot_be_parsed_is_left_untouched() {
    for broken in [
        "{\"a\": ", "// Claude allows no comment\n{}", "[]", "{\"hooks\": []}",
        "{\"hooks\": {}, \"hooks\": {}}",
    ] {
        let world = World::with(".claude/settings.json", broken);
        world
            .run(&["install", "--host", "claude", "--host", "gemini"])
            .fails(&["settings.json is left untouched", "Gemini CLI: registered"]);
        assert_eq!(world.read(".claude/settings.json"), broken);
    }
}

#[test]
fn a_path_with_spaces_and_quotes_works_and_a_missing_binary_blocks() {
    let world = World::new();
    let gate = world.home.join("it's my \"bin\" $x/cedar-gate");
    finish(start(
        world
            .shell("mkdir \"${G%/*}\" && cp \"$0\" \"$G\"")
            .env("G", &gate),
        "",
    ))
    .ok();
    finish(start(
        &mut world.program(&gate, &["install", "--host", "claude"]),
        "",
    ))
    .ok();
    let settings: Json = serde_json::from_str(&world.read(".claude/settings.json")).unwrap();
    let hook = |command| {
        finish(start(
            &mut world.shell(
                settings["hooks"]["PreToolUse"][0]["hooks"][0]["command"]
                    .as_str()
                    .unwrap(),
            ),
            world.bash(command),
        ))
    };
    hook("rm -rf /").denies(&["rm_slash"]);
    hook("ls").passes();
    fs::remove_file(gate).unwrap();
    assert_eq!(hook("ls").code, Some(2));
}

#[test]
fn the_install_script_says_when_there_is_no_toolchain() {
    let world = World::new();
    finish(start(
        world
            .program("/bin/sh", &[&format!("{REPOSITORY}/install.sh")])
            .env("PATH", "/nowhere"),
        "",
    ))
    .fails(&["Rust toolchain", "rustup.rs"]);
}

fn claude_settings(command: &str) -> String {
    let handler = json!({"type": "command", "command": command, "shell": "bash"});
    json!({"hooks": {"PreToolUse": [{"matcher": "Bash", "hooks": [handler]}]}}).to_string()
}

#[test]
fn what_a_person_put_around_the_gate_is_never_lost() {
    const FILE: &str = ".claude/settings.json";
    let original = claude_settings("LOG='a b' cedar-gate hook 2>>~/log; ~/bin/my-guard");
    let world = World::with(FILE, &original);
    let groups = || serde_json::from_str::<Json>(&world.read(FILE)).unwrap()["hooks"].take();
    let guard_alone = serde_json::from_str::<Json>(&claude_settings("~/bin/my-guard")).unwrap();

    let ran = world.run(&["install", "--host", "claude"]).ok();
    assert_has(&ran.out, &["`~/bin/my-guard` is now a hook of its own"]);
    assert_eq!(
        groups()["PreToolUse"][0],
        guard_alone["hooks"]["PreToolUse"][0]
    );
    let gate = groups()["PreToolUse"][1]["hooks"][0].take();
    assert_eq!(gate["shell"], "bash");
    assert_has(
        gate["command"].as_str().unwrap(),
        &[&format!("LOG='a b' {GATE} hook"), "2>>~/log || {"],
    );
    world.run(&["doctor", "--host", "claude"]).ok();
    let again = world.run(&["install", "--host", "claude"]).ok();
    assert_has(&again.out, &["already registered"]);

    let installed = world.read(FILE);
    world.run(&["uninstall"]).ok();
    assert_eq!(groups(), guard_alone["hooks"]);
    assert_eq!(world.read(&format!("{FILE}.cedar-gate.bak")), original);
    assert_eq!(world.read(&format!("{FILE}.cedar-gate.bak.2")), installed);
}

#[test]
fn uninstall_keeps_a_copy_of_a_file_that_held_only_a_wrapped_gate() {
    let original = claude_settings("cedar-gate hook || ~/bin/page-me");
    let world = World::with(".claude/settings.json", &original);
    assert_has(&world.run(&["uninstall"]).ok().out, &["The file as it was"]);
    assert_eq!(world.read(".claude/settings.json.cedar-gate.bak"), original);
}

#[test]
fn a_package_managers_link_is_registered_so_that_an_upgrade_keeps_the_hook() {
    let world = World::new();
    let place = |version: &str| {
        let script = format!(
            "rm -rf ~/tools; mkdir -p ~/tools/{version} ~/bin; cp \"$0\" ~/tools/{version}/; ln -sf ~/tools/{version}/cedar-gate ~/bin/"
        );
        finish(start(&mut world.shell(&script), "")).ok();
    };
    place("1");
    let mut install = world.shell("PATH=~/bin cedar-gate install --host claude");
    finish(start(&mut install, "")).ok();
    place("2");
    world.run(&["doctor", "--host", "claude"]).ok();
}

#[test]
fn a_script_is_written_renewed_with_its_options_and_removed() {
    for (host, user, project) in SCRIPTS {
        let world = World::new();
        world.run(&["install", "--host", host]).ok();
        world.run(&["install", "--host", host, "--project"]).ok();
        let script = world.read(user);
        assert_eq!(script, world.read(project));
        assert_has(
            &script,
            &[&format!(r#"["{GATE}","hook","--host","{host}","#)],
        );
        assert_eq!(script.matches("\nexport ").count(), 1);
        assert!(!script.contains("./bridge.js"));

        let chosen = script.replace(r#""86370"]"#, r#""86370","--read-only"]"#);
        world.write(user, chosen.replace(GATE, "/old/cedar-gate"));
        world.run(&["install", "--host", host]).ok();
        assert_eq!(world.read(user), chosen);

        let edited = format!("{chosen}// mine\n");
        world.write(user, &edited);
        world.run(&["uninstall"]).ok();
        world.run(&["uninstall", "--project"]).ok();
        assert!(!world.home.join(user).exists());
        assert_eq!(world.read(&format!("{user}.cedar-gate.bak")), edited);
        assert_eq!(fs::read_dir(&world.project).unwrap().count(), 1);
    }
}

#[test]
fn what_install_writes_is_protected_from_the_agent() {
    let world = World::new();
    let plugins = [
        ".opencode/plugin/a.ts", ".pi/extensions/a/index.ts", "opencode.json",
    ];
    let mut files = plugins.map(|file| format!("project/{file}")).to_vec();
    for (host, user, project) in FILES.into_iter().chain(SCRIPTS) {
        world.run(&["install", "--host", host]).ok();
        files.extend([user, project].map(str::to_owned));
    }
    for file in files {
        for command in [format!("echo > ~/{file}"), format!("rm ~/{file}")] {
            assert_has(&world.verdict("--command", &command), &["core_gate_config"]);
        }
    }
}

#[test]
fn a_variable_moves_a_hosts_folder() {
    for (host, variable, file) in [
        ("claude", "CLAUDE_CONFIG_DIR", "settings.json"),
        ("gemini", "GEMINI_CLI_HOME", ".gemini/settings.json"),
        (
            "opencode", "XDG_CONFIG_HOME", "opencode/plugins/cedar-gate.js",
        ),
        ("pi", "PI_CODING_AGENT_DIR", "extensions/cedar-gate.js"),
    ] {
        let world = World::new();
        let mut install = world.gate(&["install", "--host", host]);
        finish(start(install.env(variable, world.home.join("moved")), "")).ok();
        assert_has(&world.read(&format!("moved/{file}")), &[GATE]);
    }
}

#[test]
fn the_first_releases_registration_guards_and_can_be_renewed_and_removed() {
    const FILE: &str = ".claude/settings.json";
    let old =
        include_str!("../payloads/registration-0.1.0.json").replace("/path/to/cedar-gate", GATE);
    let world = World::with(FILE, old.replacen('{', "{\"a\": 1,", 1));
    world.write(&format!("{FILE}.cedar-gate.bak"), "{\"a\": 1}");
    let doctor = || world.run(&["doctor", "--host", "claude"]).ok().out;
    assert_has(&doctor(), &["is guarded", "no PermissionRequest hook"]);
    world.run(&["install", "--host", "claude"]).ok();
    assert!(!doctor().contains("warning"));
    world.run(&["uninstall"]).ok();
    assert_eq!(world.read(FILE), "{\"a\": 1}");
    assert_eq!(fs::read_dir(world.home.join(".claude")).unwrap().count(), 1);
}

#[test]
fn uninstall_names_the_registrations_and_the_copies_that_remain() {
    let world = World::with(".claude/settings.json", "{\"a\": 1}");
    world
        .run(&["install", "--host", "claude", "--host", "pi"])
        .ok();
    world
        .run(&["install", "--host", "gemini", "--project"])
        .ok();
    let edited = world
        .read(".claude/settings.json")
        .replace("\"a\"", "\"b\"");
    world.write(".claude/settings.json", &edited);
    world.write("project/.claude/settings.local.json", &edited);
    world.write("project/notes.txt", "unsaved");
    world.hook(&[], world.bash("touch a")).passes();

    let text = world.run(&["uninstall", "--host", "claude"]).ok().out;
    assert_has(
        &text,
        &[
            "settings.local.json\n  Remove it from that file by hand",
            "`cedar-gate uninstall --host gemini --project` removes it",
            "`cedar-gate uninstall --host pi` removes it",
            "settings.json.cedar-gate.bak\n",
            "undo --forget --all",
            "Other projects were not searched",
        ],
    );
    assert_eq!(text.matches("Still registered").count(), 3, "{text}");
    let remains = &world.json(&["uninstall"])[0]["remains"];
    assert_eq!(remains["registrations"].as_array().unwrap().len(), 2);
    assert_eq!(remains["backups"].as_array().unwrap().len(), 2);
}

#[test]
fn an_unattended_or_shortened_wait_stays_until_it_is_undone() {
    for (host, file, _) in FILES.into_iter().chain(SCRIPTS) {
        let world = World::new();
        let install = |more: &[&str]| {
            world
                .run(&[&["install", "--host", host], more].concat())
                .ok()
                .out
        };
        install(&[]);
        let usual = world.read(file);
        world.write(file, usual.replace("86370", "99999"));
        install(&[]);
        assert_eq!(world.read(file), usual);

        world.write(file, usual.replace("86370", "45"));
        assert_has(&install(&[]), &["already registered", "at most 45 s"]);
        install(&["--unattended"]);
        assert_has(&install(&[]), &["already registered", "Unattended"]);
        assert_eq!(world.read(file).matches("--unattended").count(), 1);
        assert!(!world.read(file).contains("86370"));
        install(&["--attended"]);
        assert_eq!(world.read(file), usual);
    }
}

#[test]
fn a_projects_file_names_no_ones_home_and_finds_each_persons_gate() {
    let (world, teammate) = (World::new(), World::new());
    let sh = |world: &World, script: &str| finish(start(&mut world.shell(script), ""));
    let gate = r#"~/"it's mine"/cedar-gate"#;
    let copy = format!("mkdir \"$(dirname {gate})\"; cp \"$0\" {gate}");
    sh(&world, &copy).ok();
    for (host, _, file) in FILES.into_iter().chain(SCRIPTS) {
        // As earlier releases wrote it.
        world.run(&["install", "--project", "--host", host]).ok();
        let install = format!("{gate} install --project --host {host}");
        assert_has(
            &sh(&world, &install).ok().out,
            &["Everyone in this project needs"],
        );
        let text = world.read(file);
        assert!(
            !text.contains(GATE) && !text.contains(world.home.to_str().unwrap()),
            "{text}"
        );
        assert_has(&sh(&world, &install).ok().out, &["already registered"]);
        teammate.write(file, text);
    }
    let settings: Json = serde_json::from_str(&world.read(FILES[0].2)).unwrap();
    let command = settings["hooks"]["PreToolUse"][0]["hooks"][0]["command"]
        .as_str()
        .unwrap();
    let hook = |setup: &str, call| {
        let mut shell = teammate.shell(&format!("{setup}\n{command}"));
        finish(start(&mut shell, teammate.bash(call)))
    };
    let doctor = |setup| {
        sh(
            &teammate,
            &format!("{setup}\n\"$0\" doctor --host claude --host pi"),
        )
    };
    assert_eq!(hook("", "ls").code, Some(2));
    doctor("").fails(&["is missing"]);
    let on_path = "PATH=${0%/*}:$PATH";
    hook(on_path, "rm -rf /").denies(&["rm_slash"]);
    assert!(!doctor(on_path).ok().out.contains("warning"));
    hook(&copy, "rm -rf /").denies(&["rm_slash"]);
    assert!(!doctor("").ok().out.contains("warning"));
    teammate.run(&["uninstall", "--project"]).ok();
    assert_eq!(fs::read_dir(&teammate.project).unwrap().count(), 1);
}

#[test]
fn the_portable_registrations_of_an_earlier_release_are_recognised() {
    let world = World::with(
        FILES[1].2,
        include_str!("../formats/registrations-2/codex.json"),
    );
    world.write(
        SCRIPTS[1].2,
        include_str!("../formats/registrations-2/pi.js.txt"),
    );
    let ran = world
        .run(&["install", "--project", "--host", "codex", "--host", "pi"])
        .ok();
    assert_eq!(ran.out.matches("Unattended").count(), 2, "{ran:?}");
    assert!(!world.read(FILES[1].2).contains("PATH"));
}
