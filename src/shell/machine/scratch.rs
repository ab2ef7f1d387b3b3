//! What the script has done to the disk so far.

use std::collections::{HashMap, HashSet};

use crate::shell::value::Value;

#[derive(Default)]
pub struct Scratch {
    pub contents: HashMap<String, Value>,
    /// By a link's or a copy's path, the original.
    pub links: HashMap<String, String>,
    pub copies: HashMap<String, String>,
    pub directories: HashSet<String>,
    pub destroying_plans: HashSet<String>,
    /// For each directory met so far, the work tree that it is in.
    pub work_trees: HashMap<String, Option<String>>,
}

impl Scratch {
    /// A file name for the output of `<(...)`.
    pub fn pipe(&mut self, content: Value) -> Value {
        let name = format!("/dev/fd/{}", 100 + self.contents.len());
        self.contents.insert(name.clone(), content);
        Value::of(name)
    }
}
