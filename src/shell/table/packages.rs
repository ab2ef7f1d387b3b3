//! Package managers, their runners, and the command lines of frameworks.

use super::spec::{Spec, Style, row};
use crate::shell::programs::files::{Files, writes};
use crate::shell::programs::wrappers::{self, command};
use crate::shell::programs::{databases, interpreters, plain, printers};

const NPM_VALUES: &str =
    "-w --workspace --registry --tag --otp --access --loglevel --userconfig --cache";
const NPX_VALUES: &str = "-p --package -w --workspace --registry --prefix";
const UV_VALUES: &str = "-p --python --with -w --with-requirements --with-editable --from --project --package --extra --group --env-file --index";
/// Their operands are package names, some of which are also programs.
const MANAGES: Spec = row(
    "add install i remove rm uninstall un up update upgrade why info view list ls link unlink publish create init",
);

pub static ROWS: &[Spec] = &[
    row("npx pnpx bunx")
        .values(NPX_VALUES)
        .code("-c --call")
        .after(0, command),
    row("npm")
        .values(NPM_VALUES)
        .directory("--prefix -C")
        .children(&[row("exec x")
            .values(NPX_VALUES)
            .code("-c --call")
            .after(0, command)]),
    // These run a package's program by its bare name too, as in `yarn prisma migrate reset`.
    row("pnpm yarn bun")
        .values("-F --filter --registry --tag --otp --access --loglevel")
        .directory("-C --dir --cwd")
        .code("-e --eval")
        .does(wrappers::package_script)
        .children(&[
            MANAGES,
            row("npm").levels(1),
            row("exec dlx x")
                .values("-p --package -F --filter")
                .after(0, command),
        ]),
    row("deno").children(&[
        row("eval").does(interpreters::evaluate),
        row("run").after(0, interpreters::program),
    ]),
    row("uvx").values(UV_VALUES).after(0, command),
    row("uv")
        .values(UV_VALUES)
        .directory("--directory")
        .children(&[
            row("run")
                .values(UV_VALUES)
                .directory("--directory")
                .after(0, command),
            row("tool").children(&[row("run").values(UV_VALUES).after(0, command)]),
        ]),
    row("poetry pipenv pdm hatch rye pipx pixi conda mamba")
        .directory("-C --directory")
        .values("-P --project -r --repository -e --env")
        .children(&[row("run")
            .values("-n --name -p --prefix --spec -e")
            .after(0, command)]),
    row("bundle bundler composer").children(&[row("exec").after(0, command)]),
    row("cargo")
        .values("--config -Z --color")
        .directory("-C")
        .levels(1),
    row("go")
        .style(Style::SingleDash)
        .directory("-C")
        .values("-o")
        .levels(1)
        .writes(&[writes(Files::Value("-o"))]),
    row("make").values("-f -j").directory("-C --directory"),
    row("twine gem nuget lerna changeset flit maturin vsce ovsx jsr dart flutter pod").levels(1),
    row("dotnet").levels(2),
    row("mvn mvnw gradle gradlew").style(Style::SingleDash),
    row("prisma")
        .values("--schema --config")
        .levels(2)
        .children(&[row("db").values("--schema").children(&[row("execute")
            .values("--file --schema --url")
            .does(databases::client)])]),
    row("rails").children(&[
        row("db dbconsole").does(databases::client),
        row("runner r").does(interpreters::evaluate),
    ]),
    row("manage.py django-admin django")
        .values("--settings --pythonpath --database")
        .children(&[
            row("dbshell").code("-c -e").does(databases::client),
            row("shell")
                .code("-c --command")
                .does(interpreters::evaluate),
        ]),
    row("alembic").values("-c --config -n --name -x").levels(1),
    row("wp")
        .levels(2)
        .children(&[row("db").children(&[row("query").does(databases::operands)])]),
    row(
        "rake artisan ace flask mix sequelize sequelize-cli knex typeorm typeorm-ts-node-commonjs typeorm-ts-node-esm \
        mikro-orm console drizzle-kit diesel sqlx flyway liquibase dbmate migrate goose",
    ),
    row("cedar-gate")
        .values("--output --command --write --host --scope --reason")
        .levels(2)
        .children(&[
            row("run").after(0, plain::opaque),
            row("pending show").does(printers::request_file),
        ]),
    row("claude codex gemini copilot"),
];
