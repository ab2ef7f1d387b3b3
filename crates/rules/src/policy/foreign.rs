//! Tells another tool's `blueprint.yaml` from ours. It goes by the text, since neither need parse. In doubt a file is
//! ours: an error is seen, and an ignored rule is not.

use gate_text::yaml;

use super::keys::{self, SECURITY};

const CEDAR_MARKS: [&str; 4] = ["@tier(", "@rule_id(", "forbid(", "Agent::Action"];
/// A key this long is no everyday word, so it and its misspellings are ours wherever they stand.
const DISTINCTIVE_LENGTH: usize = 10;
/// Other tools have these under `security` too, so they are ours only beside a key that is.
const COMMON_KEYS: [&str; 4] = ["include", "observe", "lock", "unattended"];

/// Whether the text says something, and nothing that could be meant for the gate.
pub fn is_foreign(text: &str) -> bool {
    let lines = text.lines().map(str::trim_end);
    let filled: Vec<&str> = lines.filter(|line| !is_blank(line)).collect();
    let says_something = filled
        .iter()
        .any(|line| ![SECURITY, "---"].contains(&line.trim_end_matches(':')));
    says_something && !has_cedar(text) && !has_our_keys(&filled) && !is_past_a_limit(text)
}

/// No tool's honest file expands or nests without end.
fn is_past_a_limit(text: &str) -> bool {
    yaml::documents(text).is_err_and(|error| error.message.contains("past the limit"))
}

fn is_blank(line: &str) -> bool {
    line.is_empty() || line.trim_start().starts_with('#')
}

fn has_cedar(text: &str) -> bool {
    let dense: String = text.split_whitespace().collect();
    CEDAR_MARKS.iter().any(|mark| dense.contains(mark))
}

fn has_our_keys(lines: &[&str]) -> bool {
    let mut under_security = false;
    for line in lines {
        if !line.starts_with(char::is_whitespace) {
            under_security = false;
        }
        for (key, value) in keys_in(line) {
            under_security |= strsim::damerau_levenshtein(&plain(key), SECURITY) <= 2;
            if is_distinctive(key) || (under_security && is_everyday_key_of_ours(key, value)) {
                return true;
            }
        }
    }
    false
}

/// Each word that stands before a colon, with what follows. A word alone on its line may have lost its colon.
fn keys_in(line: &str) -> Vec<(&str, &str)> {
    if !line.contains(':') {
        let first = line.split_whitespace().take(1);
        return first.map(|word| (word, "")).collect();
    }
    let is_word = |c: char| c.is_alphanumeric() || "_-".contains(c);
    let mut keys = Vec::new();
    for (before, value) in line.split(':').zip(line.split(':').skip(1)) {
        let before = before.trim_end_matches(['"', '\'', ' ']);
        let key = before
            .rsplit_once(|c| !is_word(c))
            .map_or(before, |(_, key)| key);
        keys.push((key, value.trim()));
    }
    keys
}

fn is_distinctive(key: &str) -> bool {
    let key = plain(key);
    let is_near = |ours: &str| {
        let tolerance = ours.len() / 5;
        key.len().abs_diff(ours.len()) <= tolerance
            && strsim::damerau_levenshtein(&key, &plain(ours)) <= tolerance
    };
    key == "cedar"
        || ["cedarpol", "cedarrule", "cedargate"]
            .iter()
            .any(|start| key.starts_with(start))
        || telling_keys().any(|ours| ours.len() >= DISTINCTIVE_LENGTH && is_near(ours))
}

/// `enable: true` is anyone's; ours takes rule ids.
fn is_everyday_key_of_ours(key: &str, value: &str) -> bool {
    let is_flag = ["true", "false", "yes", "no"]
        .iter()
        .any(|flag| value.starts_with(flag));
    telling_keys().any(|ours| ours.eq_ignore_ascii_case(key)) && !is_flag
}

fn telling_keys() -> impl Iterator<Item = &'static str> {
    keys::all().filter(|key| !COMMON_KEYS.contains(key))
}

fn plain(key: &str) -> String {
    key.replace(['_', '-'], "").to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn another_tools_file_is_foreign() {
        for text in [
            "name: {{ .Values.name }}\nports: [80\n",
            "security: {firewall: true}",
            "security:\n  enabled: true\n  enable: true\n  policies: [a]\n  approval: manual\n",
            "unattended: true\nsecurity:\n  include: [a]\n  lock: b\n",
            "security: high\nlimits:\n  hard: 5\n  soft: 3\n",
            "security:\n  - api_key: []\nnotify: ops\n",
            "name: cedar-shop\ndescription: we forbid nothing\n",
            "blueprint:\n\tname: tabs\n",
        ] {
            assert!(is_foreign(text), "{text}");
        }
    }

    #[test]
    fn a_near_miss_is_ours() {
        for text in [
            "",
            "# soon\nsecurity:\n",
            "security:\n  cedarPolices: {}\n",
            "security:\n  cedar_policies:\n    x: [",
            "security:\n  cedarPolicies\n    hard: |",
            "security:\n  cedarPol",
            "securty:\n  disable: [force_push_any]\n",
            "security: {firewall: true, aprovalGateCap: 3}",
            "{\"security\": {\"cedarPolicies\": {",
            "name: {{ x }}\nsecurity:\n  soft: a\n",
            "maxPreApprovalScope: this_call",
            "rules: |\n  forbid (principal, action, resource);",
        ] {
            assert!(!is_foreign(text), "{text}");
        }
    }
}
