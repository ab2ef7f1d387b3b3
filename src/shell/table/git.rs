//! Git, and the clients of the services that host it.

use super::spec::{Spec, row};
use crate::shell::programs::files::{self, Files, deletes, writes};
use crate::shell::programs::{git, plain, push, wrappers};

const SOURCE: &str = "--pathspec-from-file";

static GIT: &[Spec] = &[
    row("push")
        .values("-o --push-option --repo --receive-pack --exec --recurse-submodules")
        .abbreviable("--force --force-with-lease --force-if-includes --follow-tags --delete --dry-run --mirror --prune --progress --all --atomic")
        .does(push::push),
    row("checkout").values("-b -B --orphan --pathspec-from-file").abbreviable("--force").does(git::checkout),
    row("switch").values("-c -C --create --force-create --orphan").abbreviable("--discard-changes --detach").does(git::switch),
    row("restore").values("-s --source --pathspec-from-file").abbreviable("--staged --worktree").does(git::restore),
    row("reset").values(SOURCE).abbreviable("--hard --help"),
    row("clean").values("-e --exclude").abbreviable("--force --dry-run").writes(&[deletes(Files::Operands).when("-f --force").unless("-n --dry-run")]),
    row("stash").values("-m --message").levels(1),
    row("diff ls-files status").does(git::list_files),
    row("branch").does(git::branch),
    row("rev-parse symbolic-ref").does(git::describe),
    row("worktree").children(&[row("add").values("-b -B --reason").does(git::add_work_tree), row("remove").does(git::remove_work_tree)]),
    row("mv").inert("-n --dry-run").does(files::move_files),
    row("rm").values(SOURCE).writes(&[deletes(Files::Operands).recursive("-r").erases().unless("--cached -n --dry-run")]),
    row("apply am").values("-p --directory --exclude --include").inert("--check --stat --numstat --summary --cached").does(files::unified_patch),
    row("config").values("-f --file").writes(&[writes(Files::Value("-f --file")).with_operands(2).unless("--get --get-all --get-regexp")]),
    row("rebase").values("--onto -s --strategy -X").code("-x --exec").does(wrappers::code_only),
    row("submodule").children(&[row("foreach").after(0, wrappers::joined)]),
    row("bisect").children(&[row("run").after(0, wrappers::command)]),
    row("commit tag merge").values("-m --message -F --file"),
    row("*"),
];

pub static ROWS: &[Spec] = &[
    row("git")
        .directory("-C --work-tree")
        .values("-c --git-dir --namespace --config-env --attr-source")
        .children(GIT),
    row("gh glab")
        .values("-R --repo --hostname -t --title -b --body -F --body-file -m --message -n --notes")
        .levels(2)
        .children(&[row("api")
            .values("-X --method -H --header -f --raw-field -F --field -q --jq --input")
            .does(plain::download)]),
];
