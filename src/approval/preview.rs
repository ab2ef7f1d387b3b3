//! What a file tool would change, as a diff.

use std::path::Path;
use std::time::Duration;

use similar::TextDiff;

use crate::host::{Body, Edit, ToolCall};
use crate::sys::files;
use crate::text::json::{self, RawValue};
use crate::text::show;

const MAX_COMPARED_CHARS: usize = 256 << 10;
const MAX_LINES: usize = 400;
const MAX_LINE_CHARS: usize = 500;

pub fn of(call: &ToolCall, cwd: &str) -> Option<String> {
    let Body::Change(paths, edit) = &call.body else {
        return None;
    };
    let text = |value: &Option<&RawValue>| value.and_then(json::string).unwrap_or_default();
    let diff = match edit {
        Edit::Patch(patch) => show::clip(patch, MAX_COMPARED_CHARS),
        Edit::Replacements(pairs) => pairs
            .iter()
            .take(MAX_LINES)
            .map(|(old, new)| diff(&text(old), &text(new)))
            .collect(),
        Edit::Content(content) => match files::read(
            &Path::new(cwd).join(&paths.first()?.0),
            MAX_COMPARED_CHARS as u64,
        ) {
            Ok(old) => diff(
                &String::from_utf8_lossy(&old.unwrap_or_default()),
                &text(content),
            ),
            Err(why) => format!(
                "(replaces a file that is not shown: {why})\n{}",
                diff("", &text(content))
            ),
        },
    };
    let mut lines: Vec<String> = diff
        .lines()
        .take(MAX_LINES)
        .map(|line| show::visible(&show::clip(line, MAX_LINE_CHARS)))
        .collect();
    if diff.lines().nth(MAX_LINES).is_some() {
        lines.push("(the rest is not shown)".to_owned());
    }
    Some(lines.join("\n"))
}

fn diff(old: &str, new: &str) -> String {
    let (old, new) = (
        show::clip(old, MAX_COMPARED_CHARS),
        show::clip(new, MAX_COMPARED_CHARS),
    );
    let diff = TextDiff::configure()
        .timeout(Duration::from_millis(200))
        .diff_lines(old.as_str(), new.as_str());
    diff.unified_diff().missing_newline_hint(false).to_string()
}
