//! A hook command that runs the gate, taken apart as text, so that what a person wrote around it is kept as written.
//!
//! ```text
//! LOG=1 env  /bin/cedar-gate hook --read-only  2>>log       | tee a ; ~/bin/my-guard
//! front      words                             redirection  tail    after
//! ```

use super::{binary, portable};

/// Some hosts take a crash as consent, as do versions of the others from before they had an option against that.
const FAIL_CLOSED: &str = "|| { echo 'cedar-gate blocked this. If no cause is given above, run: cedar-gate doctor' >&2; exit 2; }";
pub const PRE_APPROVE: &str = "--pre-approve";
pub const UNATTENDED: &str = "--unattended";
pub const MAX_WAIT: &str = "--max-wait";
/// Options that a person added, which a new `install` keeps. Each is given with whether it takes a value.
const KEPT_OPTIONS: [(&str, bool); 3] = [
    ("--read-only", false),
    ("--approval-timeout", true),
    (PRE_APPROVE, true),
];

/// Whether a held call waits for a person.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attendance {
    /// As the earlier registration had it, and no longer than it did.
    AsBefore,
    Attended,
    Unattended,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct HookCommand {
    /// Variables that are set for the gate.
    pub front: Vec<String>,
    /// From the gate's own path on, with their quotes.
    words: Vec<String>,
    /// Whether a gate that is not at its path from `~` is looked for on the `PATH`. See `portable`.
    pub is_portable: bool,
    redirections: Vec<String>,
    /// From a `|` or `||` on, without the one that `install` adds.
    pub tail: String,
    pub has_own_tail: bool,
    /// Commands that do not depend on the gate.
    pub after: String,
}

