//! Records the files that a script changes, and remembers what it put in them: a later command may run one.

use super::core::{Machine, Output};
use super::run::Run;
use super::state::State;
use crate::catalogue::effect::Origin;
use crate::place::{Change, Location, Operation, Reach, path};
use crate::shell::analysis::{Cause, FileChange};
use crate::shell::limits::Limit;
use crate::shell::value::{self, UNKNOWN, Value};

impl Machine<'_> {
    pub fn change(
        &mut self,
        file: &Value,
        operation: Operation,
        recursive: bool,
        cause: Cause,
        state: &State,
    ) -> Result<(), Limit> {
        if file.text.is_empty() {
            return Ok(());
        }
        if file.origins.has(Origin::GateState) && !file.is_known() {
            let request = Value::of(format!("{}/queue/{UNKNOWN}", self.places.layout.state));
            self.change(&request, operation, recursive, cause.clone(), state)?;
        }
        let own = if file.glob {
            state.resolve(&plain_wildcards(&file.text))
        } else {
            state.resolve(&file.text)
        };
        let through_link = self.through_new_link(&own, operation == Operation::Write);
        for path in through_link.into_iter().chain([own]) {
            let reach = match path.find(value::is_opaque) {
                _ if state.remote => Reach::Remote,
                Some(end) => Reach::KnownUpTo(end),
                None if file.glob || state.cwd.contains('*') => Reach::Pattern,
                None => Reach::Exact,
            };
            let change = Change {
                path: self.show(&path),
                reach,
                operation,
                recursive,
                by_shell: true,
            };
            self.spend(change.path.len() + 256)?;
            self.analysis.changes.push(FileChange {
                change,
                cause: cause.clone(),
            });
        }
        Ok(())
    }

    pub fn write(&mut self, run: &Run, file: &Value, state: &State) -> Result<(), Limit> {
        self.change(
            file,
            Operation::Write,
            false,
            Cause::Command(run.index),
            state,
        )
    }

    pub fn delete(
        &mut self,
        run: &Run,
        file: &Value,
        recursive: bool,
        state: &State,
    ) -> Result<(), Limit> {
        self.change(
            file,
            Operation::Delete,
            recursive,
            Cause::Command(run.index),
            state,
        )
    }

    pub fn names_gate_state(&self, word: &Value, state: &State) -> bool {
        let path = word
            .text
            .rsplit('=')
            .next()
            .filter(|path| !path.starts_with('-'));
        word.origins.has(Origin::GateState)
            || path.is_some_and(|path| {
                self.places
                    .is_gate_state(&self.absolute(&Value::of(path), state))
            })
    }

    pub fn is_scratch_database(&self, database: &str, state: &State) -> bool {
        let is_file = database.contains(['/', '.']) && !database.contains([':', ' ']);
        database == ":memory:" || (is_file && self.location(database, state) == Location::Temp)
    }

    /// Where the path leads through a link that this script made, which is not on the disk yet.
    fn through_new_link(&self, path: &str, follow_last: bool) -> Option<String> {
        let name =
            (!self.scratch.links.is_empty() && path.len() < 4096).then(|| path::normalize(path))?;
        let skipped = usize::from(!follow_last && !path.ends_with('/'));
        path::ancestors(&name)
            .skip(skipped)
            .find_map(|link| Some(self.scratch.links.get(link)?.clone() + name.get(link.len()..)?))
    }

    pub fn absolute(&self, file: &Value, state: &State) -> String {
        path::normalize(&state.resolve(&file.text))
    }

    pub fn remember(
        &mut self,
        file: &Value,
        content: &Value,
        appends: bool,
        state: &State,
    ) -> Result<(), Limit> {
        self.spend(content.text.len())?;
        let name = self.absolute(file, state);
        if name != "/dev/null" {
            let known = self.scratch.contents.entry(name).or_default();
            if !appends {
                *known = Value::default();
            }
            known.append(content);
        }
        Ok(())
    }

    /// What this script put in the file. Files that were there before are not read.
    pub fn content(&mut self, file: &Value, state: &State) -> Output {
        let known = (!self.scratch.contents.is_empty())
            .then(|| self.scratch.contents.get(&self.absolute(file, state)));
        let content = known.flatten().cloned().unwrap_or_else(Value::unknown);
        self.spend(content.text.len()).map(|()| content)
    }

    /// As [`Machine::content`], where `-` and its kin name standard input.
    pub fn input(&mut self, file: Option<&Value>, state: &State, stdin: &Value) -> Output {
        match file.filter(|file| !["-", "/dev/stdin", "/dev/fd/0"].contains(&file.text.as_str())) {
            Some(file) => self.content(file, state),
            None => self.spend(stdin.text.len()).map(|()| stdin.clone()),
        }
    }

    pub fn is_directory(&self, file: &Value, state: &State) -> bool {
        let name = self.absolute(file, state);
        matches!(path::file_name(&file.text), "." | ".." | "")
            || file.text.ends_with('/')
            || self.scratch.directories.contains(&name)
            || (!state.remote && self.places.is_directory(&name))
    }

    /// Of a directory that a command works in, or a file that it works on.
    pub fn location(&self, path: &str, state: &State) -> Location {
        let name = path::normalize(&state.resolve(path));
        match name.split_once(value::is_opaque) {
            _ if state.remote => Location::remote(&name),
            Some((known, _))
                if known.len() > 1
                    && self.places.locate(&format!("{known}x")) == Location::Temp =>
            {
                Location::Temp
            }
            Some(_) => Location::Unknown,
            None => match self.places.locate_directory(&name) {
                // Only scratch work is let off, so only there is it worth a look for a link that leads elsewhere.
                Location::Temp => self.places.locate_directory(&self.places.real(&name)),
                location => location,
            },
        }
    }

    /// The work tree around the shell's directory, or else that directory.
    pub fn work_tree(&mut self, state: &State) -> String {
        if state.remote || !value::is_known(&state.cwd) {
            return state.cwd.clone();
        }
        let known = &self.scratch.work_trees;
        let found = path::ancestors(&state.cwd).find_map(|folder| match known.get(folder) {
            Some(tree) => Some(tree.clone()),
            None => self
                .places
                .disk
                .entry(&path::join(folder, ".git"))
                .map(|_| Some(folder.to_owned())),
        });
        let tree = found.flatten();
        self.scratch
            .work_trees
            .insert(state.cwd.clone(), tree.clone());
        tree.unwrap_or_else(|| state.cwd.clone())
    }

    /// The current branch and the one before it; empty where not known.
    pub fn branch(&mut self, state: &State) -> &mut (String, String) {
        let tree = self.work_tree(state);
        let on_disk = || {
            (!state.remote)
                .then(|| self.places.branch(&tree))
                .flatten()
                .unwrap_or_default()
        };
        let current = (!self.branches.contains_key(&tree))
            .then(on_disk)
            .unwrap_or_default();
        self.branches
            .entry(tree)
            .or_insert((current, String::new()))
    }
}

/// An extended pattern such as `!(keep)` may match anything, as `*` does.
fn plain_wildcards(pattern: &str) -> String {
    let name = path::file_name(pattern);
    match name.starts_with("!(") || name.starts_with("*(") {
        true => path::join(path::parent(pattern), "*"),
        false => pattern.to_owned(),
    }
}
