//! Blueprints that include others.

use std::fs;

use crate::world::*;

const PACK: &str = "project/packs/team.yaml";

fn with_pack(pack: &str, more: &[&str]) -> World {
    let world = World::with(
        BLUEPRINT,
        keys(&["include: [packs/team.yaml]"]) + &more_keys(more),
    );
    world.write(PACK, pack);
    world
}

#[test]
fn included_rules_count_as_the_blueprints_own() {
    let frozen = rule(
        "hard",
        "@rule_id(\"frozen\")",
        "write_file",
        "when { context.file_path like \"db/*\" }",
    );
    let world = with_pack(
        &(stopping("soft", "zap") + &more_keys(&["include: [../../shared.yaml]"])),
        &["except: [{rule: zap, when: 'context.subcommand == \"a\"'}]"],
    );
    world.write("shared.yaml", blueprint(&[("hard", &frozen)]));
    world.hook(&[], world.bash("zap b")).asks();
    world.hook(&[], world.bash("zap a")).passes();
    world
        .hook(&[], world.bash("touch db/a"))
        .denies(&["frozen"]);
    assert_has(&world.run(&["policies", "show", "zap"]).ok().out, &[PACK]);

    world.write("shared.yaml", "");
    world.hook(&[], world.bash("touch db/a")).passes();
}

#[test]
fn an_included_file_does_not_reach_the_rules_of_the_one_that_includes_it() {
    let world = World::with(
        BLUEPRINT,
        stopping("hard", "zap") + &more_keys(&["include: packs/team.yaml"]),
    );
    world.write(PACK, keys(&["observe: ['*']"]));
    assert_eq!(world.verdict("--command", "zap"), "deny zap");
    assert_eq!(world.verdict("--command", PUSH), "allow");
    world.write(USER_BLUEPRINT, "security: {allowProjectDisable: false}");
    assert_eq!(world.verdict("--command", PUSH), "ask force_push_any");
    world.write(PACK, "security: {notify: [curl]}");
    world
        .hook(&[], world.bash("ls"))
        .fails_closed(&[PACK, "a project cannot set `notify`"]);
}

#[test]
fn they_are_protected_as_it_is() {
    let world = with_pack("", &[]);
    world.write(
        USER_BLUEPRINT,
        keys(&["include: [../../dotfiles/rules.yaml]"]),
    );
    world.write("dotfiles/rules.yaml", "");
    for command in [
        "echo > packs/team.yaml", "rm -r packs", "mv packs old", "sed -i d ~/dotfiles/rules.yaml",
    ] {
        world
            .hook(&[], world.bash(command))
            .denies(&["core_gate_config"]);
    }
    world
        .hook(&[], world.bash("touch packs/notes.yaml"))
        .passes();
}

#[test]
fn a_missing_file_a_loop_and_a_limit_are_load_failures_that_name_the_file() {
    let fails =
        |world: &World, parts: &[&str]| world.hook(&[], world.bash("ls")).fails_closed(parts);
    let world = with_pack(&keys(&["include: [gone.yaml]"]), &[]);
    fails(
        &world,
        &["packs/team.yaml:3:", "packs/gone.yaml", "no such file"],
    );
    world.write(PACK, keys(&["include: [../blueprint.yaml]"]));
    fails(&world, &[PACK, BLUEPRINT, "loop"]);

    world.write(PACK, keys(&["include: [2.yaml]"]));
    for level in 2..=9 {
        world.write(
            &format!("project/packs/{level}.yaml"),
            keys(&[&format!("include: [{}.yaml]", level + 1)]),
        );
    }
    fails(&world, &["packs/9.yaml", "8 levels"]);

    world.write("project/packs/2.yaml", "");
    world.write(
        PACK,
        keys(&[&format!("include: [{}]", "2.yaml, ".repeat(64))]),
    );
    fails(&world, &["packs/2.yaml", "64 included files"]);

    let large = |id: &str| {
        blueprint(&[(
            "hard",
            &on_command("hard", &format!("@rule_id(\"{id}\")"), &"x".repeat(40_000)),
        )])
    };
    world.write("project/packs/2.yaml", large("one"));
    world.write(PACK, keys(&["include: [2.yaml, 2.yaml]"]));
    world.hook(&[], world.bash("ls")).passes();
    world.write(PACK, large("two") + &more_keys(&["include: [2.yaml]"]));
    fails(&world, &["packs/2.yaml", "64 KB"]);
}

#[test]
fn two_rules_of_one_id_are_still_an_error_unless_they_are_the_same() {
    let world = with_pack(&stopping("soft", "zap"), &[]);
    world.write(USER_BLUEPRINT, stopping("soft", "zap"));
    assert_eq!(world.verdict("--command", "zap"), "ask zap");
    fs::remove_file(world.home.join(USER_BLUEPRINT)).unwrap();
    world.write(
        BLUEPRINT,
        stopping("hard", "zap") + &more_keys(&["include: [packs/team.yaml]"]),
    );
    world
        .hook(&[], world.bash("ls"))
        .fails_closed(&["duplicate @rule_id"]);
}

#[test]
fn a_session_keeps_them_only_when_the_blueprint_itself_goes_away() {
    let world = with_pack(&stopping("hard", "zap"), &[]);
    world.hook(&[], world.bash("zap")).denies(&["zap"]);
    fs::remove_dir_all(world.project.join("packs")).unwrap();
    fs::remove_file(world.home.join(BLUEPRINT)).unwrap();
    for _ in 0..2 {
        world
            .hook(&[], world.bash("zap"))
            .denies(&["packs/team.yaml is gone"]);
    }

    let world = with_pack(&stopping("hard", "zap"), &[]);
    world.hook(&[], world.bash("zap")).denies(&["zap"]);
    world.write(BLUEPRINT, "");
    world.hook(&[], world.bash("zap")).passes();
}
