# Laravel, Symfony, WordPress and Drupal. The first two accept any unambiguous start of each part of a name: `d:d:d`.

- names: [artisan]
  source: >-
    laravel/framework, src/Illuminate/Database/Console; laravel/docs, migrations.md, seeding.md and configuration.md;
    laravel/tinker; laravel/laravel, config/database.php; the framework's LoadEnvironmentVariables.php
  help: [--help, -h]
  takes_value: [--env, --database]
  switches: &switches [-q, --quiet, -v, --verbose, -n, --no-interaction, --ansi, --no-ansi]
  subcommands:
    - {names: [db], does: sql}
    - {names: [tinker], code: [--execute], does: evaluate}
  targets:
    - {what: environment, option: [--env], variable: [APP_ENV], setting: laravel_environment}
    - {what: connection, option: [--database]}
    - {what: host, variable: [DB_HOST], setting: laravel_database_host, form: host}
    - {what: database, variable: [DB_URL, DATABASE_URL, DB_DATABASE], setting: laravel_database, form: database}
  commands:
    - {path: "mi*:f|mi*:fr*|m:fr*|mi*:ref*|db:w|db:wi*", effect: reset_database}
    # Of these, only migrate:reset has --pretend.
    - {path: "mi*:res*", effect: reset_database, unless: [--pretend]}
    - {path: "migrate|mi*:ro*", effect: migrate, unless: [--pretend]}
    - {path: "db:se*", effect: write_rows}
    - {path: tinker, effect: write_rows, mentions: ["->update(|->save(|->delete(|->insert(|::create(|::insert(|::destroy("]}
  examples:
    php artisan --env testing migrate:fresh --seed: reset_database
    artisan migrate:refresh --pretend: reset_database
    artisan db:wipe: reset_database
    artisan migrate:reset: reset_database
    artisan migrate:reset --pretend: none
    artisan migrate:rollback: migrate
    artisan help migrate:fresh: none
    php artisan migrate --force --env=production: [migrate, production, target=production]
    APP_ENV=production php artisan db:seed: [write_rows, production, target=production]
    artisan tinker --execute 'User::find(1)->delete()': write_rows
    artisan migrate --pretend: none
    artisan migrate:status: none

- names: [console, doctrine, doctrine-migrations]
  source: >-
    doctrine/DoctrineBundle, doctrine/DoctrineFixturesBundle, doctrine/orm and doctrine/migrations, their commands;
    symfony/dotenv, Dotenv.php; symfony/recipes, doctrine/doctrine-bundle
  everyday: [console, doctrine]
  help: [--help, -h]
  takes_value: [-e, --env, --em]
  switches: *switches
  subcommands:
    - {names: ["dbal:run-sql", "doctrine:query:sql", "d:q:s"], code: operands, does: sql}
  targets:
    - {what: environment, option: [-e, --env], variable: [APP_ENV], setting: symfony_environment}
    - {what: database, variable: [DATABASE_URL], setting: symfony_database_url, form: database}
  commands:
    # Without --force these only say what they would do.
    - {path: "d*:d*:d*|d*:s*:d*|orm:schema-tool:drop", effect: reset_database, when: [-f, --force]}
    - {path: "d*:f*:l*", effect: reset_database, unless: [--append]}
    - {path: "d*:m*:m*|migrations:migrate|migrate first|0", effect: reset_database, unless: [--dry-run]}
    - {path: "d*:m*:m*|d*:m*:e*|migrations:migrate|migrations:execute|migrate", effect: migrate, unless: [--dry-run, first|0]}
    - {path: "d*:s*:u*|orm:schema-tool:update", effect: migrate, when: [-f, --force]}
    - {path: "d*:s*:c*|orm:schema-tool:create", effect: migrate, unless: [--dump-sql]}
    - {path: "d*:f*:l*", effect: write_rows, when: [--append]}
  examples:
    php bin/console --env prod doctrine:database:drop --force: [reset_database, production, target=prod]
    console d:s:d -f: reset_database
    console doctrine:schema:drop --dump-sql: none
    console doctrine:fixtures:load -n: reset_database
    console doctrine:fixtures:load --append: write_rows
    console doctrine:migrations:migrate first: reset_database
    console doctrine:migrations:migrate -n: migrate
    console dbal:run-sql 'DROP TABLE a': drop_table
    APP_ENV=prod console doctrine:schema:update --force: [migrate, production, target=prod]
    console doctrine:schema:create: migrate
    console doctrine:schema:update --dump-sql: none
    console doctrine:migrations:status: none

- names: [symfony]
  source: symfony-cli/symfony-cli, main.go
  does: package_script
  subcommands:
    - {names: [console], does: subcommand_program}
  examples:
    symfony console doctrine:database:drop --force: reset_database

- names: [wp, wp-cli.phar]
  source: wp-cli/db-command, README.md; wp-cli/handbook, commands
  switches: [--quiet, --debug, --color, --no-color, --skip-plugins, --skip-themes, --skip-packages, --yes]
  levels: 2
  subcommands:
    - names: [db]
      subcommands:
        - {names: [query], code: operands, does: sql}
        - {names: [cli], does: sql}
  targets:
    - {what: server, option: [--ssh], form: host}
    - {what: site, option: [--url], form: host}
    - {what: alias, operands: {prefixed: "@"}}
  commands:
    - {path: db reset|drop|clean, effect: reset_database}
    - {path: site empty|delete, effect: erase_data}
    # A site's alias may come first.
    - {path: "** core update-db", effect: migrate, unless: [--dry-run]}
    - {path: "** db import", effect: write_rows}
    - {path: "** search-replace", except: [help], effect: write_rows, unless: [--dry-run, --export]}
    - {path: "** option|post|user|term|comment add|create|update|delete", except: [help], effect: write_rows}
  examples:
    wp --path=web db reset --yes: reset_database
    wp site empty --yes: erase_data
    wp db query 'DROP TABLE a': drop_table
    wp db export: none
    wp @prod core update-db: [migrate, production, target=prod]
    wp --ssh=deploy@web-prod db import a.sql: [write_rows, production, target=web-prod]
    wp search-replace a b: write_rows
    wp search-replace a b --dry-run: none
    wp option update home a: write_rows

- names: [drush]
  source: drush-ops/drush, src/Application.php, src/Commands/sql, src/Commands/core and docs/site-aliases.md
  help: [--help, -h]
  takes_value: [-r, --root, -l, --uri, -D, --define]
  switches: [*switches, -y, --yes, --no, -d, --debug]
  dry_run: [--simulate]
  subcommands:
    - {names: ["sql:query", sql-query, sqlq], code: operands, does: sql}
    - {names: ["sql:cli", sql-cli, sqlc], does: sql}
  targets:
    - {what: site, option: [-l, --uri], form: host}
  production: ["@prod|@production|@live|@*.prod|@*.production|@*.live"]
  commands:
    # A site's alias may come first. Each of these drops the database that it fills.
    - {path: "** sql?drop|sql?create|sql?sync|site?install|si|sin", except: [help], effect: reset_database}
    - {path: "** updatedb|updb", except: [help], effect: migrate}
  examples:
    drush -y sql:drop: reset_database
    drush @prod site-install standard: [reset_database, production]
    drush --simulate sql:sync @self @prod: production
    drush sqlq 'DROP TABLE users': drop_table
    drush cache:rebuild: none
    drush @shop.live updb -y: [migrate, production]
