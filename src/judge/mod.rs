//! The one path from a tool call to a verdict, which `hook`, `check`, `policies test` and `policies replay` share.

mod below;
pub mod built_in;
mod cache;
mod cover;
#[cfg(test)]
mod equivalence;
pub mod exceptions;
mod excuses;
mod includes;
mod judgement;
mod keeping;
pub mod load;
mod on_demand;
mod pin;
#[cfg(test)]
mod properties;
mod read;
mod requests;
pub mod seen;
mod sources;
mod store;
mod targets;
mod trust;
mod weigh;

pub use judgement::{Judgement, judge, judge_with};
pub use keeping::{keep_limits, users_keep_limits};
pub use requests::Detail;
pub use requests::Questions;
