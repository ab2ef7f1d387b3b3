//! How the package managers differ, from each one's built-in help. Which names a script replaces was tried on pnpm 10
//! and 12, yarn 1 and 4, and bun 1.5.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Npm,
    Pnpm,
    Yarn,
    Bun,
    Node,
    RunAll,
    /// Turborepo, Lerna and Nx, which run a script in each package that has it.
    Monorepo,
}

pub struct Manager {
    pub kind: Kind,
    pub takes_value: &'static str,
    pub directory_options: &'static str,
    pub filter_options: &'static str,
    /// The options that select every package of the workspace.
    pub all_options: &'static str,
    /// The commands that a script of the same name does not replace. `None` where no bare name is a script.
    pub builtins: Option<&'static str>,
    /// The commands that such a script replaces in some versions.
    pub replaceable: &'static str,
    /// Whether `preNAME` and `postNAME` run. From version 2 yarn leaves them out, and is read as if it did not.
    pub has_hooks: bool,
    /// Whether a name that is no script starts an installed program.
    pub runs_programs: bool,
}

const NPM: Manager = Manager {
    kind: Kind::Npm,
    takes_value: "--prefix -C -w --workspace --loglevel --registry --script-shell --tag --otp --cache --userconfig \
        --omit --include --access --node-options --install-strategy --before -m --message --preid",
    directory_options: "--prefix -C",
    filter_options: "-w --workspace",
    all_options: "--workspaces -ws --ws",
    builtins: None,
    replaceable: "",
    has_hooks: true,
    runs_programs: false,
};

const PNPM: Manager = Manager {
    kind: Kind::Pnpm,
    takes_value: "-C --dir --prefix -F --filter --filter-prod --reporter --loglevel --workspace-concurrency \
        --resume-from --test-pattern --changed-files-ignore-pattern --registry --store-dir --tag --access --otp",
    directory_options: "-C --dir --prefix",
    filter_options: "-F --filter --filter-prod",
    all_options: "-r --recursive --parallel",
    builtins: Some(
        "add approve-builds audit bin cache config create dedupe dlx doctor env fetch help import info init \
        licenses link list ll ln login logout ls outdated patch patch-commit prune remove rm root self-update \
        store un uninstall unlink up update upgrade view whoami why",
    ),
    replaceable: "clean deploy rebuild setup",
    has_hooks: true,
    runs_programs: true,
};

const YARN: Manager = Manager {
    kind: Kind::Yarn,
    takes_value: "--cwd --cache-folder --modules-folder --mutex --network-timeout --registry -j --jobs --include \
        --exclude --from --mode --tag --access --new-version",
    directory_options: "--cwd",
    filter_options: "--include",
    all_options: "",
    builtins: Some(
        "add bin cache config create dedupe help info init link node remove unlink unplug why",
    ),
    replaceable: "audit check dlx explain global import licenses list login logout npm outdated owner patch plugin set \
        tag up upgrade",
    ..PNPM
};

const BUN: Manager = Manager {
    kind: Kind::Bun,
    takes_value: "--cwd -F --filter --elide-lines --shell --env-file -r --preload --tsconfig-override -d --define \
        -l --loader --conditions --port -e --eval -p --print",
    directory_options: "--cwd",
    filter_options: "-F --filter",
    all_options: "--workspaces",
    builtins: Some(
        "a add audit build c create dedupe exec info init link outdated patch pm prune remove repl rm test unlink update \
        upgrade why x",
    ),
    replaceable: "check compile fmt lint",
    ..PNPM
};

const NODE: Manager = Manager {
    kind: Kind::Node,
    takes_value: "--run",
    has_hooks: false,
    ..NPM
};
const RUN_ALL: Manager = Manager {
    kind: Kind::RunAll,
    takes_value: "--max-parallel --npm-path",
    ..NPM
};
const MONOREPO: Manager = Manager {
    kind: Kind::Monorepo,
    takes_value: "--cwd -F --filter --scope -p --projects --ignore --exclude --cache --cache-dir --concurrency \
        --output-logs --log-order --log-prefix --ui --npm-client --loglevel --base --head",
    directory_options: "--cwd",
    filter_options: "-F --filter --scope -p --projects",
    all_options: "",
    ..NPM
};

pub fn named(program: &str) -> Option<&'static Manager> {
    Some(match program {
        "npm" => &NPM,
        "pnpm" => &PNPM,
        "yarn" | "yarnpkg" => &YARN,
        "bun" => &BUN,
        "node" => &NODE,
        "npm-run-all" | "npm-run-all2" | "run-s" | "run-p" => &RUN_ALL,
        "turbo" | "lerna" | "nx" => &MONOREPO,
        _ => return None,
    })
}
