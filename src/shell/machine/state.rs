//! What one shell knows: it is cloned for a subshell, and merged after a branch.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::place::path;
use crate::shell::value::{UNKNOWN, Value};

#[derive(Debug, Clone, PartialEq)]
struct Variable {
    /// One for a string, any number for an array.
    values: Rc<Vec<Value>>,
    exported: bool,
}

#[derive(Debug, Clone)]
pub struct State {
    pub cwd: String,
    pub previous_cwd: String,
    pub directory_stack: Vec<String>,
    /// `$1` onwards, where the script shows them.
    pub arguments: Option<Rc<Vec<Value>>>,
    /// `$_`.
    pub last_word: Option<Rc<Value>>,
    /// On another machine or in a container, whose disk cannot be seen.
    pub remote: bool,
    /// Scripts that run when this shell ends.
    pub traps: Vec<Rc<Value>>,
    /// Set by `exit`: what this branch changed does not reach the commands after it.
    pub exited: bool,
    variables: Rc<BTreeMap<String, Variable>>,
}

impl State {
    pub fn new(cwd: &str, remote: bool) -> State {
        State {
            cwd: cwd.to_owned(),
            previous_cwd: UNKNOWN.to_owned(),
            directory_stack: Vec::new(),
            arguments: None,
            last_word: None,
            remote,
            traps: Vec::new(),
            exited: false,
            variables: Rc::default(),
        }
    }

    pub fn subshell(&self) -> State {
        State {
            traps: Vec::new(),
            ..self.clone()
        }
    }

    /// A new shell process, which sees only exported variables.
    pub fn child_process(&self) -> State {
        let exported = self
            .variables
            .iter()
            .filter(|(_, variable)| variable.exported);
        let variables = Rc::new(
            exported
                .map(|(name, variable)| (name.clone(), variable.clone()))
                .collect(),
        );
        State {
            variables,
            ..State::new(&self.cwd, self.remote)
        }
    }

    pub fn get(&self, name: &str) -> Option<&[Value]> {
        self.variables
            .get(name)
            .map(|variable| variable.values.as_slice())
    }

    pub fn exported(&self, name: &str) -> Option<&[Value]> {
        self.variables
            .get(name)
            .filter(|variable| variable.exported)
            .map(|variable| variable.values.as_slice())
    }

    pub fn set(&mut self, name: &str, values: Vec<Value>) {
        let exported = name == "HOME"
            || self
                .variables
                .get(name)
                .is_some_and(|variable| variable.exported);
        Rc::make_mut(&mut self.variables).insert(
            name.to_owned(),
            Variable {
                values: Rc::new(values),
                exported,
            },
        );
    }

    pub fn export(&mut self, name: &str) {
        if let Some(variable) = Rc::make_mut(&mut self.variables).get_mut(name) {
            variable.exported = true;
        }
    }

    /// Takes a word of the form `NAME=value`, and returns the name.
    pub fn assign<'w>(&mut self, word: &'w Value) -> Option<&'w str> {
        let (name, value) = assignment(&word.text)?;
        self.set(name, vec![word.with(value)]);
        Some(name)
    }

    pub fn change_directory(&mut self, to: &str) {
        let to = path::normalize(&self.resolve(to));
        // A longer path cannot be entered, and would make each later command cost more than the last.
        let to = if to.len() > 4096 {
            UNKNOWN.to_owned()
        } else {
            to
        };
        self.previous_cwd = std::mem::replace(&mut self.cwd, to);
    }

    /// The path from this shell's directory. One that starts with an unknown part may be absolute, so it stays as it is.
    pub fn resolve(&self, path: &str) -> String {
        let rooted = path.starts_with(crate::shell::value::is_opaque)
            || (self.remote && path.starts_with('~'));
        if rooted {
            path.to_owned()
        } else {
            path::join(&self.cwd, path)
        }
    }

    /// Either this branch ran or the other did: what they disagree on becomes unknown.
    pub fn merge(&mut self, other: State) {
        if self.exited {
            *self = other;
            return;
        } else if other.exited {
            return;
        }
        if self.cwd != other.cwd {
            UNKNOWN.clone_into(&mut self.cwd);
        }
        self.last_word = None;
        if self.arguments != other.arguments {
            self.arguments = None;
        }
        if other.traps.len() > self.traps.len() {
            self.traps = other.traps;
        }
        if !Rc::ptr_eq(&self.variables, &other.variables) {
            let names = self.variables.keys().chain(other.variables.keys());
            let differing: Vec<String> = names
                .filter(|name| self.variables.get(*name) != other.variables.get(*name))
                .cloned()
                .collect();
            differing
                .iter()
                .for_each(|name| self.set(name, vec![Value::unknown()]));
        }
    }
}

pub fn assignment(word: &str) -> Option<(&str, &str)> {
    word.split_once('=').filter(|(name, _)| is_name(name))
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
