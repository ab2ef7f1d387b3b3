//! Secrets in reasons, notifications and the log.

use std::fs;

use crate::world::*;

const SECRET: &str = "zq9wx";
const COMMANDS: [&str; 8] = [
    "echo STRIPE=zq9wx >> .env",
    "printf 'A=%s\\n' zq9wx | tee .env",
    "cat > .env <<'EOF'\nSTRIPE=zq9wx\nEOF",
    "sed -i 's/^STRIPE=.*/STRIPE=zq9wx/' .env",
    "echo 'machine h login me password zq9wx' >> ~/.netrc",
    "echo 'db:5432:*:me:zq9wx' > ~/.pgpass",
    "twine upload -u me -p zq9wx dist/a.whl",
    "sqlcmd -S db -U sa -P zq9wx -Q 'select 1'",
];

fn assert_redacted(text: &str) {
    assert!(
        !text.contains(SECRET) && text.contains("[redacted]"),
        "{text}"
    );
}

#[test]
fn a_refusal_and_its_log_entry_have_no_secret() {
    for command in COMMANDS {
        let world = World::with(
            USER_BLUEPRINT,
            blueprint(&[(
                "hard",
                &on_command("hard", "@rule_id(\"mine\")", "*zq9*true"),
            )]),
        );
        let refusal = world.hook(&[], world.bash(&format!("{command}\ntrue")));
        refusal.denies(&["mine"]);
        assert!(!refusal.out.contains(SECRET), "{}", refusal.out);
        assert_redacted(&fs::read_to_string(world.state("audit.jsonl")).unwrap());
    }
}

#[test]
fn a_notification_has_no_secret() {
    for command in COMMANDS {
        let world = World::with(USER_BLUEPRINT, "security:\n  notify: tee got\n");
        let held = world.hold(&world.bash(&format!("{command}\n{PUSH}")));
        let got = eventually(|| {
            fs::read_to_string(world.home.join("got"))
                .ok()
                .filter(|text| text.ends_with('\n'))
        });
        held.kill();
        assert_redacted(&got);
    }
}
