//! A command being run, as a behaviour sees it.

use crate::shell::options::Options;
use crate::shell::value::Value;

pub struct Run<'r> {
    /// Its place among the analysis's commands.
    pub index: usize,
    /// The first word as written, and the words after it.
    pub name: &'r Value,
    pub words: &'r [Value],
    pub options: Options,
    pub stdin: &'r Value,
}

impl Run<'_> {
    /// The output of a program whose workings are not modelled: unknown, but from wherever its input was.
    pub fn opaque_output(&self) -> Value {
        Value::unknown_from(self.stdin.origins)
    }
}
