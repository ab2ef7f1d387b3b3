//! The rules in force, and the verdict that they give. Nothing here reads a file: it is handed text and requests.

pub mod blueprint;
pub mod fault;
pub mod in_force;
pub mod scope;
mod section;
pub mod settings;
pub mod verdict;
