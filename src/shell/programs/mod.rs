//! The behaviours that rows of the table choose from. Each is given a command with its options sorted, records what
//! it does, and returns what it prints.

pub mod builtins;
pub mod databases;
pub mod downloads;
pub mod files;
pub mod find;
pub mod git;
pub mod interpreters;
pub mod plain;
pub mod printers;
pub mod push;
pub mod wrappers;
pub mod xargs;
