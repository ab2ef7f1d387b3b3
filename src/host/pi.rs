//! pi. It runs no hook commands, so an extension starts the gate, and speaks Claude's protocol with it.

use gate_text::url::Url;
use globset::Glob;
use percent_encoding::percent_decode_str;
use serde_json::Value as Json;

use super::adapter::{Adapter, Envelope};
use super::claude;
use super::hooks::Registry;
use super::settings::{self, Folder, Locations, Reach, Switch, Switches};
use super::tools::Vocabulary;

const EXTENSION: &str = "extensions/cedar-gate.js";

pub(super) static ADAPTER: Adapter = Adapter {
    name: "pi",
    title: "pi",
    programs: &["pi"],
    project_variable: None,
    session_variables: &["PI_SESSION_ID"],
    model_keys: &[],
    transcripts: None,
    // The host itself sets an extension no limit.
    default_timeout_s: 600,
    grep_lists_names: false,
    locations: Locations {
        user: Folder {
            name: ".pi/agent",
            ..FOLDER
        },
        moved_by: Some(("PI_CODING_AGENT_DIR", "")),
        project: FOLDER,
        looks_upwards: false,
        loose_files: &[],
        managed_folders: &[],
        managed_files: &[],
        managed_variables: &[],
        managed_copy: None,
        allows_comments: |_| false,
    },
    switches: Switches {
        settings: &[Switch::new(
            "/extensions",
            excludes_the_gate,
            Reach::OwnLevel,
        )],
        option: |arguments| {
            settings::any_flag(arguments, &["--no-extensions", "-ne", "--agent-dir"])
        },
        unseen: "how it will be started, as with --no-extensions or --agent-dir",
        ..Switches::NONE
    },
    registry: Registry::Script(include_str!("../../hooks/pi.js")),
    managed: Err(super::managed::NOT_KNOWN),
    next_step: settings::trust_the_project,
    progress: None,
    dialog: None,
    envelope: Envelope {
        event: Some("tool_call"),
        turn_end_event: "agent_end",
        ..claude::ENVELOPE
    },
    guest: None,
    vocabulary: Vocabulary {
        names: &[
            ("bash", "Bash"),
            ("powershell", "PowerShell"),
            ("write", "Write"),
            ("edit", "Edit"),
            ("read", "Read"),
            ("grep", "Grep"),
            ("find", "Glob"),
            ("ls", "Glob"),
        ],
        ..Vocabulary::PLAIN
    },
    finish: |_, call| call.respell_paths(as_pi_reads_it),
    answers: claude::ANSWERS,
};

/// Any extension can rewrite a call after the gate has seen it, so all of them are guarded.
const FOLDER: Folder = Folder {
    name: ".pi",
    registration: EXTENSION,
    files: &["extensions/", "settings.json"],
    shared: false,
};

/// `-path` always excludes an extension, and `!pattern` does unless `+path` includes it.
fn excludes_the_gate(entries: &Json) -> bool {
    let names_it = |sign: char| {
        settings::lists(entries, |entry| {
            entry.starts_with(sign) && entry.ends_with(EXTENSION)
        })
    };
    let matches_it = |entry: &str| {
        let glob = entry
            .strip_prefix('!')
            .and_then(|text| Glob::new(text).ok());
        glob.map(|glob| glob.compile_matcher())
            .is_some_and(|glob| glob.is_match(EXTENSION) || glob.is_match("cedar-gate.js"))
    };
    names_it('-') || ((names_it('!') || settings::lists(entries, matches_it)) && !names_it('+'))
}

/// pi tidies a path only after its extensions have seen it.
fn as_pi_reads_it(path: &str) -> String {
    let is_space = |c: char| {
        matches!(
            c,
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
        )
    };
    let path = path
        .strip_prefix('@')
        .unwrap_or(path)
        .replace(is_space, " ");
    if path.starts_with("file://") {
        path_of_url(&path)
    } else if path == "~" {
        "~/".to_owned()
    } else {
        path
    }
}

/// As JavaScript's `URL` reads it.
fn path_of_url(url: &str) -> String {
    let url = url.replace(['\t', '\n', '\r'], "").replace('\\', "/");
    let path = percent_decode_str(Url::split_as_browser(&url).path);
    path.decode_utf8_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_path_is_read_as_pi_will_read_it() {
        for (given, meant) in [
            ("@.git/config", ".git/config"),
            ("@~/a\u{a0}b", "~/a b"),
            ("file:///p/%2Egit/a%20b?x#y", "/p/.git/a b"),
            ("@file://localhost/p\\.g\tit/x ", "/p/.git/x"),
            ("a@b/100%", "a@b/100%"),
        ] {
            assert_eq!(as_pi_reads_it(given), meant);
        }
    }

    #[test]
    fn an_exclusion_counts_only_if_it_reaches_the_gate() {
        for (entries, off) in [
            (json!(["-extensions/cedar-gate.js"]), true),
            (json!(["!*.js"]), true),
            (json!(["!cedar-*", "+extensions/cedar-gate.js"]), false),
            (json!(["!*.ts", "-builtin:mcp", "other.js"]), false),
        ] {
            assert_eq!(excludes_the_gate(&entries), off, "{entries}");
        }
    }
}
