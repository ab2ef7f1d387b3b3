//! `sessions` and `grants`.

use anyhow::{Result, ensure};
use jiff::Timestamp;
use serde::Serialize;

use super::exit::Exit;
use super::log::local_time;
use super::output::{self, Output};
use crate::approval::pick;
use crate::approval::runs::Run;
use crate::approval::session::{self, Grant, Session};
use crate::audit::{About, Entry, Event};
use crate::sys::folders::Folders;
use crate::sys::process;
use crate::sys::state::State;

#[derive(clap::Subcommand)]
pub enum Sessions {
    /// Show how many requests each session has filed
    List,
    /// Give a session a fresh budget, and lift its stop. Its grants stay
    Reset {
        /// Any unique prefix; none is needed when there is one session, or one that is stopped
        session: Option<String>,
        /// Reset every session
        #[arg(long, conflicts_with = "session")]
        all: bool,
    },
}

#[derive(clap::Subcommand)]
pub enum Grants {
    /// Show the grants of all sessions, and of each agent under `run`
    List {
        /// Only this session's; any prefix
        #[arg(long)]
        session: Option<String>,
    },
    /// Take grants back
    Revoke {
        /// A grant's id, a scope or a session; none is needed when there is one grant
        #[arg(value_name = "ID|SCOPE|SESSION")]
        which: Vec<String>,
        /// Only in this session; any prefix
        #[arg(long)]
        session: Option<String>,
        /// Revoke every grant
        #[arg(long, conflicts_with = "which")]
        all: bool,
    },
}

#[derive(Serialize)]
struct Budget {
    session: String,
    host: String,
    project: String,
    gates_used: u32,
    gate_cap: u32,
    cap_exceeded: bool,
    damaged: bool,
    grants: usize,
    updated_at: Timestamp,
    #[serde(skip)]
    key: String,
}

fn budgets(state: &State) -> Result<Vec<Budget>> {
    let budget = |key: String| {
        let loaded = Session::load(state, &key).ok().flatten();
        let damaged = loaded.is_none();
        let Session {
            id,
            host,
            project,
            gates_used,
            gate_cap,
            cap_exceeded,
            grants,
            updated_at,
            ..
        } = loaded.unwrap_or_default();
        let session = if damaged { key.clone() } else { id };
        Budget {
            session,
            host,
            project,
            gates_used,
            gate_cap,
            cap_exceeded,
            damaged,
            grants: grants.len(),
            updated_at,
            key,
        }
    };
    let mut budgets: Vec<Budget> = state
        .list(session::FOLDER, ".json")?
        .into_iter()
        .map(budget)
        .collect();
    budgets.sort_by_key(|budget| std::cmp::Reverse(budget.updated_at));
    Ok(budgets)
}

fn log(state: &State, event: Event, about: &About, scope: &str) {
    let (scope, via, user) = (
        scope.to_owned(),
        "cli".to_owned(),
        process::user_name(process::user_id()),
    );
    Entry {
        scope,
        via,
        user,
        ..Entry::new(event, about)
    }
    .record(state);
}

pub fn sessions(command: &Sessions, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let mut budgets = budgets(&state)?;
    let Sessions::Reset { session, all } = command else {
        let header = [
            "SESSION",
            "HOST",
            "REQUESTS",
            "STATE",
            "GRANTS",
            "LAST SEEN",
            "PROJECT",
        ];
        out.list(
            &budgets,
            "No session has filed a request.",
            header,
            |budget| {
                let state = if budget.damaged {
                    "damaged"
                } else if budget.cap_exceeded {
                    "stopped: cap exceeded"
                } else {
                    "open"
                };
                let used = format!("{}/{}", budget.gates_used, budget.gate_cap);
                [
                    budget.session.clone(),
                    budget.host.clone(),
                    used,
                    state.into(),
                    budget.grants.to_string(),
                    local_time(budget.updated_at),
                    budget.project.clone(),
                ]
            },
        )?;
        return Ok(Exit::Success);
    };
    let is_stopped = |budget: &Budget| budget.cap_exceeded || budget.damaged;
    if let Some(exact) = session.as_ref().and_then(|id| {
        budgets
            .iter()
            .position(|budget| [id, &session::key(id)].contains(&&budget.key))
    }) {
        budgets = vec![budgets.swap_remove(exact)];
    } else if !all {
        if session.is_none() && budgets.iter().any(is_stopped) {
            budgets.retain(is_stopped);
        }
        budgets = vec![pick(budgets, session.as_deref(), "session", |budget| {
            &budget.session
        })?];
    }
    let _lock = state.lock()?;
    for budget in &budgets {
        let mut session = Session::load(&state, &budget.key)
            .ok()
            .flatten()
            .unwrap_or_else(|| Session::named(&budget.session));
        session.reset();
        session.save(&state, &budget.key)?;
        log(&state, Event::Reset, &session.about(), "");
    }
    let ids: Vec<&str> = budgets
        .iter()
        .map(|budget| budget.session.as_str())
        .collect();
    out.either(
        &ids,
        format_args!(
            "Reset {}: {}",
            output::count(ids.len(), "session"),
            ids.join(", ")
        ),
    )
    .map(|()| Exit::Success)
}

