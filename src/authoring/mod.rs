//! Tools for rule authors: test cases, golden fixtures, replay, the two sides of a diff and its solver, and the starter blueprint.

pub mod cases;
#[cfg(test)]
mod diff_properties;
pub mod explain;
pub mod fixtures;
pub mod history;
mod on_branch;
pub mod replay;
mod revision;
pub mod solver;
pub mod starter;
pub mod version;
