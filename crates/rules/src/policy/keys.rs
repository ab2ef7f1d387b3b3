//! The keys of a blueprint, and what is said of one that is unknown or out of place.

use gate_text::suggest::did_you_mean;

use super::settings;

pub const SECURITY: &str = "security";
pub const POLICIES: &str = "cedarPolicies";
pub const UNDER_POLICIES: [&str; 8] = [
    "hard", "soft", "disable", "enable", "except", "include", "observe", "lock",
];

/// Every key below `security`, at any depth.
pub fn all() -> impl Iterator<Item = &'static str> {
    let settings = settings::KEYS.iter().map(|known| known.name);
    settings.chain(UNDER_POLICIES).chain([POLICIES])
}

pub fn unknown(key: &str) -> String {
    if all().any(|name| name == key) {
        misplaced(key)
    } else {
        unknown_among(key, all())
    }
}

/// A team's blueprint may be ahead of one member's gate.
pub fn unknown_among(key: &str, known: impl IntoIterator<Item = &'static str>) -> String {
    let (hint, version) = (did_you_mean(key, known), env!("CARGO_PKG_VERSION"));
    format!("unknown key `{key}`{hint} (it may need a newer version than cedar-gate {version})")
}

pub fn misplaced(key: &str) -> String {
    let parent = if UNDER_POLICIES.contains(&key) {
        "security.cedarPolicies"
    } else {
        SECURITY
    };
    format!("`{key}` is in the wrong place; it belongs directly under `{parent}`")
}
