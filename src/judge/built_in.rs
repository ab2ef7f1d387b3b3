//! The built-in rules, which `build.rs` has validated.

use anyhow::{Context, Result};
use gate_rules::cedar::rule::Rule;
#[cfg(any(test, fuzzing))]
use gate_rules::policy::{blueprint::Blueprint, compose, fault::Fault, in_force::Policy, layer};

const RULES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/built_in.rules"));

pub fn rules() -> Result<Vec<Rule>> {
    postcard::from_bytes(RULES).context("the built-in rules are damaged")
}

/// With one blueprint of a project's on top.
#[cfg(any(test, fuzzing))]
pub fn with(blueprint: Blueprint, faults: &mut Vec<Fault>) -> Result<Policy> {
    let layer = layer::Layer {
        blueprint,
        standing: layer::Standing::Project,
        base: String::new(),
        depth: 0,
    };
    Ok(compose::policy(rules()?, vec![layer], faults))
}
