# Migration tools that stand alone. Undoing one migration is `migrate`; undoing all of them is a reset.
# A command that changes only the record of what was applied is `write_rows`.

- names: [diesel]
  source: diesel-rs/diesel, diesel_cli/src
  help: [--help, -h]
  takes_value: [--database-url, --config-file, --migration-dir]
  targets:
    - {what: database, option: [--database-url], variable: [DATABASE_URL], setting: dotenv_database_url, form: database}
  contacts:
    - {option: [--database-url], form: database}
  commands:
    - {path: database|db reset|drop, effect: reset_database}
    - {path: migration revert|redo, effect: reset_database, when: [-a, --all]}
    - {path: migration run|revert|redo, effect: migrate, unless: [-a, --all]}
    - {path: setup, effect: migrate}
    - {path: database|db setup, effect: migrate}
  examples:
    diesel --database-url postgres://db/shop database reset: reset_database
    diesel migration redo --all: reset_database
    diesel migration redo: migrate
    diesel migration run --database-url postgres://db-prod/shop: [migrate, production, target=db-prod, target=shop, domain=db-prod]
    diesel setup: migrate
    diesel database setup: migrate
    diesel migration pending: none

- names: [sqlx]
  source: launchbadge/sqlx, sqlx-cli/src/opt.rs
  help: [--help, -h]
  takes_value: [--target-version, -D, --database-url, --source]
  switches: [--no-dotenv]
  targets:
    - {what: database, option: [-D, --database-url], variable: [DATABASE_URL], setting: dotenv_database_url, form: database}
  contacts:
    - {option: [-D, --database-url], form: database}
  commands:
    - {path: database|db reset|drop, effect: reset_database}
    - {path: migrate|mig revert, effect: reset_database, when: [--target-version=0], unless: [--dry-run]}
    - {path: migrate|mig run|revert, effect: migrate, unless: [--dry-run, --target-version=0]}
    - {path: database|db setup, effect: migrate}
  examples:
    sqlx db drop -y: reset_database
    sqlx migrate revert --target-version 0: reset_database
    sqlx migrate revert --target-version 0 --dry-run: none
    sqlx database setup: migrate
    sqlx migrate run -D postgres://db/shop_prod: [migrate, production, target=db, target=shop_prod, domain=db]
    sqlx migrate run --dry-run: none
    sqlx migrate info: none

- names: [sea-orm-cli, sea]
  source: SeaQL/sea-orm, sea-orm-cli/src/cli.rs and sea-orm-migration/src/cli.rs
  everyday: [sea]
  help: [--help, -h]
  takes_value: [-d, -s, -u, --database-url, -n, --num]
  targets:
    - {what: database, option: [-u, --database-url], variable: [DATABASE_URL], setting: dotenv_database_url, form: database}
  contacts:
    - {option: [-u, --database-url], form: database}
  commands:
    - {path: migrate fresh|refresh|reset, effect: reset_database}
    - {path: migrate up|down, effect: migrate}
    # With no subcommand it applies all that are pending.
    - {path: migrate $, effect: migrate}
  examples:
    sea-orm-cli migrate -d db fresh: reset_database
    sea-orm-cli migrate down: migrate
    sea-orm-cli migrate: migrate
    sea-orm-cli migrate status: none

- names: [dotnet-ef]
  source: dotnet/EntityFramework.Docs, entity-framework/core/cli/dotnet.md and the release notes
  help: [--help, -h]
  takes_value: [-c, --context, -p, --project, -s, --startup-project, --framework, --configuration, --connection]
  targets:
    - {what: environment, variable: [ASPNETCORE_ENVIRONMENT, DOTNET_ENVIRONMENT]}
    - {what: database, option: [--connection], form: database}
    # After `--`, for the application.
    - {what: environment, path: database update --environment, operands: first}
  contacts:
    - {option: [--connection], form: database}
  commands:
    - {path: database drop, effect: reset_database, unless: [--dry-run]}
    - {path: database update 0, effect: reset_database}
    - {path: database update, except: [database update 0], effect: migrate}
  examples:
    dotnet-ef database drop -f: reset_database
    dotnet-ef database update 0: reset_database
    dotnet-ef database update: migrate
    dotnet-ef database update -- --environment Production: [migrate, production, target=Production]

- names: [flyway]
  source: flyway/flyway, documentation/Reference and ConfigUtils.java
  style: single_dash
  help: [--help, -h, "-?"]
  targets:
    - {what: database, option: [-url], variable: [FLYWAY_URL], setting: flyway_url, form: database}
    - {what: environment, option: [-environment], variable: [flyway_environment]}
  contacts:
    - {option: [-url], variable: [FLYWAY_URL], form: database}
  commands:
    - {path: "** clean", except: [help], effect: reset_database}
    - {path: "** migrate|undo", except: [help], effect: migrate, unless: [clean, -dryRunOutput]}
    - {path: "** baseline|repair", except: [help], effect: write_rows, unless: [clean]}
  examples:
    flyway -url=jdbc:postgresql://db/shop info clean migrate: reset_database
    flyway migrate: migrate
    flyway -url=jdbc:postgresql://db-prod/shop migrate: [migrate, production, target=db-prod, target=shop, domain=db-prod]
    flyway -environment=prod info: [production, target=prod]
    flyway migrate -dryRunOutput=a.sql: none
    flyway repair: write_rows

