//! How far an approval reaches.

use std::fmt;

use globset::{GlobBuilder, GlobMatcher};
use serde::{Deserialize, Serialize};

use crate::text::suggest::did_you_mean;

const MAX_LENGTH: usize = 128;
const FILE_WRITE_GROUP: &str = "file_write";
pub const FILE_WRITE_TOOLS: [&str; 4] = ["Write", "Edit", "MultiEdit", "NotebookEdit"];
const KINDS: [(&str, Breadth); 9] = [
    ("this_call", Breadth::ThisCall),
    ("rule", Breadth::Narrow),
    ("tool_type", Breadth::Narrow),
    ("tool_type_session", Breadth::Narrow),
    ("tool_group", Breadth::Narrow),
    ("tool_group_session", Breadth::Narrow),
    ("bash_pattern", Breadth::Narrow),
    ("write_path", Breadth::Narrow),
    ("all_session", Breadth::AllSession),
];

/// The three levels that `maxPreApprovalScope` chooses between.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Breadth {
    #[serde(rename = "this_call")]
    ThisCall,
    #[serde(rename = "tool_type_session")]
    Narrow,
    #[serde(rename = "all_session")]
    AllSession,
}

impl Breadth {
    /// The level of any scope, named whole or by its kind alone.
    pub fn named(text: &str) -> Result<Breadth, String> {
        let kind = text
            .split(':')
            .next()
            .unwrap_or_default()
            .trim()
            .to_lowercase();
        KINDS
            .iter()
            .find(|(name, _)| *name == kind)
            .map(|(_, breadth)| *breadth)
            .ok_or_else(|| {
                let names = KINDS.map(|(name, _)| name);
                format!(
                    "`{text}` is not a scope (the kinds are {}){}",
                    names.join(", "),
                    did_you_mean(&kind, names)
                )
            })
    }

    pub fn name(self) -> &'static str {
        match self {
            Breadth::ThisCall => "this_call",
            Breadth::Narrow => "tool_type_session",
            Breadth::AllSession => "all_session",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Scope {
    ThisCall,
    Rule(String),
    ToolType(String),
    FileWriteGroup,
    BashPattern(String),
    WritePath(String),
    AllSession,
}

/// One rule's match, in the terms that a scope can cover.
#[derive(Debug)]
pub struct Subject<'a> {
    pub rule: &'a str,
    pub tool: &'a str,
    /// The spellings of the simple command that matched, or that wrote the file that matched.
    pub commands: Vec<&'a str>,
    /// The command with the redirection that wrote the file.
    pub redirection: Option<&'a str>,
    /// The spellings of the file that matched.
    pub paths: Vec<&'a str>,
}

pub fn writes_files(tool: &str) -> bool {
    FILE_WRITE_TOOLS.contains(&tool)
}

impl Scope {
    /// `tool` is that of the request being answered, which the `_session` kinds refer to.
    pub fn parse(text: &str, tool: Option<&str>) -> Result<Scope, String> {
        let text = text.trim();
        if text.chars().count() > MAX_LENGTH {
            return Err(format!(
                "a scope may be at most {MAX_LENGTH} characters long"
            ));
        }
        Breadth::named(text)?;
        let (kind, value) = text.split_once(':').unwrap_or((text, ""));
        let (kind, value) = (kind.trim().to_lowercase(), value.trim());
        Ok(match (kind.as_str(), value, tool) {
            ("this_call", "", _) => Scope::ThisCall,
            ("all_session", "", _) => Scope::AllSession,
            ("tool_group_session", "", Some(tool)) if writes_files(tool) => Scope::FileWriteGroup,
            ("tool_type_session" | "tool_group_session", "", Some(tool)) => {
                Scope::ToolType(tool.to_owned())
            }
            ("tool_type_session" | "tool_group_session", "", None) => {
                return Err(format!(
                    "`{kind}` refers to a waiting request; write tool_type:NAME or tool_group:file_write"
                ));
            }
            (_, "", _) => return Err(format!("`{kind}` needs a value after a colon")),
            ("rule", id, _) => Scope::Rule(id.to_owned()),
            ("tool_type", name, _) => Scope::ToolType(name.to_owned()),
            ("tool_group", FILE_WRITE_GROUP, _) => Scope::FileWriteGroup,
            ("tool_group", other, _) => {
                return Err(format!(
                    "`{other}` is not a tool group; there is {FILE_WRITE_GROUP}"
                ));
            }
            ("bash_pattern", glob, _) => Scope::BashPattern(specific(glob)?),
            ("write_path", glob, _) => Scope::WritePath(specific(glob)?),
            _ => return Err(format!("`{kind}` takes no value")),
        })
    }

    pub fn within(&self, max: Breadth) -> Result<(), String> {
        let breadth = match self {
            Scope::ThisCall => Breadth::ThisCall,
            Scope::AllSession => Breadth::AllSession,
            _ => Breadth::Narrow,
        };
        match breadth <= max {
            true => Ok(()),
            false => Err(format!(
                "scope `{self}` is over the cap: maxPreApprovalScope is {}",
                max.name()
            )),
        }
    }

    pub fn covers(&self, subject: &Subject) -> bool {
        let any_match = |glob: &str, texts: &[&str]| {
            matcher(glob).is_ok_and(|glob| texts.iter().any(|t| glob.is_match(t)))
        };
        match self {
            Scope::ThisCall => false,
            Scope::Rule(id) => id == subject.rule,
            Scope::ToolType(name) => name.eq_ignore_ascii_case(subject.tool),
            Scope::FileWriteGroup => writes_files(subject.tool),
            // `git status*` must not reach `git status > .env`: a pattern covers a redirection only by showing one.
            Scope::BashPattern(glob) => {
                any_match(glob, &subject.commands)
                    || (glob.contains('>') && any_match(glob, subject.redirection.as_slice()))
            }
            Scope::WritePath(glob) => any_match(glob.trim_start_matches("./"), &subject.paths),
            Scope::AllSession => true,
        }
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Scope::ThisCall => write!(out, "this_call"),
            Scope::Rule(id) => write!(out, "rule:{id}"),
            Scope::ToolType(name) => write!(out, "tool_type:{name}"),
            Scope::FileWriteGroup => write!(out, "tool_group:{FILE_WRITE_GROUP}"),
            Scope::BashPattern(glob) => write!(out, "bash_pattern:{glob}"),
            Scope::WritePath(glob) => write!(out, "write_path:{glob}"),
            Scope::AllSession => write!(out, "all_session"),
        }
    }
}

fn matcher(glob: &str) -> Result<GlobMatcher, globset::Error> {
    Ok(GlobBuilder::new(glob)
        .backslash_escape(true)
        .build()?
        .compile_matcher())
}

/// The pattern, unless it is so loose that it would be `all_session` by another name.
fn specific(glob: &str) -> Result<String, String> {
    let matcher = matcher(glob)
        .map_err(|error| format!("`{glob}` is not a valid pattern: {}", error.kind()))?;
    let wildcards = glob.chars().filter(|c| matches!(c, '*' | '?')).count();
    let literals = glob
        .chars()
        .filter(|c| !matches!(c, '*' | '?') && !c.is_whitespace())
        .count();
    let matches_anything = ["git push x", "zq/w.k", "/zq/w"]
        .iter()
        .filter(|text| matcher.is_match(text))
        .count()
        > 1;
    if wildcards > literals
        || literals < 2
        || matches_anything
        || !glob.chars().any(char::is_alphanumeric)
    {
        return Err(format!(
            "the pattern `{glob}` is mostly wildcards; name what it should cover"
        ));
    }
    Ok(glob.to_owned())
}
