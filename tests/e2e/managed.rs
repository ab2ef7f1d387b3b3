//! `install --managed`, with `~/root` standing in for `/`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::CommandExt;

use serde_json::json;

use crate::world::*;

const CLAUDE: &str = if cfg!(target_os = "macos") {
    "root/Library/Application Support/ClaudeCode/managed-settings.d/50-cedar-gate.json"
} else {
    "root/etc/claude-code/managed-settings.d/50-cedar-gate.json"
};
const CODEX: &str = "root/etc/codex/hooks.json";
const REQUIREMENTS: &str = "root/etc/codex/requirements.toml";
const ENVIRONMENT: &str = "export CEDAR_GATE_SYSTEM_ROOT=~/root PATH=~/bin:$PATH";

/// With a copy of the gate that no one else can replace, wherever it was built and whatever the umask.
fn machine() -> World {
    let world = World::new();
    sh(
        &world,
        "mkdir ~/bin ~/root; cp \"$0\" ~/bin; chmod -R 755 ~/..",
    )
    .ok();
    world
}

fn sh(world: &World, script: &str) -> Ran {
    finish(start(
        &mut world.shell(&format!("{ENVIRONMENT}; {script}")),
        "",
    ))
}

fn gate(world: &World, arguments: &str) -> Ran {
    sh(world, &format!("cedar-gate {arguments}"))
}

fn set_mode(world: &World, name: &str, mode: u32) {
    fs::set_permissions(world.home.join(name), Permissions::from_mode(mode)).unwrap();
}

fn is_untouched(world: &World) -> bool {
    sh(
        world,
        "find ~/root -mindepth 1 ! -name etc ! -name Library ! -name 'Application Support'",
    )
    .ok()
    .out
    .is_empty()
}

#[test]
fn both_hosts_get_the_usual_hooks_readable_by_all_and_uninstall_takes_them_away() {
    let world = machine();
    assert_has(
        &gate(&world, "install --managed --dry-run").ok().out,
        &["+hooks = true", "--turn-end"],
    );
    assert!(is_untouched(&world));

    let ran = sh(&world, "umask 077; cedar-gate install --managed").ok();
    assert!(!ran.out.contains("trust"), "{ran:?}");
    let binary = world.home.join("bin/cedar-gate");
    for (file, usual) in [
        (CLAUDE, include_str!("../../hooks/claude.json")),
        (CODEX, include_str!("../../hooks/codex.json")),
        (
            REQUIREMENTS,
            include_str!("../formats/managed-1/requirements.toml"),
        ),
    ] {
        assert_eq!(
            world.read(file),
            usual.replace("/path/to/cedar-gate", binary.to_str().unwrap())
        );
    }
    let odd = "find ~/root -type d ! -perm 755 -o -type f ! -perm 644";
    assert_eq!(sh(&world, odd).ok().out, "");
    let again = gate(&world, "install --managed").ok().out;
    assert_eq!(again.matches("already registered").count(), 3);

    assert_has(
        &gate(&world, "uninstall").ok().out,
        &[
            "`sudo cedar-gate uninstall --host claude --managed` removes it",
            "`sudo cedar-gate uninstall --host codex --managed` removes it",
        ],
    );
    assert!(
        !gate(&world, "uninstall --managed")
            .ok()
            .out
            .contains("Still")
    );
    assert!(is_untouched(&world));
}

#[test]
fn what_the_administrator_had_stays_and_is_given_back() {
    let world = machine();
    let originals = [
        (REQUIREMENTS, "# Ours.\n[features]\napps = false # too\n"),
        (
            CODEX,
            r#"{"hooks": {"Stop": [{"hooks": [{"type": "command", "command": "ours"}]}]}}"#,
        ),
    ];
    for (file, text) in originals {
        world.write(file, text);
    }
    sh(&world, "chmod -R go=rX ~/root").ok();
    gate(&world, "install --managed").ok();
    assert_has(
        &world.read(REQUIREMENTS),
        &["# Ours.\n", "apps = false # too\n"],
    );
    assert_has(&world.read(CODEX), &["\"ours\""]);
    gate(&world, "uninstall --managed").ok();
    for (file, text) in originals {
        assert_eq!(world.read(file), text);
    }

    world.write(REQUIREMENTS, "[features]\nhooks = false\n");
    gate(&world, "install --managed").fails(&["is left untouched", "Claude Code: registered"]);
    assert!(!world.read(CODEX).contains("cedar-gate"));
    set_mode(&world, "root/etc/codex", 0o750);
    gate(&world, "install --managed").fails(&["etc/codex is closed to them"]);
}

