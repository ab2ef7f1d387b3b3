//! The Cedar requests that one tool call makes.

use std::collections::HashSet;

use anyhow::Result;

use crate::cedar::request::{Action, Request, Value};
use crate::host::{Body, ToolCall};
use crate::place::{Change, Places, enclosing_work_tree, path};
use crate::shell::{self, Analysis, Cause, Invocation};

/// What in the call a request came from.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Source {
    Tool,
    WholeCommand,
    /// An index into the analysis's commands.
    Command(usize),
    Redirection(String),
}

pub struct Questions {
    pub requests: Vec<Request>,
    /// One for each request.
    pub(super) sources: Vec<Source>,
    pub(super) commands: Vec<Invocation>,
}

struct Builder<'a> {
    call: &'a ToolCall<'a>,
    places: &'a Places<'a>,
    read_only: bool,
    branch: String,
    questions: Questions,
}

fn text(value: &str) -> Value {
    Value::Text(value.to_owned())
}

fn set<'a>(members: impl IntoIterator<Item = &'a str>) -> Value {
    let mut members: Vec<String> = members.into_iter().map(str::to_owned).collect();
    members.sort_unstable();
    members.dedup();
    Value::Set(members)
}

impl Questions {
    pub fn about(
        call: &ToolCall,
        cwd: &str,
        places: &Places,
        read_only: bool,
    ) -> Result<Questions> {
        let absolute = |path: &str| match path.strip_prefix("~/") {
            Some(rest) => path::join(&places.layout.home, rest),
            None => path::join(cwd, path),
        };
        let cwd = path::normalize(&absolute(call.directory.as_deref().unwrap_or(".")));
        let branch = enclosing_work_tree(places.disk, &cwd)
            .and_then(|tree| places.branch(tree))
            .unwrap_or_default();
        let questions = Questions {
            requests: Vec::new(),
            sources: Vec::new(),
            commands: Vec::new(),
        };
        let mut builder = Builder {
            call,
            places,
            read_only,
            branch,
            questions,
        };
        match &call.body {
            Body::Command(command, dialect) => {
                builder.invoke_tool(("", ""), "", call.unknown_input.as_deref().unwrap_or(""));
                builder.shell(
                    command,
                    &cwd,
                    shell::analyse(command, *dialect, &cwd, &builder.branch, places)?,
                );
            }
            Body::Change(files, _) => {
                for (file, operation) in files {
                    builder.invoke_tool_on(&absolute(file));
                    builder.write_file(
                        &Change::by_tool(absolute(file), *operation),
                        "",
                        false,
                        Source::Tool,
                    );
                }
            }
            Body::Read(files) if !files.is_empty() => files
                .iter()
                .for_each(|file| builder.invoke_tool_on(&absolute(file))),
            Body::Fetch(urls) if !urls.is_empty() => urls
                .iter()
                .for_each(|url| builder.invoke_tool(("", ""), url, "")),
            Body::Read(_) | Body::Fetch(_) => builder.invoke_tool(("", ""), "", ""),
            Body::Other(input) => builder.invoke_tool(("", ""), "", input),
        }
        Ok(builder.questions)
    }

    /// What a request is about, in a few words.
    pub fn describe(&self, index: usize) -> String {
        let Some(request) = self.requests.get(index) else {
            return String::new();
        };
        let subject = ["command", "file_path", "url"]
            .iter()
            .find_map(|name| request.text(name).filter(|text| !text.is_empty()));
        let verb = request
            .text("operation")
            .or(Some(request.resource.as_str()).filter(|_| request.action == Action::InvokeTool));
        verb.into_iter()
            .chain(subject)
            .collect::<Vec<_>>()
            .join(" ")
    }
}

