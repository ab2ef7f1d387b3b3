//! The files of a git revision. A person runs this, never the hook, so it may ask git itself.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

pub struct Revision {
    pub name: String,
    /// Of the work tree.
    pub root: PathBuf,
    tree: String,
}

impl Revision {
    pub fn find(name: &str, root: &Path) -> Result<Revision> {
        let asked = format!("{name}^{{tree}}");
        let arguments = [
            "rev-parse", "--verify", "--quiet", "--end-of-options", &asked,
        ];
        let tree = git(root, &arguments, "")?;
        Ok(Revision {
            name: name.to_owned(),
            root: root.to_owned(),
            tree: String::from_utf8(tree)?.trim().to_owned(),
        })
    }

    /// `None` if the revision does not have this file of the work tree.
    pub fn read(&self, file: &Path) -> Result<Option<Vec<u8>>> {
        let Ok(inside) = file.strip_prefix(&self.root) else {
            return Ok(None);
        };
        let asked = format!("{}:{}", self.tree, inside.display());
        let arguments = ["cat-file", "--batch=%(objecttype)", "--follow-symlinks"];
        let answer = git(&self.root, &arguments, &format!("{asked}\n"))?;
        if answer == format!("{asked} missing\n").as_bytes() {
            // Git says the same of a file whose content a damaged or partial clone lacks.
            let listed = git(
                &self.root,
                &["ls-tree", &self.tree, "--", &inside.to_string_lossy()],
                "",
            )?;
            if listed.is_empty() {
                return Ok(None);
            }
        }
        match answer
            .strip_prefix(b"blob\n")
            .and_then(|rest| rest.strip_suffix(b"\n"))
        {
            Some(content) => Ok(Some(content.to_vec())),
            None => bail!(
                "{}:{} is not a file that git can read",
                self.name,
                inside.display()
            ),
        }
    }
}

fn git(root: &Path, arguments: &[&str], input: &str) -> Result<Vec<u8>> {
    let mut stdin = tempfile::tempfile()?;
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let mut command = Command::new("git");
    command.args(arguments).current_dir(root).stdin(stdin);
    // A fetch would run the programs that the repository's config names.
    command.env("GIT_NO_LAZY_FETCH", "1");
    let output = command.output().context("cannot run git")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    let why = complaint.lines().next();
    ensure!(
        output.status.success(),
        "{}",
        why.unwrap_or("git does not know it; a shallow clone may have to fetch it first")
    );
    Ok(output.stdout)
}
