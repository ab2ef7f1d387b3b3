//! Answering from a phone.

use super::channel::{Channel, Waiting};

/// `None` unless the user has set up a phone.
pub fn start(_: &Waiting) -> Option<Box<dyn Channel>> {
    None
}
