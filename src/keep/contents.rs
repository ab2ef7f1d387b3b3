//! Each content once, under its hash. The hash is a fast one, since hashing would otherwise cost more than copying; so a
//! content that seems to be there already is compared byte for byte, which also mends a damaged copy.

use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};

use xxhash_rust::xxh3::{Xxh3Default, xxh3_128};

use super::record::Content;
use crate::git::Deadline;
use crate::sys::{faults, files};

/// A file up to this size is read whole.
pub const SMALL_BYTES: u64 = 64 << 10;
const CHUNK_BYTES: usize = 128 << 10;
const UNFINISHED: &str = "unfinished";

/// For the holder of the store's lock.
pub struct Contents<'a> {
    folder: PathBuf,
    deadline: &'a Deadline,
    /// How many more bytes the store may take.
    pub room: u64,
    pub added: Vec<Content>,
    clones: bool,
}

fn create(path: &Path) -> io::Result<File> {
    match fs::remove_file(path) {
        Err(error) if !files::is_absent(&error) => Err(error),
        _ => File::options()
            .write(true)
            .create_new(true)
            .mode(0o600)
            .open(path),
    }
}

/// Hashes all that is read, and writes it on.
pub fn pour(mut from: impl Read, mut to: impl Write, deadline: &Deadline) -> io::Result<Content> {
    let (mut hasher, mut size) = (Xxh3Default::new(), 0);
    let mut buffer = [0; CHUNK_BYTES];
    loop {
        deadline.check().map_err(|late| io::Error::other(late.0))?;
        let length = from.read(&mut buffer)?;
        let Some(chunk) = buffer.get(..length).filter(|chunk| !chunk.is_empty()) else {
            let hash = format!("{:032x}", hasher.digest128());
            return Ok(Content { hash, size });
        };
        hasher.update(chunk);
        to.write_all(chunk)?;
        size += chunk.len() as u64;
    }
}

pub fn same_bytes(mut one: impl Read, mut other: impl Read) -> io::Result<bool> {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    loop {
        ours.clear();
        theirs.clear();
        one.by_ref()
            .take(CHUNK_BYTES as u64)
            .read_to_end(&mut ours)?;
        other
            .by_ref()
            .take(CHUNK_BYTES as u64)
            .read_to_end(&mut theirs)?;
        if ours != theirs || ours.is_empty() {
            return Ok(ours == theirs);
        }
    }
}

impl<'a> Contents<'a> {
    pub fn at(folder: PathBuf, room: u64, deadline: &'a Deadline) -> Contents<'a> {
        Contents {
            folder,
            deadline,
            room,
            added: Vec::new(),
            clones: true,
        }
    }

    pub fn add_bytes(&mut self, bytes: &[u8]) -> io::Result<Content> {
        let content = Content {
            hash: format!("{:032x}", xxh3_128(bytes)),
            size: bytes.len() as u64,
        };
        if !self.has(&content, bytes)? {
            self.take_room(&content)?;
            create(&self.folder.join(&content.hash))?.write_all(bytes)?;
            faults::between_writes();
        }
        Ok(content)
    }

    /// At most `length` bytes, so that a growing file is no endless copy.
    pub fn add_file(&mut self, file: &File, length: u64) -> io::Result<Content> {
        let unfinished = self.folder.join(UNFINISHED);
        let _absent = fs::remove_file(&unfinished);
        self.clones = self.clones && reflink_copy::reflink_file_to_path(file, &unfinished).is_ok();
        let content = if self.clones {
            fs::set_permissions(&unfinished, Permissions::from_mode(0o600))?;
            pour(File::open(&unfinished)?, io::sink(), self.deadline)?
        } else {
            pour(file.take(length), create(&unfinished)?, self.deadline)?
        };
        faults::between_writes();
        if self.has(&content, File::open(&unfinished)?)? {
            fs::remove_file(&unfinished)?;
        } else {
            self.take_room(&content)?;
            fs::rename(&unfinished, self.folder.join(&content.hash))?;
        }
        Ok(content)
    }

    /// Gives the disk back what this call took of it.
    pub fn remove_added(&mut self) {
        let names = self.added.drain(..).map(|content| content.hash);
        for name in names.chain([UNFINISHED.to_owned()]) {
            let _left_to_the_sweep = fs::remove_file(self.folder.join(name));
        }
    }

    fn has(&self, content: &Content, bytes: impl Read) -> io::Result<bool> {
        let path = self.folder.join(&content.hash);
        let Ok((stored, _)) = files::open_regular(&path) else {
            return Ok(false);
        };
        if same_bytes(stored, bytes)? {
            return Ok(true);
        }
        match pour(File::open(&path)?, io::sink(), self.deadline)?.hash == content.hash {
            true => Err(io::Error::other("another kept content has the same hash")),
            false => Ok(false),
        }
    }

    fn take_room(&mut self, content: &Content) -> io::Result<()> {
        let full = || io::Error::other("the store is full of copies that are less than a day old");
        self.room = self.room.checked_sub(content.size).ok_or_else(full)?;
        self.added.push(content.clone());
        Ok(())
    }
}