impl HookCommand {
    /// `None` unless the first command of the text is the gate's hook.
    pub fn parse(text: &str) -> Option<HookCommand> {
        let text = text.trim();
        let ends_statement = |&(at, c): &(usize, char)| match c {
            '&' => !is_in_redirection(text, at),
            _ => c == ';' || c == '\n',
        };
        let (statement, after) = cut(text, unquoted(text).find(ends_statement));
        let (simple, tail) = cut(statement, unquoted(statement).find(|(_, c)| *c == '|'));
        let tail = tail.trim();
        let mut command = HookCommand {
            tail: tail.trim_end_matches(FAIL_CLOSED).trim().to_owned(),
            has_own_tail: tail.ends_with(FAIL_CLOSED),
            after: after.trim_start_matches([';', '&', '\n', ' ']).to_owned(),
            ..HookCommand::default()
        };
        let mut words = words_of(simple).into_iter();
        while let Some(word) = words.next() {
            let operator = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '&');
            let sets_up = is_assignment(word) || ["env", "exec"].contains(&word);
            if operator.starts_with(['<', '>']) {
                let is_bare = operator.trim_matches(['<', '>']).is_empty();
                let target = if is_bare { words.next() } else { None };
                let whole = target.map_or(word.to_owned(), |target| format!("{word} {target}"));
                command.redirections.push(whole);
            } else if command.words.is_empty() && sets_up {
                command.front.push(word.to_owned());
            } else {
                command.words.push(word.to_owned());
            }
        }
        if let (Some(variable), Some(name)) = (command.front.last(), command.words.first_mut())
            && let Some(program) = portable::join(variable, &unquote(name))
        {
            (*name, command.is_portable) = (quote(&program), true);
            command.front.pop();
        }
        command.if_it_runs_the_gate()
    }

    /// For a command that no shell reads.
    pub fn of_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Option<HookCommand> {
        let command = HookCommand {
            words: words.into_iter().map(quote).collect(),
            ..HookCommand::default()
        };
        command.if_it_runs_the_gate()
    }

    fn if_it_runs_the_gate(self) -> Option<HookCommand> {
        let runs_it = matches!(self.words().as_slice(), [program, verb, ..] if verb == "hook" && binary::is_gate(program));
        runs_it.then_some(self)
    }

    /// From the gate's own path on, without their quotes.
    pub fn words(&self) -> Vec<String> {
        self.words.iter().map(|word| unquote(word)).collect()
    }

    pub fn has_option(&self, name: &str) -> bool {
        let is_it = |word: &String| word.split('=').next() == Some(name);
        self.words().iter().any(is_it)
    }

    pub fn max_wait_s(&self) -> Option<u64> {
        let words = self.words();
        let parts: Vec<&str> = words.iter().flat_map(|word| word.split('=')).collect();
        // Of a repeated option, the last counts.
        let at = parts.iter().rposition(|part| *part == MAX_WAIT)?;
        parts.get(at + 1)?.parse().ok()
    }

    /// Whether a person put anything around the gate that means nothing without it.
    pub fn is_wrapped(&self) -> bool {
        !(self.front.is_empty() && self.redirections.is_empty() && self.tail.is_empty())
    }

    /// A variable in front that moves the user's rules or the queue, which is not for a project to do.
    pub fn moving_variable(&self) -> Option<&str> {
        let mut names = self.front.iter().filter_map(|word| word.split('=').next());
        names.find(|name| ["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME"].contains(name))
    }

    pub fn diverts_answer(&self) -> bool {
        self.redirections.iter().any(|text| takes_stdout(text))
    }

    /// The gate with these words, and with all that a person added to this command, `after` aside.
    pub fn renewed(&self, words: &[String], of_project: bool) -> HookCommand {
        let mut renewed = self.clone();
        renewed.words = words.iter().map(|word| quote(word)).collect();
        renewed.is_portable = words.first().is_some_and(|it| it.starts_with("~/"));
        renewed.words.extend(self.kept_options(of_project));
        renewed.redirections.retain(|text| !takes_stdout(text));
        (renewed.has_own_tail, renewed.after) = (false, String::new());
        renewed
    }

    /// A project's file comes with a checkout, so its pre-approvals are nobody's choice.
    fn kept_options(&self, of_project: bool) -> Vec<String> {
        let mut kept = Vec::new();
        for (at, word) in self.words().iter().enumerate() {
            let name = word.split('=').next();
            let option = KEPT_OPTIONS.iter().find(|(known, _)| name == Some(known));
            let option = option.filter(|(name, _)| !(of_project && *name == PRE_APPROVE));
            if let Some((name, takes_value)) = option {
                let count = if *takes_value && word == name { 2 } else { 1 };
                kept.extend(self.words.iter().skip(at).take(count).cloned());
            }
        }
        kept
    }

    /// Makes a failure of the gate end in exit code 2, after whatever the person has run on a failure.
    pub fn failing_closed(mut self) -> HookCommand {
        if let Some(fallback) = self.fallback_that_hides_failure() {
            self.tail = format!("|| {{ {fallback}; exit 2; }}");
        }
        self.has_own_tail = !self.tail.contains("exit 2");
        self
    }

    pub fn fallback_that_hides_failure(&self) -> Option<&str> {
        let fallback = self.tail.strip_prefix("||")?.trim();
        (!fallback.contains("exit 2")).then_some(fallback)
    }

    /// As a shell is given it, `after` aside.
    pub fn text(&self) -> String {
        let mut words = self.words.clone();
        if self.is_portable
            && let Some(program) = words.first_mut()
            && let Some((variable, name)) = portable::split(&unquote(program))
        {
            *program = format!("{variable} {}", quote(name));
        }
        let words = self.front.iter().chain(&words);
        let mut parts: Vec<&str> = words
            .chain(&self.redirections)
            .map(|w| w.as_str())
            .collect();
        if !self.tail.is_empty() {
            parts.push(&self.tail);
        }
        if self.has_own_tail {
            parts.push(FAIL_CLOSED);
        }
        parts.join(" ")
    }

    /// Whether running the text runs nothing but the program that it names.
    pub fn is_alone(&self) -> bool {
        let expands = |word: &String| {
            word.replace("$HOME", "")
                .contains(['`', '$', '<', '>', '('])
        };
        !self.is_wrapped() && self.after.is_empty() && !self.words.iter().any(expands)
    }
}

