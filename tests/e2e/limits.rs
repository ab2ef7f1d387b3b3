//! Past a limit the hook denies and names it; below, it judges. Both within 256 MiB of address space.

use serde_json::json;

use crate::world::*;

fn hook(world: &World, payload: String) -> Ran {
    finish(start(
        &mut world.shell("ulimit -v 262144; exec \"$0\" hook --max-wait 0"),
        payload,
    ))
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn a_command_past_a_limit_is_denied_by_name() {
    let world = World::new();
    let cases = [
        (format!("echo {}", "a".repeat(1 << 20)), "1 MiB"),
        ("a ".repeat(500_000), "250,000 words"),
        (nested("! ", "a", "", 5000), "32 levels"),
        ("(".repeat(60), "32 levels"),
        ("( ".repeat(60), "32 levels"),
        (nested("( ", "ls", " )", 33), "32 levels"),
        (nested("echo $(", "ls", ")", 33), "32 levels"),
        (nested("{ ", "ls", "; }", 5000), "32 levels"),
        (nested("if a; then ", "ls", "; fi", 33), "32 levels"),
        (nested("echo ${a:-", "b", "}", 5000), "32 levels"),
        (nested("sudo ", "ls", "", 40), "32 levels"),
        (format!("a=x; {}", "a=$a$a; ".repeat(60)), "32 MiB"),
        (
            nested("for i in {a..z}; do ", "true", "; done", 6),
            "50,000",
        ),
    ];
    for (command, limit) in cases {
        hook(&world, world.bash(&command)).fails_closed(&["limit", limit]);
    }
}

#[test]
fn a_command_within_the_limits_is_judged_to_its_end() {
    let world = World::new();
    let commands = [
        nested("( ", "rm -rf /", " )", 32),
        nested("echo $(", "rm -rf /", ")", 32),
        nested("case a in a) ", "rm -rf /", "\nesac", 30),
        format!("{}\nrm -rf /", "(".repeat(24)),
        format!("{}\nrm -rf /", "case a in a) ".repeat(30)),
        "rm -rf {{1..5000},/}".into(),
        format!("echo {}; rm -rf /", "{a,b}".repeat(40)),
        format!(
            "cat > a <<E\n{}E\nrm -rf /",
            "text with (((( $x and 'quotes\n".repeat(17_000)
        ),
        format!("{}rm -rf /", "git add a && ".repeat(1000)),
        format!("echo '{}' {}; rm -rf /", "(".repeat(500), "{".repeat(500)),
        format!("echo {}; rm -rf /", "word ".repeat(200_000)),
    ];
    for command in commands {
        hook(&world, world.bash(&command)).denies(&["rm_slash"]);
    }
}

#[test]
fn a_payload_may_be_large_but_not_without_end() {
    let world = World::new();
    let write = |path: &str, size: usize| {
        world
            .call("one", "Write", json!({"file_path": path, "content": "@"}))
            .replace('@', &"a".repeat(size))
    };
    hook(&world, write("a.txt", 31 << 20)).passes();
    hook(&world, write(".env", 10 << 20)).asks();
    hook(&world, write("a.txt", 32 << 20)).fails_closed(&["limit of 32 MiB"]);
    hook(
        &world,
        format!(
            r#"{{"tool_name":"X","tool_input":{}}}"#,
            nested("[", "", "]", 100_000)
        ),
    )
    .fails_closed(&["limit of 128 levels"]);
}

#[test]
fn a_blueprint_past_a_limit_is_denied_by_name() {
    let when = |condition: String| {
        blueprint(&[(
            "hard",
            &rule(
                "hard",
                "",
                "execute_bash",
                &format!("when {{ {condition} }}"),
            ),
        )])
    };
    let aliases: String = (1..30)
        .map(|level| {
            format!(
                "a{level}: &a{level} [{}]\n",
                format!("*a{}, ", level - 1).repeat(9)
            )
        })
        .collect();
    let cases = [
        (when(nested("(", "true", ")", 20_000)), "the limit is 64"),
        (
            when(nested("true||", "true", "", 10_000)),
            "operators; the limit is",
        ),
        (
            format!("a0: &a0 x\n{aliases}security: *a29\n"),
            "aliases expand past the limit",
        ),
        (
            format!(
                "a: &a {}\nb: [{}]\n",
                "x".repeat(500_000),
                "*a,".repeat(5000)
            ),
            "aliases expand past the limit",
        ),
        (format!("a: {}", "[".repeat(500_000)), "nest past the limit"),
        ("#".repeat(2 << 20), "limit of 1024 KiB"),
    ];
    for (text, limit) in cases {
        let world = World::with(BLUEPRINT, text);
        hook(&world, world.bash("ls")).fails_closed(&[limit]);
    }
    let long = (0..500)
        .map(|n| format!("context.command like \"*x{n}y*\""))
        .collect::<Vec<_>>()
        .join(" || ");
    let world = World::with(BLUEPRINT, when(long));
    hook(&world, world.bash("x499y")).denies(&["project_hard_1"]);
}
