//! Reads a host's settings file as strictly as the host does.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use gate_files::files;
use jsonc_parser::ParseOptions;
use serde_json::{Value as Json, json};

use crate::host::Host;
use crate::host::settings::Level;

pub const BYTE_ORDER_MARK: char = '\u{feff}';
const MAX_BYTES: u64 = 16 << 20;

pub struct Settings {
    pub file: PathBuf,
    pub level: Level,
    pub has_byte_order_mark: bool,
    pub json: Json,
}

pub fn syntax(allow_comments: bool) -> ParseOptions {
    ParseOptions {
        allow_comments,
        allow_loose_object_property_names: false,
        allow_trailing_commas: false,
        allow_missing_commas: false,
        allow_single_quoted_strings: false,
        allow_hexadecimal_numbers: false,
        allow_unary_plus_numbers: false,
        allow_bare_decimal_point_numbers: false,
        allow_non_finite_numbers: false,
        allow_extended_string_escapes: false,
    }
}

/// The text exactly as it is saved, or `None` if there is no file.
pub fn read_text(file: &Path) -> Result<Option<String>> {
    let text = |bytes| {
        String::from_utf8(bytes)
            .ok()
            .filter(|text| !text.contains('\0'))
            .context("it is not UTF-8, which the host needs")
    };
    files::read(file, MAX_BYTES)?.map(text).transpose()
}

pub fn parse(host: Host, file: &Path, text: &str) -> Result<Json> {
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    let json = if file
        .extension()
        .is_some_and(|extension| extension == "toml")
    {
        parse_toml(text)?
    } else {
        let json: Option<Json> = jsonc_parser::parse_to_serde_value(
            text,
            &syntax((host.adapter().locations.allows_comments)(file)),
        )
        .context("it is not valid JSON")?;
        json.unwrap_or_else(|| json!({}))
    };
    ensure!(json.is_object(), "it is not a JSON object");
    Ok(json)
}

pub fn parse_toml(text: &str) -> Result<Json> {
    toml::from_str(text)
        .map_err(|error| anyhow::anyhow!("it is not valid TOML: {}", error.message()))
}

/// `None` if there is no such file.
pub fn load(host: Host, file: &Path, level: Level) -> Result<Option<Settings>> {
    let load = || {
        let Some(text) = read_text(file)? else {
            return anyhow::Ok(None);
        };
        Ok(Some(Settings {
            file: file.to_owned(),
            level,
            has_byte_order_mark: text.starts_with(BYTE_ORDER_MARK),
            json: parse(host, file, &text)?,
        }))
    };
    load().with_context(|| format!("cannot read {}", file.display()))
}
