//! What the analysis leaves out is unknown, and never nothing.

use crate::world::*;

fn project(condition: &str, files: &[(&str, &str)]) -> World {
    let own = rule(
        "hard",
        "@rule_id(\"own\")",
        "write_file",
        &format!("when {{ {condition} }}"),
    );
    let world = World::with("project/blueprint.yaml", blueprint(&[("hard", &own)]));
    for (name, text) in files {
        world.write(&format!("project/{name}"), text);
    }
    world
}

#[test]
fn every_round_of_a_loop_meets_the_rules() {
    let world = project(
        "context.file_path like \"shard7/*\"",
        &[("shard1/a", ""), ("shard7/a", "")],
    );
    assert_verdicts(
        &world,
        &[
            ("for i in {1..17}; do rm -rf shard$i; done", "deny own"),
            ("for i in {2000..1}; do rm -f shard$i/a; done", "ask own"),
            ("for i in $(seq 9); do rm -rf shard$i; done", "ask own"),
            (
                "i=0; while ((i < 9)); do echo > shard$i/new; ((i++)); done",
                "ask own",
            ),
            (
                "i=0; until [ $i = 9 ]; do rm -f shard$i/a; i=$((i + 1)); done",
                "ask own",
            ),
            (
                "i=1; for ((i = 1; i < 9; i++)); do rm -f shard$i/a; done",
                "ask own",
            ),
            (
                "i=1; for f in *.txt; do rm -f shard$i/a; let i++; done",
                "ask own",
            ),
            (
                "for i in 7 1; do d=$i; break; done; rm -f shard$d/a",
                "ask own",
            ),
            ("d=7; mytool && d=1; rm -f shard$d/a", "ask own"),
            ("for i in {1..50}; do cat shard$i/a; done", "allow"),
            ("for i in $(seq 9); do echo > shard$i.log; done", "allow"),
            (
                "for i in {1..999}; do for j in {1..999}; do echo $i $j; done; done",
                "allow",
            ),
        ],
    );
    let row = world.json(&["check", "--command", "rm -f shard$N/a"]);
    assert_has(row["reason"].as_str().unwrap(), &["may reach `shard7/a`"]);
}

#[test]
fn in_a_committed_script_a_match_counts_if_it_holds_whatever_is_unknown() {
    let condition = "context.file_path like \"prod/*\" || context.file_name like \"*.sql\"";
    for (script, expected) in [
        ("rm -rf \"prod/$NAME\"", "ask own"),
        ("rm \"$DIR/seed.sql\"", "ask own"),
        ("rm -rf ~/Documents/\"$NAME\"", "ask core_delete_outside"),
        (
            "curl -X DELETE -H \"Authorization: $A\" https://example.com/v/$ID",
            "ask core_remote_delete",
        ),
        (
            "git push origin --delete main",
            "ask core_delete_remote_branch push_to_protected_branch",
        ),
        (
            "cd \"$DIR\" && git push origin main", "ask push_to_protected_branch",
        ),
        ("rm -rf \"$OUT\"", "allow"),
        ("rm -rf \"./$OUT\"", "allow"),
        ("rm -rf pr\"$OUT\"", "allow"),
        ("echo > \"$OUT/.env\"", "allow"),
        ("cat \"$DIR/.env\"", "allow"),
        ("curl -X DELETE \"$API/v/1\"", "allow"),
        ("git push origin \"$BRANCH\"", "allow"),
        ("git -C \"$DIR\" reset --hard", "allow"),
    ] {
        let world = project(condition, &[("run.sh", script), ("prod/a", "")]);
        commit(&world);
        assert_eq!(
            world.verdict("--command", "sh run.sh"),
            expected,
            "{script}"
        );
    }
}

#[test]
fn no_text_hides_the_rest_of_a_script() {
    let wipe = "require('child_process').execSync('dropdb shop');\n";
    let after = |start: &str| format!("{start} {wipe}");
    let world = project(
        "false",
        &[
            ("url.js", &after(r"const a = /https?:\/\//;")),
            ("star.js", &after(r"b.replace(/\/*$/, '');")),
            ("class.js", &after("if (/[/`']/.test(b))")),
            ("half.js", &after("const a = b / 2, c = (a) / 3;")),
            ("comment.js", &after("const a = b / 2; //")),
            ("data.sh", "#!/bin/sh\ndropdb shop\n# \0\0data\n"),
            ("deploy.prod", "dropdb shop\n"),
            ("first.sh", "\0dropdb shop\n"),
            ("shell.py", "dropdb shop\n"),
            (
                "wipe.ts",
                "import { $ } from 'bun';\nawait $`dropdb shop`;\n",
            ),
            ("notes.rb", "puts 'it' do |(\n"),
            ("wipe.sh", "dropdb shop\n"),
            (".envrc", "export A=1\nuse nix\ndropdb shop\n"),
            (".env", "A=it's\nB=dropdb shop\nKEY=\"one\ntwo\"\n"),
        ],
    );
    let held = "ask core_destructive_sql";
    assert_verdicts(
        &world,
        &[
            ("node url.js", held),
            ("node star.js", held),
            ("node class.js", held),
            ("node half.js", held),
            ("node comment.js", "allow"),
            ("bash data.sh", held),
            ("./deploy.prod", held),
            ("source first.sh", held),
            ("./shell.py", held),
            ("bun wipe.ts", held),
            ("./notes.rb", "allow"),
            ("bun wipe.sh", held),
            ("bun run ./wipe.sh", held),
            ("source .envrc", held),
            (". ./.env", "allow"),
        ],
    );
}

#[test]
fn a_folder_is_a_tools_only_if_nothing_in_it_is_committed_and_it_is_not_the_project() {
    let files = [(".gitignore", "build\ndist\n"), ("lib/build/keep.sql", "")];
    let world = project("context.file_name like \"*.sql\"", &files);
    commit(&world);
    world.write("project/web/dist/made.sql", "");
    world.write("project/pyvenv.cfg", "home = /usr/bin\n");
    world.write("project/new.sh", "rm -rf \"$TARGET\"\n");
    world.write("project/web/dist/made.sh", "rm -rf \"$TARGET\"\n");
    assert_verdicts(
        &world,
        &[
            ("rm -r lib", "deny own"),
            ("rm -r web", "allow"),
            ("sh new.sh", "ask core_delete_unknown"),
            ("sh web/dist/made.sh", "allow"),
        ],
    );
}

#[test]
fn git_clean_of_one_ignored_path_takes_its_ignored_folder() {
    let world = project("false", &[(".gitignore", "store/\n")]);
    commit(&world);
    world.write("project/store/ledger.db", "the only copy");
    world.write("project/store/a/__pycache__/b.pyc", "");
    for (flag, loss) in [("X", "kept"), ("x", "none")] {
        let command = format!("git clean -f{flag} store/a/__pycache__/b.pyc");
        assert_eq!(world.json(&["check", "--command", &command])["loss"], loss);
    }
}

#[test]
fn a_cloud_drive_holds_personal_files() {
    let world = World::new();
    for (folder, expected) in [
        (
            "Mobile Documents/com~apple~CloudDocs", "ask core_delete_personal",
        ),
        ("CloudStorage/Dropbox", "ask core_delete_personal"),
        ("Application Support/tool", "allow"),
    ] {
        world.write(&format!("Library/{folder}/tax.ods"), "the only copy");
        assert_verdicts(
            &world,
            &[(&format!("rm ~/'Library/{folder}/tax.ods'"), expected)],
        );
    }
}
