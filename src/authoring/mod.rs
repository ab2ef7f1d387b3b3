//! Tools for rule authors: test cases, golden fixtures, replay and the starter blueprint.

pub mod cases;
pub mod explain;
pub mod fixtures;
pub mod history;
mod on_branch;
pub mod replay;
pub mod starter;
