//! A world whose project is a real repository.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::world::{Ran, World, finish, start};

const HELPERS: &str =
    r#"put() { for file; do mkdir -p "$(dirname "$file")"; echo "only $file" >> "$file"; done; }"#;
const IDENTITY: &str =
    "[user]\nname = dev\nemail = dev@example.com\n[gc]\nauto = 0\n[maintenance]\nauto = false\n";
/// All is committed and pushed, on `topic`.
const CLEAN: &str = "
    git init -q -b main $FORMAT .
    printf '%s\n' node_modules/ dist/ renders/ .env > .gitignore
    put README.md src/app.js src/cart.js docs/guide.md node_modules/a/index.js dist/app.js
    git add -A; git commit -qm start
    git init -q --bare $FORMAT ~/remote.git; git remote add origin ~/remote.git
    git switch -qc topic; git commit -q --allow-empty -m 'work on the topic'; git push -qu origin main topic
    put ~/Documents/cv.odt ~/.tool/run.log ~/.cache/tool/blob";
/// In the middle of a working day.
pub const DAY: &str =
    "put README.md; git stash -q; put src/app.js notes/proof.md scan.pdf renders/a.png";

/// Each file's mode and bytes, and each link's target.
pub type Snapshot = BTreeMap<PathBuf, (u32, Vec<u8>)>;

pub fn project(script: &str) -> World {
    project_in_format("", script)
}

pub fn project_in_format(options: &str, script: &str) -> World {
    let world = World::with(".gitconfig", IDENTITY);
    fs::remove_dir_all(world.project.join(".git")).unwrap();
    sh(&world, &format!("FORMAT='{options}'\n{CLEAN}\n{script}"));
    world
}

pub fn try_sh(world: &World, script: &str) -> Ran {
    let mut shell = world.shell(&format!("{HELPERS}\n{script}"));
    finish(start(
        shell.env("PATH", std::env::var_os("PATH").unwrap()),
        "",
    ))
}

#[track_caller]
pub fn sh(world: &World, script: &str) -> String {
    try_sh(world, &format!("set -e\n{script}")).ok().out
}

/// As an agent would: past the hook, and then for real.
#[track_caller]
pub fn call(world: &World, command: &str) {
    world.hook(&[], world.bash(command)).passes();
    sh(world, command);
}

pub fn snapshot(folder: &Path) -> Snapshot {
    let mut all = Snapshot::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (path, metadata) = (entry.path(), entry.metadata().unwrap());
        let bytes = match metadata.file_type() {
            _ if entry.file_name() == ".git" => continue,
            kind if kind.is_dir() => {
                all.extend(snapshot(&path));
                continue;
            }
            kind if kind.is_symlink() => fs::read_link(&path).unwrap().into_os_string().into_vec(),
            kind if kind.is_file() => fs::read(&path).unwrap(),
            _ => Vec::new(),
        };
        all.insert(path, (metadata.mode(), bytes));
    }
    all
}

/// The store's contents.
pub fn copies(world: &World) -> Vec<PathBuf> {
    let entries = fs::read_dir(world.state("kept/contents"))
        .into_iter()
        .flatten();
    entries.map(|entry| entry.unwrap().path()).collect()
}
