//! Validates and indexes the built-in rules, so that a fault in them fails the build and no call has to parse them.
//! It also chooses how the release binary is linked.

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
    for (file, tier) in [
        ("policies/hard_deny.cedar", Tier::Hard),
        ("policies/soft_deny.cedar", Tier::Soft),
    ] {
        let text = fs::read_to_string(file)?;
        let compiled = cedar::compile::section(&text, tier, Origin::BuiltIn);
        for finding in compiled.findings {
            let line = text
                .get(..finding.span.start)
                .unwrap_or_default()
                .matches('\n')
                .count()
                + 1;
            println!("cargo::error={file}:{line}: {}", finding.message);
        }
        rules.extend(compiled.rules);
    }
    fs::write(
        PathBuf::from(env::var("OUT_DIR")?).join("built_in.rules"),
        postcard::to_allocvec(&rules)?,
    )?;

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
    println!(
        "cargo::rustc-env=CEDAR_GATE_COMPILER_ID={:032x}",
        compiler.digest128()
    );
    link_for_a_quick_start()
}

/// The hook starts afresh for every tool call, and page faults are most of what that costs.
fn link_for_a_quick_start() -> Result<(), Box<dyn Error>> {
    let is_native_glibc =
        env::var("TARGET")?.ends_with("-linux-gnu") && env::var("TARGET")? == env::var("HOST")?;
    if !is_native_glibc
        || env::var("PROFILE")? != "release"
        || env::var("CARGO_CFG_TARGET_FEATURE")?.contains("crt-static")
    {
        return Ok(());
    }
    // At a fixed address, the loader need not touch 80 pages to relocate Cedar's tables.
    println!("cargo::rustc-link-arg-bins=-no-pie");
    // Only GNU ld, and the LLD that Rust brings, are known to read this script.
    let is_gnu_ld = ask_compiler("-Wl,--version").contains("GNU ld");
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    if env::var_os("RUSTC_LINKER").is_none() && !flags.contains("link") && is_gnu_ld {
        println!("cargo::rerun-if-changed=hot_code.ld");
        println!(
            "cargo::rustc-link-arg-bins=-T{}/hot_code.ld",
            env::var("CARGO_MANIFEST_DIR")?
        );
    }
    // With the unwinder linked in, libc is the only library to load.
    let unwinder = ask_compiler("-print-file-name=libgcc_eh.a");
    if Path::new(&unwinder).is_absolute() {
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,{unwinder},--no-whole-archive");
    }
    Ok(())
}

fn ask_compiler(option: &str) -> String {
    let output = Command::new("cc").arg(option).output();
    output
        .map(|output| String::from_utf8_lossy(&output.stdout).trim().to_owned())
        .unwrap_or_default()
}

fn files_in(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    files.retain(|path| path.is_file());
    files.sort();
    Ok(files)
}
