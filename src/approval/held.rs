//! A call that soft rules match, and the request that is made of it. Secrets are taken out here.

use std::ops::Range;
use std::time::Duration;

use anyhow::Result;
use gate_analysis::redact;
use gate_files::state::VERSION;
use gate_rules::cedar::rule::Severity;
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::scope::{Scope, Subject};
use gate_text::show;
use jiff::{SignedDuration, Timestamp};

use super::request::{Always, CallIdentity, Matched, Record, Request, ToCover};
use super::{id, preview, session};
use crate::audit::About;
use crate::host::{Body, ToolCall};
use crate::judge::Judgement;
use crate::judge::exceptions::{self, Proposal};
use crate::sys::folders::Folders;

/// No command is longer; only another tool's input can be.
const MAX_CALL_CHARS: usize = 1 << 20;
const MAX_PARTS: usize = 12;
const MAX_PLACES_OF_A_PART: usize = 8;
const MAX_PART_CHARS: usize = 500;
const MAX_SUBJECTS: usize = 100;
const MAX_SPELLING_CHARS: usize = 4096;

pub struct Held<'a> {
    pub call: &'a ToolCall<'a>,
    pub cwd: &'a str,
    pub judgement: &'a Judgement<'a>,
    pub at_stake: Vec<String>,
    /// The judgement's matches, as scopes see them.
    pub subjects: Vec<Subject>,
    pub policy: &'a Policy,
    pub pre_approvals: &'a [Scope],
    pub about: &'a About,
    /// What the rules ask for, and what the host leaves of that.
    pub timeout_s: u64,
    pub wait: Duration,
    pub unattended: bool,
    /// When its hook was started.
    pub since: Timestamp,
    pub is_registered_twice: bool,
}

