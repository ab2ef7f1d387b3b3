//! The glob of a `bash_pattern` or a `write_path`, in which `*` matches `/` and spaces too.

use std::fmt;

use gate_text::path;
use globset::{GlobBuilder, GlobMatcher};

/// Stands for a wildcard or a class, when a pattern's literal text is looked at.
const WILD: char = '*';
/// Unlike each other in every way, so that a pattern which fits two of them fits nearly anything.
const STRANGERS: [&str; 3] = ["git push x", "zq/w.k", "/zq/w"];
const MAX_ALTERNATIVES: usize = 256;

#[derive(Debug, Clone)]
pub struct Pattern {
    text: String,
    matcher: GlobMatcher,
}

impl Pattern {
    /// Refuses one so loose that it would be `all_session` by another name.
    pub fn new(text: &str) -> Result<Pattern, String> {
        let matcher = GlobBuilder::new(text.trim_start_matches("./"))
            .backslash_escape(true)
            .build()
            .map_err(|error| format!("`{text}` is not a valid pattern: {}", error.kind()))?
            .compile_matcher();
        let strangers = STRANGERS.iter().filter(|text| matcher.is_match(text));
        let is_specific =
            outlines(text).is_some_and(|all| all.iter().all(|one| names_something(one)));
        if !is_specific || strangers.count() > 1 {
            return Err(format!(
                "the pattern `{text}` is mostly wildcards; name what it should cover"
            ));
        }
        let text = text.to_owned();
        Ok(Pattern { text, matcher })
    }

    /// Fits this text and no other.
    pub fn exactly(text: &str) -> Option<Pattern> {
        Pattern::new(&escape(text)).ok()
    }

    pub fn fits(&self, text: &str) -> bool {
        self.matcher.is_match(text.trim_start_matches("./"))
    }

    pub fn shows_a_redirection(&self) -> bool {
        self.text.contains('>')
    }

    pub fn climbs(&self) -> bool {
        self.text.split(' ').any(climbs)
    }

    pub fn anchored_path(&self, base: &str, home: &str) -> Option<Pattern> {
        Pattern::new(&absolute(&self.text, base, home)).ok()
    }

    /// Only the words that a command's own spelling has absolute: those with `~` or `..`.
    pub fn anchored_words(&self, base: &str, home: &str) -> Option<Pattern> {
        let anchor = |word: &str| {
            if word.starts_with("~/") || climbs(word) {
                absolute(word, base, home)
            } else {
                word.to_owned()
            }
        };
        let words: Vec<String> = self.text.split(' ').map(anchor).collect();
        Pattern::new(&words.join(" ")).ok()
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Pattern) -> bool {
        self.text == other.text
    }
}

impl Eq for Pattern {}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

fn climbs(word: &str) -> bool {
    word.split('/').any(|part| part == "..")
}

fn absolute(glob: &str, base: &str, home: &str) -> String {
    path::normalize(&path::join_or_home(&escape(base), glob, &escape(home)))
}

fn escape(text: &str) -> String {
    let escaped = |c: char| {
        "*?[]{}\\"
            .contains(c)
            .then_some('\\')
            .into_iter()
            .chain([c])
    };
    text.chars().flat_map(escaped).collect()
}

/// Each alternative of a valid glob, with every wildcard and class as [`WILD`]. `None` if there are too many.
fn outlines(glob: &str) -> Option<Vec<String>> {
    /// Reads up to the `,` or `}` that ends an alternative, and says whether another follows.
    fn read(rest: &mut std::str::Chars, nested: bool) -> Option<(Vec<String>, bool)> {
        let mut outlines = vec![String::new()];
        while let Some(c) = rest.next() {
            let next = match c {
                ',' | '}' if nested => return Some((outlines, c == ',')),
                '{' => {
                    let (mut choices, mut more) = (Vec::new(), true);
                    while more {
                        let choice;
                        (choice, more) = read(rest, true)?;
                        choices.extend(choice);
                    }
                    choices
                }
                '[' => {
                    // The first member of a class may be `]` itself.
                    if matches!(rest.next(), Some('!' | '^')) {
                        rest.next();
                    }
                    rest.find(|c| *c == ']');
                    vec![WILD.to_string()]
                }
                '*' | '?' => vec![WILD.to_string()],
                '\\' => vec![rest.next()?.to_string().replace(WILD, "_")],
                literal => vec![literal.to_string()],
            };
            if outlines.len() * next.len() > MAX_ALTERNATIVES {
                return None;
            }
            let extend = |start: &String| -> Vec<String> {
                next.iter().map(|end| format!("{start}{end}")).collect()
            };
            outlines = outlines.iter().flat_map(extend).collect();
        }
        Some((outlines, false))
    }
    Some(read(&mut glob.chars(), false)?.0)
}

/// Whether enough of it is literal. Text that may stand anywhere says less than text at the start or the end.
fn names_something(outline: &str) -> bool {
    let wildcards = outline.matches(WILD).count();
    let literal_length = |text: &str| text.chars().filter(|c| !c.is_whitespace()).count();
    let pieces: Vec<&str> = outline.split(WILD).collect();
    let is_telling = |(index, piece): (usize, &&str)| {
        let floats = index > 0 && index + 1 < pieces.len();
        literal_length(piece) >= if floats { 3 } else { 2 } && piece.contains(char::is_alphanumeric)
    };
    2 * wildcards <= literal_length(outline) && pieces.iter().enumerate().any(is_telling)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_must_name_something() {
        let loose = [
            "*", "* *", "**/*", "g*", "?*", "[a-y]*", "[!z][!z]*", "[a-z][a-z][a-z] *", "[]a-y]*",
            "{a,g,r}*", "{git push,}*", "{git push,*}", "{git,{rm,*}} *", "*it*", "* -*", "* -f*",
            "*e*r*", "/*", "~/*", "../*",
        ];
        for text in loose {
            let refusal = Pattern::new(text).unwrap_err();
            assert!(refusal.contains("mostly wildcards"), "{text}: {refusal}");
        }
        let specific = [
            "rm *", "ls*", "git push * topic/*", "*deploy*", "*.c", "a/*", "**/*.env",
            "{npm,yarn} publish*", "deploy web[0-9]", "echo \\*", "../build/*",
        ];
        for text in specific {
            assert!(Pattern::new(text).is_ok(), "{text}");
        }
    }

    #[test]
    fn paths_are_anchored_and_the_folders_names_stay_literal() {
        let (base, home) = ("/home/d[e]v/project", "/home/d[e]v");
        let path = |text| Pattern::new(text).unwrap().anchored_path(base, home);
        for text in ["../build/*", "~/build/*", "src/../../build/*"] {
            let anchored = path(text).unwrap();
            assert!(anchored.fits("/home/d[e]v/build/a") && !anchored.fits("/home/dev/build/a"));
        }
        assert_eq!(path("src/../../../../../*"), None);
        let words = Pattern::new("cp -r src ../old/* ~/new").unwrap();
        assert_eq!(
            words.anchored_words("/a/b", "/h").unwrap().to_string(),
            "cp -r src /a/old/* /h/new"
        );
    }

    #[test]
    fn an_exact_pattern_has_no_wildcards() {
        let exact = Pattern::exactly("rm -r a* {b,c} [d] \\e").unwrap();
        assert!(exact.fits("rm -r a* {b,c} [d] \\e") && !exact.fits("rm -r ax b d e"));
    }
}
