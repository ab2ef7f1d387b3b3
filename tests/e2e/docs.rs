//! The docs stay true: their examples load and do what they say, and their tables are complete.

use std::fmt::Debug;
use std::fs;
use std::path::Path;

use gate_rules::cedar::request::ENUMERATIONS;

use crate::world::*;

fn page(name: &str) -> String {
    fs::read_to_string(format!("{REPOSITORY}/{name}")).unwrap()
}

/// The README and the pages of `docs/`.
fn pages() -> Vec<String> {
    let docs = fs::read_dir(format!("{REPOSITORY}/docs")).unwrap();
    let names = docs.map(|file| format!("docs/{}", file.unwrap().file_name().display()));
    names.chain(["README.md".to_owned()]).collect()
}

/// Every fenced block in this language.
pub fn examples(language: &str) -> Vec<String> {
    let blocks = |text: String| {
        text.split(&format!("```{language}\n"))
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    pages()
        .iter()
        .map(|name| page(name))
        .flat_map(blocks)
        .collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let words = heading
            .trim_start_matches(['#', ' '])
            .to_lowercase()
            .replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    for name in pages() {
        let text = page(&name);
        let links = text
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let file = if file.is_empty() {
                name.clone().into()
            } else {
                Path::new(&name).with_file_name(file)
            };
            let target = fs::read_to_string(Path::new(REPOSITORY).join(file));
            let target = target.unwrap_or_else(|_| panic!("{name}: {link}"));
            let mut headings = target.lines().filter(|line| line.starts_with('#'));
            assert!(
                wanted.is_empty() || headings.any(|it| anchor(it) == wanted),
                "{name}: {link}"
            );
        }
    }
}

/// It needs the files before it, so `guides.rs` tries it.
fn is_a_file_of_a_guide(block: &str) -> bool {
    block
        .lines()
        .next()
        .is_some_and(|line| line.ends_with(".yaml") || line.ends_with(".yml"))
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
        .filter(|text| !is_a_file_of_a_guide(text))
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
    let is_a_request =
        |text: &&String| !text.starts_with("cases:") && !text.starts_with("- names:");
    for text in others.iter().filter(is_a_request) {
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

/// The cells of each row, in every table whose first heading is this one.
fn rows<'a>(text: &'a str, heading: &str) -> Vec<Vec<&'a str>> {
    let start = format!("| {heading} |");
    text.split("\n\n")
        .filter(|paragraph| paragraph.starts_with(&start))
        .flat_map(|table| table.lines().skip(2))
        .map(|row| row.trim_matches(['|', ' ']).split(" | ").collect())
        .collect()
}

/// What stands between the pairs of a mark.
fn quoted(text: &str, mark: char) -> impl Iterator<Item = &str> {
    text.split(mark).skip(1).step_by(2)
}

fn first_column<'a>(text: &'a str, heading: &str) -> Vec<&'a str> {
    let rows = rows(text, heading).into_iter();
    rows.flat_map(|row| quoted(row[0], '`')).collect()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text
        .split_once(start)
        .unwrap_or_else(|| panic!("no {start:?}"));
    rest.split(end).next().unwrap()
}

#[track_caller]
fn assert_same<T: Ord + Debug>(mut documented: Vec<T>, mut real: Vec<T>) {
    let only_in = |one: &[T], other: &[T]| -> Vec<String> {
        let extra = one.iter().filter(|item| !other.contains(item));
        extra.map(|item| format!("{item:?}")).collect()
    };
    documented.sort();
    real.sort();
    assert!(
        !real.is_empty() && documented == real,
        "only in the docs: {:?}\nmissing from the docs: {:?}\n(if neither, one is listed twice)",
        only_in(&documented, &real),
        only_in(&real, &documented),
    );
}

#[test]
fn the_rules_page_has_exactly_the_built_in_rules() {
    let (text, listed) = (
        page("docs/rules.md"),
        World::new().json(&["policies", "list"]),
    );
    let real = listed.as_array().unwrap().iter().map(|rule| {
        let word = |key: &str| rule[key].as_str().unwrap();
        let terms = || format!(" {} {}", word("severity"), rule["timeout_s"]);
        let (table, terms) = match (word("tier"), rule["off_by_default"].as_bool().unwrap()) {
            ("hard", false) => ("Hard rule", String::new()),
            ("soft", false) => ("Soft rule", terms()),
            ("soft", true) => ("Rule to enable", terms()),
            other => panic!("no table is for {other:?}"),
        };
        format!("{table}: `{}`{terms}", word("rule_id"))
    });
    let documented = ["Hard rule", "Soft rule", "Rule to enable"].map(|table| {
        let without_prose = |row: &Vec<&str>| row[..row.len() - 1].join(" ");
        let rows = rows(&text, table);
        Vec::from_iter(
            rows.iter()
                .map(|row| format!("{table}: {}", without_prose(row))),
        )
    });
    assert_same(documented.concat(), real.collect());
}

