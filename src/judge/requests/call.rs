//! From a call's body to its requests.

use std::collections::HashSet;

use anyhow::Result;
use gate_analysis::catalogue::only_reads;
use gate_analysis::place::{Change, Operation, Places};
use gate_analysis::shell::{self, Analysis, Cause, Dialect, Invocation, Job, Setting};
use gate_analysis::step::Step;
use gate_analysis::target;
use gate_text::path;
use gate_text::url::Url;
use gate_undo::stake::{self, Loss, Readers, Stakes};

use super::builder::Builder;
use super::details::Needs;
use super::invoke_tool::ToolUse;
use super::questions::{Provenance, Questions, Source};
use super::stakes::{self, AtStake};
use crate::host::{Body, Edit, ToolCall};

impl Questions {
    /// Without readers, so neither git's state nor any file's content counts.
    pub fn about(
        call: &ToolCall,
        cwd: &str,
        places: &Places,
        read_only: bool,
    ) -> Result<Questions> {
        let mut questions = Questions::reading(
            Readers::none(Loss::Unknown),
            Needs::ALL,
            call,
            cwd,
            places,
            read_only,
        )?;
        questions.ask_about_every_read(places);
        Ok(questions)
    }

    pub fn reading(
        readers: Readers,
        needs: Needs,
        call: &ToolCall,
        cwd: &str,
        places: &Places,
        read_only: bool,
    ) -> Result<Questions> {
        places.look_anew();
        let absolute = |path: &str| path::join_or_home(cwd, path, &places.layout.home);
        let cwd = path::normalize(&absolute(call.directory.as_deref().unwrap_or(".")));
        let mut builder = Builder {
            call,
            places,
            readers,
            needs,
            read_only,
            branch: stakes::branch_in(&cwd, places, readers.git),
            questions: Questions::default(),
        };
        match &call.body {
            Body::Command(command, dialect) => {
                let mut tool = ToolUse::default();
                if let Some(input) = &call.unknown_input {
                    tool.input = input;
                }
                builder.invoke_tool(tool);
                let analysis = builder.analyse(&[Job::Command(command, *dialect)], &cwd)?;
                builder.shell(command, &cwd, analysis, &[]);
                if *dialect != Dialect::Bash || call.unknown_input.is_some() {
                    builder.questions.writes_in.insert(cwd.clone());
                }
            }
            Body::Change(files, edit) => builder.file_tool(files, edit, &absolute),
            Body::Read(files) => {
                let files: Vec<String> = files.iter().map(|file| absolute(file)).collect();
                if files.is_empty() {
                    builder.invoke_tool(ToolUse::default());
                }
                for file in &files {
                    builder.invoke_tool_on(file);
                }
                builder.reading_tool(&files, &cwd)?;
            }
            Body::Fetch(urls) => {
                if urls.is_empty() {
                    builder.invoke_tool(ToolUse::default());
                }
                for url in urls {
                    builder.invoke_tool(ToolUse {
                        url,
                        domain: &target::domain(Url::split_as_browser(url).host),
                        ..ToolUse::default()
                    });
                }
            }
            Body::Other(input) => {
                if !only_reads::tool(&call.tool) {
                    builder.questions.writes_in.insert(cwd.clone());
                }
                builder.other_tool(input, &cwd, &absolute)?;
            }
        }

        Ok(builder.questions)
    }
}

impl Builder<'_> {
    fn file_tool(
        &mut self,
        files: &[(String, Operation)],
        edit: &Edit,
        absolute: &dyn Fn(&str) -> String,
    ) {
        let steps = stakes::steps_of_tool(files, edit, absolute);
        let stakes = stake::assess(&steps, self.places, self.readers);
        for ((file, operation), outcome) in files.iter().zip(&stakes.outcomes) {
            self.invoke_tool_on(&absolute(file));
            let change = Change::by_tool(absolute(file), *operation);
            self.write_file(&change, "", false, Some(outcome), Provenance::of_tool());
        }
        self.questions.stakes = stakes;
    }

    pub(super) fn analyse(&self, jobs: &[Job], cwd: &str) -> Result<Analysis> {
        Ok(shell::analyse(
            jobs,
            Setting {
                cwd,
                branch: &self.branch,
                places: self.places,
                git: self.readers.git,
            },
        )?)
    }

    /// `later` are the steps of a tool that also changes files itself. A call has one assessment, and so one copy.
    pub(super) fn shell(
        &mut self,
        command: &str,
        cwd: &str,
        mut analysis: Analysis,
        later: &[Step],
    ) {
        analysis.steps.extend_from_slice(later);
        let stakes = stake::assess(&analysis.steps, self.places, self.readers);
        self.questions.writes_in.append(&mut analysis.writes_in);
        let effects = std::mem::take(&mut analysis.effects);
        let whole = Invocation::whole(effects, self.places.locate_directory(cwd), &self.branch);
        let provenance = Provenance::new(Source::WholeCommand, None);
        let request = self.execute_bash(command, &whole, &AtStake::of_call(&stakes));
        self.questions.push(request, provenance);
        self.simple_commands(command, &analysis, &stakes);
        self.changed_files(&analysis, &stakes);
        self.questions.commands = analysis.commands;
        self.read_files(analysis.reads);
        self.questions.stakes = stakes;
    }

    /// Each once: a loop repeats its commands, and Cedar would only repeat its answer.
    fn simple_commands(&mut self, whole: &str, analysis: &Analysis, stakes: &Stakes) {
        let mut seen = HashSet::new();
        for (index, command, push, at_stake) in stakes::commands(analysis, stakes) {
            let target = push.map(|push| (&push.branch, push.forced, push.deletes));
            if !seen.insert((command, target, at_stake.clone())) {
                continue;
            }
            let pushing = push.map(|push| stakes::pushing(command, push));
            let command = pushing.as_ref().unwrap_or(command);
            let mut details = None;
            for spelling in command.spellings() {
                let provenance = Provenance::new(Source::Command(index), command.site.clone());
                let request = self.execute_bash(spelling, command, &at_stake);
                if self.needs.details_of(&request) {
                    let details = details
                        .get_or_insert_with(|| self.details(command, &analysis.commands, whole));
                    self.add_in_detail(request, details, provenance);
                } else {
                    self.questions.push(request, provenance);
                }
            }
        }
    }

    fn changed_files(&mut self, analysis: &Analysis, stakes: &Stakes) {
        let mut seen = HashSet::new();
        for file in &analysis.changes {
            let outcome = stakes.outcomes.get(file.step);
            if !seen.insert((&file.change, &file.cause, outcome.map(AtStake::of_step))) {
                continue;
            }
            let (command, source) = match &file.cause {
                Cause::Command(index) => (analysis.commands.get(*index), Source::Command(*index)),
                Cause::Redirection(written) => (None, Source::Redirection(written.clone())),
            };
            let program = command.map_or("", |command| &command.program);
            let provenance = Provenance::new(source, file.site.clone());
            self.write_file(
                &file.change, program, file.in_fresh_clone, outcome, provenance,
            );
        }
    }
}
