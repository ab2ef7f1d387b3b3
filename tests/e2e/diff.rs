//! `policies diff`. The prover is held to the evaluator in `src/authoring/diff_properties.rs`.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use crate::world::*;

fn on(tier: &str, id: &str, action: &str, condition: &str) -> String {
    let text = rule(
        tier,
        &format!("@rule_id(\"{id}\")"),
        action,
        &format!("when {{ {condition} }}"),
    );
    blueprint(&[(tier, &text)])
}

fn on_path(pattern: &str) -> String {
    on(
        "hard",
        "frozen",
        "write_file",
        &format!("context.file_path like \"{pattern}\""),
    )
}

/// `solver` is the script that stands for it, if any does.
fn diff_with(solver: Option<&str>, old: &str, new: &str, options: &[&str]) -> Ran {
    let world = World::with("project/old.yaml", old);
    world.write("project/new.yaml", new);
    let mut command =
        world.gate(&[&["policies", "diff", "old.yaml", "new.yaml"], options].concat());
    if let Some(script) = solver {
        command.env("PATH", world.home.join("bin"));
        if !script.is_empty() {
            let file = world.write("stand-in-solver", format!("#!/bin/sh\n{script}\n"));
            fs::set_permissions(&file, Permissions::from_mode(0o755)).unwrap();
            command.env("CVC5", file);
        }
    }
    finish(start(&mut command, ""))
}

#[track_caller]
fn assert_verdict(ran: &Ran, verdict: &str) {
    let code = i32::from(["looser", "unproved"].contains(&verdict));
    assert_eq!(
        json!([ran.json()["verdict"], ran.code]),
        json!([verdict, code]),
        "{ran:?}"
    );
}

#[test]
fn a_plain_change_needs_no_solver_and_is_the_opposite_when_taken_back() {
    let (hard, soft) = (stopping("hard", "zap"), stopping("soft", "zap"));
    let except = more_keys(&["except: [{rule: zap, when: 'context.subcommand == \"a\"'}]"]);
    let setting = |line: &str| format!("security: {{{line}}}");
    for (strict, loose) in [
        (String::new(), keys(&["disable: [core_send_secret]"])),
        (String::new(), keys(&["observe: [core_send_secret]"])),
        (keys(&["enable: [core_migrate]"]), String::new()),
        (keys(&["lock: [core_send_secret]"]), String::new()),
        (hard.clone(), String::new()),
        (hard.clone(), hard.clone() + &more_keys(&["observe: [zap]"])),
        (hard.clone(), soft.clone()),
        (soft.clone(), soft.clone() + &except),
        (setting("approvalGateCap: 5"), String::new()),
        (
            setting("maxPreApprovalScope: this_call"),
            setting("maxPreApprovalScope: rule"),
        ),
        (setting("allowProjectDisable: false"), String::new()),
        (setting("productionTargets: [blue]"), String::new()),
    ] {
        assert_verdict(&diff_with(Some(""), &strict, &loose, &["--json"]), "looser");
        assert_verdict(
            &diff_with(Some(""), &loose, &strict, &["--json"]),
            "stricter",
        );
    }
    let reworded = format!(
        "# Ours.\n{}",
        hard.replace("@rule_id", "@reason(\"No.\") @rule_id")
    );
    assert_verdict(&diff_with(Some(""), &hard, &reworded, &["--json"]), "same");
}

#[test]
fn a_solver_that_is_missing_fails_or_is_slow_proves_nothing() {
    for (solver, why) in [
        ("", "not on the PATH"),
        ("echo unsat; exit 3", "cvc5 failed"),
        ("echo unknown", "no answer"),
        ("exec /bin/sleep 60", "ran out of time"),
    ] {
        let ran = diff_with(
            Some(solver),
            &on_path("db/a/*"),
            &on_path("db/*"),
            &["--json", "--timeout", "3"],
        );
        assert_verdict(&ran, "unproved");
        assert_has(&ran.out, &[why]);
    }
}

#[test]
#[ignore = "needs cvc5"]
fn changed_conditions_are_proved_as_the_gate_evaluates_them() {
    let command = |id, condition| on("soft", id, "execute_bash", condition);
    let either = "context.program == \"a\" || context.program == \"b\"";
    let pinned = |more| {
        keys(&[&format!(
            "except: [{{rule: core_database_reset, when: 'context.program == \"rails\"'{more}}}]"
        )])
    };
    for (old, new, verdict) in [
        (on_path("db/a/*"), on_path("db/*"), "stricter"),
        (on_path("db/*"), on_path("db/a/*"), "looser"),
        // The gate takes the top of the project for a folder, so the second rule stops `secrets/a` too.
        (on_path("secrets/*"), on_path("*/secrets/*"), "stricter"),
        (
            command("one", either),
            command("two", "[\"b\", \"a\"].contains(context.program)"),
            "same",
        ),
        (
            command("one", either),
            command(
                "one",
                "context.program == \"a\" || context.program == \"c\"",
            ),
            "looser",
        ),
        (
            command("one", "context.effects.contains(\"publish_package\")"),
            String::new(),
            "same",
        ),
        (pinned(", only_as: rails db:reset"), pinned(""), "looser"),
        (pinned(""), pinned(", only_as: rails db:reset"), "stricter"),
    ] {
        assert_verdict(&diff_with(None, &old, &new, &["--json"]), verdict);
    }
}

#[test]
#[ignore = "needs cvc5"]
fn the_text_leads_with_what_is_looser_and_shows_only_what_matters() {
    let new = on_path("db/*.sql")
        + &more_keys(&[
            "enable: [core_migrate]",
            "disable: [core_publish_package, force_push_main]",
        ]);
    assert_eq!(
        diff_with(None, &on_path("db/*"), &new, &[]).out,
        "looser: new.yaml allows what old.yaml does not.

Looser:
- core_publish_package: switched off
  This execute_bash request was held, and now passes:
  - effects: `[\"publish_package\"]`
- frozen: its condition changed
  This write_file request was refused, and now passes:
  - file_path: `\"db/example\"`

Stricter:
- core_migrate: switched on

force_push_main: switched off, but other rules stop all that it did.
"
    );
}

#[test]
fn a_revision_is_read_with_what_it_includes() {
    let world = World::with(BLUEPRINT, keys(&["include: [packs/team.yaml]"]));
    world.write("project/packs/team.yaml", stopping("hard", "zap"));
    let commit = "git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m a";
    finish(start(
        &mut world.shell(&format!(
            "rm -r .git; git init -q; {commit}; git add .; {commit}"
        )),
        "",
    ))
    .ok();
    let diff = |names: &[&str]| world.run(&[&["policies", "diff", "--json"], names].concat());
    assert_verdict(&diff(&["HEAD"]), "same");
    assert_verdict(&diff(&["HEAD~1", "HEAD"]), "stricter");
    world.write("project/packs/team.yaml", "");
    assert_verdict(&diff(&["HEAD"]), "looser");
    assert_verdict(
        &diff(&["HEAD:packs/team.yaml", "packs/team.yaml"]),
        "looser",
    );
    diff(&["nowhere"]).fails(&["neither a file nor a git revision"]);
    diff(&["HEAD:typo.yaml"]).fails(&["there is no HEAD:typo.yaml"]);
    world.write("project/packs/team.yaml", keys(&["disable: [rm_slash]"]));
    diff(&["HEAD"]).fails(&["packs/team.yaml", "does not load"]);
}
