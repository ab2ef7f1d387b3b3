//! Validates and indexes the built-in rules, so that a fault in them fails the build and no call has to parse them.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

#[allow(dead_code, reason = "the build only compiles rules")]
#[path = "src/cedar/mod.rs"]
mod cedar;
#[path = "src/text"]
mod text {
    pub mod suggest;
}

use cedar::rule::{Origin, Tier};

fn main() -> Result<(), Box<dyn Error>> {
    let mut rules = Vec::new();
    for (file, tier) in [("policies/hard_deny.cedar", Tier::Hard), ("policies/soft_deny.cedar", Tier::Soft)] {
        let text = fs::read_to_string(file)?;
        let compiled = cedar::compile::section(&text, tier, Origin::BuiltIn);
        for finding in compiled.findings {
            let line = text.get(..finding.span.start).unwrap_or_default().matches('\n').count() + 1;
            println!("cargo::error={file}:{line}: {}", finding.message);
        }
        rules.extend(compiled.rules);
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("built_in.rules"), postcard::to_allocvec(&rules)?)?;

    // A cached blueprint is valid only for the code that compiled it, whatever the version number says.
    let mut compiler = xxhash_rust::xxh3::Xxh3::new();
    compiler.update(env::var("CARGO_PKG_VERSION")?.as_bytes());
    compiler.update(cedar_policy::get_sdk_version().to_string().as_bytes());
    for folder in ["policies", "src/cedar", "src/policy", "src/text"] {
        println!("cargo::rerun-if-changed={folder}");
        for file in files_in(Path::new(folder))? {
            compiler.update(&fs::read(file)?);
        }
    }
    println!("cargo::rustc-env=CEDAR_GATE_COMPILER_ID={:032x}", compiler.digest128());
    link_for_a_quick_start()
}

/// The hook starts afresh for every tool call, and page faults are most of what that costs.
fn link_for_a_quick_start() -> Result<(), Box<dyn Error>> {
    let is_native_glibc = env::var("TARGET")?.ends_with("-linux-gnu") && env::var("TARGET")? == env::var("HOST")?;
    if !is_native_glibc
        || env::var("PROFILE")? != "release"
        || env::var("CARGO_CFG_TARGET_FEATURE")?.contains("crt-static")
    {
        return Ok(());
    }
    // At a fixed address, the loader need not touch 80 pages to relocate Cedar's tables.
    println!("cargo::rustc-link-arg-bins=-no-pie");
    // With the unwinder linked in, libc is the only library to load.
    let unwinder = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output();
    let unwinder = unwinder.map(|output| String::from_utf8_lossy(&output.stdout).trim().to_owned()).unwrap_or_default();
    if Path::new(&unwinder).is_absolute() {
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,{unwinder},--no-whole-archive");
    }
    Ok(())
}

fn files_in(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    files.retain(|path| path.is_file());
    files.sort();
    Ok(files)
}
