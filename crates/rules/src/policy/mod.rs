//! The rules in force, and the verdict that they give. Nothing here reads a file: it is handed text and requests.

pub mod blueprint;
pub mod compose;
mod duplicates;
pub mod exception;
pub mod fault;
pub mod foreign;
pub mod in_force;
mod keys;
pub mod layer;
pub mod loosened;
pub mod refusals;
mod report;
pub mod scope;
mod section;
pub mod settings;
mod switches;
pub mod verdict;
