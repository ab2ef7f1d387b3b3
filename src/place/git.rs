//! What is needed of git, read from `.git` directly: starting a process would cost more than the whole hook.

use super::{Disk, Places, path};

pub fn enclosing_work_tree<'a>(disk: &dyn Disk, directory: &'a str) -> Option<&'a str> {
    path::ancestors(directory).find(|folder| disk.entry(&path::join(folder, ".git")).is_some())
}

impl Places<'_> {
    /// The branch checked out in a work tree; none when `HEAD` is detached.
    pub fn branch(&self, work_tree: &str) -> Option<String> {
        let head = self.disk.read(&path::join(work_tree, ".git/HEAD"));
        let head = head.or_else(|| {
            self.disk
                .read(&path::join(&self.git_folder(work_tree), "HEAD"))
        })?;
        head.trim()
            .strip_prefix("ref: refs/heads/")
            .map(str::to_owned)
    }

    pub fn has_branch(&self, work_tree: &str, name: &str) -> bool {
        let own = self.git_folder(work_tree);
        let common = self.disk.read(&path::join(&own, "commondir"));
        let shared = common.map_or_else(|| own.clone(), |common| path::join(&own, common.trim()));
        let packed = self
            .disk
            .read(&path::join(&shared, "packed-refs"))
            .unwrap_or_default();
        ["heads", "remotes", "remotes/origin", "tags"]
            .iter()
            .map(|kind| format!("refs/{kind}/{name}"))
            .any(|full| {
                self.disk.read(&path::join(&shared, &full)).is_some()
                    || packed.contains(&format!(" {full}\n"))
            })
    }

    /// In a linked work tree or a submodule, `.git` is a file that names the real folder.
    fn git_folder(&self, work_tree: &str) -> String {
        let dot_git = path::join(work_tree, ".git");
        let pointer = self.disk.read(&dot_git).unwrap_or_default();
        pointer
            .trim()
            .strip_prefix("gitdir:")
            .map_or(dot_git, |folder| path::join(work_tree, folder.trim()))
    }
}
