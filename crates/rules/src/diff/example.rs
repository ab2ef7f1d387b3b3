//! Makes a solver's answer fit to be read. Its values are arbitrary, so each gives way to an ordinary one, or to one from
//! the rules, as long as the evaluator still tells the two policies apart.

use anyhow::{Result, bail};
use gate_text::{list, path};

use super::change::Example;
use super::clause::{Clause, Side};
use super::search::{Gap, separates};
use crate::cedar::question::with_its_entities;
use crate::cedar::request::{Action, Attribute, Request, Value};

const PATHS: [&str; 3] = ["file_path", "abs_path", "file_name"];
/// Stands for a wildcard.
const FILLER: &str = "example";

struct Draft<'a> {
    request: Request,
    clause: &'a Clause<'a>,
    avoided: Vec<&'a Clause<'a>>,
    new: &'a Side<'a>,
}

pub fn of(gap: Gap, clause: &Clause, old: &Side, new: &Side) -> Result<Example> {
    let mut draft = Draft {
        request: gap.request,
        clause,
        avoided: gap.avoided,
        new,
    };
    draft.simplify()?;
    if draft.request.action != Action::ExecuteBash {
        draft.settle_paths()?;
        draft.simplify()?;
    }
    let mut matters = Vec::new();
    for (name, value) in &draft.request.context {
        if draft.matters(name, value)? {
            matters.push(*name);
        }
    }
    Ok(Example {
        before: old.decide(&draft.request)?,
        after: new.decide(&draft.request)?,
        request: draft.request,
        matters,
    })
}

impl Draft<'_> {
    fn simplify(&mut self) -> Result<()> {
        for (name, value) in self.request.context.clone() {
            if PATHS.contains(&name) || self.adopt([(name, self.ordinary(name, &value))])? {
                continue;
            }
            match value {
                Value::Text(_) => self.adopt_a_sample(name)?,
                Value::Set(members) => self.thin_out(name, members)?,
                Value::Flag(_) => {}
            }
        }
        Ok(())
    }

    fn adopt_a_sample(&mut self, name: &'static str) -> Result<()> {
        for sample in self.samples(name) {
            if self.adopt([(name, Value::Text(sample))])? {
                break;
            }
        }
        Ok(())
    }

    fn thin_out(&mut self, name: &'static str, mut kept: Vec<String>) -> Result<()> {
        for member in kept.clone() {
            let mut fewer = kept.clone();
            fewer.retain(|other| *other != member);
            if self.adopt([(name, Value::Set(fewer.clone()))])? {
                kept = fewer;
            }
        }
        Ok(())
    }

    /// The solver does not know that the three are spellings of one path.
    fn settle_paths(&mut self) -> Result<()> {
        let nothing = PATHS.map(|name| (name, Value::Text(String::new())));
        if self.request.action == Action::InvokeTool && self.adopt(nothing)? {
            return Ok(());
        }
        // `invoke_tool` has no `file_name`.
        let found = |name| self.request.text(name).unwrap_or("").to_owned();
        let [relative, absolute, name] = PATHS.map(found);
        let mut candidates = vec![FILLER.to_owned()];
        candidates.extend(PATHS.iter().flat_map(|attribute| self.samples(attribute)));
        for start in [relative.as_str(), absolute.as_str(), ""] {
            for joint in [FILLER, "", "/"] {
                candidates.push(format!("{start}{joint}{name}"));
            }
            candidates.push(start.to_owned());
        }
        candidates.retain(|candidate| !candidate.is_empty());
        for project in ["/project".to_owned(), path::join("/", &absolute)] {
            for candidate in &candidates {
                let absolute = path::join(&project, candidate);
                let spellings = [
                    candidate.as_str(),
                    absolute.as_str(),
                    path::file_name(&absolute),
                ];
                let values = spellings.map(|spelling| Value::Text(spelling.to_owned()));
                if self.adopt(PATHS.into_iter().zip(values))? {
                    return Ok(());
                }
            }
        }
        bail!(
            "in the solver's example, `file_path`, `abs_path` and `file_name` are not of one file"
        )
    }

    /// Takes these values if the request is still an example with them.
    fn adopt(&mut self, values: impl IntoIterator<Item = Attribute>) -> Result<bool> {
        let Some(changed) = with_its_entities(self.request.with(values)) else {
            return Ok(false);
        };
        let is_example = separates(&changed, self.clause, &self.new.clauses)?;
        if is_example {
            self.request = changed;
        }
        Ok(is_example)
    }

    /// It could not be made ordinary, or the rules concerned would judge another value otherwise.
    fn matters(&self, name: &'static str, value: &Value) -> Result<bool> {
        let follows_the_path = name == "abs_path" || name == "file_name";
        if !follows_the_path && *value != self.ordinary(name, value) {
            return Ok(true);
        }
        let words = self.samples(name).into_iter().chain([String::new()]);
        let others: Vec<Value> = match value {
            Value::Flag(flag) => vec![Value::Flag(!flag)],
            Value::Text(_) => words.map(Value::Text).collect(),
            Value::Set(_) => vec![Value::Set(list::set(words))],
        };
        for other in others {
            let Some(changed) = with_its_entities(self.request.with([(name, other)])) else {
                continue;
            };
            if !separates(&changed, self.clause, self.avoided.iter().copied())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn samples(&self, name: &str) -> Vec<String> {
        let mut samples = Vec::new();
        for clause in [self.clause].iter().chain(&self.avoided) {
            if name == "command" {
                let spaced = clause.samples(name, " ");
                let words = spaced
                    .iter()
                    .map(|text| Vec::from_iter(text.split_whitespace()));
                samples.extend(words.map(|words| words.join(" ")));
            }
            samples.extend(clause.samples(name, FILLER));
        }
        samples
    }

    fn ordinary(&self, name: &str, like: &Value) -> Value {
        let text = match (name, self.request.action) {
            ("tool_name", Action::WriteFile) => "Write",
            ("tool_name", Action::ReadFile) => "Read",
            ("tool_name", _) => "Bash",
            ("file_path", Action::WriteFile | Action::ReadFile) => FILLER,
            ("host", _) => "claude",
            ("branch", _) => "topic",
            ("location", _) => "project",
            ("operation", _) => "write",
            ("destination", _) => "model",
            ("loss", _) => "none",
            _ => "",
        };
        match like {
            Value::Text(_) => Value::Text(text.to_owned()),
            Value::Set(_) => Value::Set(Vec::new()),
            Value::Flag(_) => Value::Flag(false),
        }
    }
}
