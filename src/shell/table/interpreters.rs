//! Shells, interpreters and database clients: programs that run the text that they are given.

use super::spec::{Spec, Style, row};
use crate::shell::programs::files::{Files, writes};
use crate::shell::programs::{databases, interpreters};

pub static ROWS: &[Spec] = &[
    row("sh bash zsh dash ksh ash mksh fish csh tcsh")
        .values("-o -O --rcfile --init-file")
        .plus(true)
        .after(0, interpreters::shell),
    row("pwsh powershell")
        .style(Style::AnyCase)
        .values("-executionpolicy -file")
        .code("-command -c")
        .last("-command -c")
        .does(interpreters::powershell),
    row("invoke-expression iex").does(interpreters::powershell),
    row("python pypy py").values("-m -W -X").code("-c").last("-c -m").after(0, interpreters::program),
    row("node nodejs tsx ts-node")
        .values("-r --require --import --loader --env-file --input-type")
        .code("-e --eval")
        .after(0, interpreters::program),
    row("perl ruby")
        .attached("-i -I -M -m -F -x -r")
        .code("-e -E")
        .writes(&[writes(Files::AfterScript("-e -E")).when("-i")])
        .after(0, interpreters::program),
    row("php").values("-d -c").code("-r").after(0, interpreters::program),
    row("psql pgcli usql")
        .values("-f --file -d --dbname -h --host -p --port -U --username -v --set --variable -o --output -F -P -L")
        .code("-c --command")
        .does(databases::client),
    row("mysql mariadb mycli")
        .values("-u --user -h --host -P --port -D --database -S --socket")
        .attached("-p")
        .code("-e --execute --init-command")
        .does(databases::mysql),
    row("sqlite3 sqlite duckdb litecli sqlite-utils")
        .style(Style::SingleDash)
        .values("-separator -newline -nullvalue -init")
        .code("-cmd --cmd -c -s -e")
        .does(databases::embedded),
    row("sqlcmd").values("-S -U -P -d -i").code("-Q -q").does(databases::client),
    row("clickhouse clickhouse-client snowsql").code("-q --query").does(databases::client),
    row("cockroach cqlsh trino presto hive spark-sql beeline").code("-e --execute").does(databases::client),
    row("sqlplus").does(databases::client),
    row("dropdb mysqladmin mariadb-admin redis-cli valkey-cli mongosh mongo mongorestore")
        .values("-h -p -U -u --host --port --eval"),
    row("pg_restore").values("-d --dbname -h -p -U -f -F -j -n -t"),
];
