//! Where a path is, and what it is. The file system is seen only through [`Disk`], so tests can hand in any.

mod git;
mod glob;
mod links;
mod location;
pub mod path;
mod roles;
mod target;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

pub use git::enclosing_work_tree;
pub use location::Location;
pub use roles::Role;
pub use target::{Change, Operation, Reach, Target};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Entry {
    File,
    Directory,
    Link(String),
}

/// Read-only facts about the file system. Whatever cannot be read counts as absent.
pub trait Disk {
    /// Does not follow a link in the last component.
    fn entry(&self, path: &str) -> Option<Entry>;
    fn names_in(&self, directory: &str) -> Vec<String>;
    /// The text of a small regular file.
    fn read(&self, path: &str) -> Option<String>;
}

/// The places that verdicts depend on, all absolute and normalised.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    pub project: String,
    pub home: String,
    /// The value of `TMPDIR`.
    pub tmpdir: Option<String>,
    pub state: String,
    pub config: String,
    pub binary: String,
    /// Each host's own folder, such as `~/.claude`, after the name that it has inside a project.
    pub host_folders: Vec<(&'static str, String)>,
    pub case_insensitive: bool,
}

pub struct Places<'a> {
    pub layout: Layout,
    pub disk: &'a dyn Disk,
    /// The project, home and temporary folders with their links followed, each after its own spelling.
    aliases: OnceCell<Vec<(String, String)>>,
    guarded: OnceCell<Vec<roles::Guarded>>,
}

impl<'a> Places<'a> {
    pub fn new(layout: Layout, disk: &'a dyn Disk) -> Places<'a> {
        Places {
            layout,
            disk,
            aliases: OnceCell::new(),
            guarded: OnceCell::new(),
        }
    }

    /// What follows `folder/` in `path`; empty for the folder itself.
    fn below<'p>(&self, path: &'p str, folder: &str) -> Option<&'p str> {
        let folder = folder.trim_end_matches('/');
        let (start, rest) = path.split_at_checked(folder.len())?;
        let same =
            start == folder || (self.layout.case_insensitive && start.eq_ignore_ascii_case(folder));
        same.then(|| {
            if rest.is_empty() {
                Some(rest)
            } else {
                rest.strip_prefix('/')
            }
        })?
    }
}
