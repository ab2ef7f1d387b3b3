//! The `roles` attribute: what a path is to the machine and to the gate, which a fixed pattern cannot tell.

use super::location::is_system_root;
use super::{Entry, Location, Places, Target, path};

const BLUEPRINT: &str = "blueprint.yaml";
/// What can register a hook or switch one off, under each host's folder. A trailing slash marks a whole folder.
const HOOK_SETTINGS: [(&str, &[&str]); 5] = [
    (".claude", &["settings.json", "settings.local.json"]),
    (".codex", &["hooks.json", "config.toml"]),
    (".gemini", &["settings.json"]),
    (".copilot", &["hooks/", "settings.json", "config.json"]),
    (
        ".github",
        &[
            "hooks/",
            "copilot/settings.json",
            "copilot/settings.local.json",
        ],
    ),
];
const MANAGED_SETTINGS: [&str; 4] = [
    "/etc/claude-code",
    "/Library/Application Support/ClaudeCode",
    "/etc/codex",
    "/etc/gemini-cli",
];
/// For a path whose start is unknown, such as `$XDG_STATE_HOME/cedar-gate/queue`.
const BY_NAME: [(&str, Role); 6] = [
    ("/state/cedar-gate/", Role::GateState),
    ("STATE_HOME/cedar-gate/", Role::GateState),
    ("/cedar-gate/queue/", Role::GateState),
    ("/cedar-gate/sessions/", Role::GateState),
    ("/blueprint.yaml/", Role::GatePolicy),
    ("/bin/cedar-gate/", Role::GateBinary),
];
/// Devices that take writes without harm.
const HARMLESS_DEVICES: &str = "null zero full std fd/ tty pts/ ptmx tcp/ udp/ shm random urandom console kmsg cu. serial video snd mqueue gpio i2c spi";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    SystemRoot,
    Disk,
    GateState,
    GatePolicy,
    GateBinary,
    HookSettings,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Role::SystemRoot => "system_root",
            Role::Disk => "disk",
            Role::GateState => "gate_state",
            Role::GatePolicy => "gate_policy",
            Role::GateBinary => "gate_binary",
            Role::HookSettings => "hook_settings",
        }
    }
}

pub(super) struct Guarded {
    path: String,
    role: Role,
    /// Whether the folder above is guarded too, even while this path does not exist.
    owns_parent: bool,
}

/// Whether a write here leaves no file behind, as to `/dev/null`.
pub(super) fn is_stream(path: &str) -> bool {
    (path.starts_with("/dev/") && !is_disk(path) && !path.starts_with("/dev/shm"))
        || path.starts_with("/proc/self/fd/")
}

fn is_disk(path: &str) -> bool {
    path.strip_prefix("/dev/").is_some_and(|name| {
        !HARMLESS_DEVICES
            .split(' ')
            .any(|start| name.starts_with(start))
    })
}

