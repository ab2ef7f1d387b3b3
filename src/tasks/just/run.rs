//! From the words of the command line, through modules and dependencies, to the lines of recipes.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::command::Command;
use super::evaluate::Scope;
use super::justfile::Justfile;
use super::syntax::Recipe;
use crate::place::path;
use crate::tasks::plan::{Call, Why};
use crate::tasks::reader::{Origin, Reader, Source, other_than_shell, resolve};
use crate::tasks::unknown::{UNKNOWN, is_known, known};

pub struct Just<'a, 'f> {
    call: &'a Call<'a>,
    command: &'a Command,
    reader: &'a mut Reader<'f>,
    root: String,
    opened: HashMap<String, Rc<Justfile>>,
    /// A recipe runs once with the same arguments.
    ran: HashSet<(String, String, Vec<String>)>,
}

impl<'a, 'f> Just<'a, 'f> {
    pub fn new(
        call: &'a Call<'a>,
        command: &'a Command,
        reader: &'a mut Reader<'f>,
    ) -> Just<'a, 'f> {
        Just {
            call,
            command,
            reader,
            root: String::new(),
            opened: HashMap::new(),
            ran: HashSet::new(),
        }
    }

    fn scope<'s>(
        &'s mut self,
        justfile: &'s Justfile,
        origin: &Origin,
        parameters: &[(String, String)],
    ) -> Scope<'s, 'f> {
        let (parameters, origin) = (parameters.to_vec(), origin.clone());
        Scope {
            call: self.call,
            reader: self.reader,
            justfile,
            root: &self.root,
            parameters,
            origin,
        }
    }

    /// Loads a justfile and evaluates its variables, which runs their backticks.
    pub fn open(&mut self, source: &Rc<Source>, directory: Option<String>) -> Rc<Justfile> {
        if let Some(justfile) = self.opened.get(&source.path) {
            return justfile.clone();
        }
        let directory = directory.unwrap_or_else(|| path::parent(&source.path).to_owned());
        let justfile = Rc::new(Justfile::load(source, directory, self.reader));
        if self.opened.is_empty() {
            self.root.clone_from(&source.path);
            justfile
                .values
                .borrow_mut()
                .extend(self.command.overrides.iter().cloned());
        }
        self.opened.insert(source.path.clone(), justfile.clone());
        if !justfile.is_set("lazy") {
            let mut scope = self.scope(&justfile, &source.at(0), &[]);
            justfile
                .assignments
                .iter()
                .for_each(|assignment| drop(scope.global(&assignment.name)));
        }
        justfile
    }

    /// Follows modules and an alias. A module alone stands for its default recipe.
    fn locate(
        &mut self,
        from: &Rc<Justfile>,
        names: &mut dyn Iterator<Item = String>,
    ) -> Option<(Rc<Justfile>, String)> {
        let mut justfile = from.clone();
        while let Some(name) = names.next() {
            let path = justfile.aliases.get(&name).cloned();
            for name in path.unwrap_or_else(|| name.split("::").map(str::to_owned).collect()) {
                match justfile.module_source(&name, self.reader) {
                    Some(source) => justfile = self.open(&source, None),
                    None => return Some((justfile, name)),
                }
            }
        }
        let name = justfile.default_recipe()?.name.clone();
        Some((justfile, name))
    }

    /// Returns whether every recipe was found.
    pub fn run_words(&mut self, root: &Rc<Justfile>, words: &[String]) -> bool {
        let mut words = words.iter().cloned().peekable();
        while !self.command.only_evaluates {
            let Some((justfile, name)) = self.locate(root, &mut words) else {
                return false;
            };
            let Some(recipe) = justfile.recipes_named(&name).first().copied() else {
                if !is_known(&name) {
                    self.reader.gap(&justfile.path, Why::UnknownName);
                }
                return false;
            };
            let takes_options = recipe.attribute("arg").is_some();
            let takes_all = takes_options
                || recipe
                    .parameters
                    .iter()
                    .any(|parameter| parameter.is_variadic);
            let count = if takes_all {
                usize::MAX
            } else {
                recipe.parameters.len()
            };
            let mut arguments: Vec<String> = words.by_ref().take(count).collect();
            if takes_options && arguments.iter().any(|word| word.starts_with('-')) {
                arguments = vec![UNKNOWN.into(); recipe.parameters.len()];
            }
            self.run_named(&justfile, &name, &arguments);
            if words.peek().is_none() {
                break;
            }
        }
        true
    }

    fn run_named(&mut self, justfile: &Rc<Justfile>, name: &str, arguments: &[String]) {
        let is_new = self
            .reader
            .spend(justfile.recipes.len(), &justfile.path)
            .is_some()
            && self
                .ran
                .insert((justfile.path.clone(), name.to_owned(), arguments.to_vec()));
        if !is_new || self.reader.enter(&justfile.path).is_none() {
            return;
        }
        for recipe in justfile.recipes_named(name) {
            let (parameters, positional) = bind(
                &mut self.scope(justfile, &recipe.origin, &[]),
                recipe,
                arguments,
            );
            self.run_dependencies(justfile, recipe, &parameters, false);
            emit(
                &mut self.scope(justfile, &recipe.origin, &parameters),
                recipe,
                &positional,
            );
            self.run_dependencies(justfile, recipe, &parameters, true);
        }
        self.reader.leave();
    }

    fn run_dependencies(
        &mut self,
        justfile: &Rc<Justfile>,
        recipe: &Recipe,
        parameters: &[(String, String)],
        after: bool,
    ) {
        let dependencies = recipe
            .dependencies
            .iter()
            .filter(|dependency| dependency.is_subsequent == after);
        for dependency in dependencies {
            let size = parameters
                .iter()
                .map(|(name, value)| name.len() + value.len())
                .sum();
            if self.command.skips_dependencies || self.reader.spend(size, &justfile.path).is_none()
            {
                return;
            }
            let mut scope = self.scope(justfile, &recipe.origin, parameters);
            let arguments: Vec<String> = dependency
                .arguments
                .iter()
                .map(|argument| scope.value(argument))
                .collect();
            if let Some((module, name)) =
                self.locate(justfile, &mut dependency.path.iter().cloned())
            {
                self.run_named(&module, &name, &arguments);
            }
        }
    }
}

