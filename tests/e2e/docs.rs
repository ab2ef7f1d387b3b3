//! The docs stay true: their examples load and do what they say, and their tables are complete.

use std::fs;

use crate::world::*;

fn page(name: &str) -> String {
    fs::read_to_string(format!("{REPOSITORY}/{name}")).unwrap()
}

/// Every fenced block in this language, in the README and `docs/`.
pub fn examples(language: &str) -> Vec<String> {
    let docs = fs::read_dir(format!("{REPOSITORY}/docs"))
        .unwrap()
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    let blocks = |text: String| {
        text.split(&format!("```{language}\n"))
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    docs.chain([page("README.md")]).flat_map(blocks).collect()
}

fn as_blueprint(cedar: &str) -> String {
    blueprint(&[(
        if cedar.contains("@tier(\"hard\")") {
            "hard"
        } else {
            "soft"
        },
        cedar,
    )])
}

#[test]
fn every_example_loads_without_a_warning() {
    let (blueprints, others): (Vec<_>, Vec<_>) = examples("yaml")
        .into_iter()
        .partition(|text| text.contains("security:"));
    let all: Vec<String> = examples("cedar")
        .iter()
        .map(|cedar| as_blueprint(cedar))
        .chain(blueprints)
        .collect();
    assert!(all.len() >= 10);
    for text in all {
        World::with(USER_BLUEPRINT, text)
            .run(&["policies", "validate", "--strict"])
            .ok();
    }
    for text in others.iter().filter(|text| !text.starts_with("cases:")) {
        let world = World::new();
        let held = world.hold(&world.bash("git push --force origin main"));
        let real = held.text();
        assert!(
            text.lines()
                .filter(|line| !line.starts_with("id:") && !line.starts_with("# ..."))
                .all(|line| real.contains(line)),
            "{text}"
        );
        held.kill();
    }
}

#[test]
fn each_recipe_passes_the_cases_that_follow_it() {
    let cookbook = page("docs/cookbook.md");
    let mut tested = Vec::new();
    for recipe in cookbook.split("\n## ").skip(1) {
        let block = |language: &str| {
            recipe
                .split(&format!("```{language}\n"))
                .nth(1)
                .unwrap()
                .split("```")
                .next()
                .unwrap()
        };
        let world = World::with(BLUEPRINT, as_blueprint(block("cedar")));
        world.write("project/blueprint.test.yaml", block("yaml"));
        world.run(&["policies", "test"]).ok();
        tested.push(block("yaml").to_owned());
    }
    for cases in examples("yaml")
        .iter()
        .filter(|text| text.starts_with("cases:") && !tested.contains(text))
    {
        World::with("project/blueprint.test.yaml", cases)
            .run(&["policies", "test"])
            .ok();
    }
}

#[test]
fn the_tables_name_every_rule_and_attribute() {
    for rule in World::new().json(&["policies", "list"]).as_array().unwrap() {
        let terms = if rule["tier"] == "soft" {
            format!(
                " {} | {} |",
                rule["severity"].as_str().unwrap(),
                rule["timeout_s"]
            )
        } else {
            String::new()
        };
        assert_has(
            &page("docs/rules.md"),
            &[&format!(
                "| `{}` |{terms}",
                rule["rule_id"].as_str().unwrap()
            )],
        );
    }
    for (attribute, _) in page("policies/schema.cedarschema")
        .lines()
        .filter(|line| line.starts_with("      "))
        .filter_map(|line| line.trim().split_once(':'))
    {
        assert_has(&page("docs/vocabulary.md"), &[&format!("`{attribute}`")]);
    }
}

#[test]
fn the_readmes_verdicts_are_the_gates() {
    let (world, readme) = (World::new(), page("README.md"));
    let rows: Vec<_> = readme
        .lines()
        .filter_map(|line| {
            line.strip_prefix("| `")?
                .strip_suffix(" |")?
                .split_once("` | ")
        })
        .collect();
    assert_eq!(rows.len(), 6);
    for (command, decision) in rows {
        assert_eq!(
            world.json(&["check", "--command", command])["decision"],
            decision,
            "{command}"
        );
    }
}