#[test]
fn the_vocabulary_has_exactly_the_schemas_attributes() {
    let (text, schema) = (
        page("docs/vocabulary.md"),
        page("policies/schema.cedarschema"),
    );
    let attributes_under = |title: &str| {
        let section = between(&text, &format!("\n## {title}\n\n"), "\n## ");
        first_column(section, "`context`")
    };
    let mut actions = Vec::new();
    for declaration in schema.split("\n  action ").skip(1) {
        let action = declaration.split(' ').next().unwrap();
        let real = between(declaration, "context: {", "}")
            .lines()
            .filter_map(|line| Some(line.trim().split_once(':')?.0));
        let documented = ["Every action", &format!("`{action}`")].map(attributes_under);
        assert_same(documented.concat(), real.collect());
        actions.push(action);
    }
    assert_same(first_column(&text, "Action"), actions);
}

#[test]
fn the_vocabulary_has_exactly_the_effects_locations_and_stakes() {
    let text = page("docs/vocabulary.md");
    for (table, attribute) in [
        ("Effect", "effects"),
        ("`location`", "location"),
        ("In `stakes`", "stakes"),
    ] {
        let (_, words) = ENUMERATIONS
            .iter()
            .find(|(name, _)| *name == attribute)
            .unwrap();
        assert_same(first_column(&text, table), words.to_vec());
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
    assert_eq!(rows.len(), 8);
    for (command, decision) in rows {
        assert_eq!(
            world.json(&["check", "--command", command])["decision"],
            decision,
            "{command}"
        );
    }
}

/// When one of them is stopped at last, its row must go.
#[test]
fn what_is_said_to_pass_does() {
    let (world, text) = (World::new(), page("docs/limits.md"));
    for table in ["Blind spot", "On purpose"] {
        let rows = rows(&text, table);
        assert!(!rows.is_empty(), "{table}");
        for command in rows.iter().flat_map(|row| quoted(row[1], '`')) {
            let verdict = world.json(&["check", "--command", command]);
            assert_eq!(verdict["decision"], "allow", "docs/limits.md: {command}");
        }
    }
}

#[test]
fn the_architecture_has_every_folder_and_a_real_entry() {
    let text = page("docs/architecture.md");
    let folders: Vec<String> = fs::read_dir(format!("{REPOSITORY}/src"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.join("mod.rs").exists())
        .map(|path| format!("{}/", path.file_name().unwrap().display()))
        .collect();
    assert_same(
        first_column(&text, "Folder"),
        folders.iter().map(String::as_str).collect(),
    );
    let paths =
        quoted(&text, '`').filter(|text| text.starts_with("src/") || text.starts_with("crates/"));
    for path in paths {
        assert!(
            fs::exists(format!("{REPOSITORY}/{path}")).unwrap(),
            "{path}"
        );
    }
    assert_has(
        &page("policies/programs/databases/stores.yaml"),
        &[between(&text, "```yaml\n", "```")],
    );
}

/// Between the crates, the compiler sees to this.
#[test]
fn each_folder_imports_only_from_those_below_it() {
    let text = page("docs/architecture.md");
    let mut above: Vec<&str> = Vec::new();
    for row in rows(&text, "Folder") {
        let folders: Vec<&str> = quoted(row[0], '`')
            .map(|it| it.trim_end_matches('/'))
            .collect();
        above.extend(&folders);
        for folder in folders {
            let root = format!("{REPOSITORY}/src/{folder}");
            for file in gate_files::files::below(root.as_ref(), &["rs"]).unwrap() {
                let source = fs::read_to_string(&file).unwrap();
                for other in above.iter().filter(|other| **other != folder) {
                    assert!(
                        !source.contains(&format!("crate::{other}")),
                        "{file:?} imports {other}"
                    );
                }
            }
        }
    }
}