#[derive(Serialize)]
struct Standing {
    #[serde(flatten)]
    grant: Grant,
    /// `run:PID` for a pre-approval.
    session: String,
    project: String,
}

fn standing(state: &State, session: Option<&str>) -> Result<Vec<Standing>> {
    let keys = state.list(session::FOLDER, ".json")?;
    let of_sessions = keys
        .iter()
        .filter_map(|key| Session::load(state, key).ok()?)
        .map(|session| (session.about(), session.grants));
    let holders = of_sessions.chain(
        Run::all(state)?
            .into_iter()
            .map(|run| (run.about(), run.grants)),
    );
    let each = holders
        .filter(|(about, _)| about.session.starts_with(session.unwrap_or_default()))
        .flat_map(|(about, grants)| {
            grants.into_iter().map(move |grant| Standing {
                grant,
                session: about.session.clone(),
                project: about.project.clone(),
            })
        });
    Ok(each.collect())
}

pub fn grants(command: &Grants, out: &mut Output) -> Result<Exit> {
    let state = Folders::here()?.state;
    let (Grants::List { session } | Grants::Revoke { session, .. }) = command;
    let mut grants = standing(&state, session.as_deref())?;
    let Grants::Revoke { which, all, .. } = command else {
        out.list(
            &grants,
            "There is no standing grant.",
            ["ID", "SCOPE", "SESSION", "GRANTED", "PROJECT"],
            |Standing {
                 grant,
                 session,
                 project,
             }| {
                [
                    grant.id.clone(),
                    grant.scope.clone(),
                    session.clone(),
                    local_time(grant.granted_at),
                    project.clone(),
                ]
            },
        )?;
        return Ok(Exit::Success);
    };
    for name in which {
        let whole = |found: &Standing| found.grant.scope == *name || found.session == *name;
        if grants.iter().any(whole) {
            grants.retain(whole);
        } else {
            grants = vec![pick(grants, Some(name), "grant", |found| &found.grant.id)?];
        }
    }
    if which.is_empty() && !all && session.is_none() {
        grants = vec![pick(grants, None, "grant", |found| &found.grant.id)?];
    }
    ensure!(*all || !grants.is_empty(), "that session has no grant");
    revoke(&state, &grants)?;
    let scopes: Vec<&str> = grants
        .iter()
        .map(|found| found.grant.scope.as_str())
        .collect();
    out.either(
        &grants,
        format_args!(
            "Revoked {}: {}",
            output::count(scopes.len(), "grant"),
            scopes.join(", ")
        ),
    )
    .map(|()| Exit::Success)
}

fn revoke(state: &State, chosen: &[Standing]) -> Result<()> {
    let _lock = state.lock()?;
    let take = |grants: &mut Vec<Grant>, about: About| {
        let taken = grants.extract_if(.., |grant| {
            chosen.iter().any(|found| found.grant.id == grant.id)
        });
        taken
            .map(|grant| log(state, Event::Revoke, &about, &grant.scope))
            .count()
            > 0
    };
    for key in state.list(session::FOLDER, ".json")? {
        let Ok(Some(mut session)) = Session::load(state, &key) else {
            continue;
        };
        let about = session.about();
        if take(&mut session.grants, about) {
            session.save(state, &key)?;
        }
    }
    for mut run in Run::all(state)? {
        let about = run.about();
        if take(&mut run.grants, about) {
            run.save(state)?;
        }
    }
    Ok(())
}
