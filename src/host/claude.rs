//! Claude Code, whose tool names and payload the other adapters translate into.

use std::path::{Path, PathBuf};

use gate_text::json::{self, Object};
use serde_json::{Value as Json, json};

use super::adapter::{Adapter, Answers, Envelope};
use super::claude_demands;
use super::dialog::{Dialog, Finished, ReadJson};
use super::hooks::{HookFormat, OnFailure, OtherEvent, Purpose, Registry, Source};
use super::managed::Managed;
use super::settings::{self, Folder, Locations, Reach, Switch, Switches};
use super::tools::Vocabulary;

const TOOL_EVENT: &str = "PreToolUse";
const SETTINGS_EVENT: &str = "ConfigChange";
const TURN_END_EVENT: &str = "Stop";
const DIALOG_EVENT: &str = "PermissionRequest";

pub(super) static ADAPTER: Adapter = Adapter {
    name: "claude",
    title: "Claude Code",
    programs: &["claude"],
    project_variable: Some("CLAUDE_PROJECT_DIR"),
    session_variables: &["CLAUDE_CODE_SESSION_ID"],
    model_keys: &["ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN"],
    transcripts: Some("projects"),
    default_timeout_s: 600,
    grep_lists_names: true,
    locations: Locations {
        user: Folder {
            files: &[
                "settings.json", "settings.local.json", "remote-settings.json",
            ],
            ..FOLDER
        },
        moved_by: Some(("CLAUDE_CONFIG_DIR", "")),
        project: FOLDER,
        looks_upwards: false,
        loose_files: &[],
        managed_folders: &[
            "/etc/claude-code",
            "/Library/Application Support/ClaudeCode",
        ],
        managed_files: &["managed-settings.json", "managed-settings.d/"],
        managed_variables: &[],
        managed_copy: Some("remote-settings.json"),
        allows_comments: |_| false,
    },
    switches: Switches {
        settings: SWITCHES,
        variables: &["CLAUDE_CODE_SIMPLE", "CLAUDE_CODE_SAFE_MODE"],
        start_variables: &["CLAUDE_CODE_RESTRICTED"],
        option: option_that_skips_hooks,
        demands: claude_demands::ALL,
        unseen: "its rarer settings, where one invalid value drops a file's hooks (`claude doctor` lists such values)",
        ..Switches::NONE
    },
    registry: Registry::Commands(HookFormat {
        other_events: &[
            OtherEvent::new(SETTINGS_EVENT, Purpose::GuardSettings(SOURCES)),
            OtherEvent::new(DIALOG_EVENT, Purpose::AnswerDialog),
            OtherEvent::new("PostToolUse", Purpose::CloseRequest),
            OtherEvent::new("PostToolUseFailure", Purpose::CloseRequest),
            OtherEvent::new("PostToolBatch", Purpose::CloseRequest),
            OtherEvent::new(TURN_END_EVENT, Purpose::EndTurn),
        ],
        reads_byte_order_mark: true,
        ..HOOKS
    }),
    managed: Ok(Managed {
        registration: "managed-settings.d/50-cedar-gate.json",
        pin: None,
        survives: "--bare, --safe-mode or --restricted",
    }),
    next_step: |_| None,
    progress: None,
    dialog: Some(&DIALOG),
    envelope: Envelope {
        settings_event: Some(SETTINGS_EVENT),
        ..ENVELOPE
    },
    guest: None,
    vocabulary: Vocabulary::PLAIN,
    finish: |_, call| {
        let flag = call.input.raw("dangerouslyDisableSandbox");
        call.leaves_sandbox = flag.is_some_and(|flag| flag.get() != "false");
    },
    answers: Answers {
        approve: Some(|reason| decision("allow", reason)),
        ..ANSWERS
    },
};

const FOLDER: Folder = Folder {
    name: ".claude",
    registration: "settings.json",
    files: &["settings.json", "settings.local.json"],
    shared: false,
};

const SWITCHES: &[Switch] = &[
    Switch::new("/disableAllHooks", settings::is_true, Reach::Downwards),
    Switch::new(
        "/allowManagedHooksOnly",
        settings::is_true,
        Reach::Unmanaged,
    ),
    Switch::new(
        "/strictPluginOnlyCustomization",
        |locked| locked == true || settings::lists(locked, |kind| kind == "hooks"),
        Reach::Unmanaged,
    ),
    // These would move the user's rules and the queue out from under the hook.
    Switch::new("/env/HOME", |_| true, Reach::FromProject),
    Switch::new("/env/XDG_CONFIG_HOME", |_| true, Reach::FromProject),
    Switch::new("/env/XDG_STATE_HOME", |_| true, Reach::FromProject),
    Switch::new("/env/CLAUDE_PROJECT_DIR", |_| true, Reach::FromProject),
    // This would pass a file of the project's off as a managed registration.
    Switch::new("/env/CEDAR_GATE_SYSTEM_ROOT", |_| true, Reach::FromProject),
];

const SOURCES: &[(&str, Source)] = &[
    ("user_settings", Source::User("settings.json")),
    ("project_settings", Source::Project("settings.json")),
    ("local_settings", Source::Project("settings.local.json")),
    ("skills", Source::Beyond),
    ("policy_settings", Source::Beyond),
];

static DIALOG: Dialog = Dialog {
    attended: ("CLAUDE_CODE_SESSION_ATTENDED", "1"),
    process_variable: "CLAUDE_PID",
    status_file: |process| format!("sessions/{process}.json"),
    is_open: |text| match Object::parse(text).ok()?.hint("status")?.as_str() {
        "waiting" => Some(true),
        "busy" => Some(false),
        _ => None,
    },
    ask: |reason| decision("ask", reason),
    allow: || in_dialog(json!({"behavior": "allow"})),
    deny: |reason| in_dialog(json!({"behavior": "deny", "message": reason})),
    event: DIALOG_EVENT,
    plugin_files,
    finished,
};