#[test]
fn a_binary_that_a_user_could_replace_is_refused() {
    let world = machine();
    fs::create_dir_all(world.home.join("open/bin")).unwrap();
    symlink(
        "../../bin/cedar-gate",
        world.home.join("open/bin/cedar-gate"),
    )
    .unwrap();
    set_mode(&world, "open/bin", 0o755);
    for (open, program) in [
        ("bin/cedar-gate", "cedar-gate"),
        ("bin", "cedar-gate"),
        ("bin", "~/open/bin/cedar-gate"),
        ("open", "~/open/bin/cedar-gate"),
    ] {
        set_mode(&world, open, 0o775);
        sh(&world, &format!("{program} install --managed")).fails(&[
            "a user could replace",
            &format!("/{open}\n"),
            "sudo install",
        ]);
        set_mode(&world, open, 0o755);
    }
    assert!(is_untouched(&world));

    gate(&world, "install --managed").ok();
    set_mode(&world, "bin", 0o777);
    assert_has(
        &gate(&world, "doctor --host claude").out,
        &["warning", "replace"],
    );
}

#[test]
fn without_the_right_to_write_it_says_to_use_sudo() {
    let world = machine();
    set_mode(&world, "root", 0o555);
    let mut install = world.shell(&format!("{ENVIRONMENT}; cedar-gate install --managed"));
    if rustix::process::geteuid().is_root() {
        install.uid(65534).gid(65534);
    }
    finish(start(&mut install, "")).fails(&["you may not write", "sudo"]);
}

#[test]
fn another_host_is_told_why_not() {
    let world = machine();
    gate(&world, "install --managed --host gemini")
        .fails(&["not supported", "hooksConfig.disabled"]);
    gate(&world, "install --managed --host pi").fails(&["not supported"]);
    assert_eq!(gate(&world, "install --managed --project").code, Some(2));
    assert!(is_untouched(&world));
}

#[test]
fn doctor_warns_of_no_hole_that_it_closes() {
    let world = machine();
    gate(&world, "install --managed").ok();
    gate(&world, "install --host codex").ok();
    let off = json!({"disableAllHooks": true, "env": {"CLAUDE_CODE_SIMPLE": "1"}}).to_string();
    world.write(".claude/settings.json", &off);
    for file in [".codex/config.toml", ".codex/fast.config.toml"] {
        world.write(file, "[features]\nhooks = false\n");
    }
    let doctor = "CLAUDE_CODE_SAFE_MODE=1 cedar-gate doctor --host claude --host codex";
    let found = sh(&world, doctor).ok().out;
    assert_has(
        &found,
        &[
            "Claude Code is guarded", "Codex CLI is guarded", "it is managed",
        ],
    );
    for hole in ["warning", "--bare", "--disable", "trust"] {
        assert!(!found.contains(hole), "{found}");
    }

    fs::remove_file(world.home.join(REQUIREMENTS)).unwrap();
    world.write(&CLAUDE.replace(".d/50-cedar-gate", ""), off);
    sh(&world, doctor).fails(&[
        "lacks",
        "--host codex --managed",
        "config.toml switches the gate off",
        "managed-settings.json switches the gate off",
    ]);
}

#[test]
fn its_guard_of_the_settings_lets_a_user_without_a_hook_edit_theirs() {
    let world = machine();
    gate(&world, "install --managed").ok();
    let file = world.write(".claude/settings.json", "{\"model\": \"a\"}");
    let change =
        json!({"hook_event_name": "ConfigChange", "source": "user_settings", "file_path": file});
    world.write("change.json", change.to_string());
    gate(&world, "hook < ~/change.json").passes();
    gate(&world, "uninstall --managed").ok();
    assert_eq!(gate(&world, "hook < ~/change.json").code, Some(2));
}
