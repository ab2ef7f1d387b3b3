//! The narrowest exceptions that cover a held call: that branch, that path, that command.

use gate_analysis::redact;
use gate_rules::cedar::request::{Action, Request};
use gate_rules::cedar::rule::{Origin, Rule};
use gate_rules::policy::in_force::Policy;
use gate_rules::policy::scope::Breadth;
use gate_rules::policy::verdict::Match;
use gate_text::show;

use crate::judge::judgement::Judgement;
use crate::judge::pin;
use crate::judge::requests::{Questions, Source};
use crate::judge::store::Proposal;

const MAX_PROPOSALS: usize = 10;
const MAX_VALUE_LENGTH: usize = 1000;
const IN_PROJECT: &str = r#"["project", "project_root"].contains(context.location)"#;

/// One for each match, without repeats. The error says why the call cannot be approved for good.
pub fn narrowest(judgement: &Judgement, policy: &Policy) -> Result<Vec<Proposal>, String> {
    if policy.settings.max_scope() == Breadth::ThisCall {
        return Err("maxPreApprovalScope is this_call".to_owned());
    }
    let mut proposals = Vec::new();
    for found in &judgement.verdict.matches {
        let proposal = propose(judgement, found)?;
        if !proposals.contains(&proposal) {
            proposals.push(proposal);
        }
        if proposals.len() > MAX_PROPOSALS {
            return Err(format!(
                "it would take over {MAX_PROPOSALS} exceptions; write one under `except:` instead"
            ));
        }
    }
    Ok(proposals)
}

fn propose(judgement: &Judgement, found: &Match) -> Result<Proposal, String> {
    let id = &found.rule.id;
    if found.rule.protects_the_gate() {
        return Err(format!("`{id}` is the gate's self-protection"));
    }
    if found.rule.locked {
        return Err(format!("the machine's blueprint locks `{id}`"));
    }
    let request = match judgement.questions.requests.get(found.request) {
        Some(request) if found.is_excusable() => request,
        _ => {
            return Err(format!(
                "this match of `{id}` needs a person's answer each time"
            ));
        }
    };
    if request.text("location") == Some("unknown") {
        return Err("the command does not show where it works".to_owned());
    }
    let mut draft = Draft {
        request,
        pin: pin::of(&judgement.questions, found.request),
        call: pin::whole_text(&judgement.questions),
        has_targets: has_targets(&judgement.questions, found.request),
        tests: Vec::new(),
        only_as: None,
    };
    let words = match request.action {
        Action::ExecuteBash => draft.command(found.rule)?,
        Action::WriteFile | Action::ReadFile => draft.file()?,
        Action::InvokeTool => draft.tool()?,
    };
    Ok(Proposal {
        rule: id.clone(),
        when: draft.tests.join(" && "),
        only_as: draft.only_as.map(str::to_owned),
        words: show::one_line(&words),
    })
}

/// Whether the request is for a command that has a target, or could have one.
fn has_targets(questions: &Questions, request: usize) -> bool {
    let Some((_, Source::Command(index))) = questions.get(request) else {
        return false;
    };
    let command = questions.commands.get(*index);
    command.is_some_and(|command| command.clues.has_targets || !command.through.is_empty())
}

/// Each method adds its tests, and gives the words for them.
struct Draft<'a> {
    request: &'a Request,
    pin: Option<&'a str>,
    /// Only the whole command shows that a value came from a secret variable.
    call: Option<&'a str>,
    has_targets: bool,
    tests: Vec<String>,
    only_as: Option<&'a str>,
}

