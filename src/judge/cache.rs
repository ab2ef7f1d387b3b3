//! Keeps a blueprint's validated form, so that a passing call parses no YAML and no Cedar.
//!
//! An entry is named by its blueprint's path, and opens with a hash of that file's content, of the code that compiled
//! it and of the entry itself. Whatever is wrong with an entry, the blueprint is compiled again.

use std::path::Path;

use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

use crate::cedar::rule::Origin;
use crate::policy::blueprint::Blueprint;
use crate::sys::state::State;

pub const FOLDER: &str = "cache";

pub struct Entry<'a> {
    state: &'a State,
    name: String,
    key: Vec<u8>,
}

impl<'a> Entry<'a> {
    pub fn new(state: &'a State, file: &Path, origin: Origin, content: &[u8]) -> Entry<'a> {
        let name = format!("{FOLDER}/{:016x}.{}", xxh3_64(file.as_os_str().as_encoded_bytes()), origin.name());
        let key =
            [env!("CEDAR_GATE_COMPILER_ID").as_bytes(), origin.name().as_bytes(), &xxh3_128(content).to_le_bytes()]
                .concat();
        Entry { state, name, key }
    }

    pub fn load(&self) -> Option<Blueprint> {
        let bytes = self.state.read(&self.name).ok()??;
        let (checksum, body) = bytes.strip_prefix(self.key.as_slice())?.split_first_chunk()?;
        (u128::from_le_bytes(*checksum) == xxh3_128(body)).then(|| postcard::from_bytes(body).ok())?
    }

    pub fn store(&self, blueprint: &Blueprint) {
        if let Ok(body) = postcard::to_allocvec(blueprint) {
            let _only_slower =
                self.state.write(&self.name, &[&self.key, &xxh3_128(&body).to_le_bytes()[..], &body].concat());
        }
    }
}
