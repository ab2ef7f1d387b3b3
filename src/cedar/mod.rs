//! Cedar text in, validated rules out, and their evaluation.
//!
//! `build/main.rs` compiles this folder too, to validate the built-in rules before the binary exists. So it imports
//! nothing from the crate but `text::suggest`.

mod annotations;
pub mod compile;
mod draft;
pub mod engine;
pub mod foresee;
mod guard;
mod hints;
mod index;
mod json;
mod lint;
mod literals;
mod pattern;
pub mod request;
pub mod rule;
pub mod schema;
mod spelling;
mod split;
mod stack;
pub mod viewpoint;
