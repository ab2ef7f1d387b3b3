# Migration tools that stand alone. Undoing one migration passes; undoing all of them is a reset.

- names: [diesel]
  source: diesel-rs/diesel, diesel_cli/src
  help: [--help, -h]
  takes_value: [--database-url, --config-file, --migration-dir]
  commands:
    - {path: database|db reset|drop, effect: reset_database}
    - {path: migration revert|redo, effect: reset_database, when: [-a, --all]}
  examples:
    diesel --database-url postgres://db/shop database reset: reset_database
    diesel migration redo --all: reset_database
    diesel migration redo: none

- names: [sqlx]
  source: launchbadge/sqlx, sqlx-cli/src/opt.rs
  help: [--help, -h]
  takes_value: [--target-version]
  switches: [--no-dotenv]
  commands:
    - {path: database|db reset|drop, effect: reset_database}
    - {path: migrate|mig revert, effect: reset_database, when: [--target-version=0], unless: [--dry-run]}
  examples:
    sqlx db drop -y: reset_database
    sqlx migrate revert --target-version 0: reset_database
    sqlx migrate revert --target-version 0 --dry-run: none
    sqlx database setup: none

- names: [sea-orm-cli, sea]
  source: SeaQL/sea-orm, sea-orm-cli/src/cli.rs
  everyday: [sea]
  help: [--help, -h]
  takes_value: [-d, -s, -u]
  commands:
    - {path: migrate fresh|refresh|reset, effect: reset_database}
  examples:
    sea-orm-cli migrate -d db fresh: reset_database
    sea-orm-cli migrate down: none

- names: [dotnet-ef]
  source: dotnet/EntityFramework.Docs, entity-framework/core/cli/dotnet.md
  help: [--help, -h]
  takes_value: [-c, --context, -p, --project, -s, --startup-project, --framework, --configuration, --connection]
  commands:
    - {path: database drop, effect: reset_database, unless: [--dry-run]}
    - {path: database update 0, effect: reset_database}
  examples:
    dotnet-ef database drop -f: reset_database
    dotnet-ef database update 0: reset_database
    dotnet-ef database update: none

- names: [flyway]
  source: flyway/flyway, documentation/Reference/Commands
  commands:
    - {path: "** clean", except: [help], effect: reset_database}
  examples:
    flyway -url=jdbc:postgresql://db/shop info clean migrate: reset_database
    flyway migrate: none

- names: [liquibase]
  source: liquibase/liquibase, DropAllCommandStep.java, ExecuteSqlCommandStep.java and LiquibaseCommandLine.java
  help: [--help, -h]
  sql: [--sql]
  commands:
    - {path: "** drop-all|dropAll", any_case: true, effect: reset_database}
  examples:
    liquibase --url jdbc:h2:shop dropall: reset_database
    liquibase execute-sql --sql 'DROP TABLE a': drop_table
    liquibase update: none

- names: [dbmate]
  source: amacneil/dbmate, README.md
  help: [--help, -h]
  takes_value: [-u, --url, --driver, -e, --env, --env-file, -d, --migrations-dir, --migrations-table, -s, --schema-file, --wait-timeout]
  switches: [--no-dump-schema, --wait]
  commands:
    - {path: drop, effect: reset_database}
  examples:
    dbmate -e TEST_URL drop: reset_database
    dbmate new drop: none

- names: [migrate]
  source: golang-migrate/migrate, cmd/migrate/README.md
  everyday: [migrate]
  style: single_dash
  help: [--help, -help]
  takes_value: [-source, -path, -database, -prefetch, -lock-timeout, --source, --path, --database]
  switches: [-verbose, -all, -f]
  commands:
    - {path: drop, effect: reset_database}
    # Without a count it undoes them all.
    - {path: down $, effect: reset_database}
  examples:
    migrate -path db -database postgres://db/shop drop -f: reset_database
    migrate -path db down -all: reset_database
    migrate -path db down 1: none
    migrate create -ext sql drop: none

- names: [goose]
  source: pressly/goose, README.md
  style: single_dash
  help: [--help, -h]
  takes_value: [-dir, -table, -timeout, -certfile, -ssl-cert, -ssl-key]
  commands:
    # A driver and a connection string may come first.
    - {path: "** reset", except: ["** create"], effect: reset_database}
    - {path: "** down-to 0", effect: reset_database}
  examples:
    goose -dir db postgres dbname=shop reset: reset_database
    goose down-to 0: reset_database
    goose create reset sql: none
    goose down: none
