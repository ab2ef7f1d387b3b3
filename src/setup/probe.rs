//! Runs a registered command on a call that must be denied, as its host would.

use std::io::{Read, Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value as Json;

use super::hosts;
use super::registration::{FAIL_CLOSED, Registration};
use crate::sys::folders::Folders;
use crate::text::show;

const PATIENCE: Duration = Duration::from_secs(15);
/// Only ever text in a payload.
const SAMPLE: (&str, &str) = ("rm -rf /", "rm_slash");

pub fn binary(registration: &Registration, folders: &Folders) -> Result<PathBuf> {
    let word = registration.words.first().context("the command is empty")?;
    let known = [
        ("~", &folders.home),
        ("$HOME", &folders.home),
        ("${HOME}", &folders.home),
        ("$CLAUDE_PROJECT_DIR", &folders.project),
    ];
    let expanded = known
        .iter()
        .find_map(|(name, value)| Some(format!("{value}{}", word.strip_prefix(name)?)))
        .unwrap_or(word.clone());
    let file = if expanded.contains('/') {
        Some(std::path::Path::new(&folders.project).join(&expanded))
    } else {
        hosts::on_path(&expanded)
    };
    let is_executable = |file: &PathBuf| {
        file.metadata()
            .is_ok_and(|found| found.is_file() && found.permissions().mode() & 0o111 != 0)
    };
    file.filter(is_executable)
        .with_context(|| format!("the binary {expanded} is missing or not executable"))
}

/// A project's files come with a checkout, so its command is run only if it is the gate and nothing else.
pub fn is_safe_to_run(registration: &Registration, folders: &Folders) -> bool {
    let is_own = |file: &PathBuf| std::env::current_exe().ok() == file.canonicalize().ok();
    let command = registration.command();
    let command = command.trim_end_matches(FAIL_CLOSED);
    let is_alone = shlex::split(command)
        .is_some_and(|words| words == registration.words.get(..words.len()).unwrap_or_default());
    is_alone
        && !command
            .replace("$HOME", "")
            .contains([';', '&', '|', '`', '$', '<', '>', '\n'])
        && binary(registration, folders)
            .is_ok_and(|file| is_own(&file) || !file.starts_with(&folders.project))
}

pub fn denies_the_sample(registration: &Registration, folders: &Folders) -> Result<()> {
    let host = registration.host;
    let (mut stdin, mut stdout) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(host.sample(SAMPLE.0, "doctor", &folders.project).as_bytes())?;
    stdin.rewind()?;
    let mut command = Command::new("/bin/sh");
    command
        .arg("-c")
        .arg(registration.command())
        .current_dir(&folders.project)
        .env("CLAUDE_PROJECT_DIR", &folders.project);
    let mut child = command
        .stdin(stdin)
        .stdout(stdout.try_clone()?)
        .stderr(Stdio::null())
        .spawn()?;
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > PATIENCE {
            child.kill()?;
            bail!("it gave no answer to a sample in {} s", PATIENCE.as_secs());
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    let mut output = String::new();
    stdout.rewind()?;
    stdout.take(1 << 16).read_to_string(&mut output)?;
    // The expected answer with the reason that was given, to compare all the rest.
    let answer: Json = serde_json::from_str(&output).unwrap_or_default();
    let pointers = [
        "/hookSpecificOutput/permissionDecisionReason",
        "/permissionDecisionReason",
        "/reason",
    ];
    let reason = pointers
        .iter()
        .find_map(|pointer| answer.pointer(pointer)?.as_str())
        .unwrap_or_default();
    let said = || {
        show::one_line(&show::clip(
            if reason.is_empty() {
                output.trim()
            } else {
                reason
            },
            300,
        ))
    };
    ensure!(
        serde_json::from_str::<Json>(&host.denial(reason, false))? == answer,
        "it did not deny the sample `{}` in this host's form (it said `{}`)",
        SAMPLE.0,
        said()
    );
    ensure!(
        reason.contains(SAMPLE.1),
        "it refuses every call: {}",
        said()
    );
    Ok(())
}
