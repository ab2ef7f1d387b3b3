//! `log --verify`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use gate_files::files;
use gate_text::show;

use super::exit::Exit;
use super::output::{Output, count};
use super::time;
use crate::audit;
use crate::audit::verify::{self, Chain, Lines, Verified};
use crate::sys::folders::Folders;

const MAX_FAULTS_TOLD: usize = 20;

pub fn run(collected: &[PathBuf], out: &mut Output) -> Result<Exit> {
    let verified = if collected.is_empty() {
        verify::files(&audit::files(&Folders::here()?.state), Lines::Own)?
    } else {
        let mut all = Vec::new();
        for path in collected {
            all.extend(files::below(path, &["jsonl", "log"])?);
        }
        let verified = verify::files(&all, Lines::Collected)?;
        let has_lines = !verified.chains.is_empty() || !verified.faults.is_empty();
        ensure!(has_lines, "there is no chained line in those files");
        verified
    };
    out.either(&verified, text(&verified))?;
    Ok(Exit::failing_if(!verified.faults.is_empty()))
}

fn text(verified: &Verified) -> String {
    let Verified {
        chains,
        unchained_lines,
        faults,
    } = verified;
    let mut lines: Vec<String> = chains.iter().flat_map(describe).collect();
    if *unchained_lines > 0 {
        let number = count(*unchained_lines, "line");
        lines.push(format!("Not checked: {number} from before the chain."));
    }
    lines.extend(
        faults
            .iter()
            .take(MAX_FAULTS_TOLD)
            .map(|fault| format!("BROKEN: {fault}")),
    );
    lines.push(match faults.len() {
        0 if chains.is_empty() => "No chain begins yet: the next entry will start one.".to_owned(),
        0 => "No gap and no edit.".to_owned(),
        number => format!("{}.", count(number, "fault")),
    });
    Vec::from_iter(lines.iter().map(|line| show::one_line(line))).join("\n")
}

fn describe(chain: &Chain) -> [String; 3] {
    let Chain {
        machine,
        log_id,
        first_seq,
        last_seq,
        ..
    } = chain;
    [
        format!(
            "Log {log_id} of {machine}: seq {first_seq} to {last_seq}, since {}",
            time::local(chain.since)
        ),
        format!("  The chain begins at {}", chain.begins_at),
        format!("  Last hash: {}", chain.last_hash),
    ]
}
