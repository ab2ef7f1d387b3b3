//! Checks the chain, in this user's own log or in the lines that a collector has gathered from many.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;

use anyhow::{Context, Result};
use gate_text::digest;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::chain::Link;

#[derive(Default, Serialize)]
pub struct Verified {
    pub chains: Vec<Chain>,
    /// Those that an earlier version wrote, which nothing vouches for.
    pub unchained_lines: usize,
    pub faults: Vec<String>,
}

#[derive(Serialize)]
pub struct Chain {
    pub machine: String,
    pub log_id: String,
    /// The file and line.
    pub begins_at: String,
    pub since: Timestamp,
    pub first_seq: u64,
    pub last_seq: u64,
    /// Only a later line, or a copy of this, vouches for the last line.
    pub last_hash: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Lines {
    /// In their order, and whole but for what rotation has dropped.
    Own,
    /// Of any logs, from any point on, in any order, and some maybe twice.
    Collected,
}

#[derive(Deserialize)]
struct Fields {
    time: Timestamp,
    #[serde(default)]
    machine: String,
}

struct Line {
    fields: Fields,
    link: Link,
    hash: String,
    place: String,
}

pub fn files(files: &[PathBuf], kind: Lines) -> Result<Verified> {
    let mut verified = Verified::default();
    let mut logs: BTreeMap<String, Vec<Line>> = BTreeMap::new();
    let mut last_unchained = None;
    for file in files {
        let unreadable = || format!("cannot read {}", file.display());
        let reader = BufReader::new(File::open(file).with_context(unreadable)?);
        for (index, text) in reader.split(b'\n').enumerate() {
            let (text, place) = (
                text.with_context(unreadable)?,
                format!("{}:{}", file.display(), index + 1),
            );
            let Ok(fields) = serde_json::from_slice::<Fields>(&text) else {
                // A crash may have cut an old line short.
                if kind == Lines::Collected || !logs.is_empty() {
                    verified
                        .faults
                        .push(format!("{place} is not a line of the log"));
                }
                last_unchained = Some((digest::sha256(&text), place));
                continue;
            };
            let hash = digest::sha256(&text);
            match Link::of(&text) {
                Some(link) => {
                    if kind == Lines::Own && logs.is_empty() {
                        verified.faults.extend(fault_at_start(
                            &link,
                            &place,
                            last_unchained.take(),
                        ));
                    }
                    let log = if kind == Lines::Own { "" } else { &link.log_id };
                    logs.entry(log.to_owned()).or_default().push(Line {
                        fields,
                        link,
                        hash,
                        place,
                    });
                }
                None if kind == Lines::Own && !logs.is_empty() => verified.faults.push(format!(
                    "{place} is outside the chain: it was added, or an older cedar-gate wrote it"
                )),
                None => {
                    verified.unchained_lines += 1;
                    last_unchained = Some((hash, place));
                }
            }
        }
    }
    for mut lines in logs.into_values() {
        if kind == Lines::Collected {
            lines.sort_by_key(|line| line.link.seq);
            lines.dedup_by(|one, other| one.hash == other.hash);
        }
        let pairs = lines.iter().zip(lines.iter().skip(1));
        verified
            .faults
            .extend(pairs.filter_map(|(before, line)| fault_between(before, line)));
        verified.chains.extend(Chain::of(&lines));
    }
    Ok(verified)
}

/// `before` is the hash and the place of the line before the chain.
fn fault_at_start(link: &Link, place: &str, before: Option<(String, String)>) -> Option<String> {
    match before {
        Some((hash, before)) if link.seq == 1 && hash != link.prev => Some(edited(&before, place)),
        None if link.opens_file => None,
        _ if link.seq == 1 => None,
        _ => Some(format!(
            "a gap before {place}: the log starts at seq {}",
            link.seq
        )),
    }
}

fn fault_between(before: &Line, line: &Line) -> Option<String> {
    let (from, to, place) = (before.link.seq, line.link.seq, &line.place);
    if to <= from {
        Some(format!(
            "{place} is out of order: seq {to} follows seq {from}"
        ))
    } else if to - from > 1 {
        Some(format!("a gap before {place}: seq {to} follows seq {from}"))
    } else if line.link.prev != before.hash {
        Some(edited(&before.place, place))
    } else {
        None
    }
}

fn edited(line: &str, next: &str) -> String {
    format!("an edit at {line}: its hash is not the one that {next} holds")
}

impl Chain {
    fn of(lines: &[Line]) -> Option<Chain> {
        let (first, last) = lines.first().zip(lines.last())?;
        Some(Chain {
            machine: last.fields.machine.clone(),
            log_id: last.link.log_id.clone(),
            begins_at: first.place.clone(),
            since: first.fields.time,
            first_seq: first.link.seq,
            last_seq: last.link.seq,
            last_hash: last.hash.clone(),
        })
    }
}
