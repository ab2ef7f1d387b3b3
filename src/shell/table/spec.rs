//! The columns of a program's row. Lists are space-separated strings, to keep rows short and the table free at start-up.

use crate::shell::programs::files::Writes;
use crate::shell::programs::plain;
use crate::shell::walk::state::State;
use crate::shell::walk::{Output, Run, Walker};

pub type Behaviour = fn(&mut Walker, &Run, &mut State) -> Output;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// `-rf` is two flags.
    Bundled,
    /// `-destroy` is one flag.
    SingleDash,
    /// As `SingleDash`, in any letter case.
    AnyCase,
    /// Not known, so both readings are kept.
    Either,
}

pub struct Spec {
    pub names: &'static str,
    pub behaviour: Behaviour,
    pub style: Style,
    value_options: &'static str,
    /// Short options whose value is optional, and so must be attached: `sed -i.bak`.
    pub attached_values: &'static str,
    /// Options whose value is where the command runs.
    pub directory_options: &'static str,
    /// Options whose value is a script or SQL.
    pub code_options: &'static str,
    /// Options after which no word is an option.
    pub last_options: &'static str,
    /// With one of these a wrapper runs nothing.
    pub inert_flags: &'static str,
    /// Long options that matter to a rule, and that the program lets people abbreviate.
    abbreviable: &'static str,
    pub plus_options: bool,
    /// How many operands are the program's own, before those that are another command or its input.
    pub own_operands: Option<usize>,
    pub subcommand_levels: usize,
    children: &'static [Spec],
    pub writes: &'static [Writes],
}

pub const fn row(names: &'static str) -> Spec {
    Spec {
        names,
        behaviour: plain::opaque,
        style: Style::Bundled,
        value_options: "",
        attached_values: "",
        directory_options: "",
        code_options: "",
        last_options: "",
        inert_flags: "",
        abbreviable: "",
        plus_options: false,
        own_operands: None,
        subcommand_levels: 0,
        children: &[],
        writes: &[],
    }
}

macro_rules! setters {
    ($($setter:ident sets $field:ident: $kind:ty),* $(,)?) => {$(
        pub const fn $setter(mut self, value: $kind) -> Spec {
            self.$field = value;
            self
        }
    )*};
}

impl Spec {
    setters! {
        does sets behaviour: Behaviour,
        style sets style: Style,
        values sets value_options: &'static str,
        attached sets attached_values: &'static str,
        directory sets directory_options: &'static str,
        code sets code_options: &'static str,
        last sets last_options: &'static str,
        inert sets inert_flags: &'static str,
        abbreviable sets abbreviable: &'static str,
        plus sets plus_options: bool,
        levels sets subcommand_levels: usize,
        writes sets writes: &'static [Writes],
    }

    /// Options end after this many operands, and the rest goes to the behaviour.
    pub const fn after(mut self, own_operands: usize, behaviour: Behaviour) -> Spec {
        self.own_operands = Some(own_operands);
        self.does(behaviour)
    }

    /// Rows for subcommands. One without a row shares its parent's, unless there is a row named `*`.
    pub const fn children(mut self, children: &'static [Spec]) -> Spec {
        self.children = children;
        if self.subcommand_levels == 0 {
            self.levels(1)
        } else {
            self
        }
    }

    pub fn child(&self, name: &str) -> Option<&'static Spec> {
        self.children
            .iter()
            .find(|child| child.names == "*" || lists(child.names, name))
    }

    pub fn takes_value(&self, flag: &str) -> bool {
        [
            self.value_options,
            self.directory_options,
            self.code_options,
        ]
        .iter()
        .any(|list| lists(list, flag))
    }

    pub fn unabbreviated<'a>(&self, flag: &'a str) -> &'a str {
        let mut candidates = self
            .abbreviable
            .split(' ')
            .filter(|full| full.starts_with(flag));
        match (candidates.next(), candidates.next()) {
            (Some(only), None) => only,
            _ => flag,
        }
    }
}

pub fn lists(list: &str, word: &str) -> bool {
    !word.is_empty() && list.contains(word) && list.split(' ').any(|entry| entry == word)
}
