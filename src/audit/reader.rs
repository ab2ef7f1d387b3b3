//! Reads the log from its oldest entry on, and follows it across rotations.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;

use anyhow::Result;
use gate_files::state::State;

use super::entry::Entry;
use super::writer::{self, CURRENT, OLDER_FILES, file_name};

/// The log's files, oldest first.
pub fn files(state: &State) -> Vec<PathBuf> {
    let _the_next_writer_will = writer::flush(state);
    (0..=OLDER_FILES)
        .rev()
        .map(|age| state.path(&file_name(age)))
        .filter(|path| path.is_file())
        .collect()
}

pub struct Follower<'a> {
    state: &'a State,
    open: VecDeque<BufReader<File>>,
    line: Vec<u8>,
    pub unreadable_lines: usize,
}

impl<'a> Follower<'a> {
    pub fn new(state: &'a State) -> Result<Follower<'a>> {
        let _the_next_writer_will = writer::flush(state);
        let opened = (0..=OLDER_FILES)
            .rev()
            .filter_map(|age| state.open(&file_name(age)).transpose());
        let open = opened
            .map(|file| Ok(BufReader::new(file?.0)))
            .collect::<Result<_>>()?;
        Ok(Follower {
            state,
            open,
            line: Vec::new(),
            unreadable_lines: 0,
        })
    }

    /// `None` at the end of the log for now; a later call gives what has been added since.
    pub fn next_entry(&mut self) -> Result<Option<Entry>> {
        loop {
            if let Some(file) = self.open.front_mut() {
                file.read_until(b'\n', &mut self.line)?;
            }
            if self.line.ends_with(b"\n") {
                match serde_json::from_slice(&std::mem::take(&mut self.line)) {
                    Ok(entry) => return Ok(Some(entry)),
                    Err(_) => self.unreadable_lines += 1,
                }
            } else if self.open.len() > 1 {
                self.open.pop_front();
                self.line.clear();
            } else {
                let reading = self
                    .open
                    .front()
                    .map(|file| file.get_ref().metadata())
                    .transpose()?
                    .map(|own| own.ino());
                match self
                    .state
                    .open(CURRENT)?
                    .filter(|(_, metadata)| Some(metadata.ino()) != reading)
                {
                    Some((rotated_in, _)) => self.open.push_back(BufReader::new(rotated_in)),
                    None => return Ok(None),
                }
            }
        }
    }
}
