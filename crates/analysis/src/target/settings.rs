//! Reads one value from a program's own settings, as `policies/tables/settings/` describes them. Nothing in them is run.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use gate_text::path;
use gate_text::yaml::{self, Node};
use serde::Deserialize;

use super::Clues;
use crate::catalogue::list::List;
use crate::data::table;
use crate::disk::Content;
use crate::place::Places;

const MAX_FILE_BYTES: u64 = 4 << 20;

static SETTINGS: LazyLock<BTreeMap<String, Setting>> = table!("settings");

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Setting {
    what: String,
    files: List,
    format: Format,
    key: List,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Format {
    #[default]
    Text,
    Yaml,
    Ini,
}

/// Whether each folder has a value of its own.
pub fn is_by_folder(name: &str) -> bool {
    let usual = SETTINGS.get(name).and_then(|setting| setting.files.last());
    usual.is_some_and(|file| !file.starts_with(['~', '/', '{']))
}

/// The value, and where it is from in words.
pub fn read(name: &str, clues: &Clues, places: &Places) -> Option<(String, String)> {
    let setting = SETTINGS.get(name)?;
    let filled = |template| fill(template, clues, places);
    let files = setting.files.iter().find_map(filled)?;
    let key: Vec<String> = setting.key.iter().map(filled).collect::<Option<_>>()?;
    for file in files.split(':') {
        let absolute = path::join_or_home(&clues.directory, file, &places.layout.home);
        let Content::Text(text) = places.disk.content(&absolute, MAX_FILE_BYTES) else {
            continue;
        };
        let value = match setting.format {
            Format::Text => Some(text.trim().to_owned()),
            Format::Yaml => in_yaml(&text, &key),
            Format::Ini => in_ini(&text, &key),
        };
        if let Some(value) = value.filter(|value| !value.is_empty()) {
            return Some((value, format!("{} in `{file}`", setting.what)));
        }
    }
    None
}

/// `None` if a `{...}` has no value.
fn fill(template: &str, clues: &Clues, places: &Places) -> Option<String> {
    let Some((before, rest)) = template.split_once('{') else {
        return Some(template.to_owned());
    };
    let (name, after) = rest.split_once('}')?;
    let value = match (clues.values.get(name), name.strip_prefix('$')) {
        (Some(given), _) => given.clone(),
        (None, Some(variable)) => places.layout.environment.get(variable)?.clone(),
        (None, None) => read(name, clues, places)?.0,
    };
    if value.is_empty() {
        return None;
    }
    Some(format!("{before}{value}{}", fill(after, clues, places)?))
}

fn in_yaml(text: &str, key: &[String]) -> Option<String> {
    let document = yaml::parse(text).ok()?;
    let mut node = &document;
    for step in key {
        node = match step.split_once('=') {
            Some((field, wanted)) => {
                let has_it = |item: &&Node| item.get(field).and_then(Node::text) == Some(wanted);
                node.items().iter().find(has_it)?
            }
            None => node.get(step)?,
        };
    }
    node.text().map(str::to_owned)
}

/// The last assignment counts.
fn in_ini(text: &str, key: &[String]) -> Option<String> {
    let (wanted_section, wanted) = match key {
        [name] => ("", name),
        [section, name] => (section.as_str(), name),
        _ => return None,
    };
    let (mut section, mut found) = ("", None);
    for line in text.lines().map(str::trim) {
        if line.starts_with('[') {
            section = line.trim_matches(['[', ']']);
        } else if let Some((name, value)) = line.split_once('=')
            && section == wanted_section
            && name.trim_start_matches("export ").trim() == wanted
        {
            let value = value
                .split_once(" #")
                .map_or(value, |(value, _comment)| value);
            found = Some(value.trim().trim_matches(['"', '\'']).to_owned());
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_setting_names_only_others_that_come_to_an_end() {
        fn check(name: &str, depth: usize) {
            assert!(depth < 4, "`{name}` leads back to itself");
            assert!(SETTINGS.contains_key(name), "there is no setting `{name}`");
            let setting = SETTINGS.get(name).unwrap();
            for template in setting.files.iter().chain(setting.key.iter()) {
                let holes = template
                    .split('{')
                    .skip(1)
                    .filter_map(|rest| rest.split_once('}'));
                for (hole, _) in holes.filter(|(hole, _)| !hole.starts_with(['$', '-'])) {
                    check(hole, depth + 1);
                }
            }
        }
        for name in SETTINGS.keys() {
            check(name, 0);
        }
    }

    #[test]
    fn an_ini_file_is_read_by_section() {
        let text = "app = 'shop' # ours\n[env]\napp = \"other\"\n";
        assert_eq!(in_ini(text, &["app".into()]).unwrap(), "shop");
        assert_eq!(
            in_ini(text, &["env".into(), "app".into()]).unwrap(),
            "other"
        );
        assert_eq!(in_ini(text, &["region".into()]), None);
    }
}
