//! Whether the blueprints load.

use super::report::Report;
use crate::judge::load::Sources;
use crate::sys::folders::Folders;

pub(super) fn examine(folders: &Folders) -> Report {
    let mut report = Report::about("blueprint");
    let sources = Sources::of(folders);
    for misnamed in sources.misnamed() {
        let message = format!("{} is not read", misnamed.display());
        report.warning(message, "rename it to blueprint.yaml");
    }
    if let Err(error) = sources.load(None).and_then(|loaded| loaded.policy()) {
        let fix = "mend the file; until then every call is denied";
        report.problem(format!("{error:#}"), fix);
    }
    report
}
