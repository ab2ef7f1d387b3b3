//! Each setting of `policies/tables/settings/databases.yaml` is read from a file as people write it.

use std::collections::BTreeSet;

use crate::world::*;

const PASSWORD: &str = "tr0ub4dor";

const DOTENV: &str = "\
# DATABASE_URL=postgres://localhost/old
RUST_LOG=debug
DATABASE_URL=\"postgresql://app:tr0ub4dor@db:5432/shop?schema=public\"
";
const EXPORTS: &str = "export DATABASE_URL='mysql://app:tr0ub4dor@other/bank' # the replica\r\n";
const LARAVEL: &str = "\
APP_NAME=\"My Shop\"
APP_ENV=local

DB_CONNECTION=mysql
DB_HOST=db
DB_DATABASE=shop
DB_PASSWORD=tr0ub4dor
MAIL_FROM_NAME=\"${APP_NAME}\"
";
const LARAVEL_STAGING: &str = "APP_ENV=staging\nDB_HOST=other\nDB_DATABASE=bank\n";
const SYMFONY: &str = "\
###> symfony/framework-bundle ###
APP_ENV=dev
###< symfony/framework-bundle ###

DATABASE_URL=\"postgresql://app:tr0ub4dor@db:5432/shop?serverVersion=16&charset=utf8\"
";
const ALEMBIC: &str = "\
[alembic]
script_location = %(here)s/migrations
sqlalchemy.url = postgresql+psycopg://app:tr0ub4dor@db/shop

[reports]
sqlalchemy.url = postgresql://other/bank

[formatter_generic]
datefmt = %H:%M:%S
";
const FLYWAY: &str = "\
flyway.url=jdbc:postgresql://db:5432/shop
flyway.password=tr0ub4dor
flyway.locations=filesystem:sql
";
const LIQUIBASE: &str = "changeLogFile=changelog.xml\nurl=jdbc:mysql://db:3306/shop?useSSL=true\n";
const LIQUIBASE_COMMAND: &str = "\
changeLogFile=changelog.sql
liquibase.command.url=jdbc:postgresql://db:5432/shop
liquibase.command.password: tr0ub4dor
liquibase.command.referenceUrl: jdbc:postgresql://other:5432/bank
";
const LIQUIBASE_COLON: &str = "\
# The shop's database
changeLogFile: db/changelog.xml
url: jdbc:postgresql://db:5432/shop?currentSchema=public
password: tr0ub4dor
";
const LIQUIBASE_COLON_COMMAND: &str = "\
changelog-file: changelog.xml
liquibase.command.url: jdbc:sqlserver://db:1433;database=shop
";
const GOOSE: &str = "\
GOOSE_DRIVER=postgres
GOOSE_DBSTRING=\"host=db user=app password=tr0ub4dor dbname=shop\"
";

/// The setting, the project's files, a command, and its targets in the order of the alphabet.
type Row = (
    &'static str,
    &'static [(&'static str, &'static str)],
    &'static str,
    &'static str,
);

