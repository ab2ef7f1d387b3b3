//! Whether the blueprints load, where the rules come from, and what loosens them or tries to.

use gate_rules::cedar::rule::Rule;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::loosened::Loosened;

use super::report::Report;
use crate::judge::load::{Loaded, Sources};
use crate::sys::folders::Folders;

/// With the policy's hash, if it loads.
pub(super) fn examine(folders: &Folders) -> (Report, Option<String>) {
    let mut report = Report::about("blueprint");
    let sources = Sources::of(folders);
    for misnamed in sources.misnamed() {
        let message = format!("{} is not read", misnamed.display());
        report.warning(message, "rename it to blueprint.yaml");
    }
    let loaded = sources.load(None);
    for foreign in loaded.iter().flat_map(Loaded::foreign) {
        let message = format!(
            "{} has none of the gate's keys, so it is ignored as another tool's",
            foreign.display()
        );
        report.warning(
            message,
            "to give this project rules, add `security.cedarPolicies` to that file",
        );
    }
    for warning in loaded.iter().flat_map(Loaded::warnings) {
        report.warning(
            warning,
            "`cedar-gate policies validate` shows it in its place",
        );
    }
    let policy = match loaded.and_then(Loaded::policy) {
        Ok(policy) => policy,
        Err(error) => {
            let fix = "mend the file; until then every call is denied";
            report.problem(format!("{error:#}"), fix);
            return (report, None);
        }
    };
    let fix = "`allowProjectDisable: false` in your blueprint overrules it";
    for sentence in Loosened::by_project(&policy).sentences() {
        report.warning(sentence, fix);
    }
    for line in sources_of_rules(&policy) {
        report.note(line);
    }
    if policy.settings.unattended() {
        report.note("`unattended: true` is set, so a held call is denied at once".to_owned());
    }
    (report, Some(policy.hash()))
}

/// One line for the built-in rules, and one for each blueprint that has any.
fn sources_of_rules(policy: &Policy) -> Vec<String> {
    let mut sources: Vec<&str> = Vec::new();
    for source in policy.all_rules().map(|rule| policy.source_of(rule)) {
        if !sources.contains(&source) {
            sources.push(source);
        }
    }
    let line = |source: &str| {
        let count = |rules: &[Rule], counts: fn(&Rule) -> bool| {
            let of_source = rules.iter().filter(|rule| policy.source_of(rule) == source);
            of_source.filter(|rule| counts(rule)).count()
        };
        let mut line = format!("{source}: {} enforced", count(&policy.rules, |_| true));
        for (number, how) in [
            (count(&policy.rules, |rule| rule.locked), "locked"),
            (count(&policy.observed, |_| true), "observed"),
            (
                count(&policy.disabled, |rule| !rule.off_by_default),
                "disabled",
            ),
        ] {
            if number > 0 {
                line += &format!(", {number} {how}");
            }
        }
        line
    };
    sources.into_iter().map(line).collect()
}
