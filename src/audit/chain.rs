//! What ties a line of the log to the one before it.

use anyhow::Result;
use gate_text::digest;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Link {
    /// Tells one user's log from another's among collected lines.
    pub log_id: String,
    /// From 1.
    pub seq: u64,
    /// The SHA-256 of the line before, without its line break. Empty if there is none.
    pub prev: String,
    /// Rotation drops whole files, so what is left of a log starts at such a line.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub opens_file: bool,
}

impl Link {
    /// `None` for a line from before the chain, or a damaged one.
    pub fn of(line: &[u8]) -> Option<Link> {
        serde_json::from_slice(line).ok()
    }

    /// Of a new chain. `before` is the last line that the log has.
    pub fn first(before: Option<&[u8]>) -> Result<Link> {
        Ok(Link {
            log_id: format!("{:016x}", getrandom::u64().map_err(anyhow::Error::msg)?),
            seq: 1,
            prev: before.map(digest::sha256).unwrap_or_default(),
            opens_file: false,
        })
    }

    /// Of the line after `line`, whose link this is.
    pub fn next(self, line: &[u8]) -> Link {
        Link {
            seq: self.seq.saturating_add(1),
            prev: digest::sha256(line),
            opens_file: false,
            ..self
        }
    }
}