fn cut(text: &str, at: Option<(usize, char)>) -> (&str, &str) {
    text.split_at(at.map_or(text.len(), |(at, _)| at))
}

/// The characters that stand outside all quotes and brackets, with their places.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut closers, mut escaped) = (Vec::new(), false);
    text.char_indices().filter(move |(_, c)| {
        match (closers.last().copied(), *c) {
            _ if escaped => escaped = false,
            (Some(closer), c) if c == closer => drop(closers.pop()),
            (Some('\''), _) => {}
            (_, '\\') => escaped = true,
            (Some('"'), _) => {}
            (_, '\'' | '"' | '`') => closers.push(*c),
            (_, '(') => closers.push(')'),
            (_, '{') => closers.push('}'),
            (inside, _) => return inside.is_none(),
        }
        false
    })
}

fn words_of(text: &str) -> Vec<&str> {
    let gaps = unquoted(text).filter(|(_, c)| c.is_ascii_whitespace());
    let ends = gaps.map(|(at, _)| at).chain([text.len()]);
    let mut start = 0;
    let words = ends.filter_map(|end| text.get(std::mem::replace(&mut start, end + 1)..end));
    words.filter(|word| !word.is_empty()).collect()
}

fn is_in_redirection(text: &str, ampersand: usize) -> bool {
    let (before, rest) = text.split_at(ampersand);
    before.ends_with(['<', '>']) || rest.starts_with("&>")
}

fn takes_stdout(redirection: &str) -> bool {
    [">", "1>", "&>"]
        .iter()
        .any(|it| redirection.starts_with(it))
}

fn is_assignment(word: &str) -> bool {
    let is_name = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    word.split_once('=').is_some_and(|(name, _)| is_name(name))
}

pub fn unquote(word: &str) -> String {
    shlex::split(word).map_or_else(|| word.to_owned(), |parts| parts.join(" "))
}

pub fn quote(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "/._-:+@,".contains(c);
    if word.chars().all(is_plain) && !word.is_empty() {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', "'\\''"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn renewing_keeps_what_a_person_wrote() {
        let words = ["/new dir/cedar-gate".to_owned(), "hook".to_owned()];
        for (old, new, after) in [
            ("cedar-gate hook; ~/bin/guard", "GATE OURS", "~/bin/guard"),
            ("cedar-gate hook OURS && a | b; c", "GATE OURS", "a | b; c"),
            (
                "A='x; y' B=$(a b) cedar-gate hook", "A='x; y' B=$(a b) GATE OURS", "",
            ),
            (
                "cedar-gate hook 2>> log >/dev/null", "GATE 2>> log OURS", "",
            ),
            (
                "cedar-gate hook 2>&1 | tee log", "GATE 2>&1 | tee log OURS", "",
            ),
            (
                "cedar-gate hook || page me", "GATE || { page me; exit 2; }", "",
            ),
            (
                "cedar-gate hook --bad --pre-approve \"$S\"",
                "GATE --pre-approve \"$S\" OURS",
                "",
            ),
        ] {
            let whole = |text: &str| {
                let text = text.replace("GATE", "'/new dir/cedar-gate' hook");
                text.replace("OURS", FAIL_CLOSED)
            };
            let renew = |text: &str| {
                let command = HookCommand::parse(text).unwrap();
                (
                    command.renewed(&words, false).failing_closed().text(),
                    command.after,
                )
            };
            assert_eq!(renew(&whole(old)), (whole(new), after.to_owned()));
            assert_eq!(renew(&whole(new)).0, whole(new), "a second install");
        }
    }

    #[test]
    fn a_command_that_only_mentions_the_gate_is_someone_elses() {
        for text in [
            "lint cedar-gate hook", "true; cedar-gate hook", "cedar-gate check", "",
        ] {
            assert_eq!(HookCommand::parse(text), None, "{text}");
        }
    }
}
