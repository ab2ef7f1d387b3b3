//! Checks the catalogue of programs, and packs it.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use crate::catalogue::effect::{Effect, Origin};
use crate::catalogue::entry::{Entry, Style};
use crate::catalogue::index::{ACTOR, ANY_CASE, NAME, TAKES_TEXT};

#[derive(Default)]
struct Packed {
    entries: Vec<u8>,
    /// By name, the rest of its record.
    records: BTreeMap<&'static str, Vec<u8>>,
    /// For the tests: the first name of an entry, a command line, and what it should be found to do.
    examples: Vec<(&'static str, String, &'static str)>,
}

pub fn compile(files: &[PathBuf], out: &Path) -> Result<(), Box<dyn Error>> {
    let mut packed = Packed::default();
    for file in files {
        let yaml = serde_yaml::Deserializer::from_str(fs::read_to_string(file)?.leak());
        let entries: Vec<Entry> = serde_yaml::with::singleton_map_recursive::deserialize(yaml)
            .unwrap_or_else(|error| {
                println!("cargo::error={}: {error}", file.display());
                Vec::new()
            });
        for entry in entries {
            let name = entry.names.iter().next().unwrap_or("(no name)");
            for fault in faults_of_program(&entry)
                .into_iter()
                .chain(packed.add(name, entry)?)
            {
                println!("cargo::error={}: {name}: {fault}", file.display());
            }
        }
    }
    fs::write(out.join("programs.entries"), &packed.entries)?;
    fs::write(
        out.join("programs.names"),
        packed.index(|name| Some(name).filter(|name| !name.ends_with('*'))),
    )?;
    fs::write(
        out.join("programs.prefixes"),
        packed.index(|name| name.strip_suffix('*')),
    )?;
    Ok(fs::write(
        out.join("programs.examples"),
        serde_json::to_vec(&packed.examples)?,
    )?)
}

impl Packed {
    /// Returns what is wrong with the entry's names.
    fn add(
        &mut self,
        first: &'static str,
        mut entry: Entry,
    ) -> Result<Vec<String>, Box<dyn Error>> {
        let examples = std::mem::take(&mut entry.examples).into_iter();
        self.examples
            .extend(examples.map(|(line, expected)| (first, line, expected.0)));
        let offset = u32::try_from(self.pack(&mut entry, Style::default())?)?.to_le_bytes();
        let mut faults = Vec::new();
        for name in entry.names.iter() {
            let traits = [
                (ACTOR, !entry.passive && !entry.everyday.has(name)),
                (TAKES_TEXT, entry.takes_text),
                (ANY_CASE, !entry.passive),
            ];
            let traits = traits
                .iter()
                .filter(|(_, holds)| *holds)
                .map(|(bit, _)| bit)
                .sum();
            if self
                .records
                .insert(name, [&[traits], offset.as_slice()].concat())
                .is_some()
            {
                faults.push(format!("another entry has the name `{name}`"));
            } else if name.len() > NAME {
                faults.push(format!("`{name}` is longer than {NAME} bytes"));
            }
        }
        Ok(faults)
    }

    /// Fills in what the entry inherits, and returns its offset.
    fn pack(&mut self, entry: &mut Entry, style: Style) -> postcard::Result<usize> {
        let style = *entry.style.get_or_insert(style);
        entry.levels = entry.levels.max(usize::from(!entry.subcommands.is_empty()));
        entry.source.clear();
        entry.packed_subcommands = std::mem::take(&mut entry.subcommands)
            .iter_mut()
            .map(|inner| Ok((inner.names, self.pack(inner, style)?)))
            .collect::<postcard::Result<_>>()?;
        let offset = self.entries.len();
        self.entries.extend(postcard::to_allocvec(entry)?);
        Ok(offset)
    }

    fn index(&self, key: fn(&str) -> Option<&str>) -> Vec<u8> {
        let record = |(name, rest): (&&str, &Vec<u8>)| {
            Some([format!("{:\0<NAME$}", key(name)?).as_bytes(), rest].concat())
        };
        self.records.iter().filter_map(record).flatten().collect()
    }
}

fn faults_of_program(entry: &Entry) -> Vec<String> {
    let mut faults = faults_of_words(entry);
    if entry.source.trim().is_empty() {
        faults.push("it names no `source`".to_owned());
    }
    let strangers = entry.everyday.iter().filter(|name| !entry.names.has(name));
    faults.extend(
        strangers.map(|name| format!("`{name}` is under `everyday` but not under `names`")),
    );
    let idle = entry.commands.iter().filter(|command| {
        command.effect.is_empty()
            && command.prints.is_none()
            && command.sends.is_empty()
            && command.fetches.is_none()
    });
    faults.extend(idle.map(|command| {
        format!(
            "`{}` has no `effect`, `prints`, `sends` or `fetches`",
            command.path
        )
    }));
    if !entry.commands.is_empty() && entry.examples.is_empty() {
        faults.push("it has `commands` but no `examples`".to_owned());
    }
    let is_known = |word: &&str| {
        [Effect::NAMES, Origin::NAMES, &["none"]]
            .iter()
            .any(|names| names.contains(word))
    };
    let unknown = entry
        .examples
        .values()
        .flat_map(|expected| expected.iter())
        .filter(|word| !is_known(word));
    faults.extend(unknown.map(|word| format!("an example expects `{word}`, which is no effect")));
    faults
}

fn faults_of_words(entry: &Entry) -> Vec<String> {
    let mut faults = Vec::new();
    if entry.names.is_empty() {
        faults.push("`names` is missing".to_owned());
    }
    let lists = [
        entry.takes_value,
        entry.switches,
        entry.attached,
        entry.directory,
        entry.code,
        entry.sql,
        entry.dry_run,
    ];
    let dashless = lists
        .iter()
        .flat_map(|list| list.iter())
        .filter(|option| !option.starts_with('-'));
    faults.extend(dashless.map(|option| format!("the option `{option}` has no dash")));
    let both = entry
        .switches
        .iter()
        .filter(|option| entry.takes_a_value(option));
    faults.extend(
        both.map(|option| format!("`{option}` is both a switch and an option with a value")),
    );
    for inner in &entry.subcommands {
        if !(inner.commands.is_empty() && inner.examples.is_empty()) {
            faults.push(format!(
                "`commands` and `examples` belong to the program, not to `{}`",
                inner.names.0
            ));
        }
        faults.extend(faults_of_words(inner));
    }
    faults
}
