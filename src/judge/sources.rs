//! Which blueprints apply.

use std::path::{Path, PathBuf};

use gate_files::files;
use gate_rules::cedar::rule::Origin;
use gate_rules::policy::blueprint::FILE_NAME;
use gate_rules::policy::fault::Fault;
use gate_rules::policy::foreign::is_foreign;
use gate_rules::policy::layer::Standing;
use gate_text::{show, yaml};

use crate::sys::folders::{self, Folders};

#[derive(Debug, Clone)]
pub struct Source {
    /// It need not exist.
    pub file: PathBuf,
    pub standing: Standing,
    /// The folder that its paths are relative to, from the project's root.
    pub base: String,
    /// A person named the file, so it is not taken for another tool's.
    pub named: bool,
    /// It loads only if no one but root can change it.
    pub is_roots: bool,
    /// How many includes lead to it.
    pub depth: usize,
}

#[derive(Debug, Clone)]
pub struct Sources {
    /// The machine's first, then the user's, and then the project's from its root inwards. Loading adds what they include.
    pub files: Vec<Source>,
    /// The user's folder and the project, where stored exceptions are to count.
    pub stored: Option<(String, String)>,
}

/// A fault's place.
pub struct Position {
    pub file: PathBuf,
    /// `None` if the file cannot be read.
    pub text: Option<String>,
    pub line: usize,
    pub column: usize,
}

impl Source {
    pub fn new(folder: &str, base: &str, standing: Standing) -> Source {
        Source {
            file: Path::new(folder).join(base).join(FILE_NAME),
            standing,
            base: base.to_owned(),
            named: false,
            is_roots: standing.origin() == Origin::Machine,
            depth: 0,
        }
    }

    pub fn named(file: &Path, standing: Standing) -> Source {
        Source {
            file: file.to_owned(),
            named: true,
            is_roots: false,
            ..Source::new("", "", standing)
        }
    }

    pub fn exists(&self) -> bool {
        self.file.symlink_metadata().is_ok()
    }

    fn is(&self, file: &Path) -> bool {
        let real = file.canonicalize();
        real.is_ok_and(|real| self.file.canonicalize().is_ok_and(|own| own == real))
    }
}

impl Sources {
    pub fn of(folders: &Folders) -> Sources {
        let mut files = vec![Source::new(folders::MACHINE, "", Standing::Machine)];
        let stand_in = folders::stand_in_for_machine();
        files.extend(stand_in.map(|folder| Source::new(&folder, "", Standing::StandIn)));
        files.push(Source::new(&folders.config, "", Standing::User));
        for folder in &folders.other_configs {
            let added = Source::new(folder, "", Standing::Added);
            if added.exists() && !files.iter().any(|known| known.is(&added.file)) {
                files.push(added);
            }
        }
        for base in folders.bases() {
            let mut source = Source::new(&folders.project, base, Standing::Project);
            if folders.repository != folders.project && !source.exists() {
                source = Source::new(&folders.repository, base, Standing::Project);
            }
            if !files.iter().any(|known| known.file == source.file) {
                files.push(source);
            }
        }
        Sources {
            files,
            stored: Some((folders.config.clone(), folders.project.clone())),
        }
    }

    /// This file on top of the built-in rules. It stands as the machine's, in which every key has its effect.
    pub fn alone(file: &Path) -> Sources {
        Sources {
            files: vec![Source::named(file, Standing::Machine)],
            stored: None,
        }
    }

    /// With this file in the place of the blueprint at the project's root, unless it applies already.
    pub fn with_file(mut self, file: &Path) -> Sources {
        match self.files.iter_mut().find(|source| source.is(file)) {
            Some(known) => known.named = true,
            None => self.replace(Standing::Project, file),
        }
        self
    }

    pub fn with_user_file(mut self, file: &Path) -> Sources {
        self.replace(Standing::User, file);
        self
    }

    /// The file may be called `blueprint.yaml`, and lie where a project's does.
    pub fn with_machine_file(mut self, file: &Path) -> Sources {
        self.files
            .retain(|source| source.standing.origin() != Origin::Machine && !source.is(file));
        self.files.insert(0, Source::named(file, Standing::Machine));
        self
    }

    fn replace(&mut self, standing: Standing, file: &Path) {
        let new = Source::named(file, standing);
        let mut sources = self.files.iter_mut();
        match sources.find(|source| source.standing == standing && source.base.is_empty()) {
            Some(old) => *old = new,
            None => self.files.push(new),
        }
    }

    /// Files that look meant as blueprints, but have a name that is not read.
    pub fn misnamed(&self) -> Vec<PathBuf> {
        let beside = self
            .files
            .iter()
            .map(|source| source.file.with_extension("yml"));
        let is_meant = |text: String| text.contains("security") && !is_foreign(&text);
        beside
            .filter(|file| files::read_text(file).is_ok_and(is_meant))
            .collect()
    }

    /// `index` is the `file` of a rule or a fault.
    pub fn file(&self, index: usize) -> &Path {
        self.files
            .get(index)
            .map_or(Path::new(FILE_NAME), |source| &source.file)
    }

    pub fn position(&self, fault: &Fault) -> Position {
        Position::of(fault, self.file(fault.file))
    }

    pub fn describe(&self, fault: &Fault) -> String {
        describe(fault, self.file(fault.file))
    }
}

impl Position {
    fn of(fault: &Fault, file: &Path) -> Position {
        let text = files::read_text(file).ok();
        let place = text
            .as_ref()
            .map(|text| yaml::line_and_column(text, fault.span.start));
        let (line, column) = place.unwrap_or((1, 1));
        Position {
            file: file.to_owned(),
            text,
            line,
            column,
        }
    }
}

/// The fault on one line, led by its place.
pub fn describe(fault: &Fault, file: &Path) -> String {
    let Position { line, column, .. } = Position::of(fault, file);
    let summary = show::clip(&fault.summary(), 600);
    show::one_line(&format!("{}:{line}:{column}: {summary}", file.display()))
}