- names: [liquibase]
  source: >-
    liquibase/liquibase, the CommandStep classes, LiquibaseCommandLine.java, DefaultsFileValueProvider.java and the example
    liquibase.properties
  help: [--help, -h]
  takes_value: [--url, --defaults-file, --defaultsFile]
  sql: [--sql]
  targets:
    - {what: database, option: [--url], variable: [LIQUIBASE_COMMAND_URL], setting: liquibase_url, form: database}
    - {what: database, option: [--url], variable: [LIQUIBASE_COMMAND_URL], setting: liquibase_command_url, form: database}
    - {what: database, option: [--url], variable: [LIQUIBASE_COMMAND_URL], setting: liquibase_colon_url, form: database}
    - {what: database, option: [--url], variable: [LIQUIBASE_COMMAND_URL], setting: liquibase_colon_command_url, form: database}
  contacts:
    - {option: [--url], variable: [LIQUIBASE_COMMAND_URL], form: database}
  commands:
    - {path: "** drop-all|dropAll", any_case: true, effect: reset_database}
    # Each has a twin that ends in `sql` and only prints.
    - {path: "update|update*count|update*tag|update*rollback|update*changeset", any_case: true, effect: migrate}
    - {path: "rollback|rollback*count|rollback*date|rollback*changeset", any_case: true, effect: migrate}
    - {path: "changelog*sync|changelog*tag|clear*checksums|mark*ran", any_case: true, effect: write_rows}
  examples:
    liquibase --url jdbc:h2:shop dropall: reset_database
    liquibase execute-sql --sql 'DROP TABLE a': drop_table
    liquibase update: migrate
    liquibase --url=jdbc:mysql://db/shop_prod rollback-count 1: [migrate, production, target=db, target=shop_prod, domain=db]
    liquibase changelog-sync: write_rows
    liquibase update-sql: none
    liquibase rollbackCountSQL 1: none

- names: [dbmate]
  source: amacneil/dbmate, README.md and main.go
  help: [--help, -h]
  takes_value: [-u, --url, --driver, -e, --env, --env-file, -d, --migrations-dir, --migrations-table, -s, --schema-file, --wait-timeout]
  switches: [--no-dump-schema, --wait]
  targets:
    # `--env` names another variable, and that name is all that is known of the database.
    - {what: database, option: [-u, --url, -e, --env], variable: [DATABASE_URL], setting: env_file_database_url, form: database}
  contacts:
    - {option: [-u, --url], form: database}
  commands:
    - {path: drop, effect: reset_database}
    - {path: up|migrate|rollback|down|load, effect: migrate}
  examples:
    dbmate -e TEST_URL drop: reset_database
    dbmate new drop: none
    dbmate -u postgres://db-prod/shop up: [migrate, production, target=db-prod, target=shop, domain=db-prod]
    dbmate -e PROD_URL rollback: [migrate, production, target=PROD_URL]
    dbmate status: none

- names: [migrate]
  source: golang-migrate/migrate, cmd/migrate/README.md and internal/cli/main.go
  everyday: [migrate]
  style: single_dash
  help: [--help, -help]
  takes_value: [-source, -path, -database, -prefetch, -lock-timeout, --source, --path, --database]
  switches: [-verbose, -all, -f]
  targets:
    - {what: database, option: [-database, --database], form: database}
  contacts:
    - {option: [-database, --database], form: database}
  commands:
    - {path: drop, effect: reset_database}
    # Without a count it undoes them all.
    - {path: down $, effect: reset_database}
    - {path: up|goto, effect: migrate}
    - {path: down *, effect: migrate}
    - {path: force, effect: write_rows}
  examples:
    migrate -path db -database postgres://db/shop drop -f: reset_database
    migrate -path db down -all: reset_database
    migrate -path db down 1: migrate
    migrate create -ext sql drop: none
    migrate -path db -database postgres://db-prod/shop up: [migrate, production, target=db-prod, target=shop, domain=db-prod]
    migrate -path db force 3: write_rows
    migrate -path db version: none

- names: [goose]
  source: pressly/goose, README.md and cmd/goose/main.go
  style: single_dash
  help: [--help, -h]
  takes_value: [-dir, -table, -timeout, -certfile, -ssl-cert, -ssl-key, -env]
  targets:
    - {what: database, path: &drivers postgres|mysql|mssql|redshift|tidb|clickhouse|ydb|starrocks, operands: first, form: database}
    - {what: database, path: up*|down*|redo|reset|status|version, variable: [GOOSE_DBSTRING], setting: goose_dbstring, form: database}
  contacts:
    - {path: *drivers, operands: first, form: database}
  commands:
    # A driver and a connection string may come first.
    - {path: "** reset", except: ["** create"], effect: reset_database}
    - {path: "** down-to 0", effect: reset_database}
    - {path: "** up|up-by-one|up-to|down|down-to|redo", except: ["** create", "** down-to 0"], effect: migrate}
  examples:
    goose -dir db postgres dbname=shop reset: reset_database
    goose down-to 0: reset_database
    goose create reset sql: none
    goose down: migrate
    goose postgres 'host=db-prod dbname=shop' up: [migrate, production, target=db-prod, target=shop, domain=db-prod]
    GOOSE_DBSTRING=postgres://db/shop goose status: [target=db, target=shop]
