//! The agent hosts. All that is known of one stands in its own file, as an `Adapter`: how its payload is laid out, what
//! its tools are called in Claude Code's terms, how it is answered, where its settings are and what switches its hooks
//! off. The rest is shared, so one blueprint serves all.

mod adapter;
mod call;
mod claude;
mod claude_demands;
mod codex;
mod codex_demands;
mod copilot;
mod cursor;
mod demands;
mod dialog;
mod files;
mod gemini;
pub mod hooks;
pub mod managed;
mod name;
mod opencode;
mod payload;
mod pi;
mod registry;
pub mod settings;
mod tools;
mod unknown;

pub use call::{Body, Edit, ToolCall};
pub use dialog::{Dialog, Finished};
pub use name::Host;
pub use payload::{
    Event, FollowUp, TurnEnd, call_of, is_turn_end, read, read_follow_up, read_turn_end,
};
