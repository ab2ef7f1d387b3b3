//! Sorts a command's words into subcommands, flags, option values and operands, as its row describes them.

use super::table::{Spec, Style, lists};
use super::value::Value;

pub struct Options {
    /// The row of the innermost subcommand that has one.
    pub spec: &'static Spec,
    pub subcommands: Vec<Value>,
    /// How many words the subcommands and the options before them take up.
    pub after_subcommands: usize,
    /// With their dashes. Bundles are split, and `--name=value` is there both whole and as `--name`.
    pub flags: Vec<String>,
    pub values: Vec<(String, Value)>,
    pub operands: Vec<Value>,
    /// How many operands come before `--`, if it is there.
    pub before_dashes: Option<usize>,
    /// Where options such as `git -C` move the command, in order.
    pub directories: Vec<Value>,
}

impl Options {
    /// Whether any of the space-separated flags is given.
    pub fn has(&self, flags: &str) -> bool {
        self.flags.iter().any(|flag| lists(flags, flag))
    }

    pub fn values_of<'a>(&'a self, flags: &'a str) -> impl Iterator<Item = &'a Value> {
        self.values
            .iter()
            .filter(move |(flag, _)| lists(flags, flag))
            .map(|(_, value)| value)
    }

    pub fn value<'a>(&'a self, flags: &'a str) -> Option<&'a Value> {
        self.values_of(flags).last()
    }

    pub fn operands_from(&self, index: usize) -> &[Value] {
        self.operands.get(index..).unwrap_or_default()
    }

    fn set(&mut self, flag: &str, value: Option<Value>) {
        // `--dry-run=false` and a later `--no-dry-run` both mean the real thing.
        let switched_off = value
            .as_ref()
            .is_some_and(|value| ["false", "none"].contains(&value.text.as_str()));
        if let Some(name) = flag
            .strip_prefix("--no-")
            .or(flag.strip_prefix("--").filter(|_| switched_off))
        {
            self.flags.retain(|earlier| {
                earlier.strip_prefix("--") != Some(name) && (name, &**earlier) != ("dry-run", "-n")
            });
        }
        if !switched_off {
            self.flags.push(flag.to_owned());
        }
        if let Some(value) = value {
            if lists(self.spec.directory_options, flag) {
                self.directories.push(value.clone());
            }
            self.values.push((flag.to_owned(), value));
        }
    }

    fn read_option<'w>(&mut self, word: &Value, rest: &mut impl Iterator<Item = &'w Value>) {
        let spec = self.spec;
        let text = if spec.style == Style::AnyCase {
            word.text.to_lowercase()
        } else {
            word.text.clone()
        };
        if text.starts_with("--") || matches!(spec.style, Style::SingleDash | Style::AnyCase) {
            let (name, attached) = text
                .split_once('=')
                .map_or((text.as_str(), None), |(name, value)| (name, Some(value)));
            let name = spec.unabbreviated(name);
            if attached.is_some() {
                self.flags.push(text.clone());
            }
            let value = attached.map(|value| word.with(value));
            return self.set(
                name,
                value.or_else(|| spec.takes_value(name).then(|| rest.next().cloned())?),
            );
        }
        // For a program without a row, `-force` may as well be one flag as five.
        if spec.style == Style::Either && text.len() > 2 {
            self.flags.extend(text.split('=').next().map(str::to_owned));
        }
        for (at, letter) in text
            .char_indices()
            .skip(1)
            .take_while(|(_, letter)| *letter != '=')
            .take(64)
        {
            let flag = format!("-{letter}");
            let attached = text
                .get(at + letter.len_utf8()..)
                .filter(|value| !value.is_empty());
            let attached =
                attached.map(|value| word.with(value.strip_prefix('=').unwrap_or(value)));
            if spec.takes_value(&flag) {
                return self.set(&flag, attached.or_else(|| rest.next().cloned()));
            } else if lists(spec.attached_values, &flag) {
                return self.set(&flag, attached);
            }
            self.set(&flag, None);
        }
    }
}

pub fn parse(spec: &'static Spec, words: &[Value]) -> Options {
    let mut options = Options {
        spec,
        subcommands: Vec::new(),
        after_subcommands: 0,
        flags: Vec::new(),
        values: Vec::new(),
        operands: Vec::new(),
        before_dashes: None,
        directories: Vec::new(),
    };
    let mut levels_left = spec.subcommand_levels;
    let mut rest = words.iter();
    while let Some(word) = rest.next() {
        if word.text == "--" {
            options.before_dashes = Some(options.operands.len());
            break;
        } else if word.text.len() > 1 && word.text.starts_with('-') {
            options.read_option(word, &mut rest);
            // What follows `python -c` or `python -m` belongs to the code.
            if options
                .flags
                .last()
                .is_some_and(|flag| lists(options.spec.last_options, flag))
            {
                break;
            }
        } else if word.text.starts_with('+') && (levels_left > 0 || options.spec.plus_options) {
            // As in `cargo +nightly` and `bash +o history`.
            rest.by_ref()
                .take(usize::from(word.text == "+o"))
                .for_each(drop);
        } else if levels_left > 0 {
            options.subcommands.push(word.clone());
            options.after_subcommands = words.len() - rest.len();
            levels_left -= 1;
            if let Some(inner) = options
                .spec
                .child(&word.text)
                .filter(|_| levels_left + 1 == options.spec.subcommand_levels)
            {
                (options.spec, levels_left) = (inner, inner.subcommand_levels);
            }
        } else {
            options.operands.push(word.clone());
            if options
                .spec
                .own_operands
                .is_some_and(|own| options.operands.len() > own)
            {
                break;
            }
        }
    }
    options.operands.extend(rest.cloned());
    options
}
