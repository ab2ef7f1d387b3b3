//! A throwaway home with a project in it, and ways to run the gate there.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value as Json, json};
use tempfile::TempDir;

pub const GATE: &str = env!("CARGO_BIN_EXE_cedar-gate");
pub const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");
pub const PUSH: &str = "git push -f origin topic";
pub const STATE: &str = ".local/state/cedar-gate";
pub const USER_BLUEPRINT: &str = ".config/cedar-gate/blueprint.yaml";
/// Once it is there, `~/root` stands in for `/`.
pub const MACHINE_BLUEPRINT: &str = "root/etc/cedar-gate/blueprint.yaml";
pub const BLUEPRINT: &str = "project/blueprint.yaml";

pub struct World {
    pub home: PathBuf,
    pub project: PathBuf,
    _folder: TempDir,
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

/// A hook that is waiting.
pub struct Held {
    pub child: Child,
    pub id: String,
    pub file: PathBuf,
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}

#[track_caller]
pub fn eventually<T>(mut probe: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    while start.elapsed() < Duration::from_secs(90) {
        match probe() {
            Some(found) => return found,
            None => std::thread::sleep(Duration::from_millis(20)),
        }
    }
    panic!("it never happened");
}

pub fn rule(tier: &str, annotations: &str, action: &str, condition: &str) -> String {
    format!(
        "@tier(\"{tier}\") {annotations}\nforbid (principal, action == Agent::Action::\"{action}\", resource)\n{condition};\n"
    )
}

pub fn on_command(tier: &str, annotations: &str, pattern: &str) -> String {
    rule(
        tier,
        annotations,
        "execute_bash",
        &format!("when {{ context.command like \"{pattern}\" }}"),
    )
}

/// A blueprint with these sections, whose first rule starts on line 4.
pub fn blueprint(sections: &[(&str, &str)]) -> String {
    let indented = |text: &str| {
        text.lines()
            .map(|line| format!("      {line}\n"))
            .collect::<String>()
    };
    let sections: String = sections
        .iter()
        .map(|(name, text)| format!("    {name}: |\n{}", indented(text)))
        .collect();
    format!("security:\n  cedarPolicies:\n{sections}")
}

/// A blueprint with these lines under `cedarPolicies`.
pub fn keys(lines: &[&str]) -> String {
    blueprint(&[]) + &more_keys(lines)
}

/// To put after a [`blueprint`].
pub fn more_keys(lines: &[&str]) -> String {
    lines.iter().map(|line| format!("    {line}\n")).collect()
}

/// A blueprint whose one rule stops the program that has the rule's name.
pub fn stopping(tier: &str, program: &str) -> String {
    let terms = if tier == "soft" {
        "@severity(\"low\") @approval_timeout_s(\"300\")"
    } else {
        ""
    };
    let annotations = format!("@rule_id(\"{program}\") {terms}");
    let condition = format!("when {{ context.program == \"{program}\" }}");
    blueprint(&[(tier, &rule(tier, &annotations, "execute_bash", &condition))])
}

pub fn start(command: &mut Command, stdin: impl AsRef<[u8]>) -> Child {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let _may_stop_reading = child.stdin.take().unwrap().write_all(stdin.as_ref());
    child
}

pub fn finish(child: Child) -> Ran {
    let Output {
        status,
        stdout,
        stderr,
    } = child.wait_with_output().unwrap();
    Ran {
        code: status.code(),
        out: String::from_utf8(stdout).unwrap(),
        err: String::from_utf8_lossy(&stderr).into(),
    }
}

pub fn signal(name: &str, pid: u32) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {pid}")])
            .status()
            .unwrap()
            .success()
    );
}

impl World {
    pub fn new() -> World {
        let folder = TempDir::new().unwrap();
        let home = folder.path().canonicalize().unwrap().join("home");
        let world = World {
            project: home.join("project"),
            home,
            _folder: folder,
        };
        world.write("project/.git/HEAD", "ref: refs/heads/topic\n");
        world
    }

    pub fn with(file: &str, content: impl AsRef<[u8]>) -> World {
        let world = World::new();
        world.write(file, content);
        world
    }