#[rustfmt::skip]
const ROWS: &[Row] = &[
    ("dotenv_database_url", &[(".env", DOTENV)], "prisma migrate deploy", "db shop"),
    ("dotenv_database_url", &[(".env", EXPORTS)], "diesel migration run", "bank other"),
    ("env_file_database_url", &[(".env", DOTENV)], "dbmate up", "db shop"),
    ("env_file_database_url", &[(".env", DOTENV), ("b.env", EXPORTS)], "dbmate --env-file b.env up", "bank other"),
    ("laravel_environment", &[(".env", LARAVEL)], "php artisan migrate", "db local shop"),
    ("laravel_database_host", &[(".env", LARAVEL), (".env.staging", LARAVEL_STAGING)], "php artisan migrate --env=staging", "bank other staging"),
    ("laravel_database_host", &[(".env", LARAVEL)], "php artisan migrate --env=staging", "db shop staging"),
    ("laravel_database", &[(".env", LARAVEL), (".env.staging", LARAVEL_STAGING)], "APP_ENV=staging php artisan migrate", "bank other staging"),
    ("laravel_database", &[(".env", LARAVEL)], "APP_ENV=staging php artisan migrate", "db shop staging"),
    ("symfony_environment", &[(".env", SYMFONY), (".env.local", "APP_ENV=qa\n")], "php bin/console d:m:m", "db qa shop"),
    ("symfony_database_url", &[(".env", SYMFONY), (".env.local", EXPORTS)], "php bin/console d:m:m", "bank dev other"),
    ("symfony_database_url", &[(".env", SYMFONY), (".env.dev", EXPORTS)], "php bin/console d:m:m", "bank dev other"),
    ("symfony_database_url", &[(".env", SYMFONY), (".env.qa.local", EXPORTS)], "php bin/console d:m:m --env=qa", "bank other qa"),
    ("alembic_url", &[("alembic.ini", ALEMBIC)], "alembic upgrade head", "db shop"),
    ("alembic_url", &[("db/a.ini", ALEMBIC)], "alembic -c db/a.ini upgrade head", "db shop"),
    ("alembic_url", &[("alembic.ini", ALEMBIC)], "alembic -n reports upgrade head", "reports"),
    ("flyway_url", &[("flyway.conf", FLYWAY)], "flyway migrate", "db shop"),
    ("flyway_url", &[("conf/a.conf", FLYWAY)], "flyway -configFiles=conf/a.conf migrate", "db shop"),
    ("liquibase_url", &[("liquibase.properties", LIQUIBASE)], "liquibase update", "db shop"),
    ("liquibase_url", &[("a.properties", LIQUIBASE)], "liquibase --defaults-file=a.properties update", "db shop"),
    ("liquibase_command_url", &[("liquibase.properties", LIQUIBASE_COMMAND)], "liquibase update", "db shop"),
    ("liquibase_colon_url", &[("liquibase.properties", LIQUIBASE_COLON)], "liquibase update", "db shop"),
    ("liquibase_colon_url", &[("liquibase.properties", LIQUIBASE_COLON)], "liquibase update --url=jdbc:mysql://other/bank", "bank other"),
    ("liquibase_colon_command_url", &[("liquibase.properties", LIQUIBASE_COLON_COMMAND)], "liquibase update", "db shop"),
    ("goose_dbstring", &[(".env", GOOSE)], "goose up", "db shop"),
    ("goose_dbstring", &[("b.env", GOOSE)], "goose -env b.env up", "db shop"),
];

#[test]
fn each_file_gives_its_targets_and_no_password() {
    let mut wrong = Vec::new();
    for (setting, files, command, expected) in ROWS {
        let world = World::new();
        for (name, text) in *files {
            world.write(&format!("project/{name}"), text);
        }
        let row = world.json(&["check", "--explain", "--command", command]);
        assert!(!row.to_string().contains(PASSWORD), "{row}");
        let requests = row["requests"].as_array().unwrap().iter();
        let targets: BTreeSet<&str> = requests
            .filter_map(|request| request["context"]["target"].as_str())
            .filter(|target| !target.is_empty())
            .collect();
        let found = Vec::from_iter(targets).join(" ");
        if found != *expected {
            wrong.push(format!("{setting}: `{command}` gave `{found}`"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

pub fn settings_in(table: &str) -> BTreeSet<&str> {
    let keys = table.lines().filter(|line| !line.starts_with([' ', '#']));
    keys.filter_map(|line| line.strip_suffix(':')).collect()
}

#[test]
fn each_setting_has_a_row() {
    let table = include_str!("../../policies/tables/settings/databases.yaml");
    assert_eq!(settings_in(table), ROWS.iter().map(|row| row.0).collect());
}

#[test]
fn the_usual_variable_counts_where_a_projects_settings_would_read_it() {
    let world = World::new();
    for migration in [
        "python3 manage.py migrate", "alembic upgrade head", "flask db upgrade",
        "npx sequelize db:migrate", "npx typeorm migration:run", "npx mikro-orm migration:up",
    ] {
        for (host, verdict) in [
            ("db.prod.test", "ask core_change_production"),
            ("localhost", "allow"),
        ] {
            let command = format!("DATABASE_URL=postgres://{host}/shop {migration}");
            assert_eq!(world.verdict("--command", &command), verdict, "{command}");
        }
    }
}
