//! Codex runs a hook only once a person has trusted it, and `codex exec` skips an untrusted one without a word.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value as Json, json};

use super::registration::Registration;
use crate::text::digest;

pub const HOW_TO_TRUST: &str =
    "start `codex` once and trust the hook when it says \"Hooks need review\"";

pub enum Trust {
    Trusted,
    /// The entry is not in the form that the tested versions of Codex write.
    Unverifiable,
    Untrusted(&'static str),
}

/// `config` is the user's `config.toml`, and `file` the one that holds the registration.
pub fn trust(config: &Json, file: &Path, registration: &Registration) -> Trust {
    let (group, handler) = registration.position;
    let spellings = [Some(file.to_owned()), file.canonicalize().ok()]
        .into_iter()
        .flatten();
    let mut keys =
        spellings.map(|file| format!("{}:pre_tool_use:{group}:{handler}", file.display()));
    let entry = keys.find_map(|key| config.pointer("/hooks/state")?.get(key));
    match entry
        .and_then(|entry| entry.get("trusted_hash"))
        .and_then(Json::as_str)
    {
        _ if entry.is_some_and(|entry| entry.get("enabled") == Some(&json!(false))) => {
            Trust::Untrusted("is disabled")
        }
        None => Trust::Untrusted("is not trusted"),
        Some(stored) if stored == hash(registration) => Trust::Trusted,
        Some(stored)
            if stored
                .strip_prefix("sha256:")
                .is_some_and(|hex| hex.len() == 64) =>
        {
            Trust::Untrusted("has changed since it was trusted")
        }
        Some(_) => Trust::Unverifiable,
    }
}

/// Codex hashes the handler with its defaults filled in, as compact JSON with sorted keys.
fn hash(registration: &Registration) -> String {
    let mut handler = BTreeMap::from([("async", json!(false)), ("timeout", json!(600))]);
    for key in [
        "type",
        "command",
        "timeout",
        "async",
        "statusMessage",
        "onFailure",
    ] {
        handler.extend(
            registration
                .handler
                .get(key)
                .map(|value| (key, value.clone())),
        );
    }
    let mut identity = BTreeMap::from([
        ("event_name", json!("pre_tool_use")),
        ("hooks", json!([handler])),
    ]);
    identity.extend(
        registration
            .matcher
            .as_ref()
            .map(|matcher| ("matcher", json!(matcher))),
    );
    format!(
        "sha256:{}",
        digest::sha256(json!(identity).to_string().as_bytes())
    )
}
