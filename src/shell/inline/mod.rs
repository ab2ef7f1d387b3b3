//! A shallow reading of inline Python, Node, Ruby and Perl: the plain calls that run a command, change a file or
//! execute SQL. It follows no control flow, and a string that is only printed stays a string.

mod tokens;
mod values;

use tokens::Token;
use values::{MAX_TOKENS, Scope, split};

use crate::catalogue::words::lists;

use super::sql::{self, Flavour};
use super::value::{UNKNOWN, Value};
use crate::catalogue::effect::Effect;
use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Run, State};

#[derive(Clone, Copy, PartialEq)]
enum Does {
    Run,
    Query,
    DeleteTree,
    /// A file, or a tree if an argument says `recursive`.
    Delete,
    Write,
    /// Writes if its mode says so.
    Open,
    /// Writes its second argument.
    Copy,
    Move,
    ChangeDirectory,
    Connect,
}

const CALLS: [(&str, Does); 10] = [
    (
        "system popen run call check_call check_output Popen getoutput getstatusoutput exec execSync spawn spawnSync \
         execFile execFileSync execa execaSync execaCommand shell_exec passthru",
        Does::Run,
    ),
    (
        "execute executescript executemany query prepare raw sql unsafe exec_driver_sql $executeRaw $executeRawUnsafe $queryRawUnsafe",
        Does::Query,
    ),
    (
        "rmtree remove_tree rm_rf rm_r remove_dir rimraf rimrafSync removeSync emptyDirSync",
        Does::DeleteTree,
    ),
    (
        "rm rmSync rmdir rmdirSync unlink unlinkSync remove",
        Does::Delete,
    ),
    (
        "writeFile writeFileSync appendFile appendFileSync write_text write_bytes touch createWriteStream file_put_contents",
        Does::Write,
    ),
    ("open openSync", Does::Open),
    (
        "copy copy2 copyfile copytree copyFile copyFileSync cpSync",
        Does::Copy,
    ),
    ("move rename renameSync replace", Does::Move),
    ("chdir", Does::ChangeDirectory),
    ("connect Database DatabaseSync", Does::Connect),
];
/// Lists and strings have methods of these names too, so they count only on a file module.
const AMBIGUOUS: &str = "remove copy replace move";
const FILE_MODULES: &str = "os shutil fs fse FileUtils File Deno";
/// `pathlib` methods, whose receiver is the file.
const ON_RECEIVER: &str = "write_text write_bytes touch";
const STATE_PATHS: [&str; 2] = ["state/cedar-gate", "cedar-gate/queue"];
const FETCHERS: &str = "urlopen requests httpx fetch";

pub fn analyse(machine: &mut Machine, run: &Run, code: &str, state: &State) -> Result<(), Limit> {
    machine.spend(code.len())?;
    let is_javascript = ["node", "deno", "bun", "tsx", "php"]
        .iter()
        .any(|name| run.name.text.contains(name));
    let tokens = tokens::tokens(code, is_javascript);
    let scope = Scope {
        home: machine.home(state),
        names: Default::default(),
    };
    let mut reader = Reader {
        machine,
        run,
        state: state.child_process(),
        scope,
        scratch_database: false,
    };
    for (at, token) in tokens.iter().enumerate() {
        let (before, after) = (
            tokens.get(..at).unwrap_or_default(),
            tokens.get(at + 1..).unwrap_or_default(),
        );
        match (token, after) {
            (Token::Name(name), [Token::Mark('='), value @ ..])
                if !matches!(before.last(), Some(Token::Mark('(' | ',' | '.'))) =>
            {
                let words = split(value, ";\n")
                    .first()
                    .map(|value| reader.scope.words(value))
                    .unwrap_or_default();
                reader.machine.spend(words.iter().map(String::len).sum())?;
                reader.scope.names.insert(name, words);
            }
            (Token::Name(name), [Token::Mark('('), arguments @ ..]) => {
                reader.call(name, before, &split(arguments, ","))?
            }
            // Ruby and Perl need no parentheses, nor does a tagged template.
            (Token::Name(name), [Token::Text(_), ..]) => reader.call(
                name,
                before,
                &split(after.get(..1).unwrap_or_default(), ","),
            )?,
            // Reading the log is harmless, and a plain write to it is seen as one.
            (Token::Text(text), _)
                if STATE_PATHS.iter().any(|part| text.contains(part))
                    && !text.ends_with(".jsonl") =>
            {
                reader.machine.effect(run, Effect::TouchGateState);
            }
            _ => {}
        }
    }
    Ok(())
}

struct Reader<'r, 'w, 'c> {
    machine: &'r mut Machine<'w>,
    run: &'r Run<'r>,
    state: State,
    scope: Scope<'c>,
    scratch_database: bool,
}

