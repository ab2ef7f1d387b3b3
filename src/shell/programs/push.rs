//! `git push`: which branches it changes, and how.

use crate::catalogue::effect::Effect;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::value::Value;

/// The `push_branch` of a push that sends every branch.
const EVERY_BRANCH: &str = "*";

struct Update {
    branch: String,
    forced: bool,
    deletes: bool,
}

/// Records the command once for each branch, since one may be forced and another protected.
pub fn push(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let options = &run.options;
    let mut updates = Vec::new();
    for current in machine.checkout(state).possible {
        // Git takes the first operand for the repository, even after `--repo`.
        let refspecs = options.operands_from(1);
        updates.extend(
            refspecs
                .iter()
                .map(|refspec| update(&machine.show(&refspec.text), &current)),
        );
        if refspecs.is_empty() {
            let branch = match () {
                () if options.has("--all --branches --mirror") => EVERY_BRANCH.to_owned(),
                () if options.has("--tags") => String::new(),
                () => current,
            };
            updates.push(Update {
                branch,
                forced: false,
                deletes: false,
            });
        }
    }
    let Some(command) = machine.analysis.commands.pop() else {
        return Ok(Value::unknown());
    };
    for update in updates {
        machine.spend(2 * command.written.len() + 32 * run.words.len())?;
        let mut command = command.clone();
        if update.forced || options.has("-f --force --force-with-lease --mirror") {
            command.effects.push(Effect::ForcePush);
        }
        if update.deletes || options.has("-d --delete --prune --mirror") {
            command.effects.push(Effect::DeleteRemoteBranch);
        }
        command.push_branch = update.branch;
        machine.analysis.commands.push(command);
    }
    Ok(Value::unknown())
}

fn update(refspec: &str, current: &str) -> Update {
    let plain = refspec.trim_start_matches('+');
    let (source, destination) = plain.rsplit_once(':').unwrap_or((plain, plain));
    let branch = match destination
        .trim_start_matches("refs/")
        .trim_start_matches("heads/")
    {
        "HEAD" | "@" => current,
        "" if source.is_empty() => EVERY_BRANCH,
        "" => source,
        name if name.starts_with("tags/") => "",
        name => name,
    };
    Update {
        branch: branch.to_owned(),
        forced: plain != refspec,
        deletes: source.is_empty() && !destination.is_empty(),
    }
}
