//! Sets the key that keeps a host's hooks on, in an administrator's TOML file. Whole lines are added, each with a mark,
//! so every other byte stays, and `uninstall` knows which lines are the gate's. The parser checks each result.

use anyhow::{Result, bail};
use serde_json::Value as Json;

use super::settings;
use crate::host::managed::Pin;

const MARK: &str = " # added by `cedar-gate install --managed`";

pub fn value<'a>(pin: &Pin, settings: &'a Json) -> Option<&'a Json> {
    settings.get(pin.table)?.get(pin.key)
}

pub fn added(pin: &Pin, text: &str) -> Result<String> {
    let Pin { table, key, .. } = pin;
    let current = settings::parse_toml(text)?;
    match value(pin, &current) {
        Some(Json::Bool(true)) => return Ok(text.to_owned()),
        Some(other) => {
            bail!("it sets `{table}.{key} = {other}`; make that `true`, or no hook runs")
        }
        None => {}
    }
    let lines: Vec<&str> = text.split('\n').collect();
    let (header, entry) = (format!("[{table}]"), format!("{key} = true{MARK}"));
    let is_header = |line: &&str| line.replace([' ', '\t'], "").starts_with(&header);
    let (at, addition) = match lines.iter().position(is_header) {
        Some(at) => (at + 1, entry),
        None if lines.last() == Some(&"") => (lines.len() - 1, format!("{header}{MARK}\n{entry}")),
        None => (lines.len(), format!("{header}{MARK}\n{entry}")),
    };
    let (above, below) = lines.split_at(at);
    let after = [above, &[addition.as_str()], below].concat().join("\n");
    if !settings::parse_toml(&after).is_ok_and(|it| value(pin, &it) == Some(&Json::Bool(true))) {
        bail!("`{table}` has no plain header there; add `{key} = true` to it by hand");
    }
    Ok(after)
}

pub fn removed(pin: &Pin, text: &str) -> Result<String> {
    let without = |keeps_header: bool| {
        let kept = text
            .split('\n')
            .filter_map(|line| match line.trim_end().strip_suffix(MARK) {
                Some(header) => Some(header).filter(|_| keeps_header && header.starts_with('[')),
                None => Some(line),
            });
        Vec::from_iter(kept).join("\n")
    };
    let entries = |text: &str| -> Result<_> {
        let table = settings::parse_toml(text)?.get(pin.table).cloned();
        Ok(table.filter(|table| *table != Json::Object(Default::default())))
    };
    // Keys that were put under the gate's header since still need it.
    let (bare, with_header) = (without(false), without(true));
    let needs_header = entries(&bare).ok() != Some(entries(&with_header)?);
    Ok(if needs_header { with_header } else { bare })
}

#[cfg(test)]
mod tests {
    use super::*;

    const PIN: Pin = Pin {
        file: "",
        table: "features",
        key: "hooks",
    };

    #[test]
    fn what_is_added_is_taken_away_byte_for_byte() {
        for text in [
            "",
            "# ours\na = 1",
            "a = 1\r\n[b]\r\nc = 2\r\n",
            "[ features ] # ours\nx = false\n\n[b]\n",
            "[features]",
            "[features.x]\ny = 1\n",
            "[features]\nhooks = true\n",
        ] {
            let after = added(&PIN, text).unwrap();
            assert_eq!(
                settings::parse_toml(&after).unwrap()["features"]["hooks"],
                true
            );
            assert_eq!(added(&PIN, &after).unwrap(), after);
            assert_eq!(removed(&PIN, &after).unwrap(), text);
        }
    }

    #[test]
    fn a_key_that_was_added_later_keeps_its_table() {
        let later = added(&PIN, "[a]\n").unwrap() + "x = 1\n";
        assert_eq!(removed(&PIN, &later).unwrap(), "[a]\n[features]\nx = 1\n");
    }

    #[test]
    fn what_cannot_be_added_to_is_refused() {
        for text in [
            "[features]\nhooks = false\n", "features = {x = 1}\n", "a = '''\n[features]\n'''\n",
            "[",
        ] {
            assert!(added(&PIN, text).is_err(), "{text}");
        }
    }
}
