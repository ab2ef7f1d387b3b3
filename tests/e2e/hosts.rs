//! The agent hosts.

mod payloads;
mod settings;
mod tools;
