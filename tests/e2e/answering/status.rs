//! `status`.

use serde_json::json;

use crate::world::*;

#[test]
fn a_new_user_is_told_that_nothing_is_guarded() {
    let world = World::with(".claude/settings.json", "{}");
    assert_has(
        &world.run(&["status"]).ok().out,
        &["OFF: claude", "Waiting  nothing", "No rule has held"],
    );
    world.run(&["install", "--host", "claude"]).ok();
    assert_eq!(
        world.json(&["status"])["hosts"][0],
        json!({"host": "claude", "on": true, "problem": null})
    );
}

#[test]
fn it_fits_a_screen_and_its_exception_quiets_the_busiest_rule() {
    let world = World::new();
    let commands = [
        "git push origin main",
        "git push -u origin main",
        "git push origin master",
    ];
    let others = [
        PUSH,
        "npm publish",
        "terraform destroy",
        "docker volume prune -f",
    ];
    for command in commands.into_iter().chain(others) {
        world.hook(&[], world.bash(command)).asks();
    }
    let held = world.hold(&world.bash("git push -q origin main"));
    let text = world.run(&["status"]).ok().out;
    assert_has(
        &text,
        &[
            &held.id,
            "Missed   7 requests",
            "4  push_to_protected_branch; 3 in project",
        ],
    );
    let rows: usize = text
        .lines()
        .map(|line| line.chars().count().div_ceil(80))
        .sum();
    assert!(rows <= 23, "{text}");
    held.kill();

    let entry = text
        .lines()
        .find(|line| line.contains("- {rule: push_to"))
        .unwrap();
    world.write(
        BLUEPRINT,
        format!("security:\n  cedarPolicies:\n    except:\n{entry}\n"),
    );
    assert_eq!(world.verdict("--command", commands[0]), "allow");
    assert_eq!(
        world.verdict("--command", commands[2]),
        "ask push_to_protected_branch"
    );
}
