//! The stored record of one kept call. `tests/formats/kept-1` has one, which every later version must still restore.

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::stake::words::{first_few, short_path, size};

/// A path that is stored as text, or as a list of bytes if it is not UTF-8.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(pub PathBuf);

/// Whose call it was. Secrets are removed.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Call {
    pub project: String,
    pub host: String,
    pub session: String,
    pub tool: String,
    /// The command, or the files that a tool names.
    pub command: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Record {
    pub version: u32,
    pub id: String,
    pub time: Timestamp,
    #[serde(flatten)]
    pub call: Call,
    /// The folders of the repositories that the rest refers to by number.
    pub repositories: Vec<Name>,
    /// In the order of their paths, so that a folder comes before what is in it.
    pub entries: Vec<Entry>,
    pub staged: Vec<StagedFile>,
    pub references: Vec<Reference>,
    /// What was unsaved and could not be kept, with the reason.
    pub missed: Vec<(Name, String)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    pub path: Name,
    pub mode: u32,
    /// Seconds since 1970, and nanoseconds.
    pub modified: (i64, u32),
    pub is: Form,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Form {
    File(Content),
    Committed { repository: usize, blob: String },
    Link(Name),
    Folder,
    Fifo,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Content {
    pub hash: String,
    pub size: u64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct StagedFile {
    pub path: Name,
    pub repository: usize,
    pub blob: Object,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Reference {
    pub repository: usize,
    pub name: String,
    pub tip: String,
    pub objects: Vec<Object>,
}

/// One of git's.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Object {
    pub id: String,
    pub kind: String,
    pub content: Content,
}

/// A record, as `undo --list` gives it.
#[derive(Debug, Clone, Serialize)]
pub struct Summary {
    pub id: String,
    pub time: Timestamp,
    #[serde(flatten)]
    pub call: Call,
    /// The unsaved files, then the branches and stashes.
    pub files: Vec<String>,
    pub bytes: u64,
}

impl Record {
    pub fn contents(&self) -> impl Iterator<Item = &Content> {
        let of_files = self.entries.iter().filter_map(|entry| match &entry.is {
            Form::File(content) => Some(content),
            _ => None,
        });
        let of_references = self
            .references
            .iter()
            .flat_map(|reference| &reference.objects);
        let objects = of_references.chain(self.staged.iter().map(|staged| &staged.blob));
        of_files.chain(objects.map(|object| &object.content))
    }

    /// Whether it has this file, or something in this folder.
    pub fn has(&self, path: &Path) -> bool {
        let staged = self.staged.iter().map(|staged| &staged.path);
        self.entries
            .iter()
            .map(|entry| &entry.path)
            .chain(staged)
            .any(|own| own.0.starts_with(path))
    }

    pub fn summary(&self, home: &str) -> Summary {
        let short = |name: &Name| short_path(&name.0, &self.call.project, home);
        let unsaved = self
            .entries
            .iter()
            .filter(|entry| matches!(entry.is, Form::File(_) | Form::Link(_) | Form::Fifo));
        let staged = self
            .staged
            .iter()
            .map(|staged| format!("{} (staged)", short(&staged.path)));
        Summary {
            id: self.id.clone(),
            time: self.time,
            call: self.call.clone(),
            files: unsaved
                .map(|entry| short(&entry.path))
                .chain(staged)
                .chain(self.references.iter().map(Reference::title))
                .collect(),
            bytes: self.contents().map(|content| content.size).sum(),
        }
    }
}

impl Reference {
    pub fn title(&self) -> String {
        match self.name.strip_prefix("refs/heads/") {
            Some(branch) => format!("branch {branch}"),
            None => format!("stash {}", self.tip.get(..7).unwrap_or_default()),
        }
    }
}

impl Summary {
    /// `a, b and 3 more (1.2 KiB)`.
    pub fn words(&self) -> String {
        format!(
            "{} ({})",
            first_few(self.files.iter().cloned(), 3),
            size(self.bytes)
        )
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_str() {
            Some(text) => serializer.serialize_str(text),
            None => serializer.collect_seq(self.0.as_os_str().as_bytes()),
        }
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Name, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Stored {
            Text(String),
            Bytes(Vec<u8>),
        }
        Ok(Name(match Stored::deserialize(deserializer)? {
            Stored::Text(text) => text.into(),
            Stored::Bytes(bytes) => OsString::from_vec(bytes).into(),
        }))
    }
}
