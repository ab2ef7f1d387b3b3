# Database toolkits for JavaScript. Undoing one migration is `migrate`; undoing all of them is a reset.

- names: [prisma, "npm:prisma"]
  source: prisma/prisma 6.19, the help of migrate and db, and of their subcommands
  help: [--help, -h]
  takes_value: [--schema, --config, --shadow-database-url]
  levels: 2
  subcommands:
    - names: [db]
      takes_value: [--schema, --config]
      subcommands:
        - {names: [execute], takes_value: [--file, --schema, --config, --url], does: sql}
  targets:
    - {what: database, path: migrate|db, option: [--url], variable: [DATABASE_URL], setting: dotenv_database_url, form: database}
  commands:
    - {path: migrate reset, effect: reset_database}
    - {effect: reset_database, when: [--force-reset, --accept-data-loss]}
    # It empties the shadow database, so that must be one made for the purpose.
    - {path: migrate diff, effect: reset_database, when: [--shadow-database-url], unless: [--shadow-database-url=*shadow*]}
    - {path: migrate dev|deploy, effect: migrate, unless: [--create-only]}
    - {path: db push, effect: migrate, unless: [--force-reset, --accept-data-loss]}
    - {path: db seed, effect: write_rows}
    # It returns no rows, so a script is run only for what it changes.
    - {path: db execute, effect: write_rows, when: [--file]}
    # This changes only the record of what was applied.
    - {path: migrate resolve, effect: write_rows}
  examples:
    prisma migrate reset --dry-run: reset_database
    prisma db push --accept-data-loss: reset_database
    prisma migrate diff --from-migrations m --shadow-database-url postgres://db/shop: reset_database
    prisma migrate diff --from-migrations m --shadow-database-url postgres://db/shop_shadow: none
    prisma migrate dev --name reset: migrate
    prisma db push: migrate
    DATABASE_URL=postgres://db-prod/shop prisma migrate deploy: [migrate, production, target=db-prod, target=shop]
    DATABASE_URL=postgres://db-prod/shop prisma generate: none
    prisma migrate dev --create-only: none
    prisma migrate status: none
    prisma db seed: write_rows
    prisma db execute --file a.sql: write_rows
    prisma migrate resolve --applied 0_init: write_rows

- names: [drizzle-kit, "npm:drizzle-kit"]
  source: drizzle-team/drizzle-orm, drizzle-kit 0.31; drizzle-team/drizzle-orm-docs, Get started
  help: [--help, -h]
  targets:
    - {what: database, option: [--url], variable: [DATABASE_URL], setting: dotenv_database_url, form: database}
  commands:
    - {path: push, effect: reset_database, when: [--force]}
    - {path: "migrate|push|push:*", effect: migrate, unless: [--force]}
  examples:
    drizzle-kit push --force: reset_database
    drizzle-kit push: migrate
    drizzle-kit push --url postgres://db/shop_prod: [migrate, production, target=db, target=shop_prod]
    drizzle-kit generate: none

- names: [sequelize, sequelize-cli]
  source: sequelize/cli 6.6, src/sequelize.js
  takes_value: [--env, --config, --options-path, --migrations-path, --seeders-path, --models-path, --url]
  targets:
    - &node_environment {what: environment, option: [--env], variable: [NODE_ENV]}
    # Sequelize, TypeORM and MikroORM do not read the variable, but most projects' own settings do.
    - {what: database, option: [--url], variable: [DATABASE_URL], form: database}
  commands:
    - {path: "db:drop|db:migrate:undo:all|db:seed:undo:all", effect: reset_database}
    - {path: "db:migrate|db:migrate:undo", effect: migrate}
    - {path: "db:seed|db:seed:all|db:seed:undo", effect: write_rows}
  examples:
    sequelize --env production db:drop: [reset_database, production, target=production]
    sequelize db:migrate:undo: migrate
    NODE_ENV=production sequelize db:seed:all: [write_rows, production, target=production]
    sequelize db:migrate:status: none

- names: [knex]
  source: knex/knex 3, bin/cli.js; knex/documentation, src/guide/migrations.md
  help: [--help, -h]
  takes_value: [--knexfile, --knexpath, --cwd, --client, --connection, --migrations-directory, --env]
  targets:
    - *node_environment
    - {what: database, option: [--connection], variable: [DATABASE_URL], form: database}
  commands:
    - {path: "migrate:rollback", effect: reset_database, when: [--all]}
    - {path: "migrate:latest|migrate:up|migrate:down|migrate:to|migrate:before|migrate:rollback", effect: migrate, unless: [--all]}
    - {path: "seed:run", effect: write_rows}
  examples:
    knex --env production migrate:rollback --all: [reset_database, production, target=production]
    knex migrate:rollback: migrate
    NODE_ENV=production knex migrate:latest --env test: [migrate, target=test]
    knex seed:run: write_rows
    knex migrate:make users: none

