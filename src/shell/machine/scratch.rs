//! What the script has done to the disk so far.

use std::collections::{HashMap, HashSet};

use crate::place::path;
use crate::shell::value::Value;
use crate::stake::step::Sweep;

#[derive(Default)]
pub struct Scratch {
    pub contents: HashMap<String, Value>,
    /// By a link's or a copy's path, the original.
    pub links: HashMap<String, String>,
    pub copies: HashMap<String, String>,
    pub directories: HashSet<String>,
    /// Repositories that the script has cloned or started.
    pub repositories: Vec<String>,
    /// What a pattern that `find` prints stands for.
    pub sweeps: HashMap<String, Sweep>,
    pub destroying_plans: HashSet<String>,
    /// For each directory met so far, the work tree that it is in.
    pub work_trees: HashMap<String, Option<String>>,
}

impl Scratch {
    pub fn is_made(&self, folder: &str) -> bool {
        path::ancestors(folder).any(|above| self.directories.contains(above))
    }

    /// A file name for the output of `<(...)`.
    pub fn pipe(&mut self, content: Value) -> Value {
        let name = format!("/dev/fd/{}", 100 + self.contents.len());
        self.contents.insert(name.clone(), content);
        Value::of(name)
    }
}
