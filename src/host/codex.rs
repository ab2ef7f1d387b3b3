//! Codex CLI. It counts `allow` as a failed hook, and a deny with any further field as no answer. It runs a hook only
//! once a person has trusted it, and `codex exec` skips an untrusted one without a word.

use std::collections::BTreeMap;
use std::path::Path;

use gate_text::digest;
use serde_json::{Value as Json, json};

use super::adapter::{Adapter, Answers, Envelope};
use super::hooks::{Handler, HookFormat, Registry, Trust};
use super::managed::{Managed, Pin};
use super::settings::{self, Folder, Locations, Reach, Switch, Switches};
use super::tools::Vocabulary;
use super::{claude, codex_demands};

const HOW_TO_TRUST: &str =
    "start `codex` once and trust the hook when it says \"Hooks need review\"";

pub(super) static ADAPTER: Adapter = Adapter {
    name: "codex",
    title: "Codex CLI",
    programs: &["codex"],
    project_variable: None,
    session_variables: &["CODEX_SESSION_ID", "CODEX_THREAD_ID"],
    model_keys: &["OPENAI_API_KEY"],
    transcripts: None,
    default_timeout_s: 600,
    grep_lists_names: false,
    locations: Locations {
        user: Folder {
            files: &["hooks.json", "config.toml", "*.config.toml"],
            ..FOLDER
        },
        moved_by: Some(("CODEX_HOME", "")),
        project: FOLDER,
        looks_upwards: true,
        loose_files: &[],
        managed_folders: &["/etc/codex"],
        managed_files: &[
            "requirements.toml", "managed_config.toml", "config.toml", "hooks.json",
        ],
        managed_variables: &[],
        managed_copy: None,
        allows_comments: |_| false,
    },
    switches: Switches {
        settings: &[
            Switch::new("/features/hooks", settings::is_false, Reach::All),
            Switch::new("/features/codex_hooks", settings::is_false, Reach::All),
            Switch::new(
                "/allow_managed_hooks_only",
                settings::is_true,
                Reach::Unmanaged,
            ),
        ],
        option: |arguments| {
            let disabled = settings::values_of(arguments, "--disable");
            disabled
                .contains(&"hooks")
                .then(|| "--disable hooks".to_owned())
        },
        profile_options: &["-p", "--profile"],
        demands: codex_demands::ALL,
        unseen: "the rarer fields of other hooks, where one invalid value drops all of a file's (Codex warns of that \
                 as it starts)",
        ..Switches::NONE
    },
    registry: Registry::Commands(HookFormat {
        trust: Some(trust),
        ..claude::HOOKS
    }),
    managed: Ok(Managed {
        registration: "hooks.json",
        pin: Some(Pin {
            file: "requirements.toml",
            table: "features",
            key: "hooks",
        }),
        survives: "--disable hooks or -c",
    }),
    next_step: |_| {
        Some(
            "Codex skips a hook until you trust it: start `codex` once and trust the hook when it says \"Hooks need review\".",
        )
    },
    progress: None,
    dialog: None,
    envelope: Envelope {
        is_own: |payload| {
            payload.has("turn_id")
                && !payload.has("prompt_id")
                && payload.hint("hook_event_name").as_deref() == claude::ENVELOPE.event
        },
        ..claude::ENVELOPE
    },
    guest: None,
    vocabulary: Vocabulary {
        names: &[
            ("view_image", "Read"),
            ("web_search", "WebSearch"),
            ("spawn_agent", "Agent"),
            ("collaborationspawn_agent", "Agent"),
        ],
        ..Vocabulary::PLAIN
    },
    finish: |payload, call| {
        call.parent_id = payload.hint("parent_tool_use_id");
        call.workspace = payload.hint("workspace_cwd");
    },
    answers: Answers {
        deny: |reason, _| claude::decision("deny", reason),
        ..claude::ANSWERS
    },
};

const FOLDER: Folder = Folder {
    name: ".codex",
    registration: "hooks.json",
    files: &["hooks.json", "config.toml"],
    shared: false,
};

/// `file` is the one that holds the handler.
fn trust(user_settings: &[&Json], file: &Path, event: &str, handler: &Handler) -> Trust {
    let event = in_snake_case(event);
    let (group, index) = handler.position;
    let state = user_settings
        .iter()
        .find_map(|settings| settings.pointer("/hooks/state"));
    let entry_for = |file: &Path| state?.get(format!("{}:{event}:{group}:{index}", file.display()));
    let entry = entry_for(file).or_else(|| entry_for(&file.canonicalize().ok()?));
    let field = |name| entry?.get(name);
    let is_a_hash = |text: &str| {
        text.strip_prefix("sha256:")
            .is_some_and(|hex| hex.len() == 64)
    };
    let how = match field("trusted_hash").and_then(Json::as_str) {
        _ if field("enabled").is_some_and(settings::is_false) => "is disabled, so Codex skips it",
        None => "is not trusted, so Codex skips it",
        Some(stored) if stored == hash(&event, handler) => return Trust::Trusted,
        Some(stored) if is_a_hash(stored) => "has changed since it was trusted, so Codex skips it",
        Some(_) => return Trust::Unverifiable { fix: HOW_TO_TRUST },
    };
    Trust::Untrusted {
        how,
        fix: HOW_TO_TRUST,
    }
}

fn in_snake_case(name: &str) -> String {
    let mut snake = String::new();
    for letter in name.chars() {
        if letter.is_ascii_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}

/// Codex hashes the handler with its defaults filled in, as compact JSON with sorted keys.
fn hash(event: &str, handler: &Handler) -> String {
    const HASHED: [&str; 6] = [
        "type", "command", "timeout", "async", "statusMessage", "onFailure",
    ];
    let mut fields = BTreeMap::from([("async", json!(false)), ("timeout", json!(600))]);
    let given = |key| Some((key, handler.fields.get(key)?.clone()));
    fields.extend(HASHED.into_iter().filter_map(given));
    let mut identity = BTreeMap::from([("event_name", json!(event)), ("hooks", json!([fields]))]);
    identity.extend(handler.matcher.iter().map(|text| ("matcher", json!(text))));
    let text = json!(identity).to_string();
    format!("sha256:{}", digest::sha256(text.as_bytes()))
}
