//! Reads one blueprint, from the cache where it can.

use anyhow::{Result, bail, ensure};
use gate_files::files;
use gate_files::state::State;
use gate_rules::policy::blueprint::{self, Blueprint};
use gate_rules::policy::fault::{Fault, Level};
use gate_rules::policy::foreign;
use gate_rules::policy::layer::Standing;
use gate_text::decode;

use super::cache::Entry;
use super::sources::Source;
use crate::sys::ownership;

const MAX_BLUEPRINT_BYTES: u64 = 1 << 20;

/// A file that is not there is an empty blueprint.
pub fn blueprint(source: &Source, cache: Option<&State>) -> (Blueprint, Vec<Fault>) {
    cached_or_parsed(source, cache).unwrap_or_else(|error| {
        let message = format!("cannot read the file: {error:#}");
        (
            Blueprint::default(),
            vec![Fault::at(Level::Error, 0, message)],
        )
    })
}

fn cached_or_parsed(source: &Source, cache: Option<&State>) -> Result<(Blueprint, Vec<Fault>)> {
    let file = &source.file;
    let (opened, metadata) = match files::open_regular(file) {
        Err(error) if files::is_absent(&error) => {
            ensure!(
                !file.is_symlink(),
                "it is a link to a file that does not exist"
            );
            return Ok((Blueprint::default(), Vec::new()));
        }
        opened => opened?,
    };
    if source.is_roots {
        let stand_in = ownership::stand_in_root().filter(|_| source.standing == Standing::StandIn);
        if let Some(why) = ownership::why_others_can_change(file, stand_in.as_deref())? {
            bail!("only root may be able to change the machine's rules, but {why}");
        }
    }
    let bytes = files::read_opened(&opened, &metadata, MAX_BLUEPRINT_BYTES)?;
    let Some(state) = cache else {
        return parsed(source, &bytes);
    };
    let entry = Entry::new(state, file, source.standing.origin(), &bytes);
    if let Some(cached) = entry.load() {
        return Ok((cached, Vec::new()));
    }
    let (blueprint, faults) = parsed(source, &bytes)?;
    if !faults.iter().any(Fault::is_error) {
        entry.store(&blueprint);
    }
    Ok((blueprint, faults))
}

fn parsed(source: &Source, bytes: &[u8]) -> Result<(Blueprint, Vec<Fault>)> {
    let text = decode::text(bytes);
    // The user's folder is the gate's own, so no other tool's file is there.
    let may_be_foreign = source.standing == Standing::Project && !source.named;
    let is_foreign = || match &text {
        Ok(text) => foreign::is_foreign(text),
        // In an encoding with zero bytes, our keys would not be seen.
        Err(_) => !bytes.contains(&0) && foreign::is_foreign(&String::from_utf8_lossy(bytes)),
    };
    if may_be_foreign && is_foreign() {
        return Ok((Blueprint::of_another_tool(), Vec::new()));
    }
    Ok(blueprint::parse(&text?, source.standing.origin()))
}
