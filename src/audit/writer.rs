//! Appends to the log, and rotates it by size.
//!
//! A line needs the one before it, so only the holder of the log's lock can write. No one waits for that lock: an entry is
//! left in the spool, and whoever has the lock moves all that is there into the log.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::FileExt;
use std::time::{Duration, Instant};

use anyhow::Result;
use gate_files::lock;
use gate_files::state::State;
use serde::Serialize;
use serde_json::{Map, Value as Json};

use super::chain::Link;
use super::entry::Entry;

pub const CURRENT: &str = "audit.jsonl";
pub const OLDER_FILES: usize = 4;
pub const SPOOL: &str = "unlogged";
const ROTATE_AT_BYTES: u64 = 5 << 20;
/// Nearly always enough for the last line.
const TAIL_BYTES: u64 = 16 << 10;
/// After this long, a hook leaves what others go on spooling to them.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Serialize)]
struct Line {
    /// Not an `Entry`, since a newer gate may have spooled it.
    #[serde(flatten)]
    entry: Map<String, Json>,
    #[serde(flatten)]
    link: Link,
}

pub fn append(state: &State, entry: &Entry) -> Result<()> {
    let (time, process) = (entry.time.as_nanosecond(), std::process::id());
    let mut name = format!("{SPOOL}/{time:020}.{process}");
    // A coarse clock gives two entries of one process the same time.
    while !state.write_first(&format!("{name}.json"), entry)? {
        name.push('+');
    }
    flush(state)
}

/// Moves the spool into the log, unless another process is doing that.
pub fn flush(state: &State) -> Result<()> {
    let start = Instant::now();
    // The look after the lock is let go finds the entries of all who were turned away by it.
    while !state.list(SPOOL, ".json")?.is_empty() && start.elapsed() < PATIENCE {
        let Ok(_lock) = lock::acquire(state.append_to("audit.lock")?, Duration::ZERO) else {
            break;
        };
        let mut link = next_link(state)?;
        for name in state.list(SPOOL, ".json")? {
            let name = format!("{SPOOL}/{name}.json");
            if let Some(Ok(entry)) = state.read(&name)?.map(|it| serde_json::from_slice(&it)) {
                link = write(state, Line { entry, link })?;
            }
            fs::remove_file(state.path(&name))?;
        }
    }
    Ok(())
}

/// Returns the next line's link.
fn write(state: &State, mut line: Line) -> Result<Link> {
    let mut file = state.append_to(CURRENT)?;
    if file.metadata()?.len() >= ROTATE_AT_BYTES {
        for age in (0..OLDER_FILES).rev() {
            let _absent = fs::rename(state.path(&file_name(age)), state.path(&file_name(age + 1)));
        }
        file = state.append_to(CURRENT)?;
    }
    let length = file.metadata()?.len();
    line.link.opens_file = length == 0;
    let text = serde_json::to_string(&line)?;
    let start = if ends_a_line(&file, length) { "" } else { "\n" };
    if let Err(error) = file.write_all(format!("{start}{text}\n").as_bytes()) {
        // A full disk must not leave half a line.
        file.set_len(length)?;
        return Err(error.into());
    }
    Ok(line.link.next(text.as_bytes()))
}

fn next_link(state: &State) -> Result<Link> {
    let mut last_line = None;
    for (age, most) in [
        (0, TAIL_BYTES),
        (0, 2 * ROTATE_AT_BYTES),
        (1, 2 * ROTATE_AT_BYTES),
    ] {
        let tail = tail(state, &file_name(age), most)?;
        let mut lines = tail
            .rsplit(|byte| *byte == b'\n')
            .filter(|line| !line.is_empty());
        if most != TAIL_BYTES && last_line.is_none() {
            last_line = lines.clone().next().map(<[u8]>::to_vec);
        }
        if let Some(link) = lines.find_map(|line| Some(Link::of(line)?.next(line))) {
            return Ok(link);
        }
    }
    Link::first(last_line.as_deref())
}

fn tail(state: &State, name: &str, most: u64) -> Result<Vec<u8>> {
    let Some((file, metadata)) = state.open(name)? else {
        return Ok(Vec::new());
    };
    let length = metadata.len().min(most);
    let mut bytes = vec![0; usize::try_from(length)?];
    file.read_exact_at(&mut bytes, metadata.len() - length)?;
    Ok(bytes)
}

fn ends_a_line(file: &File, length: u64) -> bool {
    let mut last = [b'\n'];
    length == 0 || file.read_exact_at(&mut last, length - 1).is_err() || last == [b'\n']
}

pub fn file_name(age: usize) -> String {
    if age == 0 {
        CURRENT.to_owned()
    } else {
        format!("audit.{age}.jsonl")
    }
}
