//! The modules that one file of Rust declares, and the paths that it names.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::Peekable;
use std::vec::IntoIter;

pub type Path = Vec<String>;
type Tokens<'a> = Peekable<IntoIter<&'a str>>;

const ONLY_IN_TESTS: [&str; 2] = ["[cfg(test)]", "[cfg(any(test,fuzzing))]"];
const ITEMS: [&str; 7] = ["fn", "impl", "struct", "enum", "type", "const", "static"];

#[derive(Default)]
pub struct Source {
    pub children: BTreeSet<String>,
    pub functions: BTreeSet<String>,
    /// What each `use` brings in, by its name here.
    pub imports: BTreeMap<String, Path>,
    /// In a `use`, or anywhere else.
    pub paths: BTreeSet<Path>,
}

impl Source {
    pub fn of(text: &str) -> Source {
        let mut tokens = tokens(text).into_iter().peekable();
        let mut source = Source::default();
        while let Some(token) = tokens.next() {
            match token {
                "#" if tokens.peek() == Some(&"[") => {
                    if ONLY_IN_TESTS.contains(&take_until(&mut tokens, "]").as_str()) {
                        take_until(&mut tokens, ",;}");
                    }
                }
                "mod" => {
                    source.children.extend(tokens.next().map(str::to_owned));
                    assert_eq!(tokens.next(), Some(";"), "give each module a file");
                }
                "fn" => source.functions.extend(tokens.next().map(str::to_owned)),
                "use" => source.read_use(&mut tokens, Path::new()),
                first => source.read_path(&mut tokens, first),
            }
        }
        source
    }

    fn read_path(&mut self, tokens: &mut Tokens, first: &str) {
        let mut path = vec![first.to_owned()];
        while tokens.next_if_eq(&"::").is_some() {
            path.extend(tokens.next().map(str::to_owned));
        }
        if path.len() > 1 {
            self.paths.insert(path);
        }
    }

    fn read_use(&mut self, tokens: &mut Tokens, mut path: Path) {
        let mut alias = None;
        while let Some(token) = tokens.next_if(|token| ![",", "}", ";"].contains(token)) {
            match token {
                "{" => {
                    while tokens.next_if_eq(&"}").is_none() && tokens.peek().is_some() {
                        self.read_use(tokens, path.clone());
                        tokens.next_if_eq(&",");
                    }
                    return;
                }
                "as" => alias = tokens.next(),
                "::" | "self" => {}
                name => path.push(name.to_owned()),
            }
        }
        if let Some(name) = alias.or(path.last().map(String::as_str)) {
            self.imports.insert(name.to_owned(), path.clone());
        }
        self.paths.insert(path);
    }
}

/// Through the first of these marks that leaves no bracket open. A comma ends a field, and not an item.
fn take_until(tokens: &mut Tokens, marks: &str) -> String {
    let (mut taken, mut depth, mut is_item) = (String::new(), 0, false);
    for token in tokens {
        taken.push_str(token);
        is_item |= ITEMS.contains(&token);
        match token {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        if depth <= 0 && marks.contains(token) && !(is_item && token == ",") {
            break;
        }
    }
    taken
}

/// Words, literals and marks, without the comments.
fn tokens(text: &str) -> Vec<&str> {
    let (mut text, mut tokens) = (text.trim_start(), Vec::new());
    while !text.is_empty() {
        let (token, rest) = text.split_at(first_token_length(text));
        if !token.starts_with("//") && !token.starts_with("/*") {
            tokens.push(token);
        }
        text = rest.trim_start();
    }
    tokens
}

fn first_token_length(text: &str) -> usize {
    let through = |skipped: usize, end: &str| {
        let found = text[skipped..].find(end);
        found.map_or(text.len(), |at| skipped + at + end.len())
    };
    let word = text.find(|c: char| !c.is_alphanumeric() && c != '_');
    let (word, rest) = text.split_at(word.unwrap_or(text.len()));
    let hashes = rest.len() - rest.trim_start_matches('#').len();
    match text.as_bytes() {
        _ if matches!(word, "r" | "br") && rest[hashes..].starts_with('"') => {
            through(word.len() + hashes + 1, &format!("\"{}", &rest[..hashes]))
        }
        _ if !word.is_empty() => word.len(),
        [b'/', b'/', ..] => through(2, "\n"),
        [b'/', b'*', ..] => through(2, "*/"),
        [b':', b':', ..] => 2,
        [b'"', inner @ ..] => string_length(inner) + 1,
        [b'\'', b'\\', ..] => through(3, "'"),
        // Else it opens a lifetime.
        [b'\'', ..] if text.chars().nth(2) == Some('\'') => through(1, "'"),
        _ => text.chars().next().map_or(1, char::len_utf8),
    }
}

/// With its closing quote.
fn string_length(inner: &[u8]) -> usize {
    let mut is_escaped = false;
    let end = inner.iter().position(|byte| {
        let closes = *byte == b'"' && !is_escaped;
        is_escaped = *byte == b'\\' && !is_escaped;
        closes
    });
    end.map_or(inner.len(), |at| at + 1)
}
