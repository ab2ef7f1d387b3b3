//! The behaviours that entries of the catalogue choose from. Each is given a command with its options sorted, records
//! what it does, and returns what it prints.

mod builtins;
mod commands;
mod databases;
mod dispatch;
mod downloads;
mod files;
mod find;
mod git;
mod interpreters;
mod plain;
mod printers;
mod raw_requests;
mod selection;
mod terraform;
mod wrappers;
mod xargs;

pub use dispatch::act;