impl<'a> Draft<'a> {
    fn command(&mut self, rule: &Rule) -> Result<String, String> {
        if self
            .request
            .set("effects")
            .is_some_and(|effects| effects.iter().any(|effect| effect == "unparsable"))
        {
            return Err("the command is not valid shell".to_owned());
        }
        let in_project = matches!(
            self.request.text("location"),
            Some("project" | "project_root")
        );
        let is_about_branches = rule.origin == Origin::BuiltIn || rule.text.contains("push_branch");
        let names_a_branch = self
            .filled("push_branch")
            .is_some_and(|branch| branch != "*");
        let what = if in_project && is_about_branches && names_a_branch {
            format!(
                "pushes to the branch `{}`",
                fixed(self.same("push_branch")?)?
            )
        } else {
            self.same("command")?;
            let command = format!("the command `{}`", self.pinned()?);
            // The same text acts on another cluster once the current context has changed.
            if !self.has_targets {
                command
            } else {
                match self.same("target")? {
                    "" => format!("{command}, where no target is known"),
                    target => format!("{command} on `{target}`"),
                }
            }
        };
        if in_project {
            self.tests.push(IN_PROJECT.to_owned());
            return Ok(format!("{what}, from any folder of this project"));
        }
        Ok(format!(
            "{what}, where its location is `{}`",
            self.same("location")?
        ))
    }

    fn file(&mut self) -> Result<String, String> {
        let path = self.same("file_path")?;
        let mut words = match self.filled("operation") {
            Some(_) if self.same("operation")? == "delete" => {
                format!("deleting or moving `{path}`")
            }
            Some(_) => format!("writing `{path}`"),
            None => format!(
                "reading `{path}`, with the destination `{}`",
                self.same("destination")?
            ),
        };
        // A path does not say on which machine it is, nor a destination to whom the content goes.
        let is_remote = self.filled("abs_path") == Some(path) && self.same("location")? == "remote";
        let is_shell_read = self.request.action == Action::ReadFile && self.by_shell();
        if is_remote || is_shell_read {
            words += &format!(", by the command `{}`", self.pinned()?);
        }
        if self.by_shell() {
            fixed(path)?;
        }
        Ok(words)
    }

    fn tool(&mut self) -> Result<String, String> {
        let tool = self.same("tool_name")?;
        let subject = ["file_path", "url", "input"]
            .into_iter()
            .find(|name| self.filled(name).is_some());
        Ok(match subject {
            Some(attribute) => format!("{tool} on `{}`", self.same(attribute)?),
            None if self.pin.is_some() => format!("the command `{}`", self.pinned()?),
            None => format!("every call of {tool}"),
        })
    }

    fn by_shell(&self) -> bool {
        self.request.is_true("by_shell")
    }

    fn filled(&self, attribute: &str) -> Option<&'a str> {
        self.request
            .text(attribute)
            .filter(|value| !value.is_empty())
    }

    /// Requires the attribute to have the value that it has now, and gives that.
    fn same(&mut self, attribute: &str) -> Result<&'a str, String> {
        let value = self
            .request
            .text(attribute)
            .ok_or_else(|| format!("the request has no `{attribute}`"))?;
        // Cedar's escapes are Rust's.
        self.tests.push(format!(
            "context.{attribute} == {:?}",
            storable(value, self.call)?
        ));
        Ok(value)
    }

    fn pinned(&mut self) -> Result<&'a str, String> {
        let pin = self
            .pin
            .ok_or("what the command does depends on what is fed to it")?;
        self.only_as = Some(fixed(storable(pin, self.call)?)?);
        Ok(pin)
    }
}

fn storable<'a>(value: &'a str, call: Option<&str>) -> Result<&'a str, String> {
    // Each value costs a search of the whole call for secrets.
    const MAX_CALL_BYTES: usize = 64 << 10;
    let call = call.unwrap_or(value);
    if value.chars().count() > MAX_VALUE_LENGTH || call.len() > MAX_CALL_BYTES {
        return Err("the call is too long to store".to_owned());
    }
    let shown = redact::excerpt(call, usize::MAX);
    let is_hidden_in_call =
        |word: &str| call.contains(word) && !shown.contains(&show::visible(word));
    let mut words = value.split(|c: char| c.is_whitespace() || "/:=@".contains(c));
    if redact::excerpt(value, usize::MAX) != show::visible(value) || words.any(is_hidden_in_call) {
        return Err("the call holds a secret, which would be stored with it".to_owned());
    }
    Ok(value)
}

/// What the analysis cannot know it leaves as written, and the same text may mean something else next time.
fn fixed(text: &str) -> Result<&str, String> {
    let starts_an_expansion =
        |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || "_{(".contains(c));
    if text.contains('`') || text.split('$').skip(1).any(starts_an_expansion) {
        return Err("part of the command is known only when it runs".to_owned());
    }
    Ok(text)
}
