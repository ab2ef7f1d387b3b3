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

struct Reading {
    kind: Lines,
    verified: Verified,
    /// By their id. An own log is one, so that a second chain in it is a fault.
    logs: BTreeMap<String, Vec<Line>>,
    /// The hash and the place of the last line before the chain.
    before_chain: Option<(String, String)>,
}

pub fn files(files: &[PathBuf], kind: Lines) -> Result<Verified> {
    let mut reading = Reading {
        kind,
        verified: Verified::default(),
        logs: BTreeMap::new(),
        before_chain: None,
    };
    for file in files {
        let unreadable = || format!("cannot read {}", file.display());
        let reader = BufReader::new(File::open(file).with_context(unreadable)?);
        for (index, text) in reader.split(b'\n').enumerate() {
            let text = text.with_context(unreadable)?;
            let place = format!("{}:{}", file.display(), index + 1);
            match kind {
                Lines::Own => reading.own(&text, place),
                // Collectors put a space in front of a line, or end it in their own way.
                Lines::Collected => reading.collected(text.trim_ascii(), place),
            }
        }
    }
    Ok(reading.finish())
}

impl Reading {
    fn own(&mut self, text: &[u8], place: String) {
        let faults = &mut self.verified.faults;
        if let Some(line) = Line::parse(text, &place) {
            if self.logs.is_empty() {
                faults.extend(fault_at_start(&line.link, &place, self.before_chain.take()));
            }
            self.logs.entry(String::new()).or_default().push(line);
        } else if self.logs.is_empty() {
            self.verified.unchained_lines += 1;
            self.before_chain = Some((digest::sha256(text), place));
        } else if is_an_entry(text) {
            faults.push(format!(
                "{place} is outside the chain: it was added, or an older cedar-gate wrote it"
            ));
        } else {
            faults.push(damaged(&place));
        }
    }

    fn collected(&mut self, text: &[u8], place: String) {
        if let Some(line) = Line::parse(text, &place) {
            self.logs
                .entry(line.link.log_id.clone())
                .or_default()
                .push(line);
        } else if is_an_entry(text) {
            self.verified.unchained_lines += 1;
        } else if !text.is_empty() {
            self.verified.faults.push(damaged(&place));
        }
    }

    fn finish(self) -> Verified {
        let mut verified = self.verified;
        for mut lines in self.logs.into_values() {
            if self.kind == Lines::Collected {
                lines.sort_by_key(|line| line.link.seq);
                lines.dedup_by(|one, other| one.hash == other.hash);
            }
            for (before, line) in lines.iter().zip(lines.iter().skip(1)) {
                verified.faults.extend(fault_between(before, line));
            }
            verified.chains.extend(Chain::of(&lines));
        }
        verified
    }
}

impl Line {
    fn parse(text: &[u8], place: &str) -> Option<Line> {
        Some(Line {
            link: Link::of(text)?,
            fields: serde_json::from_slice(text).ok()?,
            hash: digest::sha256(text),
            place: place.to_owned(),
        })
    }
}

fn is_an_entry(text: &[u8]) -> bool {
    serde_json::from_slice::<Fields>(text).is_ok()
}

fn damaged(place: &str) -> String {
    format!("{place} is not a line of the log")
}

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