impl Held<'_> {
    /// The rule of each match that neither these scopes nor the pre-approvals cover.
    pub fn open_rules(&self, granted: &[Scope]) -> Vec<&str> {
        let scopes = [granted, self.pre_approvals].concat();
        let open = self
            .subjects
            .iter()
            .filter(|subject| !subject.is_covered_by(&scopes));
        open.map(|subject| subject.rule.as_str()).collect()
    }

    pub fn record(&self, folders: &Folders) -> Result<Record> {
        let (call, verdict, about) = (self.call, &self.judgement.verdict, self.about);
        let now = Timestamp::from_second(Timestamp::now().as_second())?;
        let subject = call.subject();
        let shown = redact::excerpt(&subject, MAX_CALL_CHARS);
        let subjects = self.subjects_without_secrets(&subject, &shown);
        let (matched, highlights) = self.matched(&shown);
        let rules = verdict.rules().into_iter();
        let reasons = rules.map(|rule| {
            (
                rule.id.to_string(),
                show::one_line(&redact::excerpt(&rule.reason, 2000)),
            )
        });
        let request = Request {
            version: VERSION,
            id: id::new(),
            targets: self.judgement.targets(),
            reasons: reasons.collect(),
            matched,
            at_stake: self
                .at_stake
                .iter()
                .map(|line| of_call(line, &subject))
                .collect(),
            leaves_sandbox: call.leaves_sandbox,
            agent_description: call
                .description
                .as_ref()
                .map(|words| of_call(words, &subject)),
            tool: about.tool.clone(),
            file_path: matches!(call.body, Body::Change(..)).then(|| shown.clone()),
            command: shown,
            matching_rule_ids: verdict.rule_ids(),
            severity: verdict.severity().unwrap_or(Severity::Medium),
            timeout_s: self.timeout_s,
            project: about.project.clone(),
            cwd: about.cwd.clone(),
            host: call.host,
            session: about.session.clone(),
            preview: preview::of(call, self.cwd),
            created_at: now,
            expires_at: now.checked_add(SignedDuration::try_from(self.wait)?)?,
        };
        Ok(Record {
            version: VERSION,
            request,
            session_key: session::key(&call.session),
            call: CallIdentity {
                fingerprint: call.fingerprint(),
                envelope: call.envelope,
                id: call.id.clone(),
                match_keys: self.judgement.match_keys(),
            },
            max_scope: self.policy.settings.max_scope(),
            grantable_rules: self.policy.grantable().map(str::to_owned).collect(),
            highlights,
            to_cover: Some(ToCover {
                home: folders.home.clone(),
                subjects,
            }),
            always: Some(Always {
                config: folders.config.clone(),
                project: folders.project.clone(),
                proposals: self.proposals(&subject),
            }),
            audit: about.clone(),
            outcome: None,
            retry_allowed: false,
        })
    }

    /// A branch or a path may be made of a variable that only the whole call shows to be a secret.
    fn proposals(&self, call: &str) -> Result<Vec<Proposal>, String> {
        let proposals = exceptions::narrowest(self.judgement, self.policy)?;
        let has_a_secret = |Proposal { words, .. }: &Proposal| {
            redact::excerpt_of_part(words, call, MAX_SPELLING_CHARS) != *words
        };
        if proposals.iter().any(has_a_secret) {
            Err("its exception would hold a secret".to_owned())
        } else {
            Ok(proposals)
        }
    }

    /// `shown` is the call without its secrets. Where it had some, each spelling costs a pass over the whole of it.
    fn subjects_without_secrets(&self, call: &str, shown: &str) -> Vec<Subject> {
        let (limit, context) = if call == shown {
            (MAX_SUBJECTS, "")
        } else {
            (MAX_PARTS, call)
        };
        let text = |text: &String| redact::excerpt_of_part(text, context, MAX_SPELLING_CHARS);
        let command = |spellings: &Vec<String>| spellings.iter().map(text).collect();
        let redacted = |subject: &Subject| Subject {
            commands: subject.commands.iter().take(limit).map(command).collect(),
            redirection: subject.redirection.as_ref().map(text),
            paths: subject.paths.iter().map(text).collect(),
            ..subject.clone()
        };
        self.subjects.iter().take(limit).map(redacted).collect()
    }

    /// The parts that matched, and where they stand in `shown`, the call as a person sees it.
    fn matched(&self, shown: &str) -> (Vec<Matched>, Vec<Range<usize>>) {
        let command = match &self.call.body {
            Body::Command(command, ..) => command.as_str(),
            _ => "",
        };
        let (parts, count) = self.judgement.parts(command, self.policy, MAX_PARTS);
        let (mut matched, mut highlights) = (Vec::new(), Vec::new());
        for part in parts {
            let places = part.places.into_iter().take(MAX_PLACES_OF_A_PART);
            let places: Vec<_> = places
                .filter_map(|place| moved(place, command, shown))
                .collect();
            let before = places.first().and_then(|place| shown.get(..place.start));
            let number = before.map(|before| before.matches('\n').count() + 1);
            matched.push(Matched {
                part: of_call(&part.what, command),
                line: if shown.trim_end().contains('\n') {
                    number
                } else {
                    None
                },
            });
            highlights.extend(places);
        }
        if count > MAX_PARTS {
            let part = format!("and {} more", count - MAX_PARTS);
            matched.push(Matched { part, line: None });
        }
        (matched, highlights)
    }
}

/// Words about a call, on one line and without the secrets that only the call shows to be such.
fn of_call(words: &str, call: &str) -> String {
    show::one_line(&redact::excerpt_of_part(words, call, MAX_PART_CHARS))
}

/// Where a place in the command has got to in its redacted form: the nearest place that reads the same.
fn moved(place: Range<usize>, command: &str, shown: &str) -> Option<Range<usize>> {
    if command == shown {
        return Some(place);
    }
    let text = redact::excerpt_of_part(command.get(place.clone())?, command, MAX_CALL_CHARS);
    let starts = shown.match_indices(&text).map(|(start, _)| start);
    let start = starts.min_by_key(|start| start.abs_diff(place.start))?;
    Some(start..start + text.len())
}
