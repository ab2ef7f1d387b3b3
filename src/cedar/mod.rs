//! Cedar text in, validated rules out, and their evaluation.
//!
//! `build.rs` compiles this folder too, to validate the built-in rules before the binary exists. So it imports
//! nothing from the crate but `text::suggest`.

mod annotations;
pub mod compile;
pub mod engine;
mod guard;
pub mod index;
mod lint;
pub mod request;
pub mod rule;
mod spelling;
mod split;

pub const SCHEMA: &str = include_str!("../../policies/schema.cedarschema");

pub fn schema_as_json() -> Result<serde_json::Value, String> {
    let (fragment, _) = cedar_policy::SchemaFragment::from_cedarschema_str(SCHEMA)
        .map_err(|error| error.to_string())?;
    fragment.to_json_value().map_err(|error| error.to_string())
}

/// Cedar recurses on the shape of a rule, and reports an error when the stack runs low. This keeps its answer from
/// depending on `ulimit -s`.
fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    const STACK: usize = 64 << 20;
    stacker::maybe_grow(STACK / 2, STACK, work)
}
