//! The `effects` attribute, and where a value can come from.

use serde::{Deserialize, Serialize};

macro_rules! named {
    ($(#[$about:meta])* $kind:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum $kind {
            $($(#[$doc])* #[serde(rename = $name)] $variant,)*
        }

        #[allow(dead_code, reason = "only the build and the tests name an origin")]
        impl $kind {
            pub const NAMES: &[&str] = &[$($name),*];

            pub fn name(self) -> &'static str {
                Self::NAMES.get(self as usize).unwrap_or(&"")
            }
        }
    };
}

named! {
    /// `docs/vocabulary.md` says what each means.
    Effect {
        ForcePush = "force_push",
        DeleteRemoteBranch = "delete_remote_branch",
        DiscardChanges = "discard_changes",
        DiscardTree = "discard_tree",
        DropStash = "drop_stash",
        DestroyGitRecovery = "destroy_git_recovery",
        DropTable = "drop_table",
        DestructiveSql = "destructive_sql",
        ScratchDropTable = "scratch_drop_table",
        ScratchDestructiveSql = "scratch_destructive_sql",
        EraseData = "erase_data",
        ResetDatabase = "reset_database",
        DestroyInfrastructure = "destroy_infrastructure",
        RemoveVolumes = "remove_volumes",
        RemoveContainers = "remove_containers",
        RemoteDelete = "remote_delete",
        SkipReview = "skip_review",
        Deploy = "deploy",
        ChangeService = "change_service",
        Merge = "merge",
        DeleteRepository = "delete_repository",
        ChangeRepositorySettings = "change_repository_settings",
        PublishPackage = "publish_package",
        KillProcesses = "kill_processes",
        PersistJob = "persist_job",
        WipeDisk = "wipe_disk",
        RunDownload = "run_download",
        RunDecoded = "run_decoded",
        ShellOnSocket = "shell_on_socket",
        UnreadScript = "unread_script",
        ShowSecret = "show_secret",
        SendSecret = "send_secret",
        CommitSecret = "commit_secret",
        AnswerGate = "answer_gate",
        ConfigureGate = "configure_gate",
        TouchGateState = "touch_gate_state",
        Unparsable = "unparsable",
    }
}

named! {
    Origin {
        Download = "download",
        Decoded = "decoded",
        Secret = "secret",
        /// A list of all of the machine's containers, or of all processes of a runtime.
        Everything = "everything",
        /// The names of the gate's own files.
        GateState = "gate_state",
        /// A shell that takes its commands from whoever is at the other end.
        Shell = "shell",
    }
}
