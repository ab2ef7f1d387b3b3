//! Where a command acts: what rules see, what a person is shown, and what an approval covers.

use serde_json::{Value as Json, json};

use crate::world::*;

const APPLY: &str = "kubectl apply -f app.yaml";

fn use_context(world: &World, name: &str) {
    let contexts =
        "contexts: [{name: dev, context: {namespace: live}}, {name: other, context: {}}]";
    world.write(
        ".kube/config",
        format!("current-context: {name}\n{contexts}\n"),
    );
}

/// The values of an attribute in the requests of one program.
fn seen(world: &World, command: &str, program: &str, attribute: &str) -> Vec<Json> {
    let row = world.json(&["check", "--explain", "--command", command]);
    let mut values = Vec::new();
    for request in row["requests"].as_array().unwrap() {
        let context = &request["context"];
        if context["program"] == program
            && context.get("command").is_some()
            && !values.contains(&context[attribute])
        {
            values.push(context[attribute].clone());
        }
    }
    values
}

#[test]
fn a_request_leads_with_its_target_and_an_approval_stays_with_it() {
    let world = World::new();
    use_context(&world, "shop-prod");
    let held = world.hold(&world.bash(APPLY));
    let source = "the context `shop-prod`, from the current context in `~/.kube/config`";
    let text = held.text();
    assert!(
        text.find(source).unwrap() < text.find("reasons:").unwrap(),
        "{text}"
    );
    assert_has(
        &world.run(&["approve", "--always"]).ok().out,
        &["on `shop-prod`"],
    );
    assert!(held.end().is_approved());

    let later = world.call("two", "Bash", json!({"command": APPLY}));
    world.hook(&[], &later).passes();
    use_context(&world, "bank-prod");
    world.hook(&[], &later).asks();
}

#[test]
fn a_stored_request_with_a_target_still_opens() {
    let world = World::new();
    world.open_sample("answering/2");
    let asked = world.json(&["log", "--decision", "ask"]);
    let shown = world
        .run(&["show", asked[0]["request_id"].as_str().unwrap()])
        .ok();
    assert_has(&shown.out, &["production: the context `shop-prod`"]);
}

#[test]
fn a_target_comes_from_an_option_a_variable_an_earlier_command_or_the_settings() {
    let world = World::new();
    use_context(&world, "dev");
    world.write("project/second.yaml", "current-context: second");
    world.write("project/broken.yaml", "current-context: [");
    for (command, targets) in [
        (APPLY.to_owned(), json!(["dev", "live"])),
        (format!("{APPLY} --context other"), json!(["other"])),
        (format!("{APPLY} -n shop"), json!(["shop", "dev"])),
        (
            format!("export KUBECONFIG=none.yaml:second.yaml; {APPLY}"),
            json!(["second"]),
        ),
        (format!("{APPLY} --kubeconfig broken.yaml"), json!([""])),
        (format!("(kubectx other); {APPLY}"), json!(["other"])),
        (format!("ssh web1 {APPLY}"), json!(["web1"])),
    ] {
        assert_eq!(
            json!(seen(&world, &command, "kubectl", "target")),
            targets,
            "{command}"
        );
    }
}

#[test]
fn the_hooks_variables_count_unless_the_call_changes_them() {
    let world = World::new();
    let sync = "aws s3 sync dist s3://site";
    for (command, decision) in [
        (sync.to_owned(), "ask"),
        (format!("AWS_PROFILE=dev; {sync}"), "allow"),
        (format!("unset AWS_PROFILE; {sync}"), "allow"),
        (
            "psql \"$DATABASE_URL\" -c 'insert into a values (1)'".to_owned(),
            "ask",
        ),
        ("psql \"$DATABASE_URL\" -c 'select 1'".to_owned(), "allow"),
    ] {
        let mut check = world.gate(&["check", "--json", "--command", &command]);
        check
            .env("AWS_PROFILE", "prod")
            .env("DATABASE_URL", "postgres://me:tr0ub4dor@db.prod.test/shop");
        let ran = finish(start(&mut check, "")).ok();
        assert_eq!(ran.json()["decision"], decision, "{command}");
        assert!(!ran.out.contains("tr0ub4dor"), "{}", ran.out);
    }
}

