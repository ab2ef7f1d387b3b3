//! The facts that `report` shows.

use anyhow::Result;
use gate_analysis::redact;
use gate_text::show;
use gate_undo::history::{Change, Session};
use gate_undo::store::NewCommit;
use jiff::Timestamp;
use serde::Serialize;

use super::stops::{self, Stops};
use crate::audit::Entry;
use crate::cli::observed::{self, Observed};
use crate::cli::past;
use crate::setup::gaps::Gaps;
use crate::sys::folders::Folders;

const MAX_EARLIER: usize = 10;

#[derive(Serialize)]
pub struct Report {
    pub session: String,
    #[serde(skip)]
    pub short_id: String,
    pub host: String,
    pub project: String,
    pub started: Timestamp,
    pub ended: Timestamp,
    /// If not, what changed after its last call counts as its own.
    pub turn_end_seen: bool,
    pub files: Vec<File>,
    pub commits: Vec<NewCommit>,
    pub pushes: Vec<String>,
    pub deleted_references: Vec<String>,
    #[serde(flatten)]
    pub stops: Stops,
    pub observed: Vec<Observed>,
    #[serde(flatten)]
    pub gaps: Gaps,
    /// The project's other sessions, the latest first.
    pub other_sessions: Vec<String>,
}

#[derive(Serialize)]
pub struct File {
    /// From the project, if it is in there.
    pub path: String,
    pub change: Change,
    pub was_unsaved: bool,
}

pub fn gather(folders: &Folders, named: Option<&str>) -> Result<Report> {
    past::with_history(folders, &[], |history, project| {
        let entries = stops::entries(&folders.state, project)?;
        let sessions = with_those_of_the_log(history.sessions(project), &entries);
        let session = past::session(&sessions, named, folders)?;
        let work = history.work_of(&session.id);
        let files = work.files.iter().map(|file| File {
            path: redact::name(
                &file
                    .path
                    .strip_prefix(&project.root)
                    .unwrap_or(&file.path)
                    .to_string_lossy(),
            ),
            change: file.change,
            was_unsaved: file.was_unsaved,
        });
        let commits = work.commits.into_iter().map(|commit| NewCommit {
            subject: show::one_line(&redact::excerpt(&commit.subject, 200)),
            ..commit
        });
        let mut coverage = history.coverage(project);
        coverage
            .failures
            .retain(|failure| failure.time >= session.started);
        let others = sessions.iter().rev().filter(|other| other.id != session.id);
        Ok(Report {
            session: session.id.clone(),
            short_id: past::short_id(session, &sessions),
            host: session.host.clone(),
            project: folders.project.clone(),
            started: session.started,
            ended: session.latest.max(session.ended.unwrap_or(session.latest)),
            turn_end_seen: !session.is_open_ended,
            files: files.collect(),
            commits: commits.collect(),
            pushes: work.pushes,
            deleted_references: work.deleted,
            stops: Stops::of(&session.id, &entries),
            observed: observed::tally(entries.iter().filter(|it| it.about.session == session.id)),
            gaps: Gaps::of(coverage, folders),
            other_sessions: others
                .take(MAX_EARLIER)
                .map(|it| past::short_id(it, &sessions))
                .collect(),
        })
    })
}

/// A session whose every call was stopped has taken no checkpoint.
fn with_those_of_the_log(mut sessions: Vec<Session>, entries: &[Entry]) -> Vec<Session> {
    for Entry { about, time, .. } in entries {
        match sessions
            .iter_mut()
            .rfind(|session| session.id == about.session)
        {
            Some(session) => session.include(*time),
            None => sessions.push(Session::at(&about.session, &about.host, *time)),
        }
    }
    sessions.sort_by_key(|session| session.latest);
    sessions
}
