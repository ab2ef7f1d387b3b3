//! The machine that a script is interpreted on: its shells, and what the script has done to its disk.

mod core;
mod files;
mod run;
mod scratch;
pub mod state;
mod variables;

pub use core::{Function, Interpreter, Machine, Output};
pub use run::Run;
pub use state::State;
