//! The `writes` column of the table: which words of a command name the files that it changes.

use crate::place::Operation;
use crate::shell::value::Value;
use crate::shell::walk::state::State;
use crate::shell::walk::{Run, Walker};
use crate::shell::{Cause, Limit};

#[derive(Clone, Copy)]
pub enum Files {
    Operands,
    /// The operands, which are folders.
    Folders,
    First,
    Last,
    From(usize),
    /// The operands after a mode or an owner.
    AfterMode,
    /// The operands after the script, which comes first unless one of these options gives it.
    AfterScript(&'static str),
    /// The values of these options.
    Value(&'static str),
    FolderValue(&'static str),
    /// What follows this prefix in an operand, as in `of=`.
    Prefixed(&'static str),
}

pub struct Writes {
    files: Files,
    operation: Operation,
    when: &'static str,
    unless: &'static str,
    recursive: &'static str,
    always_recursive: bool,
    /// Whether the content is lost, as it is not to `gzip` or `rmdir`.
    erases: bool,
    min_operands: usize,
}

pub const fn writes(files: Files) -> Writes {
    Writes {
        files,
        operation: Operation::Write,
        when: "",
        unless: "",
        recursive: "",
        always_recursive: false,
        erases: false,
        min_operands: 0,
    }
}

pub const fn deletes(files: Files) -> Writes {
    Writes {
        operation: Operation::Delete,
        ..writes(files)
    }
}

impl Writes {
    pub const fn when(self, when: &'static str) -> Writes {
        Writes { when, ..self }
    }

    pub const fn unless(self, unless: &'static str) -> Writes {
        Writes { unless, ..self }
    }

    pub const fn recursive(self, recursive: &'static str) -> Writes {
        Writes { recursive, ..self }
    }

    pub const fn always_recursive(self) -> Writes {
        Writes {
            always_recursive: true,
            ..self
        }
    }

    pub const fn erases(self) -> Writes {
        Writes {
            erases: true,
            ..self
        }
    }

    pub const fn with_operands(self, min_operands: usize) -> Writes {
        Writes {
            min_operands,
            ..self
        }
    }
}

pub fn apply_rows(walker: &mut Walker, run: &Run, state: &State) -> Result<(), Limit> {
    let options = &run.options;
    for row in options.spec.writes {
        if (row.when.is_empty() || options.has(row.when))
            && !options.has(row.unless)
            && options.operands.len() >= row.min_operands
        {
            let recursive = row.always_recursive || options.has(row.recursive);
            for file in select(row.files, run) {
                // Erasing what a walk has found is a recursive delete, even one file at a time.
                let sweeps = row.erases && file.text.contains("/**");
                let (operation, recursive) = if sweeps {
                    (Operation::Delete, true)
                } else {
                    (row.operation, recursive)
                };
                walker.change(
                    &file,
                    operation,
                    recursive,
                    Cause::Command(run.index),
                    state,
                )?;
            }
        }
    }
    Ok(())
}

fn select(files: Files, run: &Run) -> Vec<Value> {
    let options = &run.options;
    // BSD's `sed -i ''` leaves an empty operand.
    let operands = options
        .operands
        .iter()
        .filter(|operand| !operand.text.is_empty());
    match files {
        Files::Operands => operands.cloned().collect(),
        Files::Folders => operands.map(as_folder).collect(),
        Files::First => operands.take(1).cloned().collect(),
        Files::Last => operands.rev().take(1).cloned().collect(),
        Files::From(index) => options.operands_from(index).to_vec(),
        // `chmod -x file` has its mode among the flags.
        Files::AfterMode => operands
            .skip(usize::from(
                !options.has("-r -w -x -X -s -t -i --reference"),
            ))
            .cloned()
            .collect(),
        Files::AfterScript(script) => operands
            .skip(usize::from(!options.has(script)))
            .cloned()
            .collect(),
        Files::Value(flags) => options.values_of(flags).cloned().collect(),
        Files::FolderValue(flags) => options.values_of(flags).map(as_folder).collect(),
        Files::Prefixed(prefix) => operands
            .filter_map(|word| Some(word.with(word.text.strip_prefix(prefix)?)))
            .collect(),
    }
}

pub(super) fn as_folder(folder: &Value) -> Value {
    folder.with(format!("{}/", folder.text))
}