// The next three, other hosts have copied from Claude Code.

pub(super) const HOOKS: HookFormat = HookFormat {
    tool_event: TOOL_EVENT,
    other_events: &[OtherEvent::new(TURN_END_EVENT, Purpose::EndTurn)],
    grouped: true,
    command_field: "command",
    timeout_field: "timeout",
    timeout_units_per_second: 1,
    largest_timeout: None,
    on_failure: OnFailure::BlocksByWord("onFailure"),
    reads_byte_order_mark: false,
    label: Some((
        "statusMessage",
        "cedar-gate: if this waits, answer with `cedar-gate watch`",
    )),
    trust: None,
};

pub(super) const ENVELOPE: Envelope = Envelope {
    event: Some(TOOL_EVENT),
    shell_event: None,
    settings_event: None,
    turn_end_event: TURN_END_EVENT,
    is_own: |_| false,
    session_field: "session_id",
    tool_field: "tool_name",
    input_field: "tool_input",
};

pub(super) const ANSWERS: Answers = Answers {
    deny: |reason, stop| with_stop(decision("deny", reason), reason, stop),
    reason_at: "/hookSpecificOutput/permissionDecisionReason",
    approve: None,
    pass: None,
};

pub(super) fn decision(word: &str, reason: &str) -> Json {
    json!({"hookSpecificOutput": {
        "hookEventName": TOOL_EVENT,
        "permissionDecision": word,
        "permissionDecisionReason": reason,
    }})
}

pub(super) fn with_stop(mut answer: Json, reason: &str, stop: bool) -> Json {
    if stop && let Some(fields) = answer.as_object_mut() {
        fields.extend([
            ("continue".to_owned(), json!(false)),
            ("stopReason".to_owned(), json!(reason)),
        ]);
    }
    answer
}

fn in_dialog(decision: Json) -> Json {
    json!({"hookSpecificOutput": {"hookEventName": DIALOG_EVENT, "decision": decision}})
}

fn finished(event: &str, payload: &Object) -> Option<Vec<Finished>> {
    let ran = |id| Finished { id, refusal: None };
    let refused = |call: Object| {
        let response = call.hint("tool_response")?;
        let rest = response.strip_prefix("The user doesn't want to proceed")?;
        let comment = rest.split_once("the user said:\n");
        Some(Finished {
            id: call.hint("tool_use_id")?,
            refusal: Some(comment.map_or("", |(_, comment)| comment).to_owned()),
        })
    };
    let batch = payload.list("tool_calls").into_iter();
    match event {
        "PostToolUse" | "PostToolUseFailure" => {
            Some(payload.hint("tool_use_id").map(ran).into_iter().collect())
        }
        "PostToolBatch" => Some(batch.filter_map(json::object).filter_map(refused).collect()),
        _ => None,
    }
}

/// A plugin has its hooks in `hooks/hooks.json`, in its manifest, or in files that the manifest names.
fn plugin_files(folder: &Path, settings: &[&Json], read: ReadJson) -> Option<Vec<PathBuf>> {
    let lists = settings
        .iter()
        .filter_map(|one| one.get("enabledPlugins")?.as_object());
    let mut files = Vec::new();
    for (id, _) in lists.flatten().filter(|(_, enabled)| **enabled != false) {
        let installed = read(&folder.join("plugins/installed_plugins.json"))?;
        for copy in installed.get("plugins")?.get(id)?.as_array()? {
            let root = Path::new(copy.get("installPath")?.as_str()?);
            let manifest = root.join(".claude-plugin/plugin.json");
            let named = match read(&manifest).and_then(|manifest| manifest.get("hooks").cloned()) {
                Some(Json::Array(several)) => several,
                one => one.into_iter().collect(),
            };
            files.extend(
                named
                    .iter()
                    .filter_map(Json::as_str)
                    .map(|file| root.join(file)),
            );
            files.extend([root.join("hooks/hooks.json"), manifest]);
        }
    }
    Some(files)
}

fn option_that_skips_hooks(arguments: &[String]) -> Option<String> {
    let leaves_out_user = |list: &&str| !list.split(',').any(|source| source.trim() == "user");
    let disables = |text: &&str| {
        serde_json::from_str(text)
            .is_ok_and(|given: Json| given.get("disableAllHooks").is_some_and(settings::is_true))
    };
    let with_value = |option: &str, is_off: &dyn Fn(&&str) -> bool| {
        let mut values = settings::values_of(arguments, option).into_iter();
        values.find(is_off).map(|value| format!("{option} {value}"))
    };
    settings::any_flag(arguments, &["--bare", "--safe-mode", "--restricted"])
        .or_else(|| with_value("--setting-sources", &leaves_out_user))
        .or_else(|| with_value("--settings", &disables))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_that_skip_hooks_are_told_from_those_that_do_not() {
        for (line, skips) in [
            ("-p hi --bare", true),
            ("--restricted", true),
            ("--setting-sources project,local", true),
            ("--setting-sources=", true),
            ("--setting-sources=project,user", false),
            (r#"--settings {"disableAllHooks":true}"#, true),
            (r#"--settings {"disableAllHooks":false}"#, false),
            ("--model a", false),
        ] {
            let words: Vec<String> = line.split(' ').map(str::to_owned).collect();
            assert_eq!(option_that_skips_hooks(&words).is_some(), skips, "{line}");
        }
    }
}
