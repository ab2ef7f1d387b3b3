//! Reads a tool's input, once the tool has Claude Code's name. The hosts' field names do not clash, so all are tried.

use anyhow::{Context, Result, ensure};

use super::call::{Body, Edit, ToolCall};
use crate::place::Operation;
use crate::policy::scope::{FILE_WRITE_TOOLS, writes_files};
use crate::shell::Dialect;
use crate::text::json::{self, Object, RawValue};
use crate::text::patch::{self, Touch};

const COMMAND_TOOLS: [&str; 3] = ["Bash", "Monitor", "PowerShell"];
const PATH_FIELDS: [&str; 5] = [
    "file_path",
    "path",
    "notebook_path",
    "absolute_path",
    "dir_path",
];

pub(super) fn call<'a>(
    tool: String,
    raw: Option<&'a RawValue>,
    field: &str,
) -> Result<ToolCall<'a>> {
    // Taken for an unknown tool, `bash` would pass unjudged.
    let tool = COMMAND_TOOLS
        .iter()
        .chain(&FILE_WRITE_TOOLS)
        .find(|known| known.eq_ignore_ascii_case(tool.trim()))
        .map_or(tool, |known| (*known).to_owned());
    // Some versions of Copilot send the input as JSON text inside a string. Only what is judged is kept of it.
    if let Some(text) = raw.and_then(json::string) {
        let inner = match serde_json::from_str::<&RawValue>(&text)
            .ok()
            .filter(|inner| json::object(inner).is_some())
        {
            Some(inner) => call(tool, Some(inner), field)?,
            None if tool == "apply_patch" => patched(text.clone())?,
            None => return with_input(tool, raw, None, field),
        };
        let body = match inner.body {
            Body::Change(files, _) => Body::Change(files, Edit::Patch(text.clone())),
            Body::Command(text, dialect) => Body::Command(text, dialect),
            Body::Read(paths) => Body::Read(paths),
            Body::Fetch(urls) => Body::Fetch(urls),
            Body::Other(input) => Body::Other(input),
        };
        return Ok(ToolCall::new(&inner.tool, body));
    }
    with_input(tool, raw, raw.and_then(json::object), field)
}

fn with_input<'a>(
    tool: String,
    raw: Option<&'a RawValue>,
    input: Option<Object<'a>>,
    field: &str,
) -> Result<ToolCall<'a>> {
    let needed = || {
        input
            .as_ref()
            .with_context(|| format!("`{field}` of {tool} is missing or not an object"))
    };
    let command = |name| {
        needed()?
            .text(name)?
            .with_context(|| format!("`{field}` of {tool} has no `{name}`"))
    };
    let body = match tool.as_str() {
        "Bash" => Body::Command(command("command")?, Dialect::Bash),
        "Monitor" if needed()?.has("command") => Body::Command(command("command")?, Dialect::Bash),
        "Monitor" => Body::Fetch(
            needed()?
                .object("ws")
                .and_then(|socket| socket.hint("url"))
                .into_iter()
                .collect(),
        ),
        "PowerShell" => Body::Command(command("command")?, Dialect::PowerShell),
        "apply_patch" => {
            return patched(command(
                ["input", "patch"]
                    .into_iter()
                    .find(|name| needed().is_ok_and(|input| input.has(name)))
                    .unwrap_or("command"),
            )?);
        }
        name if writes_files(name) => {
            let files = paths(needed()?)?;
            ensure!(!files.is_empty(), "`{field}` of {tool} has no `file_path`");
            Body::Change(
                files
                    .into_iter()
                    .map(|path| (path, Operation::Write))
                    .collect(),
                edit(&tool, needed()?),
            )
        }
        "Read" | "Grep" | "Glob" | "LS" => Body::Read(paths(needed()?)?),
        "WebFetch" => Body::Fetch(urls(needed()?)?),
        _ => Body::Other(raw.map(json::compact).unwrap_or_default()),
    };
    Ok(ToolCall {
        input: input.unwrap_or_default(),
        ..ToolCall::new(&tool, body)
    })
}

fn paths(input: &Object) -> Result<Vec<String>> {
    let mut paths: Vec<String> = input
        .hint("paths")
        .into_iter()
        .chain(input.list("paths").into_iter().filter_map(json::string))
        .collect();
    for field in PATH_FIELDS {
        paths.extend(input.text(field)?);
    }
    paths.retain(|path| !path.is_empty());
    Ok(paths)
}

fn edit<'a>(tool: &str, input: &Object<'a>) -> Edit<'a> {
    let first =
        |input: &Object<'a>, fields: &[&str]| fields.iter().find_map(|field| input.raw(field));
    let replacement = |input: &Object<'a>| {
        (
            first(input, &["old_string", "old_str"]),
            first(input, &["new_string", "new_str", "new_source"]),
        )
    };
    match tool {
        "Write" => Edit::Content(first(input, &["content", "file_text"])),
        "MultiEdit" => Edit::Replacements(
            input
                .list("edits")
                .into_iter()
                .filter_map(json::object)
                .map(|edit| replacement(&edit))
                .collect(),
        ),
        _ => Edit::Replacements(vec![replacement(input)]),
    }
}

/// Gemini has its addresses inside free text.
fn urls(input: &Object) -> Result<Vec<String>> {
    if let Some(url) = input.text("url")? {
        return Ok(vec![url]);
    }
    let prompt = input.text("prompt")?.unwrap_or_default();
    let words = prompt.split(|c: char| c.is_whitespace() || "<>\"'()".contains(c));
    let urls = words.filter_map(|word| {
        word.get(
            word.to_ascii_lowercase()
                .find("http")
                .filter(|_| word.contains("://"))?..,
        )
    });
    Ok(urls
        .map(|url| url.trim_end_matches(['.', ',', ';', ']']).to_owned())
        .collect())
}

/// A patch that only adds files is a Write, and any other an Edit.
fn patched<'a>(text: String) -> Result<ToolCall<'a>> {
    let touched = patch::codex_files(&text);
    ensure!(!touched.is_empty(), "the patch names no file");
    let tool = if touched.iter().all(|(touch, _)| *touch == Touch::Add) {
        "Write"
    } else {
        "Edit"
    };
    let operation = |touch| {
        if touch == Touch::Delete {
            Operation::Delete
        } else {
            Operation::Write
        }
    };
    let files = touched
        .into_iter()
        .map(|(touch, path)| (path.to_owned(), operation(touch)))
        .collect();
    Ok(ToolCall::new(tool, Body::Change(files, Edit::Patch(text))))
}