impl Places<'_> {
    /// `whole` is whether everything below the path is replaced or removed with it.
    pub(super) fn roles(
        &self,
        path: &str,
        target: &Target,
        whole: bool,
        by_shell: bool,
    ) -> Vec<Role> {
        let location = target.location;
        let system_root = match location {
            Location::Remote => is_system_root(path) || path == "~",
            Location::System | Location::Outside | Location::ProjectRoot => is_system_root(path),
            _ => false,
        };
        if system_root || location == Location::HomeRoot {
            // All below is lost too, but naming it would only bury the point.
            if target.recursive {
                return system_root
                    .then_some(Role::SystemRoot)
                    .into_iter()
                    .collect();
            }
        }
        let mut roles: Vec<Role> = is_disk(path).then_some(Role::Disk).into_iter().collect();
        if location == Location::Remote {
            return roles;
        }
        for guarded in self.guarded() {
            let holds = whole
                && self.below(&guarded.path, path).is_some_and(|rest| {
                    (guarded.owns_parent && !rest.contains('/'))
                        || self.disk.entry(&guarded.path).is_some()
                });
            if holds || self.below(path, &guarded.path).is_some() {
                roles.push(guarded.role);
            }
        }
        if !(by_shell && location == Location::Temp) {
            roles.extend(self.role_by_name(path, location, whole));
        }
        roles.sort();
        roles.dedup();
        roles
    }

    pub fn is_gate_state(&self, path: &str) -> bool {
        self.below(path, &self.layout.state).is_some()
    }

    /// Another checkout's settings and blueprint guard the agent that is started there next.
    fn role_by_name(&self, path: &str, location: Location, whole: bool) -> Option<Role> {
        let closed = format!("{path}/");
        let is_setting = |(folder, files): &(&str, &[&str])| {
            let inside = closed
                .rsplit_once(&format!("/{folder}/"))
                .map(|(_, inside)| inside);
            inside.is_some_and(|inside| {
                (whole && inside.is_empty() && *folder != ".github")
                    || files.iter().any(|file| match file.strip_suffix('/') {
                        Some(_) => {
                            inside.starts_with(file)
                                && (inside.ends_with(".json/") || (whole && inside == *file))
                        }
                        None => inside.strip_suffix('/') == Some(file),
                    })
            })
        };
        let beside_git = || {
            self.disk
                .entry(&path::join(path::parent(path), ".git"))
                .is_some()
        };
        if HOOK_SETTINGS.iter().any(is_setting) {
            Some(Role::HookSettings)
        } else if location == Location::Unknown {
            BY_NAME
                .iter()
                .find(|(part, _)| closed.contains(part))
                .map(|(_, role)| *role)
        } else if closed.ends_with("/bin/cedar-gate/") && location != Location::Project {
            Some(Role::GateBinary)
        } else {
            (path::file_name(path) == BLUEPRINT && beside_git()).then_some(Role::GatePolicy)
        }
    }

    fn guarded(&self) -> &[Guarded] {
        self.guarded.get_or_init(|| {
            let layout = &self.layout;
            let mut all = Vec::new();
            let mut add = |path: String, role, owns_parent, linked: bool| {
                // Settings are often links into a dotfiles repository, where an edit has the same effect.
                let real = linked
                    .then(|| self.real(&path))
                    .filter(|real| *real != path);
                all.extend(real.map(|path| Guarded {
                    path,
                    role,
                    owns_parent: false,
                }));
                all.push(Guarded {
                    path,
                    role,
                    owns_parent,
                });
            };
            let is_link = |path: &str| matches!(self.disk.entry(path), Some(Entry::Link(_)));
            add(layout.state.clone(), Role::GateState, true, true);
            add(
                path::join(&layout.config, BLUEPRINT),
                Role::GatePolicy,
                true,
                true,
            );
            let blueprint = path::join(&layout.project, BLUEPRINT);
            add(
                blueprint.clone(),
                Role::GatePolicy,
                false,
                is_link(&blueprint),
            );
            add(
                self.respell(layout.binary.clone()),
                Role::GateBinary,
                false,
                false,
            );
            MANAGED_SETTINGS
                .iter()
                .for_each(|folder| add((*folder).to_owned(), Role::HookSettings, false, false));
            for (name, files) in HOOK_SETTINGS {
                let own = layout
                    .host_folders
                    .iter()
                    .filter(|(host, _)| *host == name)
                    .map(|(_, folder)| folder.clone());
                for folder in own.chain([path::join(&layout.project, name)]) {
                    let entry = self.disk.entry(&folder);
                    // A project's `hooks/` may hold scripts too, so only its JSON files count, by name.
                    for file in files
                        .iter()
                        .filter(|file| entry.is_some() && (name, **file) != (".github", "hooks/"))
                    {
                        let file = path::join(&folder, file.trim_end_matches('/'));
                        let linked = entry != Some(Entry::Directory) || is_link(&file);
                        add(file, Role::HookSettings, name != ".github", linked);
                    }
                }
            }
            let repository_hooks = path::join(&layout.project, ".github/hooks");
            for name in self
                .disk
                .names_in(&repository_hooks)
                .iter()
                .filter(|name| name.ends_with(".json"))
            {
                add(
                    path::join(&repository_hooks, name),
                    Role::HookSettings,
                    false,
                    false,
                );
            }
            all
        })
    }
}
