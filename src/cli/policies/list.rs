//! `policies list` and `policies show`.

use anyhow::Result;
use gate_rules::cedar::rule::{Rule, Severity, Tier};
use gate_rules::policy::exception::Exception;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::refusals::Refused;
use gate_rules::policy::verdict::DEFAULT_TIMEOUT_S;
use serde::Serialize;

use super::load::load_telling_warnings;
use crate::cli::output::Output;
use crate::judge::load::Sources;
use crate::sys::folders::Folders;

#[derive(Serialize)]
struct Row<'a> {
    rule_id: &'a str,
    tier: Tier,
    severity: Option<Severity>,
    timeout_s: Option<u64>,
    category: &'a str,
    reason: &'a str,
    origin: &'static str,
    source: &'a str,
    disabled: bool,
    observed: bool,
    locked: bool,
    off_by_default: bool,
    /// The conditions under which a blueprint excuses it.
    exceptions: Vec<String>,
    /// The entries about it that have no effect.
    ignored: Vec<String>,
    /// These three are of the whole policy. A list is a JSON array, so each item carries them.
    policy_hash: &'a str,
    max_pre_approval_scope: &'static str,
    approval_gate_cap: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    cedar: Option<&'a str>,
}

fn row<'a>(rule: &'a Rule, policy: &'a Policy, policy_hash: &'a str) -> Row<'a> {
    let is_soft = rule.tier == Tier::Soft;
    let exceptions = policy
        .exceptions
        .iter()
        .filter(|exception| is_soft && exception.reaches(rule));
    let refused = policy.refused.iter().filter(|it| it.rule == rule.id);
    Row {
        rule_id: &rule.id,
        tier: rule.tier,
        severity: is_soft.then_some(rule.severity),
        timeout_s: is_soft.then(|| rule.timeout_s.unwrap_or(DEFAULT_TIMEOUT_S)),
        category: &rule.category,
        reason: &rule.reason,
        origin: rule.origin.name(),
        source: policy.source_of(rule),
        disabled: policy.disabled.iter().any(|off| std::ptr::eq(off, rule)),
        observed: policy.observed.iter().any(|it| std::ptr::eq(it, rule)),
        locked: rule.locked,
        off_by_default: rule.off_by_default,
        exceptions: exceptions.map(Exception::terms).collect(),
        ignored: refused.map(|it| with_its_file(it, policy)).collect(),
        policy_hash,
        max_pre_approval_scope: policy.settings.max_scope().name(),
        approval_gate_cap: policy.settings.gate_cap(),
        cedar: None,
    }
}

fn with_its_file(refused: &Refused, policy: &Policy) -> String {
    let file = policy.files.get(refused.file).map_or("", String::as_str);
    format!("{file}: {}", refused.message)
}

fn source_and_standing(row: &Row) -> String {
    let standing = match (row.disabled, row.off_by_default) {
        (true, true) => " (off; list it under `enable:`)",
        (true, false) => " (disabled)",
        _ if row.observed => " (observed)",
        _ if row.locked => " (locked)",
        (false, true) => " (enabled)",
        (false, false) => "",
    };
    format!("{}{standing}", row.source)
}

fn print(rows: &[Row], out: &mut Output) -> Result<()> {
    out.list(
        rows,
        "No rule is of that tier.",
        ["RULE", "TIER", "SEVERITY", "TIMEOUT", "CATEGORY", "SOURCE"],
        |row| {
            [
                row.rule_id.to_owned(),
                row.tier.name().to_owned(),
                row.severity.map_or("-", Severity::name).to_owned(),
                row.timeout_s
                    .map_or("-".to_owned(), |seconds| format!("{seconds} s")),
                if row.category.is_empty() {
                    "-"
                } else {
                    row.category
                }
                .to_owned(),
                source_and_standing(row),
            ]
        },
    )
}

pub fn list(tier: Option<&str>, out: &mut Output) -> Result<()> {
    let policy = load_telling_warnings(Sources::of(&Folders::here()?))?;
    let hash = policy.hash();
    let rules = policy
        .all_rules()
        .filter(|rule| tier.is_none_or(|tier| tier.eq_ignore_ascii_case(rule.tier.name())));
    let mut rows: Vec<Row> = rules.map(|rule| row(rule, &policy, &hash)).collect();
    rows.sort_by_key(|row| row.tier == Tier::Soft);
    print(&rows, out)?;
    if out.is_json() {
        return Ok(());
    }
    out.line("")?;
    for exception in &policy.exceptions {
        out.line(format_args!(
            "except: {} when {}",
            exception.rule,
            exception.terms()
        ))?;
    }
    for refused in &policy.refused {
        out.line(format_args!("ignored: {}", with_its_file(refused, &policy)))?;
    }
    out.line(format_args!("policy hash: {hash}"))?;
    out.line(format_args!(
        "maxPreApprovalScope: {}",
        policy.settings.max_scope().name()
    ))?;
    out.line(format_args!(
        "approvalGateCap: {}",
        policy.settings.gate_cap()
    ))
}

pub fn show(id: &str, out: &mut Output) -> Result<()> {
    let policy = load_telling_warnings(Sources::of(&Folders::here()?))?;
    let (rule, hash) = (policy.rule(id)?, policy.hash());
    let row = Row {
        cedar: Some(&rule.text),
        ..row(rule, &policy, &hash)
    };
    if out.is_json() {
        return out.json(&row);
    }
    print(std::slice::from_ref(&row), out)?;
    out.line(format_args!("\n{}", rule.text))?;
    row.exceptions
        .iter()
        .try_for_each(|when| out.line(format_args!("except when {when}")))
}
