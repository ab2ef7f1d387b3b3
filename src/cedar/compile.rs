//! Turns one section of Cedar text into rules, and reports every fault in it.

use std::ops::Range;
use std::sync::LazyLock;

use cedar_policy::{
    Effect, Policy, PolicySet, Schema, ValidationError, ValidationMode, ValidationWarning,
    Validator,
};
use miette::Diagnostic;

use super::guard::{self, Guard};
use super::request::Action;
use super::rule::{Origin, Rule, Tier};
use super::split::{self, MAX_NESTING, MAX_OPERATORS, Statement};
use super::{SCHEMA, annotations, index, lint, spelling, with_deep_stack};
use crate::text::suggest::closest;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Warning,
    Error,
}

#[derive(Debug, Clone)]
pub struct Finding {
    pub level: Level,
    pub rule: Option<String>,
    pub message: String,
    /// Bytes of the section's text.
    pub span: Range<usize>,
}

#[derive(Debug, Default)]
pub struct Compiled {
    pub rules: Vec<Rule>,
    pub findings: Vec<Finding>,
    pub comments: Vec<Range<usize>>,
}

static VALIDATOR: LazyLock<Result<Validator, String>> = LazyLock::new(|| {
    Schema::from_cedarschema_str(SCHEMA)
        .map(|(schema, _)| Validator::new(schema))
        .map_err(|error| error.to_string())
});

/// For a rule that does not name `read_file`, and so never gets its requests.
static VALIDATOR_WITHOUT_READS: LazyLock<Result<Validator, String>> = LazyLock::new(|| {
    let mut schema = super::schema_as_json()?;
    let actions = schema.pointer_mut("/Agent/actions");
    let actions = actions.and_then(|actions| actions.as_object_mut());
    actions
        .ok_or("it has no actions")?
        .remove(Action::ReadFile.name());
    Schema::from_json_value(schema)
        .map(Validator::new)
        .map_err(|error| error.to_string())
});

pub fn section(text: &str, tier: Tier, origin: Origin) -> Compiled {
    let outline = split::outline(text);
    let mut compiled = Compiled {
        comments: outline.comments,
        ..Compiled::default()
    };
    with_deep_stack(|| {
        for (index, statement) in outline.statements.iter().enumerate() {
            let text = text.get(statement.range.clone()).unwrap_or_default();
            let mut draft = Draft {
                text,
                start: statement.range.start,
                tier,
                origin,
                findings: &mut compiled.findings,
            };
            compiled.rules.extend(draft.compile(statement, index + 1));
        }
    });
    compiled
}

/// Whether text that goes to Cedar unvalidated, as a fixture's does, is shallow enough to parse.
pub fn within_limits(text: &str) -> Result<(), String> {
    split::outline(text).statements.iter().try_for_each(shallow)
}

fn shallow(statement: &Statement) -> Result<(), String> {
    if statement.nesting > MAX_NESTING {
        return Err(format!(
            "parentheses and brackets nest {} deep; the limit is {MAX_NESTING}",
            statement.nesting
        ));
    }
    if statement.operators > MAX_OPERATORS {
        return Err(format!(
            "one rule has {} operators; the limit is {MAX_OPERATORS}",
            statement.operators
        ));
    }
    Ok(())
}

/// One rule on its way to being valid.
pub(super) struct Draft<'a> {
    pub text: &'a str,
    start: usize,
    pub tier: Tier,
    pub origin: Origin,
    findings: &'a mut Vec<Finding>,
}

