//! Runs a registered command on a call that must be denied, as its host would.

use std::io::{Read, Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use gate_text::{path, show};

use super::binary;
use super::command::HookCommand;
use crate::host::Host;
use crate::sys::folders::Folders;

/// What the log calls the session of the sample.
pub const PROBE_SESSION: &str = "doctor";
const PATIENCE: Duration = Duration::from_secs(15);
/// Only ever text in a payload.
const SAMPLE: &str = "rm -rf /";
const SAMPLE_RULE: &str = "rm_slash";

pub fn binary(host: Host, command: &HookCommand, folders: &Folders) -> Result<PathBuf> {
    let word = command.words().into_iter().next();
    let word = word.context("the command is empty")?;
    let of_project = host.project_variables().map(|name| (name, &folders.start));
    let variables = of_project.chain([("HOME", &folders.home)]);
    let mut starts = variables
        .flat_map(|(name, value)| [(format!("${name}"), value), (format!("${{{name}}}"), value)])
        .chain([("~".to_owned(), &folders.home)]);
    let expanded = starts
        .find_map(|(start, value)| Some(format!("{value}{}", word.strip_prefix(&start)?)))
        .unwrap_or(word);
    let file = if expanded.contains('/') {
        Some(Path::new(&folders.start).join(&expanded))
    } else {
        binary::on_path(&expanded)
    };
    let is_executable = |file: &PathBuf| {
        file.metadata()
            .is_ok_and(|found| found.is_file() && found.permissions().mode() & 0o111 != 0)
    };
    let fallback = || binary::on_path(path::file_name(&expanded)).filter(|_| command.is_portable);
    file.filter(is_executable)
        .or_else(|| fallback().filter(is_executable))
        .with_context(|| format!("the binary {expanded} is missing or not executable"))
}

/// A project's files come with a checkout, so its command is run only if it is the gate and nothing else.
pub fn is_safe_to_run(host: Host, command: &HookCommand, folders: &Folders) -> bool {
    let is_installed = |file: PathBuf| {
        let own = std::env::current_exe().and_then(|own| own.canonicalize());
        let real = file.canonicalize().ok();
        let is_outside = |file: &PathBuf| !file.starts_with(&folders.project);
        real.is_some_and(|real| own.is_ok_and(|own| own == real) || is_outside(&real))
    };
    command.is_alone() && binary(host, command, folders).is_ok_and(is_installed)
}

pub fn denies_the_sample(host: Host, command: &HookCommand, folders: &Folders) -> Result<()> {
    let output = answer_to_the_sample(host, command, folders)?;
    let excerpt = |text: &str| show::one_line(&show::clip(text.trim(), 300));
    let reason = host.reason_of_denial(&output).with_context(|| {
        let said = excerpt(&output);
        format!("it did not deny the sample `{SAMPLE}` in this host's form (it said `{said}`)")
    })?;
    ensure!(
        reason.contains(SAMPLE_RULE),
        "it refuses every call: {}",
        excerpt(&reason)
    );
    Ok(())
}

fn answer_to_the_sample(host: Host, command: &HookCommand, folders: &Folders) -> Result<String> {
    let (mut stdin, mut stdout) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(
        host.sample(SAMPLE, PROBE_SESSION, &folders.start)
            .as_bytes(),
    )?;
    stdin.rewind()?;
    let mut child = Command::new("/bin/sh")
        .args(["-c", &command.text()])
        .current_dir(&folders.start)
        .envs(host.project_variables().map(|name| (name, &folders.start)))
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
    Ok(output)
}
