//! Whether a new policy is looser than an old one.
//!
//! Whole policies are compared, by what they stop, so that a rule can be renamed, split or merged. A rule that is on both
//! sides needs no proof. For each other one, a prover looks for a request that it stops and the other side does not.

mod change;
mod clause;
mod example;
mod rules;
mod search;
mod settings;

use anyhow::Result;
pub use change::{Change, Diff, Example, Verdict};

use crate::cedar::question::{Prover, Questioner};
use crate::cedar::with_deep_stack;
use crate::policy::in_force::Policy;
use clause::Side;

pub fn compare(old: &Policy, new: &Policy, prover: &mut dyn Prover) -> Result<Diff> {
    with_deep_stack(|| {
        let (old, new) = (Side::of(old)?, Side::of(new)?);
        let mut diff = Diff::default();
        rules::compare(&old, &new, &mut Questioner::new(prover)?, &mut diff);
        settings::compare(&old, &new, &mut diff);
        Ok(diff)
    })
}