impl Draft<'_> {
    fn compile(&mut self, statement: &Statement, number: usize) -> Option<Rule> {
        if let Err(message) = shallow(statement) {
            self.report(Level::Error, "", message);
            return None;
        }
        let policy = Policy::parse(None, self.text)
            .map_err(|errors| self.report_syntax(&errors))
            .ok()?;
        let mut json = policy
            .to_json()
            .map_err(|error| self.report(Level::Error, "", error.to_string()))
            .ok()?;
        if policy.effect() == Effect::Permit {
            if lint::constant(&Guard::of(&json)) != Some(true) {
                let message = "a `permit` has no effect, as all that no rule forbids passes; \
                    write the exception as `unless { ... }` on the `forbid`";
                self.report(Level::Error, "permit", message.to_owned());
            }
            return None;
        }
        let mut rule = annotations::read(self, &policy, number);
        rule.offset = self.start + self.text.find("@rule_id").unwrap_or(0);
        rule.names_reads = guard::names(&json, Action::ReadFile);
        let can_match = self.validate(policy, rule.names_reads);
        lint::check(self, &rule, &Guard::of(&json), can_match);
        spelling::widen(&mut json);
        rule.guard = index::pack(&Guard::of(&json)).into();
        Some(rule)
    }

    fn report_syntax(&mut self, errors: &cedar_policy::ParseErrors) {
        let hint = match self.text {
            text if text.contains(['“', '”', '‘', '’']) => {
                "; use straight double quotes, not curly ones"
            }
            text if text.lines().any(|line| line.trim_start().starts_with('#')) => {
                "; a Cedar comment starts with `//`"
            }
            text if !text.ends_with(';') && text.matches('"').count() % 2 == 0 => {
                "; a rule ends with `;`"
            }
            _ => "",
        };
        let expected = errors
            .labels()
            .into_iter()
            .flatten()
            .find_map(|label| label.label().map(str::to_owned));
        let detail = expected.or_else(|| errors.help().map(|help| help.to_string()));
        let detail = detail
            .map(|detail| format!(" ({detail})"))
            .unwrap_or_default();
        self.report_at(
            Level::Error,
            span_of(errors),
            format!("Cedar syntax error: {errors}{detail}{hint}"),
        );
    }

    /// Checks the rule against the schema. Returns false if Cedar can tell that it never matches.
    fn validate(&mut self, policy: Policy, names_reads: bool) -> bool {
        let validator = if names_reads {
            &VALIDATOR
        } else {
            &VALIDATOR_WITHOUT_READS
        };
        let mut set = PolicySet::new();
        let result = match (validator.as_ref(), set.add(policy)) {
            (Ok(validator), Ok(())) => Ok(validator.validate(&set, ValidationMode::Strict)),
            (Err(error), _) => Err(format!("the schema is invalid: {error}")),
            (_, Err(error)) => Err(error.to_string()),
        };
        let Ok(result) = result.map_err(|message| self.report(Level::Error, "", message)) else {
            return true;
        };
        let mut seen = Vec::new();
        for error in result.validation_errors() {
            let span = span_of(error);
            if !seen.contains(&span) {
                self.report_at(Level::Error, span.clone(), self.describe(error, &span));
                seen.push(span);
            }
        }
        let impossible = |warning: &ValidationWarning| {
            matches!(
                warning,
                ValidationWarning::ImpossiblePolicy(_)
                    | ValidationWarning::InvalidActionApplication(_)
            )
        };
        !(result.validation_passed() && result.validation_warnings().any(impossible))
    }

    fn describe(&self, error: &ValidationError, span: &Range<usize>) -> String {
        let message = error.to_string();
        let message = message
            .strip_prefix("for policy `policy0`, ")
            .unwrap_or(&message);
        let accessed = self
            .text
            .get(span.clone())
            .and_then(|text| text.strip_prefix("context."));
        let name = accessed.and_then(|rest| {
            rest.split(|c: char| !c.is_alphanumeric() && c != '_')
                .next()
        });
        let attributes = SCHEMA
            .lines()
            .filter_map(|line| Some(line.split_once(": ")?.0.trim()));
        let help = match (error, name.map(|name| (name, closest(name, attributes)))) {
            (ValidationError::UnsafeAttributeAccess(_), Some((name, Some(known))))
                if known == name =>
            {
                Some(format!(
                    "`{name}` belongs to another action: name that action, or test `context has {name}` first"
                ))
            }
            (ValidationError::UnsafeAttributeAccess(_), Some((_, Some(known)))) => {
                Some(format!("did you mean `{known}`?"))
            }
            _ => error.help().map(|help| help.to_string()),
        };
        help.map_or_else(|| message.to_owned(), |help| format!("{message}; {help}"))
    }

    /// Reports at the first place where `needle` stands in the rule, else at the rule's start.
    pub fn report(&mut self, level: Level, needle: &str, message: String) {
        let span = self
            .text
            .find(needle)
            .map_or(0..0, |at| at..at + needle.len());
        self.report_at(level, span, message);
    }

    fn report_at(&mut self, level: Level, span: Range<usize>, message: String) {
        // Read from the text, because a rule that does not parse must still be named.
        let rule = self
            .text
            .split_once("@rule_id")
            .and_then(|(_, rest)| rest.split('"').nth(1))
            .map(str::to_owned);
        self.findings.push(Finding {
            level,
            rule,
            message,
            span: self.start + span.start..self.start + span.end,
        });
    }
}

fn span_of(diagnostic: &dyn Diagnostic) -> Range<usize> {
    let label = diagnostic.labels().and_then(|mut labels| labels.next());
    label.map_or(0..0, |label| label.offset()..label.offset() + label.len())
}