- names: [typeorm, typeorm-ts-node-commonjs, typeorm-ts-node-esm]
  source: typeorm/typeorm 1.1, src/commands
  help: [--help, -h]
  takes_value: [-d, --dataSource]
  subcommands:
    - {names: [query], takes_value: [-d, --dataSource], code: operands, does: sql}
  targets:
    - {what: database, variable: [DATABASE_URL], form: database}
  commands:
    - {path: "schema:drop", effect: reset_database}
    - {path: "migration:run|migration:revert|schema:sync", effect: migrate}
  examples:
    typeorm -d source.ts schema:drop: reset_database
    typeorm query 'DROP TABLE a': drop_table
    typeorm migration:revert: migrate
    typeorm migration:show: none

- names: [mikro-orm, mikro-orm-esm, "@mikro-orm/cli"]
  source: mikro-orm/mikro-orm 6.6, packages/cli/src/commands and packages/core/src/utils/ConfigurationLoader.ts
  help: [--help, -h]
  takes_value: [-t, --to]
  targets:
    - {what: database, variable: [MIKRO_ORM_CLIENT_URL, DATABASE_URL], form: database}
    - {what: host, variable: [MIKRO_ORM_HOST], form: host}
    - {what: database, variable: [MIKRO_ORM_DB_NAME]}
  commands:
    # Without --run these only print.
    - {path: "schema:drop|schema:fresh", effect: reset_database, when: [-r, --run]}
    - {path: "migration:fresh", effect: reset_database}
    - {path: "migration:down", effect: reset_database, when: [-t=0, --to=0]}
    - {path: "migration:up|migration:down", effect: migrate, unless: [-t=0, --to=0]}
    - {path: "schema:create|schema:update", effect: migrate, when: [-r, --run]}
    - {path: "seeder:run", effect: write_rows}
  examples:
    mikro-orm schema:fresh --run: reset_database
    mikro-orm schema:drop --dump: none
    mikro-orm migration:fresh --seed: reset_database
    mikro-orm migration:down --to 0: reset_database
    MIKRO_ORM_DB_NAME=shop_prod mikro-orm migration:up: [migrate, production, target=shop_prod]
    mikro-orm schema:update --run: migrate
    mikro-orm schema:update --dump: none
    mikro-orm seeder:run: write_rows

- names: [ace, ace.js]
  source: adonisjs/lucid 21, commands
  takes_value: [--batch, -c, --connection]
  targets:
    - {what: environment, path: "migration:*|db:*", variable: [NODE_ENV]}
    - {what: connection, path: "migration:*|db:*", option: [-c, --connection]}
  commands:
    - {path: "migration:fresh|db:wipe|db:truncate", effect: reset_database}
    - {path: "migration:reset|migration:refresh", effect: reset_database, unless: [--dry-run]}
    - {path: "migration:rollback", effect: reset_database, when: [--batch=0], unless: [--dry-run]}
    - {path: "migration:run|migration:rollback", effect: migrate, unless: [--dry-run, --batch=0]}
    - {path: "db:seed", effect: write_rows}
  examples:
    node ace migration:fresh --dry-run: reset_database
    ace migration:reset: reset_database
    ace migration:reset --dry-run: none
    ace migration:rollback --batch 0: reset_database
    ace migration:rollback: migrate
    NODE_ENV=production node ace migration:run --force: [migrate, production, target=production]
    ace db:seed -c prod: [write_rows, production, target=prod]

- names: [node-pg-migrate]
  source: salsita/node-pg-migrate, bin/node-pg-migrate.js
  takes_value: [-d, --database-url-var, -m, --migrations-dir, -t, --migrations-table, -s, --schema, -f, --config-file, --envPath]
  dry_run: [--dry-run]
  targets:
    # The options name another variable, and that name is all that is known of the database.
    - {what: database, option: [-d, --database-url-var], variable: [DATABASE_URL], setting: dotenv_database_url, form: database}
  commands:
    - {path: up|down|redo, effect: migrate}
  examples:
    DATABASE_URL=postgres://db/prod node-pg-migrate up: [migrate, production, target=db, target=prod]
    node-pg-migrate up --dry-run: none
    node-pg-migrate create up: none

- names: [db-migrate]
  source: db-migrate/node-db-migrate 0.11, lib/commands and lib/config.js
  help: [--help, -h]
  takes_value: [-e, --env, -m, --migrations-dir, -c, --count, --config]
  dry_run: [--dry-run, --check]
  targets:
    - {what: environment, option: [-e, --env]}
    - {what: database, variable: [DATABASE_URL], form: database}
  commands:
    # A scope may follow the colon.
    - {path: "up|up:*|down|down:*|sync|sync:*", effect: migrate}
    - {path: "reset|reset:*|db:drop", effect: reset_database}
  examples:
    db-migrate up -e prod: [migrate, production, target=prod]
    db-migrate reset: reset_database
    db-migrate create up: none
