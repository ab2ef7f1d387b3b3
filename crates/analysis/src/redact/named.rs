//! The variables and options of one command, for rules to test. A rule misses what is hidden, so a value is judged by
//! where it stands, and not by whether its letters are also a secret somewhere else.

use std::ops::Range;

use super::{MARK, secrets_in, split};

/// Each as `name=value`. `command` is one of the commands of `call`.
pub fn named_values(pairs: &[(String, String)], command: &str, call: &str) -> Vec<String> {
    if pairs.is_empty() {
        return Vec::new();
    }
    let (command, call) = (Searched::new(command), Searched::new(call));
    let mut lines = Vec::new();
    for (name, value) in pairs {
        let line = format!("{name}={value}");
        let is_secret = Searched::new(&line).hides(name, value) == Some(true)
            || command.hides(name, value) == Some(true)
            // A value that the call does not spell out there came by way of a variable.
            || call.hides(name, value).unwrap_or_else(|| call.has_a_secret_in(value));
        if is_secret && !value.is_empty() {
            lines.push(format!("{name}={MARK}"));
        } else {
            lines.push(line);
        }
    }
    lines
}

struct Searched<'a> {
    text: &'a str,
    secrets: Vec<Range<usize>>,
}

impl<'a> Searched<'a> {
    fn new(text: &'a str) -> Searched<'a> {
        let secrets = secrets_in(text);
        Searched { text, secrets }
    }

    /// Whether the value is secret where it follows its name. `None` if it nowhere does.
    fn hides(&self, name: &str, value: &str) -> Option<bool> {
        // A short option may be the last of a bundle.
        let name = name.trim_start_matches('-');
        let mut hidden = None;
        for (start, _) in self.text.match_indices(value) {
            let before = self.text.get(..start)?;
            if !before
                .trim_end_matches(['=', ' ', '"', '\''])
                .ends_with(name)
            {
                continue;
            }
            let overlaps = |it: &Range<usize>| it.start < start + value.len() && start < it.end;
            if self.secrets.iter().any(overlaps) {
                return Some(true);
            }
            hidden = Some(false);
        }
        hidden
    }

    fn has_a_secret_in(&self, value: &str) -> bool {
        let secrets = self
            .secrets
            .iter()
            .filter_map(|it| self.text.get(it.clone()));
        secrets
            .map(split::unquoted)
            .any(|secret| !secret.is_empty() && value.contains(secret))
    }
}
