//! A blueprint's keys other than its rules.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use gate_text::yaml::Node;
use serde::{Deserialize, Serialize};

use super::keys;
use super::scope::Breadth;
use crate::cedar::rule::MIN_TIMEOUT_S;

const DEFAULT_GATE_CAP: u32 = 50;
const MAX_GATE_CAP: u32 = 500;
const DAY_S: u64 = 24 * 60 * 60;
const MIB: u64 = 1 << 20;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    max_scope: Option<Breadth>,
    gate_cap: Option<u32>,
    pub(crate) allow_project_disable: Option<bool>,
    /// A program and its arguments.
    pub notify: Vec<String>,
    pub desktop_notifications: Option<bool>,
    pub log_passed_calls: Option<bool>,
    host_prompt: Option<bool>,
    unattended: Option<bool>,
    min_approval_timeout_s: Option<u64>,
    keep: Option<Keep>,
    /// Globs of the targets that count as production.
    pub production_targets: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum Keep {
    Off,
    Within(KeepLimits),
}

/// How much is kept of what is unsaved.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct KeepLimits {
    pub call_bytes: u64,
    pub call_files: u64,
    pub file_bytes: u64,
    pub total_bytes: u64,
    pub days: u64,
    pub exclude: Vec<String>,
}

impl Default for KeepLimits {
    fn default() -> KeepLimits {
        KeepLimits {
            call_bytes: 256 * MIB,
            call_files: 10_000,
            file_bytes: 64 * MIB,
            total_bytes: 2048 * MIB,
            days: 14,
            exclude: Vec::new(),
        }
    }
}

pub(super) struct Key {
    pub name: &'static str,
    /// A project's file comes with a checkout, so it may only tighten the gate.
    pub project_may_set: bool,
    pub read: fn(&mut Settings, &Node) -> Result<(), String>,
}

pub(super) const KEYS: [Key; 11] = [
    Key {
        name: "productionTargets",
        project_may_set: true,
        read: |settings, node| {
            let globs =
                patterns(node).map_err(|_| "write a list of globs, such as [\"blue-*\"]")?;
            settings.production_targets = globs;
            Ok(())
        },
    },
    Key {
        name: "maxPreApprovalScope",
        project_may_set: true,
        read: |settings, node| {
            Breadth::named(node.text().ok_or("write one scope")?)
                .map(|max| settings.max_scope = Some(max))
        },
    },
    Key {
        name: "approvalGateCap",
        project_may_set: true,
        read: |settings, node| {
            integer(node, 1..=MAX_GATE_CAP).map(|cap| settings.gate_cap = Some(cap))
        },
    },
    Key {
        name: "allowProjectDisable",
        project_may_set: false,
        read: |settings, node| {
            boolean(node).map(|flag| settings.allow_project_disable = Some(flag))
        },
    },
    Key {
        name: "notify",
        project_may_set: false,
        read: |settings, node| command(node).map(|argv| settings.notify = argv),
    },
    Key {
        name: "desktopNotifications",
        project_may_set: false,
        read: |settings, node| {
            boolean(node).map(|flag| settings.desktop_notifications = Some(flag))
        },
    },
    Key {
        name: "logPassedCalls",
        project_may_set: false,
        read: |settings, node| boolean(node).map(|flag| settings.log_passed_calls = Some(flag)),
    },
    Key {
        name: "hostPrompt",
        project_may_set: false,
        read: |settings, node| boolean(node).map(|flag| settings.host_prompt = Some(flag)),
    },
    Key {
        name: "unattended",
        project_may_set: false,
        read: |settings, node| boolean(node).map(|flag| settings.unattended = Some(flag)),
    },
    Key {
        name: "minApprovalTimeout",
        project_may_set: false,
        read: |settings, node| {
            integer(node, MIN_TIMEOUT_S..=DAY_S)
                .map(|seconds| settings.min_approval_timeout_s = Some(seconds))
        },
    },
    Key {
        name: "keep",
        project_may_set: false,
        read: |settings, node| keep(node).map(|keep| settings.keep = Some(keep)),
    },
];

impl Settings {
    /// These settings with those of a blueprint that can only tighten them: of two caps the tighter holds.
    pub(super) fn tightened_by(self, other: &Settings) -> Settings {
        let forbids_disabling = other.allow_project_disable.filter(|allowed| !allowed);
        Settings {
            max_scope: self.max_scope.into_iter().chain(other.max_scope).min(),
            gate_cap: self.gate_cap.into_iter().chain(other.gate_cap).min(),
            allow_project_disable: forbids_disabling.or(self.allow_project_disable),
            log_passed_calls: other
                .log_passed_calls
                .filter(|on| *on)
                .or(self.log_passed_calls),
            host_prompt: other.host_prompt.filter(|on| !on).or(self.host_prompt),
            unattended: other.unattended.filter(|on| *on).or(self.unattended),
            production_targets: [
                self.production_targets.as_slice(),
                &other.production_targets,
            ]
            .concat(),
            ..self
        }
    }

    /// These settings with those of a blueprint that outranks them. Of two caps the tighter still holds.
    pub(super) fn overruled_by(self, other: &Settings) -> Settings {
        let tightened = self.tightened_by(other);
        let other = other.clone();
        Settings {
            notify: if other.notify.is_empty() {
                tightened.notify
            } else {
                other.notify
            },
            desktop_notifications: other
                .desktop_notifications
                .or(tightened.desktop_notifications),
            log_passed_calls: other.log_passed_calls.or(tightened.log_passed_calls),
            host_prompt: other.host_prompt.or(tightened.host_prompt),
            unattended: other.unattended.or(tightened.unattended),
            min_approval_timeout_s: other
                .min_approval_timeout_s
                .or(tightened.min_approval_timeout_s),
            keep: other.keep.or(tightened.keep),
            ..tightened
        }
    }