    /// Names are from the home folder.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let file = self.home.join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, content).unwrap();
        file
    }

    /// Whatever the umask, no one else can change it.
    pub fn write_as_root(&self, name: &str, content: impl AsRef<[u8]>) {
        self.write(name, content);
        finish(start(&mut self.shell("chmod -R go-w ~/root"), "")).ok();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.home.join(name)).unwrap()
    }

    pub fn state(&self, name: &str) -> PathBuf {
        self.home.join(STATE).join(name)
    }

    pub fn program(&self, program: impl AsRef<Path>, args: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .args(args)
            .current_dir(&self.project)
            .env_clear()
            .env("HOME", &self.home)
            .env("PATH", "/usr/bin:/bin");
        if self.home.join(MACHINE_BLUEPRINT).exists() {
            command.env("CEDAR_GATE_SYSTEM_ROOT", self.home.join("root"));
        }
        command
    }

    /// A shell script in which `$0` is the gate.
    pub fn shell(&self, script: &str) -> Command {
        self.program("/bin/sh", &["-c", script, GATE])
    }

    pub fn gate(&self, args: &[&str]) -> Command {
        self.program(GATE, args)
    }

    pub fn run(&self, args: &[&str]) -> Ran {
        finish(start(&mut self.gate(args), ""))
    }

    #[track_caller]
    pub fn json(&self, args: &[&str]) -> Json {
        self.run(&[args, &["--output", "json"]].concat())
            .ok()
            .json()
    }

    pub fn call(&self, session: &str, tool: &str, input: Json) -> String {
        json!({"session_id": session, "cwd": self.project, "hook_event_name": "PreToolUse", "tool_name": tool, "tool_input": input}).to_string()
    }

    pub fn bash(&self, command: &str) -> String {
        self.call("one", "Bash", json!({"command": command}))
    }

    /// The hook, which gives up on a held call at once.
    pub fn hook(&self, args: &[&str], payload: impl AsRef<[u8]>) -> Ran {
        finish(start(
            &mut self.gate(&[&["hook", "--max-wait", "0"], args].concat()),
            payload,
        ))
    }

    /// `decision rule rule` for a call given as `check` options.
    #[track_caller]
    pub fn verdict(&self, option: &str, value: &str) -> String {
        summary(&self.json(&["check", option, value]))
    }

    pub fn requests(&self) -> Vec<PathBuf> {
        let files = fs::read_dir(self.state("queue"))
            .into_iter()
            .flatten()
            .map(|entry| entry.unwrap().path());
        files
            .filter(|file| file.extension().is_some_and(|kind| kind == "yaml"))
            .collect()
    }

    #[track_caller]
    pub fn hold(&self, payload: &str) -> Held {
        self.hold_with(&mut self.gate(&["hook", "--max-wait", "100"]), payload)
    }

    #[track_caller]
    pub fn hold_with(&self, command: &mut Command, payload: &str) -> Held {
        let before = self.requests();
        let mut child = start(command, payload);
        let filed = eventually(|| {
            match self
                .requests()
                .into_iter()
                .find(|file| !before.contains(file))
            {
                None => child.try_wait().unwrap().map(|_| None),
                file => Some(file),
            }
        });
        let Some(file) = filed else {
            panic!("the call was not held: {:?}", finish(child))
        };
        let id = file.file_stem().unwrap().to_str().unwrap().to_owned();
        // Filing is over when its log entry is there.
        eventually(|| {
            fs::read_to_string(self.state("audit.jsonl"))
                .ok()
                .filter(|log| log.contains(&id))
        });
        Held { child, id, file }
    }

    /// Makes the state folder a copy of one in `tests/formats/`.
    pub fn open_sample(&self, name: &str) {
        let copy = format!(
            "mkdir -p ~/.local/state && cp -R '{REPOSITORY}/tests/formats/{name}' ~/{STATE} && chmod -R go= ~/{STATE}"
        );
        finish(start(&mut self.shell(&copy), "")).ok();
    }

    /// Moves every time in a session's file by this many seconds.
    pub fn shift_session(&self, session: &str, seconds: i64) {
        let file = self.state(&format!("sessions/{session}.json"));
        let shifted = |piece: &str| {
            piece
                .parse::<jiff::Timestamp>()
                .map(|time| (time + jiff::SignedDuration::from_secs(seconds)).to_string())
        };
        let pieces: Vec<String> = fs::read_to_string(&file)
            .unwrap()
            .split('"')
            .map(|piece| shifted(piece).unwrap_or(piece.into()))
            .collect();
        fs::write(file, pieces.join("\"")).unwrap();
    }
}

