//! What `doctor` has found.

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Health {
    Ok,
    /// Worth a look, but calls are still judged.
    Warning,
    Problem,
}

#[derive(Debug, Serialize)]
pub struct Finding {
    pub status: Health,
    /// A host's name, `blueprint` or `state`.
    pub subject: &'static str,
    pub message: String,
    pub fix: Option<String>,
}

/// The findings about one subject.
pub(super) struct Report {
    subject: &'static str,
    pub findings: Vec<Finding>,
    /// Whether the host has a managed registration that no option, variable or profile of a user's switches off.
    pub is_enforced: bool,
}

impl Health {
    pub fn name(self) -> &'static str {
        match self {
            Health::Ok => "ok",
            Health::Warning => "warning",
            Health::Problem => "problem",
        }
    }
}

impl Report {
    pub fn about(subject: &'static str) -> Report {
        Report {
            subject,
            findings: Vec::new(),
            is_enforced: false,
        }
    }

    pub fn problem(&mut self, message: String, fix: &str) {
        self.findings
            .push(self.finding(Health::Problem, message, Some(fix)));
    }

    pub fn warning(&mut self, message: String, fix: &str) {
        self.findings
            .push(self.finding(Health::Warning, message, Some(fix)));
    }

    pub fn note(&mut self, message: String) {
        self.findings.push(self.finding(Health::Ok, message, None));
    }

    /// Opens with `well` if there is no problem.
    pub fn or_well(mut self, well: String) -> Vec<Finding> {
        if self.findings.iter().all(|it| it.status != Health::Problem) {
            self.findings
                .insert(0, self.finding(Health::Ok, well, None));
        }
        self.findings
    }

    fn finding(&self, status: Health, message: String, fix: Option<&str>) -> Finding {
        Finding {
            status,
            subject: self.subject,
            message,
            fix: fix.map(str::to_owned),
        }
    }
}