    pub fn max_scope(&self) -> Breadth {
        self.max_scope.unwrap_or(Breadth::AllSession)
    }

    pub fn gate_cap(&self) -> u32 {
        self.gate_cap.unwrap_or(DEFAULT_GATE_CAP)
    }

    /// Whether a request may also be the host's own dialog.
    pub fn host_prompt(&self) -> bool {
        self.host_prompt.unwrap_or(true)
    }

    /// Whether a held call is denied at once.
    pub fn unattended(&self) -> bool {
        self.unattended.unwrap_or(false)
    }

    /// The least that any request waits, in seconds.
    pub fn min_approval_timeout(&self) -> Option<u64> {
        self.min_approval_timeout_s
    }

    /// `None` where keeping is switched off.
    pub fn keep(&self) -> Option<KeepLimits> {
        match &self.keep {
            None => Some(KeepLimits::default()),
            Some(Keep::Within(limits)) => Some(limits.clone()),
            Some(Keep::Off) => None,
        }
    }
}

fn integer<T: FromStr + PartialOrd + Display>(
    node: &Node,
    range: RangeInclusive<T>,
) -> Result<T, String> {
    let text = node.text().ok_or("write one number")?.trim();
    let number = text.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        format!(
            "`{text}` is not an integer from {} to {}",
            range.start(),
            range.end()
        )
    })
}

fn keep(node: &Node) -> Result<Keep, String> {
    const NAMES: [&str; 6] = [
        "callMiB", "callFiles", "fileMiB", "totalMiB", "days", "exclude",
    ];
    let mut limits = KeepLimits::default();
    match (node, node.boolean()) {
        (_, Some(false)) => return Ok(Keep::Off),
        (_, Some(true)) | (Node::Map(_), _) => {}
        _ => {
            return Err(format!(
                "write false, or any of the keys {}",
                NAMES.join(", ")
            ));
        }
    }
    for (key, value) in node.entries() {
        let (limit, unit) = match key.as_str() {
            "callMiB" => (&mut limits.call_bytes, MIB),
            "callFiles" => (&mut limits.call_files, 1),
            "exclude" => {
                limits.exclude = patterns(value).map_err(|why| format!("{key}: {why}"))?;
                continue;
            }
            "fileMiB" => (&mut limits.file_bytes, MIB),
            "totalMiB" => (&mut limits.total_bytes, MIB),
            "days" => (&mut limits.days, 1),
            _ => return Err(keys::unknown_among(key, NAMES)),
        };
        *limit = unit * integer(value, 1..=10_000_000u64).map_err(|why| format!("{key}: {why}"))?;
    }
    Ok(Keep::Within(limits))
}

fn patterns(node: &Node) -> Result<Vec<String>, String> {
    let patterns = match node {
        Node::Scalar(one) => Some(vec![one.clone()]),
        Node::Map(_) => None,
        list => list
            .items()
            .iter()
            .map(|it| it.text().map(str::to_owned))
            .collect(),
    };
    patterns.ok_or_else(|| "write a list of patterns, such as [data/, \"*.mp4\"]".to_owned())
}

fn boolean(node: &Node) -> Result<bool, String> {
    node.boolean()
        .ok_or_else(|| "write true or false".to_owned())
}

fn command(node: &Node) -> Result<Vec<String>, String> {
    let words = match node {
        Node::Scalar(line) => shlex::split(line),
        list => list
            .items()
            .iter()
            .map(|word| word.text().map(str::to_owned))
            .collect(),
    };
    words.ok_or_else(|| {
        "write a program and its arguments as a list, such as [curl, -d, \"@-\", URL]".to_owned()
    })
}

#[cfg(test)]
mod tests {
    use gate_text::yaml;

    use super::*;

    fn read(name: &str, value: &str) -> Result<Settings, String> {
        let key = KEYS.iter().find(|key| key.name == name).unwrap();
        let mut settings = Settings::default();
        (key.read)(&mut settings, &yaml::parse(value).unwrap()).map(|()| settings)
    }

    #[test]
    fn keeping_is_on_until_it_is_switched_off() {
        assert_eq!(Settings::default().keep().unwrap().call_bytes, 256 << 20);
        assert_eq!(read("keep", "false").unwrap().keep(), None);
        let limits = read("keep", "{callMiB: 1, days: 3}")
            .unwrap()
            .keep()
            .unwrap();
        assert_eq!(
            (
                limits.call_bytes, limits.call_files, limits.total_bytes, limits.days
            ),
            (1 << 20, 10_000, 2 << 30, 3)
        );
    }

    #[test]
    fn a_bad_value_is_named() {
        for (name, value, told) in [
            ("keep", "{callMb: 1}", "did you mean `callMiB`"),
            ("keep", "{days: 0}", "days: `0` is not an integer"),
            ("keep", "{exclude: {a: b}}", "exclude: write a list"),
            ("keep", "a lot", "write false"),
            ("minApprovalTimeout", "10m", "from 30 to 86400"),
            ("hostPrompt", "maybe", "true or false"),
        ] {
            assert!(read(name, value).unwrap_err().contains(told), "{value}");
        }
    }

    #[test]
    fn the_wait_and_the_dialog_are_the_users_to_set() {
        assert!(Settings::default().host_prompt());
        assert!(!read("hostPrompt", "false").unwrap().host_prompt());
        assert_eq!(
            read("minApprovalTimeout", "900")
                .unwrap()
                .min_approval_timeout(),
            Some(900)
        );
    }
}