/// Makes the project a real repository, with all of its files committed.
pub fn commit(world: &World) {
    fs::remove_dir_all(world.project.join(".git")).unwrap();
    let script = "git init -qb topic && git add -Af && git -c user.name=a -c user.email=a@example.com commit -qm a";
    finish(start(&mut world.shell(script), "")).ok();
}

#[track_caller]
pub fn assert_verdicts(world: &World, cases: &[(&str, &str)]) {
    for (command, expected) in cases {
        assert_eq!(world.verdict("--command", command), *expected, "{command}");
    }
}

pub fn summary(row: &Json) -> String {
    let words = [&row["decision"]]
        .into_iter()
        .chain(row["matching_rule_ids"].as_array().unwrap());
    words
        .map(|word| word.as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

impl Held {
    pub fn text(&self) -> String {
        fs::read_to_string(&self.file).unwrap()
    }

    pub fn edit(&self, from: &str, to: &str) {
        assert_has(&self.text(), &[from]);
        fs::write(&self.file, self.text().replacen(from, to, 1)).unwrap();
    }

    /// Gives the hook many polls in which to go wrong.
    #[track_caller]
    pub fn keeps_waiting(&mut self) {
        std::thread::sleep(Duration::from_millis(500));
        assert!(self.child.try_wait().unwrap().is_none() && self.file.exists());
    }

    pub fn end(self) -> Ran {
        finish(self.child)
    }

    pub fn kill(mut self) -> String {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
        self.id
    }
}

impl Ran {
    #[track_caller]
    pub fn ok(self) -> Ran {
        assert_eq!(self.code, Some(0), "{self:?}");
        self
    }

    #[track_caller]
    pub fn fails(&self, parts: &[&str]) {
        assert_eq!(self.code, Some(1), "{self:?}");
        assert_has(&format!("{}{}", self.out, self.err), parts);
    }

    #[track_caller]
    pub fn json(&self) -> Json {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("not one JSON value: {self:?}"))
    }

    #[track_caller]
    pub fn passes(&self) {
        assert_eq!((self.code, &*self.out, &*self.err), (Some(0), "", ""));
    }

    pub fn is_approved(&self) -> bool {
        self.code == Some(0) && self.json()["hookSpecificOutput"]["permissionDecision"] == "allow"
    }

    #[track_caller]
    fn reason(&self, code: i32) -> String {
        let answer = &self.json()["hookSpecificOutput"];
        assert_eq!(
            (
                self.code, &answer["permissionDecision"], &answer["hookEventName"]
            ),
            (Some(code), &json!("deny"), &json!("PreToolUse")),
            "{self:?}"
        );
        answer["permissionDecisionReason"]
            .as_str()
            .unwrap()
            .to_owned()
    }

    #[track_caller]
    pub fn denies(&self, parts: &[&str]) {
        assert_has(&self.reason(0), parts);
    }

    /// The call was held, by a hook that does not wait.
    #[track_caller]
    pub fn asks(&self) {
        self.denies(&["as no one answered"]);
    }

    #[track_caller]
    pub fn fails_closed(&self, parts: &[&str]) {
        assert_has(&self.reason(2), parts);
        assert_has(&self.err, parts);
    }
}

/// Compares with a file of the repository, or writes that file when `UPDATE_EXPECTED` is set.
#[track_caller]
pub fn assert_matches_file(name: &str, text: &str) {
    let file = Path::new(REPOSITORY).join(name);
    if std::env::var_os("UPDATE_EXPECTED").is_some() {
        fs::write(&file, text).unwrap();
    }
    assert_eq!(
        fs::read_to_string(file).unwrap(),
        text,
        "{name} is out of date; run UPDATE_EXPECTED=1 cargo test"
    );
}
