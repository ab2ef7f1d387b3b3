//! Follows each guide from top to bottom, on a fresh home.
//!
//! | In the page | The test |
//! |---|---|
//! | A `console` block | Runs each line that starts with `$`, and compares the rest. `...` stands for any lines |
//! | A `yaml` block that starts with `# FILE` | Writes that file. Of a workflow, it also runs the gate's commands |
//! | A comment `<!-- test: SCRIPT -->` | Runs the script, which plays the agent with the help of `guides.sh` |
//!
//! An `sh` block needs a build, a terminal or a real agent, so `.ci/run` and the tests of `watch` see to those.

use std::fs;

use regex_lite::Regex;

use crate::world::*;

const STEPS: &str = r"(?s)```(console|yaml)\n(.*?)```|<!-- (test):(.*?)-->";
/// Dates and times, which no two runs share.
const VARYING: [(&str, &str); 3] = [
    (r"\d{4}\\-\d\d\\-\d\d", r"\S+"),
    (
        r"([A-Z][a-z]{2} \d+ )?\d\d:\d\d(:\d\d)?",
        r"(\w+ \d+ )?[\d:]+",
    ),
    (r"\dm\d\ds", r"\w+"),
];

struct Reader {
    world: World,
}

impl Reader {
    fn new() -> Reader {
        let reader = Reader {
            world: World::new(),
        };
        fs::create_dir(reader.world.home.join("shop")).unwrap();
        reader.sh("furnish \"$0\"").ok();
        reader
    }

    /// Without `sudo`, and with `~/root` for `/`.
    fn sh(&self, script: &str) -> Ran {
        let script = script
            .replace("sudo ", " ")
            .replace(" /etc/", " ~/root/etc/")
            .replace(" /usr/local/", " ~/root/usr/local/");
        let script = format!(
            ". '{REPOSITORY}/tests/e2e/guides.sh'; cd ~/shop; exec >~/screen 2>&1\n{script}"
        );
        // Not a pipe, which a waiting hook would keep open.
        let ran = finish(start(&mut self.world.shell(&script), ""));
        Ran {
            out: self.world.read("screen"),
            ..ran
        }
    }

    /// The block as it would look on this machine.
    fn type_in(&self, block: &str) -> String {
        let commands: Vec<&str> = block
            .lines()
            .filter_map(|line| line.strip_prefix("$ "))
            .collect();
        let mut script = String::new();
        for (index, command) in commands.iter().enumerate() {
            script += &format!("printf '%s\\n' \"$ @{index}@\"\n");
            script += &match (*command, commands.get(index + 1)) {
                ("echo $?", _) => "echo $status\n".to_owned(),
                (_, Some(&"echo $?")) => format!("{command}\nstatus=$?\n"),
                _ => format!("{command}\n[ $? = 0 ] || echo FAILED\n"),
            };
        }
        let (home, machine) = (self.world.home.display(), self.sh("uname -n").out);
        let mut screen = self.sh(&script).out;
        screen = screen
            .replace(&format!("{home}/root"), "")
            .replace(&home.to_string(), "/home/dev");
        screen = screen.replace(&format!(" of {}:", machine.trim()), " of laptop:");
        for (index, command) in commands.iter().enumerate() {
            screen = screen.replace(&format!("@{index}@"), command);
        }
        screen
    }

    fn save(&self, block: &str) {
        let Some(file) = block.lines().next().unwrap().strip_prefix("# ") else {
            return;
        };
        let in_home = file
            .strip_prefix("~/")
            .map_or(format!("shop/{file}"), str::to_owned);
        self.world.write(&in_home, block);
        if file.starts_with(".github/") {
            let steps = block.lines().map(|line| {
                line.trim_start()
                    .trim_start_matches("- ")
                    .trim_start_matches("run: ")
            });
            for command in
                steps.filter(|it| it.starts_with("cedar-gate ") && !it.contains("claude -p"))
            {
                self.sh(command).ok();
            }
        }
    }
}

fn shows(block: &str, screen: &str) -> bool {
    let mut pattern = regex_lite::escape(block);
    let word = Regex::new(r"\b[a-z0-9]{7,}\b").unwrap();
    let unless_plain = |found: &regex_lite::Captures| {
        let is_id = found[0].contains(|c: char| c.is_ascii_digit());
        if is_id { r"\w+" } else { &found[0] }.to_owned()
    };
    pattern = word.replace_all(&pattern, unless_plain).into_owned();
    for (written, any) in VARYING {
        pattern = Regex::new(written)
            .unwrap()
            .replace_all(&pattern, any)
            .into_owned();
    }
    pattern = pattern.replace("\n\\.\\.\\.\n", "\n([^$\n].*\n|\n)*");
    Regex::new(&format!("^{pattern}$"))
        .unwrap()
        .is_match(screen)
        && !screen.contains("\nFAILED\n")
}

fn follow(name: &str) {
    let (reader, page) = (
        Reader::new(),
        fs::read_to_string(format!("{REPOSITORY}/{name}")).unwrap(),
    );
    let (mut real, mut screens) = (page.clone(), 0);
    for step in Regex::new(STEPS).unwrap().captures_iter(&page) {
        let [kind, text] = [1, 2].map(|at| step.get(at).or(step.get(at + 2)).unwrap().as_str());
        match kind {
            "test" => drop(reader.sh(&format!("set -e\n{text}")).ok()),
            "yaml" => reader.save(text),
            _ => {
                let screen = reader.type_in(text);
                if !shows(text, &screen) {
                    real = real.replacen(
                        &format!("```console\n{text}```"),
                        &format!("```console\n{screen}```"),
                        1,
                    );
                }
                screens += 1;
            }
        }
    }
    assert!(screens > 0 && !real.contains("\nFAILED\n"), "{real}");
    assert_matches_file(name, &real);
}

#[test]
fn the_readme() {
    follow("README.md");
}

#[test]
fn the_first_ten_minutes() {
    follow("docs/first-steps.md");
}

#[test]
fn overnight() {
    follow("docs/overnight.md");
}

#[test]
fn in_ci() {
    follow("docs/ci.md");
}

#[test]
fn being_asked_less() {
    follow("docs/asked-less.md");
}

#[test]
#[ignore = "needs cvc5"]
fn teams() {
    follow("docs/teams.md");
}

#[test]
fn upgrading_and_uninstalling() {
    follow("docs/upgrading.md");
}

#[test]
fn a_screen_may_differ_only_in_what_varies() {
    let block = "$ a\nk7m3x9q2 at 05:27: 2 calls\n...\n$ b\n";
    assert!(shows(block, "$ a\nabcdefgh at 11:00: 2 calls\nmore\n$ b\n"));
    assert!(!shows(block, "$ a\nk7m3x9q2 at 05:27: 3 calls\n$ b\n"));
    assert!(!shows(
        block,
        "$ a\nk7m3x9q2 at 05:27: 2 calls\nFAILED\n$ b\n"
    ));
}
