//! Cedar text in, validated rules out, and their evaluation.

mod annotations;
pub mod compile;
mod draft;
pub mod engine;
pub mod foresee;
pub(crate) mod formula;
mod guard;
mod hints;
mod json;
mod lint;
mod literals;
mod pattern;
pub mod question;
pub mod request;
mod restate;
pub mod rule;
pub mod schema;
mod spelling;
mod split;
mod stack;
pub mod viewpoint;

pub use stack::with_deep_stack;
