//! From a path as a call spells it to the files that a policy judges: under its name, and under its target.

use super::glob::is_pattern;
use super::roles::is_stream;
use super::{Entry, Location, Places, Role, path};

/// A longer path names nothing, and following it would cost a system call for each component.
const MAX_PATH: usize = 4096;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Write,
    /// A write to the name itself, as `ln -f` does: a link that is there is not followed.
    Replace,
    Delete,
    /// The source of a move: gone from here, but not lost.
    MoveAway,
}

/// How much of a path is known.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reach {
    Exact,
    Pattern,
    /// Only the bytes before this offset.
    KnownUpTo(usize),
    Remote,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Change {
    /// Absolute unless its start is unknown, and not yet normalised.
    pub path: String,
    pub reach: Reach,
    pub operation: Operation,
    pub recursive: bool,
    pub by_shell: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Target {
    pub file_path: String,
    pub abs_path: String,
    pub location: Location,
    pub recursive: bool,
    pub roles: Vec<Role>,
}

impl Operation {
    pub fn removes(self) -> bool {
        matches!(self, Operation::Delete | Operation::MoveAway)
    }
}

impl Change {
    /// A file that a tool names outright.
    pub fn by_tool(path: String, operation: Operation) -> Change {
        Change {
            path,
            reach: Reach::Exact,
            operation,
            recursive: false,
            by_shell: false,
        }
    }
}

impl Places<'_> {
    pub fn targets(&self, change: &Change) -> Vec<Target> {
        let name = path::normalize(&change.path);
        if change.operation == Operation::Write && is_stream(&name) {
            return Vec::new();
        }
        let mut targets = match change.reach {
            Reach::Exact => self.local(&change.path, change),
            Reach::Pattern => {
                let mut targets = self.local(
                    emptied_folder(&name, change).unwrap_or(&change.path),
                    change,
                );
                targets.extend(
                    self.expand(&change.path)
                        .iter()
                        .flat_map(|path| self.local(path, change)),
                );
                targets
            }
            Reach::KnownUpTo(end) => {
                self.shapes(&name, self.locate_partial(&change.path, end), None, change)
            }
            Reach::Remote => {
                let name = emptied_folder(&name, change).unwrap_or(&name);
                self.shapes(name, Location::remote(name), None, change)
            }
        };
        targets.dedup();
        targets
    }

    /// A path's name and, where that differs, its target, as `file_path` and `abs_path`.
    pub fn spellings(&self, path: &str) -> Vec<(String, String)> {
        let spell = |name: String| {
            let is_directory = self.is_directory(&name);
            (
                self.relative(&name, is_directory),
                closed(&name, is_directory),
            )
        };
        self.names(path, true).into_iter().map(spell).collect()
    }

    fn local(&self, path: &str, change: &Change) -> Vec<Target> {
        let names_directory = names_a_directory(path);
        // Deleting or moving a link leaves its target alone.
        let follow_last = change.operation == Operation::Write || names_directory;
        let judge = |name: String| {
            let location = self.locate(&name);
            let is_directory = match self.disk.entry(&name) {
                _ if names_directory
                    || matches!(location, Location::ProjectRoot | Location::HomeRoot) =>
                {
                    Some(true)
                }
                Some(Entry::Link(_)) if follow_last => Some(self.is_directory(&name)),
                // `rm -r /bin` breaks the machine even where `/bin` is a link.
                Some(Entry::Link(_)) if location == Location::System => None,
                entry => entry.map(|entry| entry == Entry::Directory),
            };
            self.shapes(&name, location, is_directory, change)
        };
        self.names(path, follow_last)
            .into_iter()
            .flat_map(judge)
            .collect()
    }

    fn names(&self, path: &str, follow_last: bool) -> Vec<String> {
        let mut name = self.fold_case(self.respell(path::normalize(path)));
        if name.len() > MAX_PATH {
            return vec![name];
        }
        let in_real_folder = if names_a_directory(path) {
            self.real(path)
        } else {
            self.fold_case(self.respell(path::join(
                &self.real(path::parent(path)),
                path::file_name(path),
            )))
        };
        let inside = |path: &str| {
            matches!(
                self.locate(path),
                Location::Project | Location::ProjectRoot | Location::Temp
            )
        };
        if in_real_folder != name && inside(&in_real_folder) && !inside(&name) {
            name.clone_from(&in_real_folder);
        }
        let is_link =
            follow_last && matches!(self.disk.entry(&in_real_folder), Some(Entry::Link(_)));
        let mut names = vec![
            name,
            if is_link {
                self.real(&in_real_folder)
            } else {
                in_real_folder
            },
        ];
        names.dedup();
        names
    }

    /// On a disk that ignores case, `.GIT` is `.git`: each component takes the spelling that the disk has for it.
    fn fold_case(&self, path: String) -> String {
        if !self.layout.case_insensitive || path.len() > MAX_PATH {
            return path;
        }
        path.split('/')
            .filter(|name| !name.is_empty())
            .fold("/".to_owned(), |folder, name| {
                let mut stored = self.disk.names_in(&folder);
                stored.retain(|stored| stored.eq_ignore_ascii_case(name));
                let new = if name.starts_with('.') {
                    name.to_lowercase()
                } else {
                    name.to_owned()
                };
                path::join(
                    &folder,
                    stored
                        .iter()
                        .find(|stored| *stored == name)
                        .or(stored.first())
                        .unwrap_or(&new),
                )
            })
    }

    /// A path that is not on the disk may be a file or a folder by the time the command runs, so it is judged as both.
    fn shapes(
        &self,
        name: &str,
        location: Location,
        is_directory: Option<bool>,
        change: &Change,
    ) -> Vec<Target> {
        let shapes: &[bool] = match is_directory {
            Some(true) => &[true],
            None if change.recursive => &[true, false],
            _ => &[false],
        };
        let shape = |&is_directory: &bool| {
            let whole = is_directory && change.recursive;
            let vital = matches!(
                location,
                Location::ProjectRoot | Location::HomeRoot | Location::System
            );
            let mut target = Target {
                file_path: match location {
                    Location::Remote => closed(name, is_directory),
                    _ => self.relative(name, is_directory),
                },
                abs_path: closed(name, is_directory),
                location,
                recursive: whole
                    && (change.operation != Operation::MoveAway
                        || (vital && self.is_directory(name))),
                roles: Vec::new(),
            };
            // A copy into a folder changes only what it brings, which for the project or the home is not known here.
            let replaces_all =
                whole && (change.operation.removes() || path::file_name(name).starts_with('.'));
            target.roles = self.roles(name, &target, replaces_all, change.by_shell);
            target
        };
        shapes.iter().map(shape).collect()
    }

    fn relative(&self, name: &str, is_directory: bool) -> String {
        match self
            .below(name, &self.layout.project)
            .filter(|_| self.layout.project != "/")
        {
            Some("") => "./".to_owned(),
            inside => closed(inside.unwrap_or(name), is_directory),
        }
    }

    /// `build/$name` is in the project whatever `$name` is, but `./$name` may be the project itself.
    fn locate_partial(&self, path: &str, end: usize) -> Location {
        let (known, rest) = path.split_at_checked(end).unwrap_or_default();
        let Some((folder, stem)) = known.rsplit_once('/').filter(|_| !rest.contains("/..")) else {
            return Location::Unknown;
        };
        let folder = self.real(folder);
        let is_root = matches!(
            self.locate(&folder),
            Location::ProjectRoot | Location::HomeRoot
        ) || folder == "/";
        if is_root && stem.trim_start_matches('.').is_empty() {
            return Location::Unknown;
        }
        self.locate(&path::join(&folder, &format!("{stem}?")))
    }
}

/// For `rm -r folder/*`, the folder: emptying it loses as much as deleting it.
fn emptied_folder<'a>(name: &'a str, change: &Change) -> Option<&'a str> {
    let last = path::file_name(name);
    let everything = is_pattern(last)
        && (last.chars().all(|c| c == '*') || [".*", ".[!.]*", ".[^.]*", ".??*"].contains(&last));
    let takes_all = change.operation == Operation::Delete || path::parent(name) == "/";
    (everything && change.recursive && takes_all).then(|| path::parent(name))
}

fn names_a_directory(path: &str) -> bool {
    path.ends_with('/') || path.ends_with("/.") || path.ends_with("/..")
}

fn closed(path: &str, is_directory: bool) -> String {
    if is_directory && !path.ends_with('/') {
        format!("{path}/")
    } else {
        path.to_owned()
    }
}
