//! Where a registration for all users goes, and what it demands of the executable.

use std::env;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use crate::host::Host;
use crate::host::managed::Managed;
use crate::sys::ownership::{self, SYSTEM_ROOT_VARIABLE};

/// One of a host's managed folders, under the stand-in root if there is one. Any value counts here, so that a trial
/// with a relative one never writes the machine's own settings.
pub fn rooted(folder: &str) -> PathBuf {
    let root = env::var_os(SYSTEM_ROOT_VARIABLE).map_or_else(|| "/".into(), PathBuf::from);
    root.join(folder.trim_start_matches('/'))
}

/// The folder that the host reads on this system, and what goes there.
pub fn place(host: Host) -> Result<(PathBuf, &'static Managed)> {
    let adapter = host.adapter();
    let managed = adapter.managed.as_ref();
    let managed = managed.map_err(|why| anyhow!("`--managed` is not supported, as {why}"))?;
    let folder = if cfg!(target_os = "macos") {
        adapter.locations.managed_folders.last()
    } else {
        adapter.locations.managed_folders.first()
    };
    Ok((rooted(folder.context("it has no managed folder")?), managed))
}

/// `None` if only root can replace it. Whoever tries a stand-in root plays root there.
pub fn why_users_can_replace(binary: &Path) -> Result<Option<String>> {
    ownership::why_others_can_change(binary, ownership::stand_in_root().as_deref())
}

pub fn ensure_fit_for_all_users(binary: &Path) -> Result<()> {
    let name = binary.display();
    let fault = if let Some(why) = why_users_can_replace(binary)? {
        format!("a user could replace {name}, and so switch the gate off: {why}")
    } else if ownership::stand_in_root().is_none()
        && let Some(closed) = closed_to_users(&binary.canonicalize()?)
    {
        let closed = closed.display();
        format!(
            "users cannot run {name}, so all their calls would be blocked: {closed} is closed to them"
        )
    } else {
        return Ok(());
    };
    let source = super::command::quote(&binary.to_string_lossy());
    // Homebrew gives `/usr/local` to a user.
    let safe = match ownership::why_others_can_change(Path::new("/usr/local/bin"), None) {
        Ok(None) => "/usr/local/bin",
        _ => "/opt/cedar-gate/bin",
    };
    bail!(
        "{fault}\nCopy it to a folder that only root can change, and register that copy:\n  \
         sudo install -d {safe}\n  sudo install -m 755 {source} {safe}/cedar-gate\n  \
         sudo {safe}/cedar-gate install --managed"
    )
}

/// The first thing on this path that not everyone may enter or run. A stand-in root itself may be private.
pub fn closed_to_users(path: &Path) -> Option<&Path> {
    let root = rooted("/");
    let mut steps = path.ancestors().take_while(|step| *step != root);
    steps.find(|step| step.metadata().is_ok_and(|it| it.mode() & 0o001 == 0))
}
