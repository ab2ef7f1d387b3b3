//! The terms that a session was started on: by its registration's flags, and by a `run` above it.

use anyhow::Result;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::scope::Scope;

use super::hook::SessionOptions;
use crate::approval::runs::{READ_ONLY_VARIABLE, Run};
use crate::sys::folders::Folders;

pub struct Terms {
    pub pre_approvals: Vec<Scope>,
    pub read_only: bool,
    pub unattended: bool,
    /// From `--approval-timeout`.
    pub timeout_s: Option<u64>,
}

impl Terms {
    pub fn of(options: &SessionOptions, policy: &Policy, folders: &Folders) -> Result<Terms> {
        let runs = Run::above(&folders.state)?;
        let nearest = runs.first();
        let grants = nearest.into_iter().flat_map(|run| &run.grants);
        let of_run: Vec<String> = grants.map(|grant| grant.scope.clone()).collect();

        let mut pre_approvals = policy.pre_approvals(&options.pre_approve)?;
        pre_approvals.extend(policy.pre_approvals(&of_run)?);
        let anchor = |scope: &Scope| scope.anchored(&folders.project, &folders.home);
        let anchored: Vec<Scope> = pre_approvals.iter().filter_map(anchor).collect();
        pre_approvals.extend(anchored);

        Ok(Terms {
            pre_approvals,
            read_only: options.read_only
                || runs.iter().any(|run| run.read_only)
                || std::env::var_os(READ_ONLY_VARIABLE).is_some(),
            unattended: options.unattended
                || runs.iter().any(|run| run.unattended)
                || policy.settings.unattended(),
            timeout_s: nearest
                .and_then(|run| run.approval_timeout_s)
                .or(options.approval_timeout),
        })
    }
}
