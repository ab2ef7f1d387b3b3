//! Brings a record back: `survey` says what each entry needs and touches nothing, and `apply` does it.

mod apply;
mod source;
mod survey;

pub use apply::{preview, restore};
pub use survey::{Action, Restored};