impl Reader<'_, '_, '_> {
    fn call(&mut self, name: &str, before: &[Token], arguments: &[&[Token]]) -> Result<(), Limit> {
        let mentions = |names: &str| {
            arguments
                .iter()
                .copied()
                .flatten()
                .any(|token| matches!(token, Token::Name(name) if lists(names, name)))
        };
        if lists("exec eval", name) && mentions(FETCHERS) {
            self.machine.effect(self.run, Effect::RunDownload);
        }
        // `/pattern/g.exec(text)` runs nothing.
        if let [.., Token::Mark('/'), Token::Mark('.')]
        | [.., Token::Mark('/'), Token::Name(_), Token::Mark('.')] = before
            && name == "exec"
        {
            return Ok(());
        }
        let on_module = match before {
            [.., Token::Name(module), Token::Mark('.')] => lists(FILE_MODULES, module),
            [.., Token::Text(module), Token::Mark(')'), Token::Mark('.')] => module.contains("fs"),
            _ => false,
        };
        let Some((_, does)) = CALLS
            .iter()
            .find(|(names, _)| lists(names, name) && (on_module || !lists(AMBIGUOUS, name)))
        else {
            return Ok(());
        };
        let mut texts: Vec<String> = arguments
            .iter()
            .take(3)
            .map(|argument| self.scope.text(argument))
            .collect();
        let receiver = self.scope.text(receiver(before));
        let takes_receiver = lists(ON_RECEIVER, name)
            || (!on_module && receiver != UNKNOWN && lists("open unlink rmdir rename", name));
        if takes_receiver {
            texts.insert(0, receiver);
        }
        self.machine.spend(texts.iter().map(String::len).sum())?;
        let Some(first) = texts.first().map(Value::of) else {
            return Ok(());
        };
        let second = Value::of(texts.get(1).cloned().unwrap_or_default());
        let (run, state) = (self.run, &mut self.state);
        match does {
            Does::Run if !sql::looks_like_sql(&first.text) => {
                return self.run_command(name, arguments);
            }
            Does::Run | Does::Query if self.scratch_database => {}
            Does::Run | Does::Query => sql::effects(&first.text, Flavour::Standard)
                .into_iter()
                .for_each(|effect| self.machine.effect(run, effect)),
            Does::DeleteTree => self.machine.delete(run, &first, true, state)?,
            Does::Delete => self
                .machine
                .delete(run, &first, mentions("recursive"), state)?,
            Does::Open
                if second.text.len() > 3 || !second.text.contains(['w', 'a', 'x', '+', '>']) => {}
            Does::Write | Does::Open => self.machine.write(run, &first, state)?,
            Does::Copy => self.machine.write(run, &second, state)?,
            Does::Move => {
                self.machine.delete(run, &first, false, state)?;
                self.machine.write(run, &second, state)?;
            }
            Does::ChangeDirectory => state.change_directory(&first.text),
            Does::Connect => {
                self.scratch_database = self.machine.is_scratch_database(&first.text, state)
            }
        }
        Ok(())
    }

    fn run_command(&mut self, name: &str, arguments: &[&[Token]]) -> Result<(), Limit> {
        // `spawn("git", ["push"])` has its arguments in a list of their own, and `system("git", "push")` in line.
        let continues = |argument: &&&[Token]| {
            matches!(argument, [Token::Mark('['), ..])
                || (name == "system" && matches!(argument, [Token::Text(_)]))
        };
        let parts = arguments
            .iter()
            .take(1)
            .chain(arguments.iter().skip(1).take_while(continues));
        let argv: Vec<Value> = parts
            .flat_map(|argument| self.scope.words(argument))
            .map(Value::of)
            .collect();
        let mut state = self.state.clone();
        for argument in arguments {
            let key = argument
                .iter()
                .position(|token| *token == Token::Name("cwd"));
            let value = key.and_then(|at| split(argument.get(at + 2..)?, ",").first().copied());
            value
                .into_iter()
                .for_each(|folder| state.change_directory(&self.scope.text(folder)));
        }
        match argv.as_slice() {
            [script] => self
                .machine
                .leniently(|machine| machine.spawn(&script.text, state, &Value::unknown())),
            _ => self
                .machine
                .run_wrapped(&argv, self.run, &mut state, &Value::unknown()),
        }
        .map(drop)
    }
}

/// The expression before `.method(`.
fn receiver<'t, 'c>(before: &'t [Token<'c>]) -> &'t [Token<'c>] {
    let [before @ .., Token::Mark('.')] = before else {
        return &[];
    };
    let mut depth = 0usize;
    let mut after_name = false;
    let belongs = |token: &&Token| {
        let follows_name = std::mem::replace(&mut after_name, matches!(token, Token::Name(_)));
        match token {
            Token::Mark(')' | ']') => depth += 1,
            Token::Mark('(' | '[') if depth > 0 => depth -= 1,
            Token::Name(_) if depth == 0 => return !follows_name,
            Token::Mark(mark) if depth == 0 => return *mark == '.',
            _ => {}
        }
        true
    };
    let length = before
        .iter()
        .rev()
        .take(MAX_TOKENS)
        .take_while(belongs)
        .count();
    before.get(before.len() - length..).unwrap_or_default()
}