impl Builder<'_> {
    fn add<const N: usize>(
        &mut self,
        action: Action,
        branch: Option<&str>,
        source: Source,
        own: [(&'static str, Value); N],
    ) {
        let principal = self.call.host.name();
        let mut context = Vec::with_capacity(N + 4);
        context.extend(own);
        context.extend([
            ("tool_name", text(&self.call.tool)),
            ("host", text(principal)),
            ("read_only", Value::Flag(self.read_only)),
            ("branch", text(branch.unwrap_or(&self.branch))),
        ]);
        let resource = match action {
            Action::ExecuteBash => "command",
            Action::WriteFile | Action::ReadFile => "file",
            Action::InvokeTool => &self.call.tool,
        };
        self.questions.requests.push(Request {
            principal,
            action,
            resource: resource.to_owned(),
            context,
        });
        self.questions.sources.push(source);
    }

    fn invoke_tool_on(&mut self, file: &str) {
        for (relative, absolute) in self.places.spellings(file) {
            self.invoke_tool((&relative, &absolute), "", "");
        }
    }

    fn invoke_tool(&mut self, (file_path, abs_path): (&str, &str), url: &str, input: &str) {
        let own = [
            ("file_path", text(file_path)),
            ("abs_path", text(abs_path)),
            ("url", text(url)),
            ("domain", Value::Text(domain(url))),
            ("mcp_server", text(self.call.mcp_server())),
            ("input", text(input)),
        ];
        self.add(Action::InvokeTool, None, Source::Tool, own);
    }

    fn shell(&mut self, command: &str, cwd: &str, analysis: Analysis) {
        let whole = Invocation::whole(
            analysis.effects,
            self.places.locate_directory(cwd),
            self.branch.clone(),
        );
        self.execute_bash(command, &whole, Source::WholeCommand);
        // A loop repeats its commands, and Cedar would only repeat its answer.
        let mut seen = HashSet::new();
        for (index, invocation) in analysis
            .commands
            .iter()
            .enumerate()
            .filter(|(_, invocation)| seen.insert(*invocation))
        {
            for spelling in invocation.spellings() {
                self.execute_bash(spelling, invocation, Source::Command(index));
            }
        }
        let mut seen = HashSet::new();
        for file in &analysis.changes {
            let (command, source) = match &file.cause {
                Cause::Command(index) => (analysis.commands.get(*index), Source::Command(*index)),
                Cause::Redirection(written) => (None, Source::Redirection(written.clone())),
            };
            if seen.insert(file) {
                self.write_file(
                    &file.change,
                    command.map_or("", |command| &command.program),
                    file.in_fresh_clone,
                    source,
                );
            }
        }
        self.questions.commands = analysis.commands;
    }

    fn execute_bash(&mut self, command: &str, of: &Invocation, source: Source) {
        let own = [
            ("program", text(&of.program)),
            (
                "effects",
                set(of.effects.iter().map(|effect| effect.name())),
            ),
            ("command", text(command)),
            (
                "subcommand",
                text(of.subcommands.first().map_or("", String::as_str)),
            ),
            ("subcommand_path", Value::Text(of.subcommands.join(" "))),
            ("args", set(of.args.iter().map(String::as_str))),
            ("flags", set(of.flags.iter().map(String::as_str))),
            ("push_branch", text(&of.push_branch)),
            ("location", text(of.location.name())),
        ];
        self.add(Action::ExecuteBash, Some(&of.branch), source, own);
    }

    fn write_file(&mut self, change: &Change, program: &str, in_fresh_clone: bool, source: Source) {
        for target in self.places.targets(change) {
            let own = [
                ("file_path", Value::Text(target.file_path)),
                ("file_name", text(path::file_name(&target.abs_path))),
                ("abs_path", Value::Text(target.abs_path)),
                (
                    "operation",
                    text(if change.operation.removes() {
                        "delete"
                    } else {
                        "write"
                    }),
                ),
                ("recursive", Value::Flag(target.recursive)),
                ("location", text(target.location.name())),
                ("roles", set(target.roles.iter().map(|role| role.name()))),
                ("by_shell", Value::Flag(change.by_shell)),
                ("program", text(program)),
                ("in_fresh_clone", Value::Flag(in_fresh_clone)),
            ];
            self.add(Action::WriteFile, None, source.clone(), own);
        }
    }
}

/// The host that a browser would connect to, in lower case.
fn domain(url: &str) -> String {
    let url = url.trim();
    let after_scheme = url
        .split_once("://")
        .filter(|(scheme, _)| !scheme.contains(['/', '?', '#']))
        .map_or(url, |(_, rest)| rest);
    let authority = after_scheme
        .trim_start_matches(['/', '\\'])
        .split(['/', '\\', '?', '#'])
        .next()
        .unwrap_or_default();
    let host = authority.rsplit('@').next().unwrap_or_default();
    let end = if host.starts_with('[') {
        host.find(']').map(|at| at + 1)
    } else {
        host.find(':')
    };
    host.get(..end.unwrap_or(host.len()))
        .unwrap_or_default()
        .trim_end_matches('.')
        .to_lowercase()
}