/// Each parameter's value, and the same as separate words.
fn bind(
    scope: &mut Scope,
    recipe: &Recipe,
    arguments: &[String],
) -> (Vec<(String, String)>, Vec<String>) {
    let (mut arguments, mut positional) = (arguments.iter().cloned(), Vec::new());
    for parameter in &recipe.parameters {
        let mut words: Vec<String> = arguments
            .by_ref()
            .take(if parameter.is_variadic { usize::MAX } else { 1 })
            .collect();
        if words.is_empty() {
            words.extend(
                parameter
                    .default
                    .as_ref()
                    .map(|default| scope.value(default)),
            );
        }
        scope
            .parameters
            .push((parameter.name.clone(), words.join(" ")));
        positional.extend(words);
    }
    (std::mem::take(&mut scope.parameters), positional)
}

fn emit(scope: &mut Scope, recipe: &Recipe, positional: &[String]) {
    let mut lines = Vec::new();
    for (origin, parts) in &recipe.lines {
        scope.origin = origin.clone();
        lines.push((origin, scope.joined(parts, "")));
    }
    let shebang = lines
        .iter()
        .find(|(_, line)| !line.is_empty())
        .and_then(|(_, line)| line.strip_prefix("#!"));
    let script_interpreter = match recipe.attribute("script") {
        Some(command @ [_, ..]) => Some(scope.joined(command, " ")),
        None if shebang.is_some() || !scope.justfile.is_set("default-script") => {
            shebang.map(str::to_owned)
        }
        _ => scope
            .setting("script-interpreter")
            .or(Some("sh".to_owned())),
    };
    let commands = if script_interpreter.is_some() {
        one_script(lines)
    } else {
        separate_commands(lines)
    };
    let interpreter = script_interpreter
        .or_else(|| scope.setting("shell"))
        .and_then(|command| {
            // `uv run` starts Python.
            other_than_shell(&command).map(|program| {
                if program == "uv" {
                    "python".to_owned()
                } else {
                    program
                }
            })
        });
    let has = |name: &str| recipe.attribute(name).is_some() || scope.justfile.is_set(name);
    let (stays, has_positional) = (has("no-cd"), has("positional-arguments"));
    let directory = match recipe.attribute("working-directory") {
        Some(folder) => resolve(&scope.directory(), &scope.joined(folder, "")),
        None if stays => scope.call.directory.to_owned(),
        None => scope.directory(),
    };
    let variables = environment(scope, recipe);
    for (origin, command) in commands {
        let mut snippet = origin.snippet(command, &directory);
        snippet.variables.clone_from(&variables);
        snippet.arguments.extend(
            positional
                .iter()
                .filter(|_| has_positional)
                .map(|word| known(word)),
        );
        snippet.interpreter.clone_from(&interpreter);
        scope.reader.emit(snippet);
    }
}

fn one_script(lines: Vec<(&Origin, String)>) -> Vec<(&Origin, String)> {
    let script = lines
        .into_iter()
        .reduce(|(origin, script), (_, line)| (origin, script + "\n" + &line));
    script
        .map(|(origin, script)| (origin, script.trim_end().to_owned()))
        .into_iter()
        .collect()
}

fn separate_commands(lines: Vec<(&Origin, String)>) -> Vec<(&Origin, String)> {
    let mut commands: Vec<(&Origin, String)> = Vec::new();
    for (origin, line) in lines {
        match commands
            .last_mut()
            .filter(|(_, command)| command.ends_with('\\'))
        {
            Some((_, command)) => {
                command.pop();
                command.push_str(line.trim_start());
            }
            None => commands.push((origin, line.trim_start_matches(['@', '-', '?']).to_owned())),
        }
    }
    commands
}

fn environment(scope: &mut Scope, recipe: &Recipe) -> Vec<(String, Option<String>)> {
    let (justfile, all) = (scope.justfile, scope.justfile.is_set("export"));
    let globals = justfile
        .assignments
        .iter()
        .map(|assignment| (&assignment.name, assignment.is_exported));
    let parameters = recipe
        .parameters
        .iter()
        .map(|parameter| (&parameter.name, parameter.is_exported));
    let mut variables = Vec::new();
    for (name, _) in globals
        .chain(parameters)
        .filter(|(_, is_exported)| all || *is_exported)
    {
        variables.push((
            name.clone(),
            scope.variable(name).and_then(|value| known(&value)),
        ));
    }
    for (attribute, arguments) in &recipe.attributes {
        if let ("env", [name, value]) = (attribute.as_str(), arguments.as_slice()) {
            variables.push((scope.value(name), known(&scope.value(value))));
        }
    }
    variables
}