#[test]
fn a_value_is_hidden_by_where_it_stands() {
    let world = World::new();
    for password in ["prod123", "prod", "p"] {
        let command = format!("AWS_PROFILE=prod PGPASSWORD={password} psql --host prod");
        assert_eq!(
            seen(&world, &command, "psql", "env"),
            [json!(["AWS_PROFILE=prod", "PGPASSWORD=[redacted]"])]
        );
        assert_eq!(
            seen(&world, &command, "psql", "options"),
            [json!(["--host=prod"])]
        );
    }
    let by_way_of_a_variable = "DB_PASSWORD=tr0ub4dor; LOGIN=me:$DB_PASSWORD ls";
    assert_eq!(
        seen(&world, by_way_of_a_variable, "ls", "env"),
        [json!(["LOGIN=[redacted]"])]
    );
}

#[test]
fn no_attribute_holds_a_secret() {
    let world = World::new();
    let command =
        "STAGE=one DB_PASSWORD=tr0ub4dor mysql --password=c0rrecth0rse --host db -pb4tterystaple";
    assert_eq!(
        seen(&world, command, "mysql", "env"),
        [json!(["DB_PASSWORD=[redacted]", "STAGE=one"])]
    );
    assert_eq!(
        seen(&world, command, "mysql", "options"),
        [json!([
            "--host=db", "--password=[redacted]", "-p=[redacted]"
        ])]
    );
    let push = "git push https://me:tr0ub4dor@example.org/a.git topic";
    assert_eq!(
        seen(&world, push, "git", "push_remote"),
        ["https://me:[redacted]@example.org/a.git"]
    );
    assert_eq!(seen(&world, push, "git", "domain"), ["example.org"]);
}

#[test]
fn a_change_through_ssh_is_a_change_to_that_server() {
    let world = World::new();
    let deploys = World::with(
        USER_BLUEPRINT,
        "security: {cedarPolicies: {enable: [core_deploy]}}",
    );
    for (command, changes) in [
        ("sed -i s/a/b/ /etc/app.conf", true),
        ("'echo a > /srv/app/.flag'", true),
        ("'cd /srv/app && bin/rails db:migrate'", true),
        ("sudo systemctl restart app", true),
        ("git -C /srv/app pull", true),
        ("git -C /srv/app log", false),
        ("tail /var/log/app.log", false),
        ("'df -h > /tmp/df.txt 2>/dev/null'", false),
    ] {
        let held_by = |rule| {
            if changes {
                format!("ask {rule}")
            } else {
                "allow".to_owned()
            }
        };
        let on = |world: &World, host| world.verdict("--command", &format!("ssh {host} {command}"));
        assert_eq!(
            on(&world, "me@prod-web1"),
            held_by("core_change_production"),
            "{command}"
        );
        assert_eq!(on(&world, "staging"), "allow", "{command}");
        assert_eq!(on(&deploys, "staging"), held_by("core_deploy"), "{command}");
    }
}

#[test]
fn the_agent_is_shown_the_variable_that_matched() {
    let world = World::new();
    let row = world.json(&[
        "check",
        "--command",
        "export TF_WORKSPACE=prod; terraform apply",
    ]);
    assert_has(
        row["reason"].as_str().unwrap(),
        &["`TF_WORKSPACE=prod terraform apply`"],
    );
}

#[test]
fn a_test_that_cannot_fire_is_warned_of() {
    for (condition, advice) in [
        (r#"context.env.contains("AWS_PROFILE")"#, "NAME=value"),
        (
            r#"context.options.contains("--context prod")"#,
            "--name=value",
        ),
        (
            r#"context.options.contains("--context=prod*")"#,
            "no wildcards",
        ),
        (r#"context.target == "prod-*""#, "like"),
        (r#"context.domain == "Example.com""#, "lower case"),
        (r#"context.domain == "example.com:443""#, "port"),
    ] {
        let text = blueprint(&[(
            "hard",
            &rule(
                "hard",
                "",
                "execute_bash",
                &format!("when {{ {condition} }}"),
            ),
        )]);
        let ran = World::with(BLUEPRINT, text).run(&["policies", "validate"]);
        assert_has(&format!("{}{}", ran.out, ran.err), &[advice]);
    }
}

#[test]
fn a_replay_knows_each_blueprints_production_targets() {
    let world = World::with("project/next.yaml", "security: {productionTargets: [blue]}");
    world.write(
        "project/calls.jsonl",
        world.bash("kubectl --context blue apply -f k8s"),
    );
    let summary = world.json(&[
        "policies", "replay", "--blueprint", "next.yaml", "calls.jsonl",
    ]);
    assert_eq!(
        [&summary["in_force"]["ask"], &summary["candidate"]["ask"]],
        [0, 1]
    );
}
