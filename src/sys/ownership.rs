//! Whether only root can change a file, as the machine's blueprint and a managed hook's executable must be.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::account;

pub const SYSTEM_ROOT_VARIABLE: &str = "CEDAR_GATE_SYSTEM_ROOT";
const WRITABLE_BY_OTHERS: u32 = 0o022;
/// In such a folder, only its owner can replace a file.
const STICKY: u32 = 0o1000;
const MAX_LINKS: usize = 40;

/// A folder that stands for `/`, so that a machine's files can be tried without being root.
pub fn stand_in_root() -> Option<PathBuf> {
    let root = PathBuf::from(std::env::var_os(SYSTEM_ROOT_VARIABLE)?);
    (root.is_absolute() && root.parent().is_some()).then_some(root)
}

/// `None` if only root can change the file, the folders above it and the links on the way. With a `stand_in` root, this
/// user counts as root, and the folders from that one upwards are not looked at.
pub fn why_others_can_change(path: &Path, stand_in: Option<&Path>) -> Result<Option<String>> {
    let also_trusted = stand_in.map(|_| account::user_id());
    let (mut paths, mut links) = (vec![std::path::absolute(path)?], 0);
    while let Some(path) = paths.pop() {
        for step in path.ancestors() {
            if stand_in.is_some_and(|root| root.starts_with(step)) {
                break;
            }
            let name = step.display();
            let entry = fs::symlink_metadata(step).with_context(|| format!("cannot see {name}"))?;
            if entry.uid() != 0 && Some(entry.uid()) != also_trusted {
                let owner = account::user_name(entry.uid());
                return Ok(Some(format!("{name} belongs to {owner}")));
            }
            let is_sticky = entry.is_dir() && entry.mode() & STICKY != 0;
            if entry.is_symlink() {
                links += 1;
                ensure!(links <= MAX_LINKS, "{name} leads through too many links");
                let folder = fs::canonicalize(step.parent().unwrap_or(step))?;
                paths.push(folder.join(fs::read_link(step)?));
            } else if entry.mode() & WRITABLE_BY_OTHERS != 0 && !is_sticky {
                return Ok(Some(format!("others than its owner can write to {name}")));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn the_file_each_folder_above_it_and_what_a_link_leads_to_all_count() {
        let root = tempfile::tempdir().unwrap();
        let at = |name: &str| root.path().join(name);
        let set =
            |name, mode| fs::set_permissions(at(name), PermissionsExt::from_mode(mode)).unwrap();
        fs::create_dir(at("folder")).unwrap();
        fs::write(at("folder/file"), "").unwrap();
        symlink("folder/file", at("link")).unwrap();
        for (folder, file, culprit) in [
            (0o755, 0o644, None),
            (0o1777, 0o644, None),
            (0o755, 0o664, Some("folder/file")),
            (0o757, 0o644, Some("folder")),
        ] {
            set("folder", folder);
            set("folder/file", file);
            let why = why_others_can_change(&at("link"), Some(root.path())).unwrap();
            assert_eq!(why.is_some(), culprit.is_some(), "{why:?}");
            assert!(why.unwrap_or_default().ends_with(culprit.unwrap_or("")));
        }
    }
}
